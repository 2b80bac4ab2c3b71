import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { mine } from '../../src/index.js';
import { fromFile, toJsonLines } from '../../src/io/index.js';
import { cli, jsonLines, sample, scratchFolders } from './cli.js';

const folderWith = scratchFolders();
const plain = (value) => JSON.parse(JSON.stringify(value));
const shop = (options) => mine(fromFile(sample('shop.csv')), options);
const ORDERS = 'orders.csv --basket order --item product';

describe.concurrent('itemsets', () => {
  it('prints the first rows and the total, and the summary apart', async () => {
    const { status, stdout, stderr } = await cli('itemsets - --min-count 1 --rows 2', { input: 'bread,milk\nmilk\n' });
    expect([status, ...stdout.split('\n')]).toEqual([
      0,
      'items  count  support',
      '─────  ─────  ───────',
      'milk       2   100.0%',
      'bread      1    50.0%',
      '',
      'The first 2 of 3 itemsets. For the rest, use --rows all.',
      '',
    ]);
    expect(stderr).toMatch(/^standard input: .*\n[^]*Found 3 itemsets in at least 1 of 2 baskets/);
  });

  it('gives what the library gives', async () => {
    const flags =
      '--min-support 1% --target closed --include milk --exclude tea --max-length 3 --algorithm son --workers 2';
    const options = { minSupport: 0.01, target: 'closed', include: ['milk'], exclude: ['tea'], maxLength: 3 };
    expect(await jsonLines(`itemsets shop.csv ${flags}`)).toEqual((await shop(options)).toArray());
  });

  it.each(['table', 'csv', 'json', 'jsonl', 'fimi'])('lets no control character through in %s', async (format) => {
    const input = JSON.stringify([['a\x1b[2Jb', 'c\x9bd', 'e\u202ef', 'g\rh']]);
    const { stdout } = await cli(`itemsets - --format ${format}`, { input });
    expect(stdout).toContain('a\\u001b[2Jb');
    expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  });

  it('spells the options in its notes as flags', async () => {
    const input = 'The storm flooded the harbour and the whole town last night.\n'.repeat(30);
    expect((await cli('itemsets - --layout baskets', { input })).stderr).toContain('as if --layout text was meant.');
  });

  it('tells apart two items with one label', async () => {
    const input = 'film,id,name\n1,n1,Jo Ray\n1,n2,Jo Ray\n1,n3,"Lee, Jr."\n';
    const { stdout } = await cli('itemsets - --basket film --item id --label name --min-length 3', { input });
    expect(stdout).toContain('Jo Ray (n1), Jo Ray (n2), "Lee, Jr."');
  });
});

describe.concurrent('rules', () => {
  it('sorts by a measure, in a JSON array', async () => {
    const { stdout } = await cli(
      'rules shop.csv --min-count 20 --min-confidence 60% --no-redundant --sort lift --format json',
    );
    const rules = (await shop({ minCount: 20 })).rules({ minConfidence: 0.6, redundant: false });
    expect(JSON.parse(stdout)).toEqual(plain(rules.top(Infinity, 'lift')));
  });

  it('works on a narrowed result past the memory limit', async () => {
    const rules = (await shop({ minCount: 20, target: 'maximal' })).rules();
    expect(await jsonLines('rules shop.csv --min-count 20 --target maximal --memory-limit 16KB')).toEqual(plain(rules));
  });

  it('says that a side takes ids where the table shows labels', async () => {
    const input = 'film,id,name\n1,n1,Jo\n1,n2,Lee\n';
    const { stderr } = await cli('rules - --basket film --item id --label name --consequent Jo', { input });
    expect(stderr).toContain('--consequent (values of --item, not of --label)');
  });

  it('shows a confidence of 1 only for a rule with no exception', async () => {
    const { stdout } = await cli('rules - --consequent b', { input: `${'a,b\n'.repeat(4999)}a\n` });
    expect(stdout).toMatch(/^a +b +4,999 +99\.980% +0\.999 /m);
  });
});

describe.concurrent('a saved result', async () => {
  const itemsets = await shop({ minCount: 20 });
  const saved = JSON.stringify(itemsets);
  const cwd = folderWith({
    saved,
    packed: gzipSync(
      Buffer.from(
        `\ufeff${JSON.stringify(Object.fromEntries(Object.entries(plain(itemsets)).reverse()), null, 2)}`,
        'utf16le',
      ),
    ),
    cut: saved.slice(0, 1000),
    reordered: JSON.stringify({ dictionary: [], ...plain(itemsets) }, null, 8),
    maximal: JSON.stringify(await shop({ minCount: 20, target: 'maximal' })),
    'top-maximal': JSON.stringify(await mine([['a'], ['a'], ['b'], ['b'], ['c']], { topK: 2, target: 'maximal' })),
    pairs: JSON.stringify(await shop({ minCount: 20, maxLength: 2 })),
    triples: JSON.stringify(await shop({ minCount: 20, minLength: 3 })),
    top: JSON.stringify(await shop({ topK: 5 })),
    sampled: JSON.stringify(await shop({ minCount: 100, algorithm: 'sample' })),
    numbers: JSON.stringify(await mine([[1, 2]], { minCount: 1 })),
    'rows.jsonl': '{"format":1,"item":"a"}\n',
  });

  it('is what --format json writes, and gives the same rules through a pipe', async () => {
    const { stdout } = await cli('itemsets shop.csv --min-count 20 --format json');
    expect(await jsonLines('rules -', { input: stdout })).toEqual(plain(itemsets.rules()));
  });

  it('is known by its content', async () => {
    expect(await jsonLines('itemsets packed', { cwd })).toEqual(itemsets.toArray());
    expect(await jsonLines('itemsets reordered', { cwd })).toEqual(itemsets.toArray());
    expect(await jsonLines('itemsets rows.jsonl --basket format --item item', { cwd })).toHaveLength(1);
  });

  it('may be a directory that Spark wrote', async () => {
    const { basketCount, minCount, size, stats } = itemsets;
    const directory = folderWith({
      '_manifest.json': JSON.stringify({ format: 1, basketCount, minCount, size, stats, parts: ['part-0'] }),
      'part-0': [...toJsonLines(itemsets.toArray().reverse())].join(''),
    });
    expect(await jsonLines('rules .', { cwd: directory })).toEqual(plain(itemsets.rules()));
  });

  it('answers a narrower question as mining would', async () => {
    expect(await jsonLines('rules saved --min-support 3% --max-length 2', { cwd })).toEqual(
      plain((await shop({ minSupport: 0.03, maxLength: 2 })).rules()),
    );
    expect(await jsonLines('itemsets saved --top-k 9 --min-length 3', { cwd })).toEqual(
      (await shop({ topK: 9, minLength: 3 })).toArray(),
    );
  });

  it.each([
    ['top', /Only the most frequent were saved/],
    ['sampled', /may be missing/],
  ])('says what %s may lack', async (args, message) => {
    expect(await cli(`itemsets ${args}`, { cwd })).toMatchObject({ status: 0, stderr: expect.stringMatching(message) });
  });

  it('finds items that are numbers', async () => {
    expect(await jsonLines('rules numbers --consequent 2', { cwd })).toMatchObject([
      { antecedent: [1], consequent: [2] },
    ]);
    const words = await jsonLines('rules - --layout text --stem --consequent 2,cats', { input: 'cat dog\n' });
    expect(words).toMatchObject([{ antecedent: ['dog'], consequent: ['cat'] }]);
  });

  it.each(['itemsets csv', 'itemsets jsonl', 'itemsets table', 'rules csv', 'rules json', 'rules jsonl'])(
    'is not the output of %s, which is never mined as baskets',
    async (kind) => {
      const { stdout } = await cli(`${kind.replace(' ', ' - --format ')}`, { input: 'a,b\n' });
      expect(await cli('rules -', { input: stdout })).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('lists itemsets or rules, not baskets'),
      });
    },
  );

  it('is not a list of itemsets that the call says how to read', async () => {
    const input = '{"items":["a"],"count":9,"support":1}\n';
    expect(await jsonLines('itemsets - --item items', { input })).toEqual([{ items: ['a'], count: 1, support: 1 }]);
  });

  it.each([
    ['itemsets maximal --min-count 5 --top-k 2', 1, /maximal at another threshold/],
    ['itemsets top-maximal --min-count 2 --top-k 1', 1, /maximal at another threshold/],
    ['rules saved --min-length 3', 1, /--min-length.* left out.*Give the data file/],
    ['itemsets pairs --min-length 3', 1, /saved with --max-length 2/],
    ['itemsets pairs --max-length 3', 1, /saved with --max-length 2/],
    ['itemsets triples --min-length 2', 1, /saved with --min-length 3/],
    ['itemsets triples --max-length 2', 1, /saved with --min-length 3/],
    ['itemsets saved --min-count 19', 1, /only down to a count of 20/],
    ['itemsets saved --top-k 5000', 1, /only down to a count of 20/],
    ['itemsets saved --target closed', 2, /--target needs the baskets/],
    ['itemsets cut', 1, /^basketmine: cut: /],
    ['compare saved rows.jsonl', 2, /saved is a saved result/],
  ])('cannot answer %s', async (args, status, message) => {
    expect(await cli(args, { cwd })).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
  });
});

describe.concurrent('compare', () => {
  it('shows an event as one row', async () => {
    const { stdout } = await cli(`compare ${ORDERS} --by date --period month --min-support 5% --to 2024-10`);
    expect(stdout).toMatch(/^2024-09 \(300 baskets\) → 2024-10 \(310 baskets\)\n/);
    expect(stdout.match(/.*pumpkin.*/g)).toEqual([expect.stringMatching(/^emerged +candles, pumpkin/)]);
    expect(stdout).toMatch(/^vanished .*charcoal/m);
  });

  it('counts in every file, also below the threshold', async () => {
    const cwd = folderWith({ mon: `${'a\n'.repeat(19)}b\n`, tue: 'b\n'.repeat(20) });
    expect(await jsonLines('compare mon tue --min-count 10', { cwd })).toMatchObject([
      { items: ['b'], counts: { mon: 1, tue: 20 }, growth: 20, status: 'emerged' },
      { items: ['a'], counts: { mon: 19, tue: 0 }, growth: 0, status: 'vanished' },
    ]);
  });

  it('writes all groups, and the changes from a chosen one', async () => {
    const { stdout } = await cli(`compare ${ORDERS} --by country --from Germany --min-support 5% --format json`);
    const { groups, itemsets, changes } = JSON.parse(stdout);
    const brie = (country) => readFileSync(sample('orders.csv'), 'utf8').split(`,${country},brie\n`).length - 1;
    expect(groups.map(({ name }) => name)).toEqual(['France', 'Germany', 'Ireland']);
    expect(itemsets.find(({ items }) => items.join() === 'brie').counts).toEqual(
      Object.fromEntries(groups.map(({ name }) => [name, brie(name)])),
    );
    expect(changes).toContainEqual(expect.objectContaining({ from: 'Germany', to: 'Ireland', items: ['biscuits'] }));
  });

  it('says that it took only the most frequent where it has no threshold', async () => {
    const args = `compare ${ORDERS} --by country`;
    expect((await cli(args)).stderr).toContain('These are the most frequent');
    expect((await cli(`${args} --min-count 2`)).stderr).not.toContain('These are the most frequent');
  });

  it('reads dates that begin with a short year', async () => {
    const input = 'day,text\n24/01/02,cat\n24/02/03,dog\n';
    const rows = await jsonLines('compare - --text text --by day --period month --date-order ymd', { input });
    expect(Object.keys(rows[0].counts)).toEqual(['2024-01', '2024-02']);
  });

  it('takes --no-fold where nothing folds', async () => {
    const args = `compare ${ORDERS} --by country`;
    expect(await jsonLines(`${args} --no-fold`)).toEqual(await jsonLines(args));
  });

  it("uses each group's own stop words and stemmer", async () => {
    const input = 'lang,text\nen,the cats die\nen,cats cat\nde,die Katzen\nde,Katzen Katze\nund,the\n';
    const rows = await jsonLines('compare - --text text --by lang --by-language --stem --max-length 1', { input });
    expect(Object.fromEntries(rows.map(({ items, counts }) => [items, counts]))).toEqual({
      cats: { de: 0, en: 2, und: 0 },
      katzen: { de: 2, en: 0, und: 0 },
      die: { de: 0, en: 1, und: 0 },
      the: { de: 0, en: 0, und: 1 },
    });
  });

  it('asks for a flag where day and month cannot be told apart', async () => {
    const cwd = folderWith({ 'd.csv': 'day,text\n01/02/2024,cat\n03/04/2024,dog\n' });
    const args = 'compare d.csv --text text --by day --period month';
    expect((await cli(args, { cwd })).stderr).toContain('--date-order');
    await cli(`${args} --date-order dmy --output out.json`, { cwd });
    const { groups } = JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8'));
    expect(groups.map(({ name }) => name)).toEqual(['2024-02', '2024-04']);
  });
});

describe.concurrent('exit status', () => {
  it.each([
    ['itemset shop.csv', 2, /Did you mean itemsets/],
    ['itemsets', 2, /Give a file/],
    ['itemsets shop.csv --min-confidence 0.5', 2, /--min-confidence is a flag of rules and report, not of itemsets/],
    ['itemsets https://example.invalid/a.csv', 1, /not a local file/],
    ['itemsets shop.csv --min-support 10', 2, /--min-count/],
    ['itemsets posts.csv --text text --stem --lemmatize', 2, /not both/],
    ['rules missing.csv --min-confidence 80', 2, /--min-confidence must be/],
    ['compare shop.csv', 2, /two or more files, or --by/],
    ['compare shop.csv shop.csv --period day', 2, /--period needs --by/],
    [`compare ${ORDERS} --by country --from Spain`, 2, /"France", "Germany"/],
    [`compare ${ORDERS} --by country --to France --ordered`, 2, /No group comes before "France"/],
    [`compare ${ORDERS} --by country --from France --to France`, 2, /different groups/],
    [`compare ${ORDERS} --by country --format csv --fold`, 2, /--fold needs a single pair/],
    ['itemsets missing.csv', 1, /missing\.csv/],
    ['itemsets orders.csv', 1, /ambiguous.*--basket/],
    ['itemsets shop.csv --min-count 1 --max-itemsets 10', 1, /--max-itemsets/],
  ])('of %s is %i', async (args, status, message) => {
    const run = await cli(args);
    expect(run).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
    expect(run.stderr).not.toMatch(/\n +at /);
  });
});

describe.concurrent('help', () => {
  it.each(['itemsets', 'rules', 'compare'])('of %s has examples that run', async (command) => {
    const [shopCsv, orders, posts] = ['shop', 'orders', 'posts'].map((name) => readFileSync(sample(`${name}.csv`)));
    const cwd = folderWith({
      'shop.csv': shopCsv,
      'monday.csv': shopCsv,
      'tuesday.csv': shopCsv,
      'orders.csv': orders,
      'posts.csv': posts,
    });
    const examples = (await cli(`${command} --help`)).stdout.match(/(?<=^ {2}basketmine ).*/gm);
    expect(examples.length).toBeGreaterThan(2);
    for (const example of examples) expect(await cli(example, { cwd })).toMatchObject({ status: 0 });
  });
});
