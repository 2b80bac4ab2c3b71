import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { inChunks } from '../common/chunks.js';

const BLOCK = 1 << 16;

export const STDIN = 0;
export const STDOUT = 1;

/** The bytes of an open file, a block at a time. */
export function* blocksOf(descriptor: number): Generator<Buffer, void> {
  for (;;) {
    const bytes = Buffer.allocUnsafe(BLOCK);
    const count = readSync(descriptor, bytes);
    if (count === 0) return;
    yield bytes.subarray(0, count);
  }
}

/** The lines of an open file. Only a line feed ends one: JSON leaves the other separators unescaped. */
export function* linesOf(descriptor: number): Generator<string> {
  const decoder = new StringDecoder();
  let open = '';
  for (const bytes of blocksOf(descriptor)) {
    const lines = decoder.write(bytes).split('\n');
    lines[0] = open + lines[0];
    open = lines.pop()!;
    yield* lines;
  }
  open += decoder.end();
  if (open) yield open;
}

export function* linesOfFile(path: string): Generator<string> {
  const descriptor = openSync(path, 'r');
  try {
    yield* linesOf(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function writeLines(descriptor: number, lines: Iterable<string>): void {
  for (const chunk of inChunks(lines, (line) => `${line}\n`)) writeFileSync(descriptor, chunk);
}
