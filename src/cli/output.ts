import { constants, fstatSync, rmSync } from 'node:fs';
import { access, open, realpath, rename, stat, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { badInput, refuse } from '../common/errors.js';
import { Pacer } from '../common/pacing.js';
import type { Call } from './command.js';
import { interruptibly } from './signals.js';

/** The file of `--output`; `undefined` for standard output. */
export const outputPath = ({ options: { output } }: Call): string | undefined =>
  output === '-' || output === '/dev/stdout' ? undefined : (output as string | undefined);

function cannotWrite(path: string, error: unknown): unknown {
  const { errno, code } = error as NodeJS.ErrnoException;
  if (errno === undefined) return error;
  const reason = code === 'ENOENT' ? 'its folder does not exist' : (getSystemErrorMap().get(errno)?.[1] ?? code);
  return badInput(`Cannot write ${path}: ${reason}.`, { cause: error });
}

/** Finds out before the work, and not after it, that `--output` cannot be written. */
export async function checkOutput(call: Call): Promise<void> {
  const path = outputPath(call);
  if (path === undefined) return;
  const existing = await stat(path).catch(() => undefined);
  if (!path || /[/\\]$/.test(path) || existing?.isDirectory()) {
    refuse(`--output must name a file; received ${path ? `the folder ${path}` : 'nothing'}.`);
  }
  const joined = (call.options.join ?? []) as { file: string }[];
  for (const file of existing?.isFile() ? [...call.files, ...joined.map(({ file }) => file)] : []) {
    const input = file === '-' ? fstatSync(process.stdin.fd) : await stat(file).catch(() => undefined);
    if (input?.ino === existing!.ino && input.dev === existing!.dev) {
      refuse(`--output would replace the input ${file}. Choose another name.`);
    }
  }
  const target = await realpath(path).catch(() => undefined);
  for (const file of target && /^(part-|_manifest)/.test(basename(target)) ? call.files : []) {
    if (dirname(target!) === (await realpath(file).catch(() => undefined))) {
      refuse(`--output would replace a part of the input ${file}. Choose another name.`);
    }
  }
  await access(existing ? path : dirname(path), constants.W_OK).catch((error) =>
    Promise.reject(cannotWrite(path, error)),
  );
}

/** Writes the result to `--output`, or else to standard output. */
export async function writeOutput(call: Call, text: Iterable<string>): Promise<void> {
  const path = outputPath(call);
  const { signal } = call.terminal;
  call.terminal.endProgress();
  // The first chunk may be slow, since every row is sorted and measured for it. There is no file to clean up yet.
  const chunks = await interruptibly(() => started(text));
  if (path === undefined) return writeChunks(chunks, writeToStdout, signal);
  try {
    await replaceFile(path, signal, (file) => writeChunks(chunks, (chunk) => file.writeFile(chunk), signal));
  } catch (error) {
    throw cannotWrite(path, error);
  }
  call.terminal.note(`Wrote ${path}.`);
}

/** Makes the first chunk now, and gives all the chunks. */
function started(chunks: Iterable<string>): Iterable<string> {
  const iterator = chunks[Symbol.iterator]();
  let next = iterator.next();
  return (function* () {
    for (; !next.done; next = iterator.next()) yield next.value;
  })();
}

async function writeChunks(
  chunks: Iterable<string>,
  write: (chunk: string) => Promise<void>,
  signal: AbortSignal,
): Promise<void> {
  const pacer = new Pacer(signal);
  for (const chunk of chunks) {
    await write(chunk);
    if (pacer.isDue()) await pacer.pause();
  }
  await pacer.pause(); // a Ctrl-C during the last stretch of work is still waiting to be heard
}

/** If the reader has closed the pipe, it rejects with the plain `EPIPE` error, which `run` takes for success. */
export function writeToStdout(chunk: string): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(chunk, (error?: NodeJS.ErrnoException | null) => {
      if (error) reject(error.code === 'EPIPE' ? error : cannotWrite('standard output', error));
      else resolve();
    });
  });
}

/** The new file takes the old one's place, and its permissions, only once it is whole. */
async function replaceFile(
  path: string,
  signal: AbortSignal,
  fill: (file: FileHandle) => Promise<void>,
): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // A device or a named pipe cannot be replaced, so it is written directly.
  if (existing && !existing.isFile()) {
    const device = await open(path, 'w');
    return fill(device).finally(() => device.close());
  }

  const target = existing ? await realpath(path) : path;
  const partial = join(dirname(target), `.basketmine-${crypto.randomUUID()}.partial`);
  const remove = (): void => rmSync(partial, { force: true });
  process.once('exit', remove);
  try {
    const file = await open(partial, 'wx');
    try {
      if (existing) await file.chmod(existing.mode);
      await fill(file);
      await file.sync();
    } finally {
      await file.close();
    }
    // Syncing a large file takes long enough for a Ctrl-C to come.
    signal.throwIfAborted();
    await rename(partial, target);
  } finally {
    process.off('exit', remove);
    remove();
  }
}
