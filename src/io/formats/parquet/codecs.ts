import { snappyUncompress } from 'hyparquet/src/snappy.js';
import { nodeModule } from '../../../common/platform.js';
import { Scope } from '../../../common/scope.js';
import { Fault } from '../../../rows/fault.js';
import { gunzip } from '../../input/gunzip.js';
import { lz4Block, lz4Hadoop } from '../columnar/lz4.js';
import { zstdFrame } from '../columnar/zstd.js';
import { damaged } from './damaged.js';

/** Unpacks into `output`, and gives the number of bytes that it wrote. */
type Codec = (input: Uint8Array, output: Uint8Array) => number | Promise<number>;

const CODECS: Record<string, Codec | undefined> = {
  SNAPPY: (input, output) => (snappyUncompress(input, output), output.length),
  GZIP: (input, output) =>
    Scope.run(undefined, async (scope) => {
      let at = 0;
      for await (const chunk of gunzip(once(input), scope)) {
        output.set(chunk, at);
        at += chunk.length;
      }
      return at;
    }),
  ZSTD: zstdFrame,
  LZ4_RAW: lz4Block,
  LZ4: lz4Hadoop,
  BROTLI(input, output) {
    const unpacked = nodeModule('zlib')!.brotliDecompressSync(input, { maxOutputLength: output.length });
    output.set(unpacked);
    return unpacked.length;
  },
};

async function* once(bytes: Uint8Array): AsyncIterable<Uint8Array> {
  yield bytes;
}

export async function unpackPage(codec: string, input: Uint8Array, size: number): Promise<Uint8Array> {
  if (codec === 'UNCOMPRESSED' && input.length === size) return input;
  if (codec === 'LZO' || (codec === 'BROTLI' && !nodeModule('zlib'))) {
    const where = codec === 'LZO' ? 'not read' : 'read only in Node';
    throw new Fault(`It is compressed with ${codec}, which is ${where}. Write it with Snappy, gzip, Zstandard or LZ4.`);
  }
  const output = new Uint8Array(size);
  try {
    if (size === 0 || (await CODECS[codec]?.(input, output)) === size) return output;
  } catch {
    // Each codec has its own words for it.
  }
  throw damaged(`a page cannot be unpacked (${codec ?? 'an unknown codec'})`);
}
