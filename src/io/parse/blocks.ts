// Cuts a stream into blocks, on the calling thread. It looks only at quotes and line ends.
// Where the cuts fall depends on the text alone, and not on how it arrives.
import { option, say } from '../../common/message.js';
import { countLines, SPACE } from '../../common/bytes.js';
import { Fault, toPlacedFault } from '../../rows/fault.js';
import type { ByteStream } from '../input/byte-stream.js';
import type { Block } from './plan.js';

export const BLOCK_BYTES = 1 << 19;
/** Blocks start small, so that a reading with a `limit` can stop early, even on a slow stream. */
export const FIRST_BLOCK_BYTES = 1 << 16;
export const MAX_RECORD_BYTES = 16 * 2 ** 20;
/** Room for the longest record and its CR LF. */
export const MAX_BLOCK_BYTES = MAX_RECORD_BYTES + 2;

export const recordTooLong = (): Fault =>
  new Fault(
    say`The record that starts here is over 16 MB. Look for a quote or a bracket that is not closed; if quotes are ordinary characters in this file, set ${option('quote', false)}.`,
    'LIMIT_EXCEEDED',
  );

export async function* cutBlocks(
  stream: ByteStream,
  lastRecordEnd: (bytes: Uint8Array) => number,
  blockBytes: number = BLOCK_BYTES,
): AsyncGenerator<Block> {
  for (let size = Math.min(blockBytes, FIRST_BLOCK_BYTES); ;) {
    const bytes = await stream.peek(size + 1);
    const isLast = bytes.length <= size;
    if (isLast && !stream.fault) return yield { bytes, isLast };
    const end = lastRecordEnd(bytes.subarray(0, size));
    const block = { bytes: bytes.subarray(0, end), isLast: false };
    if (isLast) return yield { ...block, fault: toPlacedFault(stream.fault, countLines(bytes.subarray(end))) };
    if (end === 0 && size >= MAX_BLOCK_BYTES) return yield { ...block, fault: toPlacedFault(recordTooLong(), 0) };
    stream.skip(end);
    // Blocks grow up to `blockBytes`, and past it only to make room for a record that did not fit.
    size = Math.min(MAX_BLOCK_BYTES, Math.max(Math.min(blockBytes, Math.ceil(1.5 * size)), 2 * (size - end)));
    if (end > 0) yield block;
  }
}

/**
 * Adds a fault to the last block if it ends within a record. This is for a piece of a file, whose parser would
 * otherwise take a quote that is left open for an ordinary character.
 */
export async function* withWholeRecords(
  blocks: AsyncIterable<Block>,
  lastRecordEnd: (bytes: Uint8Array) => number,
): AsyncGenerator<Block> {
  for await (const block of blocks) {
    const isCut = 'bytes' in block && block.isLast && block.bytes.subarray(lastRecordEnd(block.bytes)).some(isVisible);
    yield isCut ? { ...block, fault: toPlacedFault(new Fault('The piece ends within a record.'), 0) } : block;
  }
}

const isVisible = (byte: number): boolean => byte > SPACE;
