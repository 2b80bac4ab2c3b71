import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli, sample, scratchFolders } from '../cli/cli.js';
import { headingsOf, quotesIn, rowsOf, sectionOf, textOf } from './support.js';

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

  it('opens with the findings where no threshold is given, and closes with the method', async () => {
    const html = await page('shop.csv', sample(''));
    expect(headingsOf(html).slice(0, 6)).toEqual([
      'What goes together',
      'Product families',
      'Item by item',
      'Look up an item',
      'All findings',
      'What is most frequent',
    ]);
    expect(headingsOf(html)).toContain('Itemsets');
    const [body, method] = textOf(html).split(' Method ');
    expect(body).not.toMatch(/utf-8|depth-first|--\w/);
    expect(method).toMatch(/utf-8.*depth-first/);
    for (const flags of ['--min-count 100', '--min-support 5%', '--top-k 5', '--max-length 1']) {
      expect(headingsOf(await page(`shop.csv ${flags}`, sample('')))[0]).toBe('Top itemsets');
    }
  });

  it('says what narrowed the page, and what did not narrow the findings', async () => {
    const text = textOf(await page('shop.csv --min-length 3 --exclude milk --include Pasta', sample('')));
    expect(text).toContain('The findings are not narrowed by --min-length.');
    expect(text).toContain('--exclude left out 1 item.');
    expect(text).toContain('"Pasta" of --include is in no basket.');
  });

  it('ends a comparison with the method too', async () => {
    expect(textOf(sectionOf(await page('a.csv b.csv --compare'), 'Method'))).toContain('utf-8');
  });

  it('leaves an excluded item out of the whole page, however it is spelled', async () => {
    expect(await page('a.csv b.csv --ignore-case --exclude LEMON')).not.toContain('lemon');
  });

  it('says at the top that --include narrowed the findings', async () => {
    const html = await page('shop.csv --include gin', sample(''));
    expect(textOf(html)).toContain('shop.csv Only combinations with gin were looked for. Baskets');
    expect(rowsOf(sectionOf(html, 'All findings')).map(([items]) => items)).toEqual(
      expect.arrayContaining(['gin tonic water']),
    );
    expect(sectionOf(html, 'All findings')).not.toContain('pasta');
  });

  it('gives a narrowed result its lifts', async () => {
    const rows = rowsOf(sectionOf(await page('a.csv b.csv --min-count 5 --min-length 2'), 'Itemsets'));
    expect(rows.map((row) => row[4])).toEqual(['1.00', '1.00']);
  });

  it('says what it leaves out where the baskets do not fit in memory', async () => {
    const cwd = folderWith({ 'big.csv': 'tea,milk\nale,nuts\n'.repeat(60_000) });
    const html = await page('big.csv --memory-limit 2MB', cwd);
    expect(textOf(html)).toContain('2 times as often');
    expect(headingsOf(html)).not.toContain('Item by item');
    expect(textOf(sectionOf(html, 'Method'))).toContain('raise --memory-limit');
  });

  describe('on text', () => {
    const posts = Array.from({ length: 400 }, (_, at) => {
      const topic = ['Solar panels shine', 'Night trains running', '', 'the and of'][at % 4];
      return `${at % 5 ? 'open' : 'private'},${topic && `${topic} at ${at % 5 ? 'n' : 'secret'}${at % 280}`}`;
    });
    const csv = `kind,post\n${posts.join('\n')}\n`;

    it('holds no text of a post unless asked', async () => {
      const html = await page('posts.csv --text post', folderWith({ 'posts.csv': csv }));
      expect(textOf(html)).toMatch(/Texts with \w+ contain \w+ 4 times as often as texts do in general/);
      expect(html).not.toMatch(/<blockquote|panels shine|trains running/i);
    });

    it.each(['', '--unique', '--stem', '--take-fraction 0.7 --seed 3', '--take-count 300', '--limit 333'])(
      'quotes the posts that hold a finding, of the rows that were kept %s',
      async (flags) => {
        const args = `posts.csv --text post --where kind=open --show-texts ${flags}`.trim();
        const stories = sectionOf(await page(args, folderWith({ 'posts.csv': csv })), 'What goes together').split(
          '<li>',
        );
        expect(stories).toHaveLength(3);
        for (const story of stories.slice(1)) {
          const word = /<bdi>(\w+)/.exec(story)[1];
          expect(quotesIn(story)).toEqual(Array(3).fill(expect.stringMatching(new RegExp(`${word}.* at n\\d+$`, 'i'))));
        }
      },
    );

    it('quotes from standard input', async () => {
      const { stdout, stderr } = await cli('report - --text post --show-texts --output -', { input: csv });
      expect(quotesIn(stdout), stderr).toContain('Solar panels shine at secret0');
    });
  });

  it('takes a saved result', async () => {
    const cwd = folderWith(FILES);
    await cli('itemsets a.csv --min-count 1 --output saved.json', { cwd });
    expect(rowsOf(sectionOf(await page('saved.json', cwd), 'Itemsets'))[0]).toEqual(['tea', '1', '40', '100%', '–']);
  });

  it.each([
    ['a.csv', 'Give --output FILE'],
    ['a.csv -o out.pdf', 'A report is an HTML page'],
    ['a.csv -o out.html --period month', '--period needs --by'],
    ['a.csv b.csv -o out.html --compare --min-confidence 0.5', '--min-confidence has no effect'],
    ['a.csv -o out.html --show-texts', '--show-texts needs --text'],
    ['a.csv -o out.html --layout text --show-texts --top-k 5', 'with no threshold'],
    ['a.csv b.csv -o out.html --compare --show-texts', '--show-texts has no effect'],
    ['missing.csv -o out.html --max-rows 0', '--max-rows must be'],
  ])('refuses %s', async (args, message) => {
    const cwd = folderWith(FILES);
    const { status, stderr } = await cli(`report ${args}`, { cwd });
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(existsSync(join(cwd, 'out.html'))).toBe(false);
  });
});
