// Programs timed from outside, from their start to their exit.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { race } from './timing.js';

export const BASKETMINE = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const PEAK_MEMORY = fileURLToPath(new URL('peak-memory.cjs', import.meta.url));

export interface Finished {
  /** The median over the rounds. */
  ms: number;
  /** The highest over the rounds; 0 unless the program ends its standard error with `peak BYTES`. */
  peakBytes: number;
  output: string;
}

/** A command that runs Node and reports its peak memory. */
export const node = (...args: string[]): string[] => [process.execPath, '--require', PEAK_MEMORY, ...args];

/** Each command is a program and its arguments. */
export async function raceProcesses(commands: string[][], rounds: number): Promise<Finished[]> {
  const finished = commands.map(() => ({ peakBytes: 0, output: '' }));
  const contenders = commands.map(([program, ...args], at) => async (): Promise<void> => {
    const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'] });
    const [output, log, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
    if (status !== 0) throw new Error(`${commands[at].join(' ')} failed:\n${log.slice(-3000)}`);
    const peakBytes = Number(/peak (\d+)\s*$/.exec(log)?.[1] ?? 0);
    finished[at] = { output, peakBytes: Math.max(peakBytes, finished[at].peakBytes) };
  });
  return (await race(contenders, rounds)).map((ms, at) => ({ ms, ...finished[at] }));
}
