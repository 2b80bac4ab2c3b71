import { describe, expect, it } from 'vitest';
import { discover } from '../../src/index.js';
import { fromFile, toCsv } from '../../src/io/index.js';
import { tokenize } from '../../src/text/index.js';
import Papa from 'papaparse';
import { dataPath, describeShared, readText } from '../support/shared.js';
import { cli, jsonLines, sample } from './cli.js';

const lines = (counts) =>
  Object.entries(counts)
    .map(([line, times]) => `${line}\n`.repeat(times))
    .join('');
const input = lines({ 'red cup,blue cup,green cup': 20, 'salad,feta': 15, bread: 165 });

describe.concurrent('discover', () => {
  it('prints a row for each story', async () => {
    const { stdout, stderr } = await cli('discover - --layout baskets', { input });
    expect(stderr).toMatch(/Found 4 associations of up to 4 items \(by pValue, down to a count of 2, /);
    expect(stdout.split('\n')).toEqual([
      'items                count  support  lift  p-value  more like it',
      '───────────────────  ─────  ───────  ────  ───────  ───────────────',
      'blue cup, green cup     20    10.0%  10.0    6e-28  2, with red cup',
      'feta, salad             15     7.5%  13.3    7e-23',
      '',
      '2 rows, folded from 4 associations. To unfold them, give --no-fold.',
      'Lift is how many times as often the items meet as they would by chance.',
      '',
    ]);
    expect((await cli('discover - --layout baskets --no-fold', { input })).stdout).toMatch(/\n4 associations\.\n/);
  });

  it('writes every association to a file format, unless it is asked to fold', async () => {
    const found = await discover(fromFile(sample('shop.csv')), { by: 'lift', topK: 30 });
    const flags = 'shop.csv --by lift --top-k 30';
    expect(await jsonLines(`discover ${flags}`)).toEqual(found.toArray());
    expect(await jsonLines(`discover ${flags} --fold`)).toEqual(found.folded());
    expect(JSON.parse((await cli(`discover ${flags} --format json`)).stdout)).toEqual(found.toArray());
    expect((await cli(`discover ${flags} --format csv`)).stdout).toBe([...toCsv(found)].join(''));
    expect((await cli('discover - --layout baskets --format csv --fold', { input })).stdout).toMatch(
      /^items,count,support,lift,leverage,pValue,folded\n"blue cup, green cup",20,0.1,10,0.09,6\.\d+e-28,2\n/,
    );
    expect((await cli('discover - --layout baskets --format fimi --rows 1', { input })).stdout).toBe(
      '"blue cup" "green cup" (20)\n',
    );
  });

  it('says plainly that it found nothing, and an empty file keeps its columns', async () => {
    const independent = { input: lines({ 'a,b,z': 25, 'a,z': 25, 'b,z': 25, z: 25 }) };
    const { stdout, status } = await cli('discover - --layout baskets', independent);
    expect([status, stdout.split('\n')[0]]).toEqual([
      0,
      'No items go together more often than chance explains, in 100 baskets.',
    ]);
    expect((await cli('discover - --layout baskets --format csv', independent)).stdout).toBe(
      'items,count,support,lift,leverage,pValue\n',
    );
  });

  it('says where it has only the best, and looks as far as the rows ask', async () => {
    const copied = { input: lines({ [[...'abcdefghijklmnopqrst']]: 30, z: 70 }) };
    const cut = await cli('discover - --layout baskets --no-fold --rows all', copied);
    expect(cut.stdout).toContain('\nThe best 100 associations.\n');
    expect(cut.stderr).toContain('These are the best. For more, give --top-k N.');
    expect(await jsonLines('discover - --layout baskets --rows 150', copied)).toHaveLength(150);
    const whole = await cli('discover - --layout baskets --no-fold --rows 500', copied);
    expect(whole.stdout).toContain('\n190 associations.\n');
    expect(whole.stderr).not.toContain('For more');
  });

  it('notes an item that is in no basket', async () => {
    expect((await cli('discover shop.csv --include Pasta')).stderr).toContain('"Pasta" of --include is in no basket.');
  });

  it('names the item of a label that was given in its place', async () => {
    const input = 'order,sku,name\n1,A1,Bagel\n1,B2,Tea\n2,A1,Bagel\n';
    const { stderr } = await cli('discover - --basket order --item sku --label name --exclude bagel', { input });
    expect(stderr).toContain('"bagel" of --exclude is a label, and no item. Give its item: "A1".');
  });

  it('does not speak of chance where no row passed, and names a bound that is no date', async () => {
    const reading = 'discover - --basket order --item sku --where';
    const input = 'order,sku,day\n1,A1,2025-02-01\n';
    expect((await cli(`${reading} sku=B2`, { input })).stdout).toBe(
      'There are no baskets, so there is nothing to find.\n',
    );
    expect((await cli(`${reading} day>=2025-02`, { input })).stderr).toContain(
      '--where must be a number or a date like 2024-03-01 after >=; received "day>=2025-02".',
    );
  });

  it('refuses a saved result, a wrong value, and a search that is too long', async () => {
    const saved = (await cli('itemsets shop.csv --format json')).stdout;
    expect((await cli('discover -', { input: saved })).stderr).toMatch(/saved result, and discover needs the baskets/);
    expect(await cli('discover shop.csv --by count')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/--by must be/),
    });
    expect(await cli('discover shop.csv --max-effort 0.000001')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(
        /higher --min-count or --min-support, lower --max-length or --top-k, or raise --max-effort/,
      ),
    });
  });
});

describeShared('the table of discover on public data', () => {
  const firstRows = async (file, flags) => {
    const { stdout } = await cli(['discover', dataPath(file), ...flags.split(' ')]);
    const [, rule, ...rows] = stdout.split('\n');
    return rows.slice(0, 20).map((row) => row.slice(0, rule.indexOf(' ')).trim().split(', '));
  };

  it('gives one copied post at most two of twenty rows', { timeout: 60_000 }, async () => {
    const rows = await firstRows('text/ukraine-tweets.csv.gz', '--text text');
    const copies = new Map();
    for (const { text = '' } of Papa.parse(readText('text/ukraine-tweets.csv.gz'), { header: true }).data) {
      const words = tokenize(text).join(' ');
      copies.set(words, (copies.get(words) ?? 0) + 1);
    }
    const copied = [...copies].filter(([, times]) => times >= 20).map(([words]) => words.split(' '));
    const rowCounts = copied.map((words) => rows.filter((row) => row.every((word) => words.includes(word))).length);
    expect(rows.filter((row) => row.length > 1)).toHaveLength(20);
    expect(rowCounts.filter((count) => count > 0).length).toBeGreaterThan(10);
    expect(Math.max(...rowCounts)).toBeLessThanOrEqual(2);
  });

  it.each(['--item Description', '--item StockCode --label Description'])(
    'gives one product family at most two, with %s',
    { timeout: 60_000 },
    async (flags) => {
      const rows = await firstRows('shop/online-retail.csv.gz', `--basket InvoiceNo ${flags}`);
      for (const family of ['REGENCY', 'JUMBO', 'LUNCH BAG', 'CHARLOTTE', 'HERB MARKER', 'ALARM CLOCK', 'PLAYHOUSE']) {
        expect([1, 2], family).toContain(rows.filter((row) => row.join().includes(family)).length);
      }
    },
  );
});
