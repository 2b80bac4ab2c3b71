import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { compare, discover, mineSync } from '../../src/index.js';
import { groupChart, itemsetChart, report, ruleGraph, ruleScatter } from '../../src/report/index.js';
import { cli, sample, scratchFolders } from '../cli/cli.js';
import { denseBaskets, HOSTILE_NAMES, pairsOf, plantedPairs } from '../report/support.js';
import { dataPath, describeShared } from '../support/shared.js';
import { cellsOf, expectTidy, pages } from './browser.js';

const openUrl = pages();
const folderWith = scratchFolders();

async function open(html, options?) {
  const path = join(folderWith(), 'report.html');
  writeFileSync(path, html);
  return openUrl(pathToFileURL(path).href, options);
}

async function openFromCommand(file, flags) {
  const { status, stdout, stderr } = await cli(['report', file, ...flags.split(' ').filter(Boolean), '--output', '-']);
  expect(status, stderr).toBe(0);
  return open(stdout);
}

const section = (page, name) => page.locator('section', { has: page.getByRole('heading', { name, exact: true }) });
const rowsIn = (page, name) => cellsOf(section(page, name).locator('tbody tr'));
const tiles = (page) => page.locator('.summary .value').allTextContents();

async function download(page, name) {
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    section(page, name).getByRole('button', { name: 'Download CSV' }).click(),
  ]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), 'utf8') };
}

describeShared('reports on public data', () => {
  it('groceries: the published rules, sorted and filtered by keyboard', async () => {
    const { page, requests } = await openFromCommand(dataPath('shop/groceries.csv'), '--min-support 0.001');
    expect(await tiles(page)).toEqual(['9,835', '0.1%', '13,492', '410']);
    expect((await rowsIn(page, 'Rules'))[0].slice(0, 3)).toEqual(['liquor red/blush wine', 'bottled beer', '11.24']);
    await expectTidy(page, 'groceries', 5);

    const rules = section(page, 'Rules');
    await rules.getByRole('searchbox').pressSequentially('BEER liquor');
    expect(await rules.getByRole('status').textContent()).toBe('Showing 1 of 1 matching');
    await rules.getByRole('searchbox').fill('no such thing');
    expect(await rowsIn(page, 'Rules')).toEqual([]);
    await rules.getByRole('searchbox').fill('');

    await rules.getByRole('button', { name: 'Baskets' }).press('Enter');
    expect((await rowsIn(page, 'Rules'))[0][6]).toBe('31');
    await page.keyboard.press('Space');
    expect(await rules.locator('[aria-sort=ascending]').textContent()).toBe('Baskets');
    await rules.getByRole('button', { name: 'Show more' }).press('Enter');
    const counts = (await rowsIn(page, 'Rules')).map((row) => Number(row[6]));
    expect([counts.length, counts[0]]).toEqual([112, 10]);
    expect(requests).toHaveLength(1);
  });

  it('groceries with no threshold: flour and sugar, and the companions of any item', async () => {
    const { page, requests } = await openFromCommand(dataPath('shop/groceries.csv'), '');
    expect(await page.locator('.claim:visible').allInnerTexts()).toContain(
      'Baskets with flour hold sugar 8.5 times as often as baskets do in general.',
    );
    await expectTidy(page, 'groceries-findings', 7);

    const lookUp = section(page, 'Look up an item');
    await lookUp.getByRole('searchbox').fill('FLOUR');
    expect(await lookUp.getByRole('status').textContent()).toBe('flour is in 171 baskets (1.74%).');
    expect((await rowsIn(page, 'Look up an item'))[0]).toEqual(['sugar', '49', '28.7%', '3.39%', '8.46']);
    await lookUp.locator('tbody').getByRole('button', { name: 'whole milk' }).press('Enter');
    expect(await rowsIn(page, 'Look up an item')).toContainEqual([
      'canned beer avoid each other',
      '87',
      '3.46%',
      '7.77%',
      '0.45',
    ]);
    await lookUp.getByRole('searchbox').fill('no such thing');
    expect(await lookUp.getByRole('status').textContent()).toBe('No item in the look-up has that name.');
    expect(await lookUp.locator('table').isVisible()).toBe(false);
    expect(requests).toHaveLength(1);
  });

  it.each([
    ['shop/online-retail.csv.gz', '--basket InvoiceNo --item StockCode --label Description', 7],
    ['shop/groceries-long.csv', '--basket Member_number,Date --item itemDescription', 6],
    ['text/ukraine-tweets.csv.gz', '--text text --show-texts', 7],
    ['text/ukrainian.txt', '--layout text --language uk --show-texts', 7],
  ])('%s with no threshold', async (file, flags, charts) => {
    const { page } = await openFromCommand(dataPath(file), flags);
    await expectTidy(page, `findings-${file.split('/')[1]}`, charts);
  });

  it('tweets', async () => {
    const flags = '--text text --unique --min-support 0.5% --max-length 3';
    const { page } = await openFromCommand(dataPath('text/ukraine-tweets.csv.gz'), flags);
    expect((await rowsIn(page, 'Itemsets'))[0][0]).toBe('ukraine');
    expect(await section(page, 'Rules').textContent()).toMatch(/The 1,000 strongest of [\d,]+ rules, by lift/);
    await expectTidy(page, 'tweets', 5);
  });

  it('online retail, compared by month', async () => {
    const flags =
      '--basket InvoiceNo --item StockCode --label Description --by InvoiceDate --period month --min-support 2%';
    const { page } = await openFromCommand(dataPath('shop/online-retail.csv.gz'), flags);
    expect((await tiles(page)).slice(0, 2)).toEqual(['13', '25,900']);
    await expectTidy(page, 'retail-months', 2);
    // The filter also finds an item by the id behind its label.
    await section(page, 'What changed').getByRole('searchbox').fill('23084');
    expect((await rowsIn(page, 'What changed'))[0].slice(0, 4)).toEqual([
      expect.stringContaining('RABBIT NIGHT LIGHT'),
      'rose',
      '2011-10',
      '2011-11',
    ]);
  });
});

describe('reports', () => {
  const AWKWARD = [
    ...HOSTILE_NAMES,
    'W'.repeat(500),
    'שלום עולם',
    '\u202edrowssap',
    'a\nb\0',
    'Щи и борщ',
    '🙂'.repeat(40),
  ];

  it('keep hostile names as text', async () => {
    const itemsets = mineSync(pairsOf(AWKWARD), { minCount: 2 });
    const { page, requests } = await open(report(itemsets, { title: AWKWARD[1], notes: AWKWARD }));
    await expectTidy(page, 'hostile', 5);
    expect(await page.title()).toBe(AWKWARD[1]);
    for (const name of HOSTILE_NAMES) {
      await section(page, 'Itemsets').getByRole('searchbox').fill(name);
      expect((await rowsIn(page, 'Itemsets')).map(([items]) => items)).toContain(name);
    }
    expect(await page.locator('img, [onmouseover], [onerror], svg script').count()).toBe(0);
    expect([await page.evaluate('window.broken'), requests.length]).toEqual([undefined, 1]);
  });

  it('keep hostile names and texts as text among the findings, and in a download', async () => {
    const baskets = plantedPairs(AWKWARD);
    const texts = baskets.map((basket) => `</script><!--${basket.join(' ')}`);
    const { page, requests } = await open(report(await discover(baskets), { baskets, texts }));
    await expectTidy(page, 'hostile-findings', 2);
    const lookUp = section(page, 'Look up an item');
    for (const [at, name] of HOSTILE_NAMES.entries()) {
      await lookUp.getByRole('searchbox').fill(name);
      expect((await rowsIn(page, 'Look up an item'))[0][0]).toBe(HOSTILE_NAMES[at ^ 1]);
    }
    expect((await download(page, 'All findings')).text).toContain('\n"""=1+1"", __proto__",');
    expect(await page.locator('img, [onmouseover], [onerror], svg script').count()).toBe(0);
    expect([await page.evaluate('window.broken'), requests.length]).toEqual([undefined, 1]);
  });

  it('filter a table by numbers, and download every row that is left', async () => {
    const itemsets = mineSync(denseBaskets(100, 7), { minCount: 1 });
    const { page } = await open(report(itemsets));
    const table = section(page, 'Itemsets');
    await table.getByRole('button', { name: 'Filter by numbers' }).click();
    // 0.28 times 100 is a little over 28.
    await table.getByRole('spinbutton', { name: 'Support (%) at most' }).fill('28');
    await table.getByRole('spinbutton', { name: 'Length at least' }).fill('3');
    await table.getByRole('spinbutton', { name: 'Length at most' }).fill('4');
    const kept = [...itemsets].filter(({ items, count }) => count <= 28 && items.length >= 3 && items.length <= 4);
    expect(await table.getByRole('status').textContent()).toBe(`Showing 12 of ${kept.length} matching`);
    await expectTidy(page, 'filters', 5);

    const { name, text } = await download(page, 'Itemsets');
    const [header, ...lines] = text.trimEnd().split('\n');
    expect([name, header]).toEqual(['itemsets.csv', '\ufeffItems,Length,Baskets,Support,Lift']);
    expect(lines.map((line) => line.replace(/,[\d.]+$/, ''))).toEqual(
      kept.map(({ items, count, support }) => `"${items.join(', ')}",${items.length},${count},${support}`),
    );

    await table.getByRole('button', { name: 'Filter by numbers' }).click();
    expect(await table.getByRole('status').textContent()).toBe(`Showing 12 of ${itemsets.size}`);
  });

  // Each list has a font of Linux, macOS and Windows.
  it.each([
    ['wide', 'font-family: "DejaVu Sans", Verdana'],
    ['serif', 'font-family: "DejaVu Serif", Georgia'],
    ['fixed', 'font-family: "DejaVu Sans Mono", monospace'],
    ['heavy', 'font-family: "DejaVu Sans", Verdana; font-weight: 900'],
  ])('hold their layout in a %s font', async (name, font) => {
    const months = '--basket order --item product --by date --period month';
    for (const [file, flags, charts] of [
      ['shop.csv', '', 7],
      ['orders.csv', months, 2],
    ]) {
      const { page } = await openFromCommand(sample(file), flags);
      await page.addStyleTag({ content: `body, svg, text { ${font} }` });
      await expectTidy(page, `font-${name}-${file}`, charts);
    }
  });

  it('keep hostile group names as text, and give charts that are whole SVG files', async () => {
    const groups = new Map(AWKWARD.map((name, at) => [name, Array(30).fill([name, AWKWARD.at(at - 1), 'tea'])]));
    const comparison = await compare(groups, { minSupport: 0.5 });
    const { page } = await open(report(comparison));
    await expectTidy(page, 'hostile-groups', 1);
    expect(await page.locator('img, [onmouseover], [onerror], svg script').count()).toBe(0);

    const itemsets = mineSync(pairsOf([...AWKWARD, '\ud800\uffff']), { minCount: 2 });
    const rules = itemsets.rules({ minConfidence: 0 });
    const charts = [itemsetChart(itemsets, { top: 40 }), ruleScatter(rules), ruleGraph(rules), groupChart(comparison)];
    const faults = await page.evaluate(
      (charts) =>
        charts.map((svg) => new DOMParser().parseFromString(svg, 'image/svg+xml').querySelector('parsererror')),
      charts,
    );
    expect(faults).toEqual([null, null, null, null]);
  });

  it('stay light with over 100,000 rules', async () => {
    const itemsets = mineSync(denseBaskets(400, 16), { minCount: 8 });
    const { page } = await open(report(itemsets, { rules: { minConfidence: 0.3 } }));
    expect(Number((await tiles(page))[3].replaceAll(',', ''))).toBeGreaterThan(100_000);
    expect(await page.locator('*').count()).toBeLessThan(15_000);
    await expectTidy(page, 'many-rules', 5);
  });

  it('fit a group for each of 122 days', async () => {
    const flags = '--basket order --item product --by date --period day --min-count 4';
    const { page } = await openFromCommand(sample('orders.csv'), flags);
    expect((await tiles(page))[0]).toBe('122');
    await expectTidy(page, 'days', 2);
  });

  it('say what to try for an empty result', async () => {
    const { page } = await open(report(mineSync([['a'], ['b']], { minSupport: 1 })));
    expect(await section(page, 'No frequent itemsets').innerText()).toContain('--min-support 0.5');
    await expectTidy(page, 'empty', 0);
  });

  it('show every row without scripts', async () => {
    const itemsets = mineSync(denseBaskets(100, 6), { minCount: 1 });
    const { page } = await open(report(itemsets), { javaScriptEnabled: false });
    expect(await section(page, 'Itemsets').locator('tbody tr:visible').count()).toBe(63);
    expect(await page.getByRole('searchbox').count()).toBe(0);
  });
});
