import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { run as runInProcess } from '../../src/cli/run.js';
import { mineSync } from '../../src/index.js';
import { cli, scratchFolders } from './cli.js';

const folderWith = scratchFolders();
const times = (count, items) => Array(count).fill(items);
const numbered = (count) => Array.from({ length: count }, (_, at) => `p${at}`);

/** Runs a command on an order for each basket of each group. */
function run(groups, flags, command = 'compare') {
  const lines = Object.entries(groups).flatMap(([name, baskets]) =>
    baskets.flatMap((items, at) => items.map((item) => `${name}-${at},${name},${item}\n`)),
  );
  const input = `order,shop,item\n${lines.join('')}`;
  return cli(`${command} - --basket order --item item --by shop ${flags}`, { input });
}

const SHOPS = {
  Bath: [...times(100, ['tea']), ...times(100, ['jam'])],
  Hull: [...times(50, ['tea']), ...times(50, ['jam']), ...times(30, ['cod', 'chips'])],
  York: [...times(100, ['tea']), ...times(100, ['jam'])],
  Wick: [['tea'], ['gold', 'silk']],
};

describe.concurrent('groups with no order', () => {
  it('are each set against the rest', async () => {
    const { stdout } = await run(SHOPS, '--min-support 5%');
    expect(stdout).toMatch(
      /^Hull \(130 baskets\) against the rest \(402 baskets\)\n\n.*\n.*\nmore +chips, cod \(\+2\) +0\.0% +23\.1% +only here/m,
    );
    expect(stdout).toMatch(/^less +chips, cod \(\+2\) +9\.0% +0\.0%/m);
    expect(stdout).toContain('No significant difference from the rest in 1 group: "Wick".');
    expect(stdout).not.toContain('→');
  });

  it.each([
    ['--to Hull', ['Hull against the rest']],
    ['--from York --to Hull', ['York → Hull']],
    ['--ordered', ['Bath → Hull', 'Hull → Wick', 'Wick → York']],
  ])('follow %s', async (flags, headings) => {
    const { stdout } = await run(SHOPS, flags);
    expect(stdout.match(/.*baskets\)$/gm).map((line) => line.replace(/ \(.*?\)/g, ''))).toEqual(headings);
  });

  it('are not what numbers make, unless asked', async () => {
    const years = { 2021: SHOPS.Bath, 2022: SHOPS.Hull, 2023: SHOPS.York };
    expect((await run(years, '--top-k 9')).stdout).toContain('2021 (200 baskets) → 2022');
    expect((await run(years, '--no-ordered')).stdout).toContain('2022 (130 baskets) against the rest');
  });

  it('still have steps in JSON', async () => {
    const { changes } = JSON.parse((await run(SHOPS, '--min-count 5 --format json')).stdout);
    expect(changes[0]).toMatchObject({ from: 'Bath', to: 'Hull', status: 'emerged' });
  });
});

describe.concurrent('the floor', () => {
  it('is 5 in the table and the report, which name the groups that it raised', async () => {
    const note = /The threshold was raised to 5 baskets in 1 group/g;
    const { stdout, stderr } = await run(SHOPS, '--min-support 5%');
    expect(stderr).toMatch(/raised to 5 baskets in 1 group.*"Wick"/);
    expect(stdout).not.toContain('gold');
    expect((await run(SHOPS, '--min-support 5% --output -', 'report')).stdout.match(note)).toHaveLength(1);
    expect((await run(SHOPS, '--min-support 5% --count-floor 1')).stdout).toContain('gold');
  });

  it('is 1 in other formats, with a note', async () => {
    const { stdout, stderr } = await run(SHOPS, '--min-support 5% --format csv');
    expect(stdout).toContain('gold');
    expect(stderr).toMatch(/under 5 baskets in 1 group.*"Wick".*--count-floor 5/);
    expect((await run(SHOPS, '--min-support 5% --format csv --count-floor 5')).stdout).not.toContain('gold');
  });

  it('is advised where another format has too many itemsets', async () => {
    const { status, stderr } = await run(
      { ...SHOPS, Wick: [numbered(12)] },
      '--min-support 5% --max-itemsets 99 --format csv',
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(/"Wick".*--max-itemsets.*--count-floor 5/)]);
  });

  it.each([
    ['--count-floor 0', '--count-floor must be a whole number, 1 or more'],
    ['--count-floor 5 --min-count 2', '--count-floor has no effect with --min-count'],
    ['--ordered --format csv', '--ordered applies only to the table'],
    ['--no-ordered --from Bath', '--ordered has no effect with --from'],
  ])('refuses %s', async (flags, message) => {
    expect(await run(SHOPS, flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

describe.concurrent('orders that are nearly alike', () => {
  const alike = times(6, numbered(40)).map((items, at) => [...items, `own${at}`]);

  it('are one row, of a closed itemset', async () => {
    const { stdout, stderr } = await run({ ...SHOPS, Wick: alike }, '--min-support 5% --to Wick');
    expect(stderr).toMatch(/over 100,000 itemsets.*only the closed ones/);
    expect(stdout.match(/^more.*/gm).map((row) => row.match(/p\d+/g).length)).toEqual([40]);
  });

  it('give short itemsets where the closed ones are too many as well', async () => {
    const eachLacksOne = numbered(25).map((lacked) => numbered(25).filter((item) => item !== lacked));
    const { stdout, stderr } = await run({ ...SHOPS, Wick: eachLacksOne }, '--min-support 5% --to Wick');
    expect(stderr).toContain('only those of up to 3 items');
    expect(stdout).toMatch(/^more +p\d+, p\d+, p\d+ /m);
  });

  it('are not narrowed against a limit that was given', async () => {
    const { status, stderr } = await run({ ...SHOPS, Wick: alike }, '--min-support 5% --max-itemsets 1000');
    expect([status, stderr]).toEqual([1, expect.stringContaining('more than 1,000 itemsets')]);
  });

  it('are searched again in files that were read once and set aside', async () => {
    const cwd = folderWith({ 'shop.csv': 'tea,jam\n'.repeat(3000) });
    const input = alike.map((items) => `${items}\n`).join('');
    const { stdout, stderr } = await cli('compare shop.csv - --no-header --min-support 5% --memory-limit 20KB', {
      cwd,
      input,
    });
    expect(stderr).toContain('only the closed ones');
    expect(stdout).toMatch(/^vanished +jam, tea +100\.0% +0\.0%/m);
  });
});

describe.concurrent('thousands of groups', () => {
  const customers = Object.fromEntries(numbered(2100).map((item) => [`c${item}`, times(5, [item])]));

  it('are refused with advice where they have too many itemsets to test', async () => {
    const { status, stderr } = await run(customers, '--top-k 5');
    expect([status, stderr]).toEqual([1, expect.stringMatching(/2,100 groups have over 1,904 itemsets.*--where/)]);
  });

  it('are compared where they have few', async () => {
    const { stdout } = await run({ ...customers, keen: times(9, ['tea']) }, '--count-floor 6');
    expect(stdout).toMatch(/^keen \(9 baskets\) against the rest \(10,500 baskets\)/);
    expect(stdout).toMatch(/in 2,100 groups: "cp0", .* and 2,060 more\./);
  });
});

it.each([
  ['compare a.csv b.csv -o out.dat', /FIMI format cannot hold a comparison/],
  ['compare a.csv a.csv', /a\.csv is given twice/],
  ['compare saved.json --by shop', /saved\.json is a saved result, and a comparison needs the baskets/],
  ['compare long.csv --basket order --item product --by shop', /only the group "north".*Try another column/],
  ['itemsets long.csv --basket order --item product --join a.csv:product -o a.csv', /--output would replace/],
  ['inspect a.csv b.csv', /Give one file to inspect/],
  ['inspect saved.json', /saved\.json is a saved result\. To see it/],
])('refuses %s', async (line, message) => {
  const folder = folderWith({
    'a.csv': 'tea,jam\ntea\n',
    'b.csv': 'tea,jam\njam\n',
    'long.csv': 'order,product,shop\n1,tea,north\n',
    'saved.json': JSON.stringify(mineSync([['tea']])),
  });
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  const args = line.split(' ').map((word) => (word.includes('.') ? join(folder, word) : word));
  expect(await runInProcess(args, new AbortController().signal)).toBeGreaterThan(0);
  expect(write.mock.calls.join('')).toMatch(message);
});
