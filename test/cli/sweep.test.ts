import { describe, expect, it } from 'vitest';
import { mine } from '../../src/index.js';
import { fromFile } from '../../src/io/index.js';
import { cli, jsonLines, sample, scratchFolders } from './cli.js';

const folderWith = scratchFolders();
const input = 'a,b,c\na,b\na,c\na\n';

describe.concurrent('sweep', () => {
  it('counts the itemsets of each length at the thresholds given', async () => {
    const { stdout } = await cli('sweep - --supports 25%,0.5', { input });
    expect(stdout.split('\n')).toEqual([
      'support  count  itemsets  of 1  of 2  of 3',
      '───────  ─────  ────────  ────  ────  ────',
      '    25%      1         7     3     3     1',
      '    50%      2         5     3     2     0',
      '',
      '2 thresholds',
      '',
    ]);
    expect((await cli('sweep - --supports 25%,0.5 --format csv', { input })).stdout).toBe(
      'minSupport,minCount,total,length1,length2,length3\n0.25,1,7,3,3,1\n0.5,2,5,3,2,0\n',
    );
  });

  it.each(['', ' --min-count 30', ' --target closed'])(
    'picks thresholds, and agrees with mining at each%s',
    async (flags) => {
      const rows = await jsonLines(`sweep shop.csv${flags}`);
      expect(rows.length).toBeGreaterThan(8);
      for (const { minSupport, minCount, total } of rows) {
        const target = flags.includes('closed') ? 'closed' : 'all';
        expect(await mine(fromFile(sample('shop.csv')), { minSupport, target })).toMatchObject({
          minCount,
          size: total,
        });
      }
    },
  );

  it('takes a saved result, down to its threshold', async () => {
    const cwd = folderWith({ 'in.csv': input });
    await cli('itemsets in.csv --min-count 2 --output saved.json', { cwd });
    expect(await jsonLines('sweep saved.json --supports 50%', { cwd })).toMatchObject([{ byLength: [0, 3, 2] }]);
    expect(await cli('sweep saved.json --supports 25%', { cwd })).toMatchObject({ status: 2, stdout: '' });
  });

  it('says so where ties leave no threshold that is whole', async () => {
    const basket = `${Array.from({ length: 30 }, (_, at) => at).join(' ')}\n`;
    const { stdout, stderr } = await cli('sweep -', { input: basket.repeat(2) });
    expect([stdout, stderr]).toEqual(['', expect.stringContaining('--max-length')]);
  });

  it.each([
    ['--supports 1% --min-count 2', '--min-count does not go with --supports'],
    ['--supports 0', 'must be'],
    ['--target maximal', 'maximal itemsets of its own'],
    ['--algorithm sample', 'may miss itemsets'],
    ['--output out.dat', 'does not write FIMI'],
  ])('refuses %s', async (flags, message) => {
    expect(await cli(`sweep - ${flags}`, { input })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

it('--stats shows the passes apart from the result, also under --quiet', async () => {
  const flags = 'itemsets shop.csv --min-count 40 --algorithm pcy --buckets 500 --quiet';
  const { stats } = await mine(fromFile(sample('shop.csv')), { minCount: 40, algorithm: 'pcy', buckets: 500 });
  const [plain, shown] = [await cli(flags), await cli(`${flags} --stats`)];
  expect([plain.stderr, shown.stdout]).toEqual(['', plain.stdout]);
  const [heading, , , ...rows] = shown.stderr.trim().split('\n');
  expect(heading).toMatch(/^pcy, 1 partition/);
  expect(rows.map((row) => row.replaceAll(',', '').split(/ {2,}/).slice(0, -1))).toEqual(
    stats.passes.map(({ name, candidates, survivors, buckets, frequentBuckets }) =>
      [name, candidates, survivors, buckets, frequentBuckets].filter((value) => value !== undefined).map(String),
    ),
  );
});
