import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { writeOutput } from '../../src/cli/output.js';
import { watchSignals } from '../../src/cli/signals.js';
import { Terminal } from '../../src/cli/terminal.js';
import { BIN, cli, scratchFolders, start } from './cli.js';

const folderWith = scratchFolders();
const read = (folder, name) => readFileSync(join(folder, name), 'utf8');
/** A million itemsets, which take a while to write. */
const WIDE = `${Array.from({ length: 20 }, (_, at) => `item${at}`)}\n`;
const onPosix = process.platform !== 'win32';

describe.concurrent('--output', () => {
  it.runIf(onPosix)('picks the format by name, and keeps links and permissions', async () => {
    const cwd = folderWith({ in: 'a\n', real: 'old' });
    chmodSync(join(cwd, 'real'), 0o600);
    symlinkSync('real', join(cwd, 'out.csv'));
    expect(await cli('itemsets in -q -o out.csv', { cwd })).toMatchObject({ status: 0, stdout: '', stderr: '' });
    expect(read(cwd, 'real')).toBe('items,count,support\na,1,1\n');
    expect([lstatSync(join(cwd, 'out.csv')).isSymbolicLink(), statSync(join(cwd, 'real')).mode & 0o777]).toEqual([
      true,
      0o600,
    ]);
  });

  it.each([
    ['--min-count 1 --max-itemsets 5 -o out', 1, /--max-itemsets/],
    ['-o in', 2, /would replace the input/],
    ['-o nowhere/out', 1, /^basketmine: Cannot write nowhere\/out: its folder does not exist/],
    ['-o out.csv.gz', 2, /does not write \.gz files/],
    ['-o .', 2, /must name a file/],
  ])('leaves every file alone under %s', async (flags, status, message) => {
    const cwd = folderWith({ in: WIDE, out: 'old' });
    expect(await cli(`itemsets in ${flags}`, { cwd })).toMatchObject({
      status,
      stderr: expect.stringMatching(message),
    });
    expect([readdirSync(cwd), read(cwd, 'in'), read(cwd, 'out')]).toEqual([['in', 'out'], WIDE, 'old']);
  });

  it.runIf(onPosix)('does not replace the file behind standard input', () => {
    const cwd = folderWith({ in: 'a\n' });
    const { status } = spawnSync('sh', ['-c', '"$0" "$1" itemsets - -o in < in', process.execPath, BIN], { cwd });
    expect([status, read(cwd, 'in')]).toEqual([2, 'a\n']);
  });
});

// Between the concurrent suites, since a neighbour's spawnSync could hold up the polling until the writing is over.
it.runIf(onPosix)('keeps the old file when Ctrl-C comes during the writing', async () => {
  const cwd = folderWith({ in: WIDE, 'out.jsonl': 'old' });
  const { child, done } = start('itemsets in --min-count 1 -o out.jsonl', cwd);
  await vi.waitUntil(() => readdirSync(cwd).length === 3, { timeout: 60_000, interval: 5 });
  child.kill('SIGINT');
  expect((await done).status).toBe(130);
  expect([readdirSync(cwd), read(cwd, 'out.jsonl').slice(0, 9)]).toEqual([['in', 'out.jsonl'], 'old']);
});

it('keeps the old file when Ctrl-C comes after the last row, while the new one is synced', async () => {
  const cwd = folderWith({ out: 'old' });
  const stop = new AbortController();
  const probe = await open(join(cwd, 'out'));
  const sync = vi.spyOn(Object.getPrototypeOf(probe), 'sync').mockImplementation(async () => stop.abort());
  await probe.close();
  const call = { options: { output: join(cwd, 'out') }, terminal: new Terminal(stop.signal, true) };
  await expect(writeOutput(call, ['new']).finally(() => sync.mockRestore())).rejects.toThrow(/aborted/);
  expect([readdirSync(cwd), read(cwd, 'out')]).toEqual([['out'], 'old']);
});

describe.concurrent('the process', () => {
  it('ends quietly when its reader goes', async () => {
    const { child, done } = start('itemsets in --min-count 1 --format csv -q', folderWith({ in: WIDE }));
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await done).toMatchObject({ status: 0, stderr: '' });
  });

  it.runIf(onPosix)('stops on Ctrl-C while it waits for input', async () => {
    const { child, done } = start('itemsets -');
    await new Promise((resolve) => child.stdin.write('a,b\n'.repeat(500_000), resolve)); // so it is reading
    child.kill('SIGINT');
    expect(await done).toMatchObject({ status: 130, stdout: '', stderr: '' });
  });

  // Billions of splits hold the thread for many minutes, in which a handler of the signal would never be called.
  it.runIf(onPosix)('stops on Ctrl-C during the rules of a report', async () => {
    const cwd = folderWith({ in: WIDE });
    const { child, done } = start('report in --min-count 1 --max-consequent inf --max-p-value 1e-9 -o out', cwd);
    await new Promise((resolve) => child.stderr.on('data', (text) => /Found/.test(text) && setTimeout(resolve, 100)));
    child.kill('SIGINT');
    const { status, signal } = await done;
    expect([130, 'SIGINT']).toContain(status ?? signal);
    expect(readdirSync(cwd)).toEqual(['in']);
  });

  it.runIf(onPosix)('has made no file, and handles no signal, while it works out the first rows', async () => {
    const cwd = folderWith();
    const handlers = process.listenerCount('SIGINT');
    const terminal = new Terminal(watchSignals(), true);
    function* slowToStart() {
      yield JSON.stringify([readdirSync(cwd), process.listenerCount('SIGINT') - handlers]);
      yield ` then ${process.listenerCount('SIGINT') - handlers}`;
    }
    await writeOutput({ options: { output: join(cwd, 'out') }, terminal }, slowToStart());
    expect(read(cwd, 'out')).toBe('[[],0] then 1');
  });

  it.runIf(onPosix)('leaves Ctrl-C to end a job that has no workers', async () => {
    const { child, done } = start('itemsets - --workers 0');
    await new Promise((resolve) => child.stdin.write('a,b\n'.repeat(500_000), resolve)); // so the job has begun
    child.kill('SIGINT');
    expect(await done).toMatchObject({ signal: 'SIGINT', stdout: '', stderr: '' });
  });

  it('needs no end of input under --limit', async () => {
    const { child, done } = start('itemsets - --limit 2 --max-length 1 --format fimi');
    const timer = setInterval(() => child.stdin.writableNeedDrain || child.stdin.write('a,b\n'.repeat(100_000)), 5);
    expect(await done.finally(() => clearInterval(timer))).toMatchObject({ status: 0, stdout: 'a (2)\nb (2)\n' });
  });

  it.runIf(process.platform === 'linux')('reads a named pipe whole, and reports a full disk', () => {
    const shell = (line) => spawnSync('bash', ['-c', `"$0" "$1" ${line}`, process.execPath, BIN], { encoding: 'utf8' });
    expect(shell('itemsets <(echo a) --format fimi').stdout).toBe('a (1)\n');
    expect(shell('itemsets <("$0" "$1" itemsets <(echo a) --format json) --format fimi').stdout).toBe('a (1)\n');
    expect(shell('itemsets <(echo a) > /dev/full')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no space left'),
    });
  });
});
