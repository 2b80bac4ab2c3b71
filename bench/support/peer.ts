// Peers run in processes of their own, which answer one JSON line with another and time themselves.
import { spawn, spawnSync, type ChildProcessByStdio } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';

export interface Answer {
  ms: number;
  size: number;
  checksum?: number;
}

export class Peer {
  private readonly child: ChildProcessByStdio<Writable, Readable, null>;
  private readonly lines: AsyncIterator<string>;

  constructor(command: string, args: string[]) {
    this.child = spawn(command, args, { stdio: ['pipe', 'pipe', 'ignore'] });
    this.child.stdin.on('error', () => {});
    this.lines = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
  }

  /** `undefined` if the peer crashed, or was ended at the time cap. */
  async tryAsk(request: object, capMs: number): Promise<Answer | undefined> {
    const timer = setTimeout(() => this.close(), capMs);
    this.child.stdin.write(`${JSON.stringify(request)}\n`);
    const { value, done } = await this.lines.next();
    clearTimeout(timer);
    return done ? undefined : JSON.parse(value);
  }

  async ask(request: object): Promise<Answer> {
    const answer = await this.tryAsk(request, 300_000);
    if (!answer) throw new Error(`${this.child.spawnargs.join(' ')} gave no answer.`);
    return answer;
  }

  close(): void {
    this.child.kill('SIGKILL');
  }
}

const VENV = '.venv-bench';

/** A Python with the packages, in a venv of its own; `undefined`, with a message, where it cannot be had. */
export function pythonWith(...packages: string[]): string | undefined {
  const python = process.platform === 'win32' ? `${VENV}/Scripts/python.exe` : `${VENV}/bin/python`;
  const succeeds = (command: string, ...args: string[]): boolean =>
    spawnSync(command, args, { stdio: 'ignore' }).status === 0;
  const hasVenv = existsSync(python) || succeeds('python3', '-m', 'venv', VENV);
  if (hasVenv && succeeds(python, '-m', 'pip', 'install', ...packages)) return python;
  console.log(
    `\nLeft out: ${packages.join(', ')}. ${hasVenv ? 'pip could not install it.' : 'Python 3 with venv is missing.'}`,
  );
}

/** One run in a new process under a time cap, which loading the baskets is not part of. */
export async function runCapped(
  command: string,
  args: string[],
  baskets: number[][],
  request: object,
  capMs: number,
): Promise<Answer | 'over the cap' | 'crashed'> {
  const peer = new Peer(command, args);
  await peer.ask({ load: baskets });
  const start = performance.now();
  const answer = await peer.tryAsk(request, capMs);
  peer.close();
  return answer ?? (performance.now() - start >= capMs - 10 ? 'over the cap' : 'crashed');
}
