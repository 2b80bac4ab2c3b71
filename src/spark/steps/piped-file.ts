import { markedEncoding } from '../../io/input/encoding.js';
import { blocksOf, STDIN } from '../lines.js';

const LINE_FEED = 10;
/** Enough for the name, and for the bytes that tell the encoding. */
const START_BYTES = 1 << 14;

/** The file on standard input, where its URL comes on a line before it. `undefined` for an empty partition. */
export function pipedFile(encoding?: string): (AsyncIterable<Uint8Array> & { name: string }) | undefined {
  const blocks = blocksOf(STDIN);
  let start = Buffer.alloc(0);
  for (let next; start.length < START_BYTES && !(next = blocks.next()).done;) {
    start = Buffer.concat([start, next.value]);
  }
  if (start.length === 0) return undefined;
  const nameEnd = start.indexOf(LINE_FEED);
  const url = start.toString('utf8', 0, nameEnd);

  return {
    name: URL.canParse(url) ? decodeURIComponent(url.replace(/^file:\/\//, '')) : url,
    async *[Symbol.asyncIterator]() {
      let last: Buffer = start.subarray(nameEnd + 1);
      const isUtf16 = markedEncoding(last.subarray(0, 512), encoding)?.startsWith('utf-16');
      let length = last.length;
      for (const block of blocks) {
        yield last;
        last = block;
        length += block.length;
      }
      // Spark ends every line with a line feed. Where the file had none, that would be half a character of UTF-16.
      yield isUtf16 && length % 2 ? last.subarray(0, -1) : last;
    },
  };
}
