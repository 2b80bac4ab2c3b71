import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Stage } from '../../examples/playground/stage.js';
import { mine } from '../../src/index.js';
import { fromFile, toCsv } from '../../src/io/index.js';
import { sample } from '../cli/cli.js';
import { HOSTILE_NAMES, pairsOf } from '../report/support.js';
import { dataPath, describeShared } from '../support/shared.js';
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

    // Past the other samples and the layout to the sliders: support 2%, confidence 60%.
    const keys = ['Tab', 'Tab', 'Tab', 'Tab', 'ArrowRight', 'ArrowRight', 'Tab', 'ArrowRight', 'ArrowRight'];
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
