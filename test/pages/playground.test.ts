import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { strToU8, zipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Stage } from '../../examples/playground/stage.js';
import { compare, discover, mine } from '../../src/index.js';
import { fromFile, inspectFile, splitFile, toCsv } from '../../src/io/index.js';
import { describeFinding } from '../../src/report/index.js';
import { sample } from '../cli/cli.js';
import { HOSTILE_NAMES, pairsOf } from '../report/support.js';
import { dataPath, describeShared } from '../support/shared.js';
import { writeArrow } from '../support/write-arrow.js';
import { writeParquet } from '../support/write-parquet.js';
import { writeWorkbook } from '../support/write-workbook.js';
import { cellsOf, expectTidy, pages } from './browser.js';

const openUrl = pages();
let server;
let url;

beforeAll(async () => {
  const script = fileURLToPath(new URL('../../examples/playground/serve.ts', import.meta.url));
  server = spawn(process.execPath, ['--import', 'tsx', script, '--port', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  [url] = String(await once(server.stdout, 'data')).match(/http:\/\/127\.0\.0\.1:\d+\//);
});
afterAll(() => void server?.kill());

/** The status line, once the page has nothing left to do. */
async function settled(page) {
  await page.waitForSelector('#results[aria-busy=false]', { state: 'attached', timeout: 60_000 });
  return page.textContent('#status');
}

/** Goes from the findings to the itemsets and rules, and gives the status line there. */
async function toItemsets(page) {
  await settled(page);
  await page.check('#view-itemsets');
  return settled(page);
}

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText(button).press('Enter')]);
  return readFileSync(await download.path(), 'utf8');
}

const rowsIn = (page, name) => cellsOf(page.getByRole('region', { name, exact: true }).locator('tbody tr'));
const slide = async (page, slider, key, presses = 1) => {
  for (let press = 0; press < presses; press++) await page.press(slider, key);
};

describe('the playground', () => {
  it('runs the sample by keyboard alone, and downloads what the library finds', async () => {
    const { page, requests } = await openUrl(url);
    for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
    expect(await settled(page)).toMatch(/^shop.csv: \d+ findings in 2,000 baskets$/);
    await expectTidy(page, 'playground-findings', 2);

    // Past the other samples and the form to the views.
    for (const key of [...Array(8).fill('Tab'), 'ArrowRight']) await page.keyboard.press(key);
    expect(await settled(page)).toMatch(/^shop.csv: \d+ itemsets and \d+ rules in 2,000 baskets$/);
    await expectTidy(page, 'playground', 4);

    // Back to the sliders: support 2%, confidence 60%.
    const keys = [...Array(3).fill('Shift+Tab'), 'ArrowRight', 'ArrowRight', 'Tab', 'ArrowRight', 'ArrowRight'];
    for (const key of keys) await page.keyboard.press(key);
    const itemsets = await mine(fromFile(sample('shop.csv')), { minSupport: 0.02 });
    const rules = itemsets.rules({ minConfidence: 0.6 });
    expect(await settled(page)).toContain(`${itemsets.size} itemsets and ${rules.size} rules`);
    expect(await page.getAttribute('#support', 'aria-valuetext')).toBe('2%');
    expect(await page.locator('svg[aria-label^=Scatter] circle').count()).toBe(rules.size);
    expect((await rowsIn(page, 'Rules'))[0][2]).toBe(rules.top(1, 'lift')[0].lift.toFixed(2));

    // The last column is the p-value, whose last digit depends on the engine's logarithm.
    const exactColumns = (csv) => csv.replace(/,[^,\n]*$/gm, '');
    expect(exactColumns(await downloaded(page, 'Download rules'))).toBe(
      exactColumns(`\ufeff${[...toCsv(rules)].join('')}`),
    );
    expect(await downloaded(page, 'Download itemsets')).toBe(`\ufeff${[...toCsv(itemsets)].join('')}`);
    expect(await downloaded(page, 'Download a report')).toContain('<h1>shop.csv</h1>');
    expect(requests.filter((request) => !request.replace('blob:', '').startsWith(url))).toEqual([]);
  });

  it('takes a dropped file, and keeps its names as text', async () => {
    const { page } = await openUrl(url);
    const lines = pairsOf(HOSTILE_NAMES).map((basket) => JSON.stringify(basket));
    await drop(page, '<img src=x>.jsonl', lines.join('\n'));
    expect(await toItemsets(page)).toBe('<img src=x>.jsonl: 16 itemsets and 16 rules in 16 baskets');
    expect((await rowsIn(page, 'Itemsets')).map(([items]) => items)).toEqual(expect.arrayContaining(HOSTILE_NAMES));
    expect(await page.locator('img, [onmouseover], svg script').count()).toBe(0);
    await expectTidy(page, 'playground-hostile', 4);
  });

  it('explains failures in its own words, and recovers from each', async () => {
    const { page } = await openUrl(url);
    await drop(page, 'broken.csv', 'a,b\nc,"d\n');
    await settled(page);
    expect(await page.getByRole('alert').textContent()).toMatch(/could not be read.*line 2/);

    await drop(page, 'wide.csv', `${Array.from({ length: 40 }, (_, at) => `item ${at}`)}\n`.repeat(3));
    await toItemsets(page);
    expect(await page.getByRole('alert').textContent()).toMatch(/support is too low.*Raise the minimum support/);
    await page.selectOption('#maxLength', '2');
    expect(await settled(page)).toContain('820 itemsets');

    const orders = times(5, (at) => `a${at},01/02/2024,tea\na${at},01/02/2024,jam\nb${at},03/04/2024,tea\n`);
    await drop(page, 'dates.csv', `order,date,product\n${orders.join('')}`);
    await settled(page);
    const choices = { layout: 'long', basket: 'order', item: 'product', by: 'date', period: 'month' };
    for (const [id, value] of Object.entries(choices)) await page.selectOption(`#${id}`, value);
    await settled(page);
    expect(await page.getByRole('alert').textContent()).toMatch(/^(?!.*--).*Day, month and year.*“Date order”/);
    await page.selectOption('#dateOrder', 'dmy');
    expect(await settled(page)).toBe('dates.csv: 3 itemsets in 2 groups');
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  it('aborts superseded work, and repeats none that is done', async () => {
    const stage = new Stage();
    const signals = [];
    const work = async (signal) => signals.push(signal);
    const first = stage.run(['a'], work);
    expect(stage.run(['a'], work)).toBe(first);
    await stage.run(['b'], work);
    stage.cancel();
    expect(await stage.run(['b'], work)).toBe(2);
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
  });
});

const GOODS = ['tea', 'jam', 'milk', 'bread', 'eggs', 'rice', 'oats'];
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const basketAt = (at, goods = GOODS) => times(2 + (at % 3), (place) => goods[(at * at + place * (1 + (at % 2))) % 7]);
const csv = (rows, delimiter = ',') => rows.map((cells) => `${cells.join(delimiter)}\n`).join('');

const ORDER_COLUMNS = ['order', 'product', 'quantity', 'country', 'date'];
const orderLines = (count = 40, goods = GOODS) =>
  times(count, (at) =>
    basketAt(at, goods).map((product, place) => [
      `A${1000 + at}`,
      product,
      String(((at + place) % 5) - 1),
      ['UK', 'France', 'Spain, North'][at % 3],
      `${2023 + (at % 2)}-${10 + (at % 3)}-${10 + (at % 14)} ${10 + (at % 5)}:30`.replace('-12-', '-03-'),
    ]),
  ).flat();
const ORDERS = csv([ORDER_COLUMNS, ...orderLines()], ';');
const pairs = (count, goods) => [['order', 'product'], ...orderLines(count, goods).map((cells) => cells.slice(0, 2))];
const people = (count) => [
  ['age', 'height', 'smoker', 'town'],
  ...times(count, (at) => [
    18 + ((at * 7) % 50),
    150.5 + ((at * 11) % 40),
    ['often', 'never'][at % 2],
    ['Rome', 'Oslo', 'Bern'][at % 3],
  ]),
];
const CYRILLIC = ['чай', 'варенье', 'молоко', 'хлеб', 'масло', 'сахар', 'печенье'];
const inWindows1251 = (text) => Uint8Array.from(text, (sign) => sign.charCodeAt(0) - (sign > '~' ? 0x350 : 0));

async function opened(name, content) {
  const { page } = await openUrl(url);
  const buffer = Buffer.from(content);
  await page.setInputFiles('#file', { name, mimeType: 'application/octet-stream', buffer });
  await settled(page);
  return { page, file: new File([buffer], name) };
}

/** The page has found just what the library finds with these options, at the page's thresholds. */
async function expectReading(page, file, options, exclude) {
  const status = await toItemsets(page);
  const minSupport = parseFloat(await page.textContent('#support-value')) / 100;
  const maxLength = Number(await page.inputValue('#maxLength')) || undefined;
  const itemsets = await mine(fromFile(file, options), { minSupport, maxLength, exclude });
  expect(status).toMatch(new RegExp(` in ${itemsets.basketCount.toLocaleString('en')} (basket|text|row)s$`));
  expect(await downloaded(page, 'Download itemsets')).toBe(`\ufeff${[...toCsv(itemsets)].join('')}`);
}

async function suggestionFor(file) {
  const first = await inspectFile(file).then(
    (preview) => preview.suggestion,
    (error) => error.suggestion,
  );
  return mine(fromFile(file, first), { minSupport: 1 }).then(
    () => first ?? {},
    (error) => error.suggestion,
  );
}

async function enter(box, text) {
  await box.fill(text);
  await box.press('Enter');
}

async function addFilter(page, column, test, value) {
  await page.getByRole('button', { name: 'Add a filter' }).press('Enter');
  const filter = page.locator('.filter').last();
  await filter.getByLabel('Column').selectOption(column);
  await filter.getByLabel('Test').selectOption(test);
  if (value) await enter(filter.getByLabel('Value'), value);
}

/** Stop is pressed from within the page, at the first sign of progress, so that the work cannot end first. */
const stopAtProgress = (page, doing) =>
  page.evaluate((doing) => {
    const [progress, stop, status] = ['progress', 'stop', 'status'].map((id) => document.getElementById(id));
    new MutationObserver((_, observer) => {
      if (!(progress.value > 0 && progress.checkVisibility() && status.textContent.startsWith(doing))) return;
      observer.disconnect();
      stop.click();
    }).observe(progress, { attributes: true });
  }, doing);

const claimsIn = (page) => page.locator('.findings > li > .claim').allTextContents();
const openMore = (page) => page.getByText('More options', { exact: true }).press('Enter');
const alertOf = (page) => settled(page).then(() => page.getByRole('alert').textContent());

describe('the playground follows the suggestion', () => {
  const posts = times(30, (at) => [at, `We had some ${basketAt(at % 20).join(' and ')} in the garden this morning.`]);
  // prettier-ignore
  it.each([
    ['lists.csv', csv([['id', 'tags'], ...times(30, (at) => [at, basketAt(at).join('|')])]), { item: 'tags', split: '|' }, 'List column: tags'],
    ['ids.csv', csv(times(30, (at) => [at + 1, ...basketAt(at)])), { header: false, skipColumns: ['1'] }, 'Leave out columns: 1'],
    ['padded.csv', csv(times(30, (at) => [...basketAt(at), 'NA', 'NA'].slice(0, 4))), { missing: ['NA'] }, 'Treat as blank: NA'],
    ['gaps.csv', csv(pairs().map(([key, item], at, rows) => [key === rows[at - 1]?.[0] ? '' : key, item])), { fillDown: ['order'] }, 'from above: order'],
    ['people.csv', csv(people(24)), { bins: 3 }, '3 ranges'],
    ['late-gap.csv', csv([...people(6000), ['?', 170.5, 'never', 'Rome']]), { missing: ['?'] }, 'Treat as blank: ?'],
    ['escaped.csv', csv([...pairs(40_000), ['B1', '"a \\"big\\", hot pie"']]), { escape: '\\', basket: 'order' }, 'after a backslash'],
    ['russian.csv', inWindows1251(csv(pairs(40, CYRILLIC))), { encoding: 'windows-1251' }, 'Encoding: windows-1251'],
    ['repeats.csv', csv([['id', 'text'], ...posts]), { text: 'text' }, 'Text: text'],
    ['numbered.csv', csv([[0, 1, 2, 3], ...times(30, (at) => [...basketAt(at), '', ''].slice(0, 4))]), {}, 'a basket of items'],
    ['orders.json', JSON.stringify(times(30, (id) => ({ id, lines: basketAt(id).map((title) => ({ title })) }))), {}, 'a basket of items'],
    ['book.xlsx', writeWorkbook({ Few: pairs(10), Many: pairs() }), { sheet: ['Few', 'Many'] }, 'Sheet: Few, Many'],
    ['orders.parquet', writeParquet(ORDER_COLUMNS, orderLines()), { item: 'product' }, 'Item: product'],
    ['orders.arrow', writeArrow(ORDER_COLUMNS, orderLines()), { item: 'product' }, 'Item: product'],
  ])('for %s', async (name, content, expected, guess) => {
    const { page, file } = await opened(name, content);
    const suggestion = await suggestionFor(file);
    expect(suggestion).toMatchObject(expected);
    await expectReading(page, file, suggestion);
    expect(await page.textContent('#guesses')).toContain(guess);
  });

  it('and asks where there is none', async () => {
    const { page, file } = await opened('odd.csv', csv([['id', 'date'], ...times(9, (at) => [at, `2024-01-1${at}`])]));
    expect(await inspectFile(file)).not.toHaveProperty('suggestion');
    expect(await settled(page)).toBe('Say what each row of the file is.');
    expect(await rowsIn(page, 'The first rows')).toHaveLength(8);
  });
});

describe("the playground's controls", () => {
  const long = { basket: 'order', item: 'product' };

  it('filter rows, and say what is wrong with a filter', async () => {
    const { page, file } = await opened('orders.csv', ORDERS);
    await addFilter(page, 'quantity', 'gt', '0');
    await addFilter(page, 'quantity', 'lte', '2');
    await addFilter(page, 'country', 'is', 'Spain, North');
    await addFilter(page, 'country', 'is', 'UK');
    await addFilter(page, 'date', 'gte', '2023-06-01');
    const where = { quantity: { gt: 0, lte: 2 }, country: ['Spain, North', 'UK'], date: { gte: '2023-06-01' } };
    await expectReading(page, file, { ...long, where });
    expect(await page.textContent('#results')).toContain('rows by “Keep rows where”');
    await expectTidy(page, 'playground-filters', 4);

    await addFilter(page, 'country', 'not', 'UK');
    expect(await settled(page)).toContain('Keep one kind');
    await page.getByRole('button', { name: 'Remove' }).last().press('Enter');
    await expectReading(page, file, { ...long, where });
    await addFilter(page, 'order', 'lt', 'soon');
    expect(await alertOf(page)).toMatch(/^Under “Keep rows where”, compare/);
  });

  it('leave out items by label or id, and bring them back', async () => {
    const lines = orderLines().map(([order, name]) => [order, `P${GOODS.indexOf(name)}`, `<b>${name}</b>, large`]);
    const { page, file } = await opened('coded.csv', csv([['order', 'code', 'name'], ...lines], ';'));
    const options = { basket: 'order', item: 'code', label: 'name' };
    for (const [id, value] of Object.entries(options)) await page.selectOption(`#${id}`, value);
    await settled(page);
    await page.fill('#exclude', 'JA');
    expect(await page.locator('#exclude-offers option').evaluateAll((all) => all.map(({ value }) => value))).toEqual([
      '<b>jam</b>, large',
    ]);
    for (const name of ['<b>JAM</b>,  large', 'P0', 'caviar']) await enter(page.locator('#exclude'), name);
    await expectReading(page, file, options, ['P0', 'P1']);
    expect(await page.textContent('#remarks')).toContain('No item is called “caviar”');
    expect(await page.textContent('#results')).toContain('Left out: “<b>JAM</b>,  large”, “P0”.');
    expect(await page.locator('b').count()).toBe(0);

    await page.getByRole('button', { name: 'Bring back P0' }).press('Enter');
    await expectReading(page, file, options, ['P1']);
    await drop(page, 'orders.csv', ORDERS);
    await settled(page);
    expect(await page.locator('#left-out button').count()).toBe(0);
  });

  it('add stop words, keep some and drop them all, only for texts', async () => {
    const posts = times(30, (at) => [at, `We did not have ${basketAt(at).join(' or ')} in the garden on day ${at}.`]);
    const { page, file } = await opened('posts.csv', csv([['id', 'text'], ...posts]));
    const options = { text: 'text', extraStopwords: ['Garden', 'day', 'tea'] };
    await enter(page.locator('#extraStopwords'), 'Garden, day tea');
    await enter(page.locator('#keepWords'), 'not');
    await expectReading(page, file, { ...options, keepWords: ['not'] });
    expect((await rowsIn(page, 'Itemsets'))[0][0]).toBe('not');
    await page.selectOption('#stopwords', 'false');
    await expectReading(page, file, { ...options, stopwords: false });
    expect(await page.isVisible('#keepWords')).toBe(false);
    await page.selectOption('#layout', 'baskets');
    expect(await page.isVisible('#extraStopwords')).toBe(false);
  });

  it('show the notes, and follow their advice', async () => {
    const { page, file } = await opened('case.csv', csv(pairs(40, ['Jam', ...GOODS.slice(1)])));
    expect(await page.textContent('#remarks')).toContain('set “Ignore case and spacing” to “on”');
    await openMore(page);
    await page.check('#ignoreCase');
    await enter(page.locator('#missing'), 'milk, eggs');
    await expectReading(page, file, { ...long, ignoreCase: true, missing: ['milk', 'eggs'] });
    expect(await page.textContent('#remarks')).not.toContain('differ only in case');

    await drop(page, 'lists.csv', csv([['id', 'tags'], ...times(30, (at) => [at, basketAt(at).join('|')])]));
    await settled(page);
    await page.selectOption('#split', '');
    expect(await alertOf(page)).toContain('“List separator” if its cells hold lists');
    await page.selectOption('#listColumn', '');
    await settled(page);
    expect(await page.textContent('#remarks')).toMatch(
      /as if “.*List separator: bar \(\|\); List column: 2” was meant/,
    );
  });

  it('cut numbers and leave out columns, only in a table', async () => {
    const { page, file } = await opened('people.csv', csv(people(24)));
    await openMore(page);
    await page.selectOption('#bins', '2');
    for (const [id, name] of Object.entries({ binColumns: 'age', skipColumns: 'height' })) {
      await page.press(`#${id} summary`, 'Enter');
      await page.locator(`#${id}`).getByLabel(name, { exact: true }).press('Space');
    }
    await expectReading(page, file, { bins: { age: 2 }, skipColumns: ['height'] });
    await expectTidy(page, 'playground-table', 2);
    await page.selectOption('#layout', 'baskets');
    await expectReading(page, file, { layout: 'baskets', skipColumns: ['height'] });
    expect(await page.isVisible('#bins')).toBe(false);
  });

  it('guess anew for another sheet or member', async () => {
    const book = writeWorkbook({ '<b>People</b>': people(20), Orders: pairs(90) });
    const { page, file } = await opened('book.xlsx', book);
    await openMore(page);
    expect(await page.isVisible('#encoding')).toBe(false);
    await page.selectOption('#sheet', '<b>People</b>');
    await expectReading(page, file, (await inspectFile(file, { sheet: 1 })).suggestion);

    const zip = await opened('all.zip', zipSync({ 'a.csv': strToU8('a,b\nc,"d\n'), 'b.csv': strToU8(ORDERS) }));
    await zip.page.selectOption('#member', 'b.csv');
    await expectReading(zip.page, zip.file, { ...long, member: 'b.csv' });
  });

  it('change the encoding and keep the other choices', async () => {
    const { page, file } = await opened('russian.csv', inWindows1251(csv(pairs(40, CYRILLIC))));
    await openMore(page);
    await addFilter(page, 'order', 'not', 'A1000');
    await enter(page.locator('#encoding'), 'klingon');
    expect(await alertOf(page)).toContain('“Encoding” must be');
    await enter(page.locator('#encoding'), 'koi8-r');
    await expectReading(page, file, { ...long, encoding: 'koi8-r', where: { order: { not: 'A1000' } } });
  });

  it('open at the control that an error names', async () => {
    const { page, file } = await opened('broken.csv', 'a,b\nc,"d\n');
    expect(await alertOf(page)).toContain('set “Quotes” to “ordinary characters”');
    await page.selectOption('#quote', 'false');
    await expectReading(page, file, { quote: false });
  });

  it('compare by hour, weekday, quarter and year', async () => {
    const { page } = await opened('orders.csv', ORDERS);
    await page.selectOption('#by', 'date');
    for (const [period, groups] of Object.entries({ hour: 5, weekday: 7, quarter: 4, year: 2 })) {
      await page.selectOption('#period', period);
      expect(await settled(page)).toContain(`in ${groups} groups`);
    }
  });
});

const jsonLines = (baskets) => baskets.map((basket) => JSON.stringify(basket)).join('\n');

describe("the playground's findings", () => {
  async function expectFindings(page, source, options, unit) {
    const status = await settled(page);
    const associations = await discover(source, { minStories: 20, ...options });
    const words = associations.folded().map((story) => describeFinding(associations, story, { unit }));
    expect(words.length).toBeGreaterThan(1);
    expect(status).toContain(`: ${associations.size.toLocaleString('en')} findings in `);
    expect(await claimsIn(page)).toEqual(words.map(({ claim }) => claim));
    expect(await page.locator('.findings > li > .claim + p').allTextContents()).toEqual(
      words.map(({ evidence }) => evidence),
    );
    return associations;
  }

  it('are those of discover, less the items left out, and download', async () => {
    const { page, file } = await opened('shop.csv', readFileSync(sample('shop.csv')));
    expect(await page.isVisible('#support')).toBe(false);
    const [{ items }] = await expectFindings(page, fromFile(file));

    await enter(page.locator('#exclude'), items[0]);
    await page.selectOption('#findingLength', '2');
    const associations = await expectFindings(page, fromFile(file), { exclude: [items[0]], maxLength: 2 });
    expect(await page.locator('svg text').allTextContents()).not.toContain(items[0]);
    const firstCells = (csv) => csv.split('\n').map((line) => line.split(',').slice(0, 3));
    expect(firstCells(await downloaded(page, 'Download findings'))).toEqual(
      firstCells(`\ufeff${[...toCsv(associations)].join('')}`),
    );
    expect(await downloaded(page, 'Download a report')).toContain('times as often');

    await page.selectOption('#order', 'strongest');
    const byLift = associations.folded().sort((a, b) => b.lift - a.lift);
    expect(await claimsIn(page)).toEqual(byLift.map((story) => describeFinding(associations, story).claim));
  });

  it('come first for each new file, and speak of texts where those were read', async () => {
    const { page } = await opened('orders.csv', ORDERS);
    await toItemsets(page);
    await page.getByRole('button', { name: 'Posts' }).click();
    await expectFindings(page, fromFile(sample('posts.csv'), { text: 'text' }), {}, 'text');
    expect(await page.textContent('#remarks')).toContain('To skip them, set “Copies” to “skip the same words”.');
    await enter(page.locator('#language'), 'de');
    await expectFindings(page, fromFile(sample('posts.csv'), { text: 'text', language: 'de' }), {}, 'text');
  });

  it('keep names as text', async () => {
    const baskets = HOSTILE_NAMES.flatMap((name, at) => times(20, () => [name, `partner ${at}`]));
    const { page, file } = await opened('names.jsonl', jsonLines(baskets));
    await expectFindings(page, fromFile(file));
    expect(await page.locator('img, [onmouseover], main script').count()).toBe(0);
    await expectTidy(page, 'playground-hostile-findings', 2);
  });

  it('are plainly none in unrelated items, and where the filters leave no rows', async () => {
    const { page } = await opened(
      'even.jsonl',
      jsonLines(times(256, (at) => GOODS.filter((_, bit) => (at >> bit) & 1))),
    );
    expect(await settled(page)).toBe('even.jsonl: no findings in 256 baskets');
    expect(await page.textContent('#results')).toContain(
      'no items occur together so often that chance can be ruled out',
    );

    await drop(page, 'orders.csv', ORDERS);
    await settled(page);
    await addFilter(page, 'quantity', 'gt', '100');
    expect(await settled(page)).toBe('orders.csv: no findings in 0 baskets');
    expect(await page.textContent('#results')).toContain('Check the columns and the filters');
  });

  it('leave out a frequent pair that avoids each other, which the itemsets and rules mark', async () => {
    const baskets = [times(50, () => ['bread', 'coffee']), times(45, () => ['bread']), times(45, () => ['coffee'])];
    const { page } = await opened('bakery.jsonl', jsonLines(baskets.flat()));
    expect(await claimsIn(page)).toEqual([]);
    await toItemsets(page);
    // 140 × 50 / (95 × 95)
    const lift = '0.78 avoid each other';
    expect((await rowsIn(page, 'Itemsets')).map((cells) => cells[1])).toEqual(['–', '–', lift]);
    expect((await rowsIn(page, 'Rules')).map((cells) => cells[2])).toEqual([lift, lift]);
  });
});

describe("the playground's comparisons", () => {
  const sales = (place, count, items) =>
    times(count, (at) => items(at).map((item) => [`${place}-${at}`, item, place])).flat();

  async function compared([first, second, third, tiny]) {
    const rows = [
      ...sales(first, 90, (at) => (at % 3 ? ['bread'] : ['bread', 'tea'])),
      ...sales(second, 80, (at) => (at % 2 ? ['bread'] : ['jam', 'scone'])),
      ...sales(third, 70, (at) => (at % 3 ? ['bread'] : ['bread', 'tea'])),
      ...sales(tiny, 1, () => ['caviar', 'vodka']),
    ];
    const { page, file } = await opened('sales.csv', csv([['order', 'product', 'place'], ...rows]));
    await page.selectOption('#by', 'place');
    return { page, file, status: await settled(page) };
  }

  it('set categories against the rest, draw no lines, and name the groups that the floor raised', async () => {
    const { page, file, status } = await compared(['Rome', '<b>Bath</b>', 'Oslo', 'Tiny']);
    const { groups } = await splitFile(file, { basket: 'order', item: 'product', by: 'place' });
    const comparison = await compare(groups, { minSupport: 0.02, countFloor: 5 });
    expect(status).toBe(`sales.csv: ${comparison.size} itemsets in 4 groups`);
    expect(await page.textContent('#results')).toMatch(/raised to 5 baskets.*"Tiny"/);
    expect(await page.textContent('#results')).not.toContain('caviar');
    expect(await page.locator('svg[aria-label^=Line], #from, b').count()).toBe(0);
    expect((await rowsIn(page, 'Groups')).map((cells) => cells[0])).toEqual(['Rome', '<b>Bath</b>', 'Oslo', 'Tiny']);

    await page.selectOption('#group', '<b>Bath</b>');
    const stories = comparison.distinctive('<b>Bath</b>', { fold: true }).filter(({ status }) => status !== 'steady');
    const rows = await rowsIn(page, 'Changes');
    expect(rows.map(([items]) => items).sort()).toEqual(stories.map(({ items }) => items.join('')).sort());
    expect(rows).toContainEqual(['jamscone', 'more common', '50.0%', '0.00%', '2.00']);
    await expectTidy(page, 'playground-categories', 1);
    await page.selectOption('#group', 'Tiny');
    expect(await page.textContent('#results')).toContain('by no more than chance would explain');
  });

  it('say what to change where the groups give too many itemsets', async () => {
    const rows = ['Rome', 'Oslo'].flatMap((place) => sales(place, 6, () => times(30, (at) => `item ${at}`)));
    const { page } = await opened('wholesale.csv', csv([['order', 'product', 'place'], ...rows]));
    await page.selectOption('#by', 'place');
    expect(await alertOf(page)).toMatch(/too many itemsets to compare.*“Largest set”/);
    await page.selectOption('#maxLength', '2');
    expect(await settled(page)).toBe('wholesale.csv: 465 itemsets in 2 groups');
  });

  it('draw lines over groups that have an order', async () => {
    const { page } = await compared(['2021', '2022', '2023', '2024']);
    expect(await page.locator('svg[aria-label^=Line], #from').count()).toBe(2);
    expect(await page.locator('#group').count()).toBe(0);
  });
});

describeShared('the playground on public data', () => {
  it('groceries: ends on the last of many quick moves', async () => {
    const { page } = await openUrl(url);
    await page.setInputFiles('#file', dataPath('shop/groceries.csv'));
    await settled(page);
    expect(await claimsIn(page)).toContain(
      'Baskets with flour hold sugar 8.5 times as often as baskets do in general.',
    );
    await expectTidy(page, 'playground-groceries-findings', 2);
    await toItemsets(page);
    await slide(page, '#support', 'Home');
    await slide(page, '#support', 'ArrowRight', 3);
    await slide(page, '#confidence', 'ArrowRight', 6);
    expect(await settled(page)).toBe('groceries.csv: 13,492 itemsets and 410 rules in 9,835 baskets');
    expect((await rowsIn(page, 'Rules'))[0].slice(1, 3)).toEqual(['bottled beer', '11.24']);
    await expectTidy(page, 'playground-groceries', 4);
    await slide(page, '#support', 'End');
    await settled(page);
    expect(await page.textContent('#results')).toContain('Lower the minimum support');
  });

  it('tweets: finds the text column', async () => {
    const { page } = await openUrl(url);
    await page.setInputFiles('#file', dataPath('text/ukraine-tweets.csv.gz'));
    await settled(page);
    expect(await page.inputValue('#text')).toBe('text');
    expect((await claimsIn(page)).length).toBeGreaterThanOrEqual(20);
    await expectTidy(page, 'playground-tweets-findings', 2);
    await toItemsets(page);
    expect((await rowsIn(page, 'Itemsets'))[0][0]).toBe('ukraine');
    await expectTidy(page, 'playground-tweets', 4);
  });

  it('online retail: shows progress, stops, and compares by month', async () => {
    const { page } = await openUrl(url);
    await stopAtProgress(page, 'Reading');
    await page.setInputFiles('#file', dataPath('shop/online-retail.csv.gz'));
    expect(await settled(page)).toMatch(/^Stopped/);

    const choices = { label: 'Description', by: 'InvoiceDate', period: 'month' };
    for (const [id, value] of Object.entries(choices)) await page.selectOption(`#${id}`, value);
    expect(await settled(page)).toMatch(/itemsets in 13 groups$/);
    await page.selectOption('#from', '2011-10');
    await page.selectOption('#to', '2011-11');
    expect((await rowsIn(page, 'Changes'))[0].slice(0, 2)).toEqual(['RABBIT NIGHT LIGHT', 'rose']);
    await expectTidy(page, 'playground-months', 2);

    await page.selectOption('#period', '');
    await page.selectOption('#by', 'Country');
    await page.fill('#support', '13');
    expect(await settled(page)).toMatch(/itemsets in 38 groups$/);
    expect((await rowsIn(page, 'Groups'))[1].slice(0, 3)).toEqual(['Germany', '603 baskets', 'POSTAGE']);
    await expectTidy(page, 'playground-countries', 1);
  });

  it('tweets: shows the progress of the search for findings, stops it, and goes on', async () => {
    const { page } = await openUrl(url);
    await stopAtProgress(page, 'Looking');
    await page.setInputFiles('#file', dataPath('text/ukraine-tweets.csv.gz'));
    expect(await settled(page)).toMatch(/^Stopped/);
    expect(await claimsIn(page)).toEqual([]);
    await page.keyboard.press('Home');
    expect(await settled(page)).toMatch(/findings in 10,000 texts$/);
  });
});
