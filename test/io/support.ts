import { readFileSync } from 'node:fs';
import { READ } from '../../src/baskets/source.js';
import { listAt, listCount } from '../../src/common/lists.js';
import { fromFile } from '../../src/io/index.js';

export const bytesOf = (text) => new TextEncoder().encode(text);

/** Reads a source as `mine` would. `settings` may also give `blockBytes`, to cut blocks of a few records. */
export async function read(source, settings = {}) {
  const chunks = [];
  const write = (chunk) => chunks.push(chunk);
  const vocabulary = await source[READ]({ memoryLimit: 2 ** 29, workers: 0, write, ...settings });
  const baskets = chunks.flatMap((chunk) =>
    Array.from({ length: listCount(chunk) }, (_, at) => Array.from(listAt(chunk, at), (id) => vocabulary.items[id])),
  );
  return { baskets, items: vocabulary.items, labels: vocabulary.labels, summary: source.summary };
}

export const basketsOf = async (input, options, settings) => (await read(fromFile(input, options), settings)).baskets;

/** The baskets in a file with this text. */
export const parse = (text, options, settings) => basketsOf(bytesOf(text), options, settings);

/** The error that a reading ends in. */
export const failureOf = (reading) =>
  reading.then(
    (result) => Promise.reject(new Error(`Expected an error, and got ${JSON.stringify(result).slice(0, 200)}`)),
    (error) => error,
  );

/** The bytes as a stream whose chunks have these sizes, over and over. */
export async function* inChunks(bytes, sizes) {
  for (let at = 0, turn = 0; at < bytes.length; turn++) yield bytes.subarray(at, (at += sizes[turn % sizes.length]));
}

/** A file of test/io/fixtures, as other programs write it. */
export const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
