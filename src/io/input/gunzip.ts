import { nodeModule } from '../../common/platform.js';
import { Fault } from '../../rows/fault.js';
import type { Scope } from '../../common/scope.js';

const OUTPUT_BYTES = 1 << 18;
/** A browser inflates all that it is given at once, and that may grow a thousand times. */
const BROWSER_INPUT_BYTES = 1 << 15;

const damaged = (reason: string): Fault =>
  new Fault(`The archive is truncated or damaged (${reason}). Fetch or pack it again.`);

/** Inflates with the platform's own zlib, which checks the length and the checksum. */
export function gunzip(packed: AsyncIterable<Uint8Array>, scope: Scope): AsyncIterable<Uint8Array> {
  return nodeModule('zlib') ? gunzipInNode(packed, scope) : gunzipInBrowser(packed, scope);
}

async function* gunzipInNode(packed: AsyncIterable<Uint8Array>, scope: Scope): AsyncIterable<Uint8Array> {
  const inflater = nodeModule('zlib')!.createGunzip({ chunkSize: OUTPUT_BYTES });
  const close = scope.defer(() => inflater.destroy());
  let inputError: unknown;
  /** Where the input ends, but for padding with zeros. */
  let dataEnd = 0;

  const feed = async (): Promise<void> => {
    let fed = 0;
    for await (const chunk of packed) {
      const last = chunk.findLastIndex((byte) => byte !== 0);
      if (last >= 0) dataEnd = fed + last + 1;
      fed += chunk.length;
      await new Promise((resolve) => inflater.write(chunk, resolve));
      if (inflater.destroyed) return;
    }
  };
  void feed()
    .catch((error: unknown) => (inputError = error))
    .then(() => inflater.end());

  try {
    for await (const chunk of inflater as AsyncIterable<Buffer>) yield asPlainArray(chunk);
  } catch (error) {
    // What was inflated before the damage still counts, so that the line in the error does not depend on timing.
    const rest = inflater.read() as Buffer | null;
    if (rest) yield asPlainArray(rest);
    throw inputError ?? damaged((error as Error).message);
  } finally {
    await close();
  }
  if (inputError) throw inputError;
  // zlib passes over whatever follows a member without a word, even a next member whose start is damaged.
  if (dataEnd > inflater.bytesWritten) throw damaged('other data follows its end');
}

/** The readers copy bytes with `slice`, which on a `Buffer` gives a view. */
const asPlainArray = ({ buffer, byteOffset, length }: Uint8Array): Uint8Array =>
  new Uint8Array(buffer, byteOffset, length);

async function* gunzipInBrowser(packed: AsyncIterable<Uint8Array>, scope: Scope): AsyncIterable<Uint8Array> {
  const { readable, writable } = new DecompressionStream('gzip');
  const reader = readable.getReader();
  const writer = writable.getWriter();
  scope.defer(() => void reader.cancel().catch(() => {}));

  const feed = async (): Promise<void> => {
    for await (const chunk of packed) {
      for (let at = 0; at < chunk.length; at += BROWSER_INPUT_BYTES) {
        await writer.write(chunk.slice(at, at + BROWSER_INPUT_BYTES));
      }
    }
    await writer.close();
  };
  feed()
    .catch((error: unknown) => writer.abort(error))
    .catch(() => {});

  for (;;) {
    const { done, value } = await reader.read().catch((error: unknown) => {
      throw error instanceof Fault ? error : damaged('or it is several gzip files in one, which only Node reads');
    });
    if (done) return;
    yield value;
  }
}
