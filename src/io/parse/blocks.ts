// Cuts a stream into blocks, on the calling thread. It looks only at quotes and line ends.
// Where the cuts fall depends on the text alone, and not on how it arrives.
import { option, say } from '../../common/message.js';
import { countLines } from '../../common/bytes.js';
import { Fault, place } from '../../rows/fault.js';
import type { ByteStream } from '../input/byte-stream.js';
import type { Block } from './plan.js';

export const BLOCK_BYTES = 1 << 19;
/** Blocks start small, since code that has not run yet is many times slower. */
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
  let buffer = new Uint8Array(Math.min(blockBytes, FIRST_BLOCK_BYTES));
  let filled = 0;
  const resume = (from: number, size: number): void => {
    const rest = buffer.subarray(from, filled);
    buffer = new Uint8Array(size);
    buffer.set(rest);
    filled = rest.length;
  };

  try {
    for await (let chunk of stream) {
      while (chunk.length > buffer.length - filled) {
        const room = buffer.length - filled;
        buffer.set(chunk.subarray(0, room), filled);
        chunk = chunk.subarray(room);
        filled = buffer.length;
        const end = lastRecordEnd(buffer);
        if (end === 0 && filled >= MAX_BLOCK_BYTES) {
          return yield { bytes: buffer.subarray(0, 0), isLast: false, fault: place(recordTooLong(), 0) };
        }
        const bytes = buffer.subarray(0, end);
        const usual = Math.min(blockBytes, Math.ceil(1.5 * filled));
        resume(end, Math.min(MAX_BLOCK_BYTES, Math.max(usual, 2 * (filled - end))));
        if (end > 0) yield { bytes, isLast: false };
      }
      buffer.set(chunk, filled);
      filled += chunk.length;
    }
  } catch (error) {
    const end = lastRecordEnd(buffer.subarray(0, filled));
    const fault = place(error, countLines(buffer.subarray(end, filled)));
    return yield { bytes: buffer.subarray(0, end), isLast: false, fault };
  }
  yield { bytes: buffer.subarray(0, filled), isLast: true };
}
