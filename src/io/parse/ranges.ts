// Cuts a plain file into ranges that each thread reads for itself. A cut is guessed from a few bytes around it. The
// first range starts with a record, and its parser checks that it ends with one, so a wrong guess is always found out.
import { findByte, LF } from '../../common/bytes.js';
import { nodeModule } from '../../common/platform.js';
import type { Dialect, TextFormat } from '../formats/format.js';
import { BLOCK_BYTES, FIRST_BLOCK_BYTES } from './blocks.js';
import type { Block, FileRange } from './plan.js';

/** Fills `bytes` from the start of a range. False if it cannot: reading the file as a stream then tells why. */
export function readRange(bytes: Uint8Array, { descriptor, position }: FileRange): boolean {
  try {
    return nodeModule('fs')!.readSync(descriptor, bytes, 0, bytes.length, position) === bytes.length;
  } catch {
    return false;
  }
}

/** The blocks of `whole`. They stop short of its end where no cut can be guessed. */
export function* cutRanges(
  whole: FileRange,
  format: TextFormat,
  dialect: Dialect,
  blockBytes: number = BLOCK_BYTES,
): Generator<Block> {
  const { descriptor } = whole;
  const end = whole.position + whole.length;
  const guessCut = (position: number, length: number): number | undefined => {
    const bytes = new Uint8Array(length);
    if (!readRange(bytes, { descriptor, position, length })) return undefined;
    const start = format.likelyStart?.(bytes, dialect) ?? findByte(bytes, LF, 0) + 1;
    const cut = start > 0 ? format.lastRecordEnd(bytes.subarray(start), dialect) : 0;
    return cut > 0 ? position + start + cut : undefined;
  };

  let { position } = whole;
  // The last range is never short, so that it has all the rows in which a footer is looked for.
  for (let size = Math.min(blockBytes, FIRST_BLOCK_BYTES); end - position > 3 * size;) {
    const cut = guessCut(position + size, size >> 4) ?? guessCut(position + size, size);
    if (cut === undefined) return;
    yield { range: { descriptor, position, length: cut - position }, isLast: false };
    position = cut;
    size = Math.min(blockBytes, 2 * size);
  }
  yield { range: { descriptor, position, length: end - position }, isLast: true };
}
