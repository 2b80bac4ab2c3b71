import { describe, expect, it } from 'vitest';
import { mineRules } from '../../src/index.js';
import { fromFile } from '../../src/io/index.js';
import { cli, jsonLines, sample, scratchFolders } from './cli.js';

const folderWith = scratchFolders();
/** No rule here has confidence 0.8. */
const input = 'a,b\na,b\na,c\na\nb\nb,c\nc\nd\n';

describe.concurrent('the best rules', () => {
  it('are those of the library, best first', async () => {
    const rules = await mineRules(fromFile(sample('shop.csv')), { topRules: 7, by: 'count', redundant: false });
    const rows = await jsonLines('rules shop.csv --top-rules 7 --by count --no-redundant');
    expect(rows).toEqual(JSON.parse(JSON.stringify(rules.top(7, 'count'))));
    expect(await jsonLines('rules shop.csv --by pValue')).toHaveLength(100);
  });

  it.each(['', ' --memory-limit 1'])('stand in for an empty table, under flags that give the same%s', async (more) => {
    const { stdout } = await cli(`rules -${more}`, { input });
    const [heading, , ...rows] = stdout.split('\n');
    expect(heading).toMatch(/confidence 0.8.*best by leverage/);
    expect(rows[2]).toMatch(/^a +b +2 /);
    const flags = heading.match(/\((--.*)\)/)[1];
    expect((await cli(`rules - ${flags}`, { input })).stdout).toBe(rows.join('\n'));
  });

  it('do so for a saved result too', async () => {
    const cwd = folderWith({ 'in.csv': input });
    await cli('itemsets in.csv --output saved.json', { cwd });
    expect((await cli('rules saved.json', { cwd })).stdout).toBe(
      (await cli('rules in.csv', { cwd })).stdout.replace('commonest', 'saved'),
    );
  });

  it.each([
    ['--format json', '[]\n'],
    ['--format jsonl', ''],
    ['--min-count 1', ''],
    ['--top-k 100', ''],
    ['--min-confidence 0.8', ''],
  ])('do not under %s', async (flags, output) => {
    expect(await cli(`rules - ${flags}`, { input })).toMatchObject({ status: 0, stdout: output });
  });
});

describe.concurrent('an empty result names thresholds that give something', () => {
  it.each([
    ['itemsets', '--min-support 0.9', 1],
    ['itemsets', '--min-count 900 --min-length 3', 1],
    ['itemsets', '--min-count 1900 --target maximal', 1],
    ['rules', '--min-count 200 --min-confidence 1', 2],
    ['rules', '--min-support 0.9', 1],
    ['rules', '--top-k 3', 1],
    ['rules', '--min-count 200 --min-confidence 1 --target closed --max-consequent 2', 2],
    ['rules', '--min-support 0.9 --min-confidence 1 --max-length 2 --consequent milk', 1],
    ['rules', '--top-rules 5 --min-count 1900', 1],
  ])('%s %s', async (command, flags, cureCount) => {
    const { status, stdout, stderr } = await cli(`${command} shop.csv ${flags} --format jsonl`);
    expect([status, stdout]).toEqual([0, '']);
    const cures = stderr.split('were found. ')[1].split(' and so does ');
    expect(cures).toHaveLength(cureCount);
    for (const cure of cures) {
      const named = [...cure.matchAll(/(--min-\w+|--top-rules) (\d+(?:\.\d+)?)/g)];
      const replaced = [...cure.matchAll(/--[\w-]+/g)].map(([flag]) => flag);
      const kept = flags.match(/\S+ \S+/g).filter((pair) => !replaced.includes(pair.split(' ')[0]));
      const changed = [...kept, ...named.map(([pair]) => pair)].join(' ');
      expect(await jsonLines(`${command} shop.csv ${changed} --rows 1`)).toHaveLength(1);
    }
  });

  it('with --top-rules, where all the rules at that threshold would be too many', async () => {
    const input = `${Array.from({ length: 30 }, (_, at) => at).join(' ')}\n`.repeat(5) + '40\n41\n';
    expect((await cli('rules - --min-count 6', { input })).stderr).toContain('--top-rules 10 --min-count 5 gives some');
    expect(await jsonLines('rules - --top-rules 10 --min-count 5', { input })).toHaveLength(10);
    // Here no trial can end, which must not be taken to mean that there are no rules.
    expect((await cli('rules - --min-count 6 --algorithm apriori', { input })).stderr).toContain(
      'or lower --min-count',
    );
  });

  it('or the flag that narrowed a saved result', async () => {
    const cwd = folderWith({ 'in.csv': input });
    await cli('itemsets in.csv --output saved.json', { cwd });
    expect((await cli('rules saved.json --min-count 4', { cwd })).stderr).toContain('lower --min-count');
  });

  it.each([
    ['--min-lift 50', input, /any confidence: loosen --min-lift/],
    ['--min-count 1', 'a\nb\n', /no two items were found together/],
  ])('or, where none does, what else to change: %s', async (flags, input, advice) => {
    expect((await cli(`rules - --layout baskets ${flags}`, { input })).stderr).toMatch(advice);
  });
});
