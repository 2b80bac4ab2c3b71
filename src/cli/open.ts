// Tells data files from saved results, by their content.
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { constants, gunzipSync } from 'node:zlib';
import { BasketmineError, loadItemsets, type Itemsets } from '../index.js';
import { wrongCall } from './command.js';

export interface SavedResult {
  name: string;
  load(): Promise<Itemsets>;
}

/** A path, or the bytes of standard input. */
export type Input = string | Readable;

const HEAD_LENGTH = 512;
/** Two of these open a saved result, also one whose keys a tool has put in another order. */
const SAVED_FIELDS = [
  /"(?:format|checksum)"\s*:\s*\d/,
  /"basketCount"\s*:/,
  /"minCount"\s*:/,
  /"(?:counts|dictionary|lengths)"\s*:\s*\[/,
];

/** The files as `fromFile` takes them, or the one saved result that stands in their place. */
export async function openInputs(files: string[]): Promise<{ inputs: Input[]; saved?: SavedResult }> {
  if (files.indexOf('-') !== files.lastIndexOf('-')) throw wrongCall('Standard input (-) can be read only once.');
  const inputs: Input[] = [];
  for (const file of files) {
    const { input, saved } = file === '-' ? await openStandardInput() : { input: file, saved: await savedAt(file) };
    if (saved && files.length > 1) {
      throw wrongCall(`${saved.name} is a saved result, which has no baskets to put with others. Give the data files.`);
    }
    if (saved) return { inputs, saved };
    inputs.push(input);
  }
  return { inputs };
}

async function savedAt(path: string): Promise<SavedResult | undefined> {
  const stats = await stat(path).catch(() => undefined);
  if (stats?.isDirectory()) {
    return { name: path, load: async () => (await import('../spark/result.js')).loadSparkResult(path) };
  }
  // A named pipe can be read only once. What is wrong with an unreadable file is for `fromFile` to say.
  const head = stats?.isFile() && (await buffer(createReadStream(path, { end: HEAD_LENGTH })).catch(() => undefined));
  return head && looksSaved(head) ? savedResult(path, () => createReadStream(path)) : undefined;
}

async function openStandardInput(): Promise<{ input: Readable; saved?: SavedResult }> {
  const chunks: AsyncIterableIterator<Buffer> = process.stdin[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  for (let next; head.length < HEAD_LENGTH && !(next = await chunks.next()).done;)
    head = Buffer.concat([head, next.value]);
  async function* whole(): AsyncGenerator<Buffer> {
    yield head;
    yield* chunks;
  }
  const input = Object.assign(Readable.from(whole(), { objectMode: false }), { name: 'standard input' });
  return { input, saved: looksSaved(head.subarray(0, HEAD_LENGTH)) ? savedResult(input.name, () => input) : undefined };
}

/** Also of a result that was gzipped, or that PowerShell's `>` wrote as UTF-16. */
function textOf(bytes: Buffer, isWhole: boolean): string {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b)
    bytes = gunzipSync(bytes, isWhole ? {} : { finishFlush: constants.Z_SYNC_FLUSH });
  return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8').decode(bytes);
}

function looksSaved(head: Buffer): boolean {
  try {
    const text = textOf(head, false);
    return /^\s*\{/.test(text) && SAVED_FIELDS.filter((field) => field.test(text)).length >= 2;
  } catch {
    return false; // a damaged archive, which `fromFile` will report
  }
}

function savedResult(name: string, read: () => Readable): SavedResult {
  const load = async (): Promise<Itemsets> => {
    try {
      return loadItemsets(textOf(await buffer(read()), true));
    } catch (error) {
      throw new BasketmineError('INVALID_INPUT', `${name}: ${(error as Error).message}`, { cause: error });
    }
  };
  return { name, load };
}
