import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { strToU8, zipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Stage } from '../../examples/playground/stage.js';
import { mine } from '../../src/index.js';
import { fromFile, inspectFile, toCsv } from '../../src/io/index.js';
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
    expect(await settled(page)).toMatch(/^shop.csv: \d+ itemsets and \d+ rules in 2,000 baskets$/);
    await expectTidy(page, 'playground', 4);

    // Past the other samples and the columns to the sliders: support 2%, confidence 60%.
    const keys = [...Array(7).fill('Tab'), 'ArrowRight', 'ArrowRight', 'Tab', 'ArrowRight', 'ArrowRight'];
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
    expect(await settled(page)).toBe('<img src=x>.jsonl: 16 itemsets and 16 rules in 16 baskets');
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
    await settled(page);
    expect(await page.getByRole('alert').textContent()).toMatch(/support is too low.*Raise the minimum support/);
    await page.selectOption('#maxLength', '2');
    expect(await settled(page)).toContain('820 itemsets');

    await drop(page, 'dates.csv', 'order,date,product\n1,01/02/2024,tea\n1,01/02/2024,jam\n2,03/04/2024,tea\n');
    await settled(page);
    const choices = { layout: 'long', basket: 'order', item: 'product', by: 'date', period: 'month' };
    for (const [id, value] of Object.entries(choices)) await page.selectOption(`#${id}`, value);
    await settled(page);
    expect(await page.getByRole('alert').textContent()).toMatch(/^(?!.*--).*Day and month.*“Date order”/);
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
  const status = await settled(page);
  const minSupport = parseFloat(await page.textContent('#support-value')) / 100;
  const maxLength = Number(await page.inputValue('#maxLength')) || undefined;
  const itemsets = await mine(fromFile(file, options), { minSupport, maxLength, exclude });
  expect(status).toContain(` in ${itemsets.basketCount.toLocaleString('en')} baskets`);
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
    ['book.xlsx', writeWorkbook({ Few: pairs(10), Many: pairs() }), { sheet: 'Many' }, 'Sheet: Many'],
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

describeShared('the playground on public data', () => {
  it('groceries: ends on the last of many quick moves', async () => {
    const { page } = await openUrl(url);
    await page.setInputFiles('#file', dataPath('shop/groceries.csv'));
    await settled(page);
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
    expect((await rowsIn(page, 'Itemsets'))[0][0]).toBe('ukraine');
    await expectTidy(page, 'playground-tweets', 4);
  });

  it('online retail: shows progress, stops, and compares by month', async () => {
    const { page } = await openUrl(url);
    // Stop is pressed from within the page, at the first sign of progress, so that the reading cannot end first.
    await page.evaluate(() => {
      const [progress, stop] = ['progress', 'stop'].map((id) => document.getElementById(id));
      new MutationObserver((_, observer) => {
        if (!(progress.value > 0 && progress.checkVisibility())) return;
        observer.disconnect();
        stop.click();
      }).observe(progress, { attributes: true });
    });
    await page.setInputFiles('#file', dataPath('shop/online-retail.csv.gz'));
    expect(await settled(page)).toMatch(/^Stopped/);

    const choices = { label: 'Description', by: 'InvoiceDate', period: 'month' };
    for (const [id, value] of Object.entries(choices)) await page.selectOption(`#${id}`, value);
    expect(await settled(page)).toMatch(/itemsets in 13 groups$/);
    await page.selectOption('#from', '2011-10');
    await page.selectOption('#to', '2011-11');
    expect((await rowsIn(page, 'Changes'))[0].slice(0, 2)).toEqual(['RABBIT NIGHT LIGHT', 'rose']);
    await expectTidy(page, 'playground-months', 2);
  });
});
