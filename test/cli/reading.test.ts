import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseArguments } from '../../src/cli/arguments.js';
import { rulesCommand } from '../../src/cli/rules.js';
import { BIN, cli, jsonLines, scratchFolders } from './cli.js';

const folderWith = scratchFolders();
const lastLine = (text) => text.trimEnd().split('\n').at(-1);
const linesUnder = (key, item) => `${key},${item}\n1,tea\n1,jam\n2,tea\n2,jam\n3,tea\n`;

/** Runs a printed command in a shell, as someone who copied it would. */
const pasted = (command, cwd) =>
  execFileSync('sh', ['-c', `basketmine() { "$NODE" "$BIN" "$@"; }; ${command}`], {
    cwd,
    env: { NODE: process.execPath, BIN },
    encoding: 'utf8',
    stdio: 'pipe',
  });

describe('a refusal', () => {
  it.each([
    ['order', 'product name'],
    ['"Order\nNo"', '"a, b"'],
    ['--key', "it's $(touch x) `y` !"],
    ['ключ', '*'],
  ])('ends in a command that reads the columns %j and %j', async (key, item) => {
    const cwd = folderWith({ 'my sales.csv': linesUnder(key, item) });
    const { status, stderr } = await cli(['itemsets', '--min-count', '2', '--format=fimi', '--', 'my sales.csv'], {
      cwd,
    });
    expect([status, pasted(lastLine(stderr), cwd)]).toEqual([1, 'tea (3)\njam (2)\njam tea (2)\n']);
  });

  it("puts a joined file's remedy after its --join", async () => {
    const names = `product,name\n${'x,y\n'.repeat(20_000)}tea,"5\\" tea"\n`;
    const cwd = folderWith({ 'a.csv': linesUnder('order', 'product'), 'b.csv': names });
    const { stderr } = await cli('itemsets a.csv --join b.csv:product --basket order --item product --label name', {
      cwd,
    });
    expect(lastLine(stderr)).toContain("b.csv:product --join-escape '\\' --basket");
    expect(pasted(lastLine(stderr), cwd)).toContain('5" tea');
  });
});

describe('inspect', () => {
  it('prints the columns, the first baskets and a command that works', async () => {
    const cwd = folderWith({ 'a.csv': 'id,tags\n1,tea|jam\n2,jam|tea|\x1b[2J\n3,tea\n' });
    const { stdout } = await cli('inspect a.csv', { cwd });
    expect(stdout).toMatch(/id +1, 2, 3\n.*\n {2}tea, jam\n {2}jam, tea, "\\u001b\[2J"\n {2}tea\n/s);
    expect(lastLine(stdout)).toBe('basketmine itemsets a.csv --item tags --split "|"');
    expect(pasted(lastLine(stdout), cwd)).toMatch(/jam, tea +2/);
  });

  it('takes standard input and flags', async () => {
    const { stdout } = await cli('inspect - --basket b --item a', { input: linesUnder('a', 'b') });
    expect(stdout).toMatch(/\n {2}1, 2, 3\n {2}1, 2\n.*itemsets - --basket b --item a\n$/s);
  });
});

describe('flags', () => {
  const optionsOf = (args) => parseArguments(args.split(' '), rulesCommand).options;

  it.each([
    ['--where q>0 --where q<=5 --where c!=a,b --where c!=d', { where: { q: { gt: '0', lte: '5' }, c: { not: ['a', 'b', 'd'] } } }], // prettier-ignore
    ['--where income=>50K --where a>b=c', { where: { income: ['>50K'], 'a>b': ['c'] } }],
    ['--bins 3', { bins: 3 }],
    ['--bins age=4,pay=20,50 --bins kids=1,', { bins: { age: 4, pay: [20, 50], kids: [1] } }],
    ['--split --missing NA,?', { split: true, missing: ['NA', '?'] }],
  ])('read %s', (args, options) => expect(optionsOf(args)).toEqual(options));

  it.each(['--where q>0 --where q=1', '--where q>0 --where q>1', '--where q', '--bins 3 --bins a=2'])(
    'refuse %s',
    (args) => {
      expect(() => optionsOf(args)).toThrow(/^--(where|bins)/);
    },
  );

  it('write a byte-order mark, only for CSV', async () => {
    expect((await cli('itemsets - --bom --format csv', { input: 'é' })).stdout).toBe(
      '\ufeffitems,count,support\né,1,1\n',
    );
    expect((await cli('itemsets - --bom', { input: 'é' })).status).toBe(2);
  });
});

it("names the nearest items to one that a rule's side lacks, and takes column=*", async () => {
  const [call, input] = ['rules - --layout table --min-count 1 --consequent', 'sex,survived\nf,yes\nm,no\n'];
  expect((await cli(`${call} survived`, { input })).stderr).toMatch(
    /nearest: "survived=no", "survived=yes".*"survived=\*"/,
  );
  const rules = await jsonLines(`${call} survived=*`, { input });
  expect(rules.map(({ consequent }) => consequent[0]).sort()).toEqual(['survived=no', 'survived=yes']);
});

it('does not write over a part of the saved result that it reads', async () => {
  const cwd = folderWith();
  cpSync(join(import.meta.dirname, '../released/fixtures/spark-format-1'), join(cwd, 'saved'), { recursive: true });
  const part = join(cwd, 'saved/part-00000.jsonl');
  const before = readFileSync(part, 'utf8');
  expect((await cli('rules saved/ --output ./saved/part-00000.jsonl', { cwd })).status).toBe(2);
  expect(readFileSync(part, 'utf8')).toBe(before);
});
