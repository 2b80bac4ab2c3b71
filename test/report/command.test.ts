import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli, sample, scratchFolders } from '../cli/cli.js';
import { rowsOf, sectionOf, textOf } from './support.js';

const folderWith = scratchFolders();
const FILES = { 'a.csv': 'tea,milk\n'.repeat(30) + 'tea\n'.repeat(10), 'b.csv': 'tea,lemon\n'.repeat(40) };

async function page(args, cwd = folderWith(FILES)) {
  const { status, stdout, stderr } = await cli(`report ${args} --output -`, { cwd });
  expect(status, stderr).toBe(0);
  return stdout;
}

describe('basketmine report', () => {
  it('writes a file that says what was read, with no folder or timing in it', async () => {
    const cwd = folderWith();
    const { status, stdout } = await cli(['report', sample('shop.csv'), '--min-support', '1%', '-o', 'out.html'], {
      cwd,
    });
    expect([status, stdout]).toEqual([0, '']);
    const html = readFileSync(join(cwd, 'out.html'), 'utf8');
    expect(html).toContain('<h1>shop.csv</h1>');
    expect(textOf(html)).toContain('Read 2,000 rows into 2,000 baskets.');
    expect(html).toBe(await page('shop.csv --min-support 1%', sample('')));
    expect(textOf(html)).not.toMatch(/\d s\)/);
  });

  it('mines several files together, with the flags of rules and of the page', async () => {
    const html = await page(
      'a.csv b.csv --min-count 5 --min-confidence 0.45 --sort count --max-rows 2 --supports 50% --supports 90% --title Tea',
    );
    expect(html).toContain('<h1>Tea</h1>');
    expect(rowsOf(sectionOf(html, 'Rules')).map((row) => row.slice(0, 3))).toEqual([
      ['lemon', 'tea', '40'],
      ['tea', 'lemon', '40'],
    ]);
    expect(textOf(sectionOf(html, 'Threshold sweep'))).toContain('In at least 40 baskets: 3 itemsets');
  });

  it('compares files, or the groups of a column', async () => {
    const files = await page('a.csv b.csv --compare');
    expect(rowsOf(sectionOf(files, 'Itemsets'))).toContainEqual(['milk', '75.0%', '0%']);
    const months = await page('orders.csv --basket order --item product --by date --period month', sample(''));
    expect(rowsOf(sectionOf(months, 'Groups')).map(([name]) => name)).toEqual([
      '2024-09',
      '2024-10',
      '2024-11',
      '2024-12',
    ]);
  });

  it('takes a saved result', async () => {
    const cwd = folderWith(FILES);
    await cli('itemsets a.csv --min-count 1 --output saved.json', { cwd });
    expect(rowsOf(sectionOf(await page('saved.json', cwd), 'Itemsets'))[0]).toEqual(['tea', '1', '40', '100%']);
  });

  it.each([
    ['a.csv', 'Give --output FILE'],
    ['a.csv -o out.pdf', 'A report is an HTML page'],
    ['a.csv -o out.html --period month', '--period needs --by'],
    ['a.csv b.csv -o out.html --compare --min-confidence 0.5', '--min-confidence has no effect'],
    ['missing.csv -o out.html --max-rows 0', '--max-rows must be'],
  ])('refuses %s', async (args, message) => {
    const cwd = folderWith(FILES);
    const { status, stderr } = await cli(`report ${args}`, { cwd });
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(existsSync(join(cwd, 'out.html'))).toBe(false);
  });
});
