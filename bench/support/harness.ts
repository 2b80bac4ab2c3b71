import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Runs `work` with a new folder, which is deleted afterwards, and on Ctrl-C. */
export async function inScratch<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'basketmine-bench-'));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  const interrupt = (): void => {
    remove();
    process.exit(130);
  };
  process.once('SIGINT', interrupt);
  try {
    return await work(folder);
  } finally {
    process.off('SIGINT', interrupt);
    remove();
  }
}

/** The JSON on the last line that a command prints. */
export async function printedBy<Result>(command: string, args: string[], env = process.env): Promise<Result> {
  const child = spawn(command, args, { env });
  let [output, log] = ['', ''];
  child.stdout.on('data', (bytes) => (output += bytes));
  child.stderr.on('data', (bytes) => (log += bytes));
  const [status] = await once(child, 'close');
  if (status !== 0) throw new Error(`${command} failed:\n${log.slice(-3000)}\n${output.slice(-3000)}`);
  return JSON.parse(output.trim().split('\n').at(-1)!);
}

export const count = (value: number): string => value.toLocaleString('en');
export const seconds = (value: number): string => `${value.toFixed(value < 10 ? 2 : 1)} s`;
export const megabytes = (bytes: number): string => `${count(Math.round(bytes / 1e6))} MB`;
