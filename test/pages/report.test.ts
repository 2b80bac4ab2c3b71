import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { compare, mineSync } from '../../src/index.js';
import { groupChart, itemsetChart, report, ruleGraph, ruleScatter } from '../../src/report/index.js';
import { cli, sample, scratchFolders } from '../cli/cli.js';
import { denseBaskets, HOSTILE_NAMES, pairsOf } from '../report/support.js';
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
  const { status, stdout, stderr } = await cli(['report', file, ...flags.split(' '), '--output', '-']);
  expect(status, stderr).toBe(0);
  return open(stdout);
}

const section = (page, name) => page.locator('section', { has: page.getByRole('heading', { name, exact: true }) });
const rowsIn = (page, name) => cellsOf(section(page, name).locator('tbody tr'));
const tiles = (page) => page.locator('.summary .value').allTextContents();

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
