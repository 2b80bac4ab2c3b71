import {
  abortSignal,
  checkOptions,
  either,
  isAsyncIterable,
  isIterable,
  limit,
  ofType,
  oneOf,
  wholeNumber,
  type Check,
} from '../common/checks.js';
import { badInput, describe, type BasketmineError } from '../common/errors.js';
import { abortable, Pacer, type JobControls } from '../common/pacing.js';
import { BasketEncoder } from './basket-encoder.js';
import { contentsOf, Dataset, type EncodedBaskets } from './dataset.js';
import type { Basket, Item } from './items.js';
import { isSource, READ, type Reading, type Source, type Vocabulary } from './source.js';
import { BasketStore } from './store.js';

/** Anything that `mine` takes: baskets, a `Dataset`, or a source such as `fromFile`. */
export type Baskets<T extends Item = Item> = Iterable<Basket<T>> | AsyncIterable<Basket<T>> | Dataset<T> | Source<T>;

/** Options of `encode`. */
export interface EncodeOptions extends JobControls {
  /** Worker threads: a number, 0 for the calling thread alone, or `'auto'` (the default) for as many as pay off. */
  workers?: number | 'auto';
}

export interface ReadOptions extends EncodeOptions {
  memoryLimit?: number;
}

export const DEFAULT_MEMORY_LIMIT = 512 * 2 ** 20;

const ENCODE_CHECKS: Record<keyof EncodeOptions, Check> = {
  workers: either(wholeNumber(0, 256), oneOf(['auto'])),
  signal: abortSignal,
  onProgress: ofType('function'),
};

export const READ_CHECKS: Record<keyof ReadOptions, Check> = { ...ENCODE_CHECKS, memoryLimit: limit };

/**
 * Reads baskets once into a `Dataset`, which can be mined many times without reading them again.
 *
 * @example
 * const dataset = await encode(fromFile('examples/data/shop.csv'));
 * for (const minSupport of [0.1, 0.01]) console.log(minSupport, mineSync(dataset, { minSupport }).size);
 */
export async function encode<T extends Item = Item>(baskets: Baskets<T>, options?: EncodeOptions): Promise<Dataset<T>> {
  return new Dataset(await readBaskets(baskets, checkOptions(options, ENCODE_CHECKS), new BasketStore(Infinity)));
}

/** Encodes any input. The caller disposes of the store. */
export async function readBaskets(
  input: unknown,
  { signal, onProgress, workers = 'auto', memoryLimit = DEFAULT_MEMORY_LIMIT }: ReadOptions,
  store: BasketStore = new BasketStore(memoryLimit),
): Promise<EncodedBaskets> {
  signal?.throwIfAborted();
  const encoded = contentsOf(input);
  if (encoded) return encoded;

  const write: Reading['write'] = (chunk) => {
    signal?.throwIfAborted();
    store.append(chunk);
  };
  const reading = { signal, onProgress, workers, memoryLimit, write };
  try {
    const vocabulary = await abortable(isSource(input) ? input[READ](reading) : readIterable(input, reading), signal);
    return { store, vocabulary };
  } catch (error) {
    store.dispose();
    throw error;
  }
}

/** Encodes any input for `work`, and then gives back any temporary file. A `Dataset` stays as it is. */
export async function withBaskets<Result>(
  input: unknown,
  options: ReadOptions,
  work: (encoded: EncodedBaskets) => Promise<Result>,
): Promise<Result> {
  const encoded = await readBaskets(input, options);
  try {
    return await work(encoded);
  } finally {
    if (!contentsOf(input)) encoded.store.dispose();
  }
}

/** Encodes a plain iterable without leaving the calling thread. The caller disposes of the store. */
export function readBasketsSync(input: unknown, options: ReadOptions): EncodedBaskets {
  options.signal?.throwIfAborted();
  const encoded = contentsOf(input);
  if (encoded) return encoded;
  if (!isIterable(input)) {
    if (!isSource(input) && !isAsyncIterable(input)) throw notBaskets(input);
    throw badInput('mineSync cannot wait for a source or an async iterable. Use mine.');
  }

  const store = new BasketStore(options.memoryLimit ?? DEFAULT_MEMORY_LIMIT);
  const encoder = new BasketEncoder((chunk) => store.append(chunk));
  try {
    for (const basket of input) if (encoder.addBasket(basket)) reportRead(encoder, input, options);
    encoder.flush();
    return { store, vocabulary: encoder.dictionary };
  } catch (error) {
    store.dispose();
    throw error;
  }
}

async function readIterable(input: unknown, reading: Reading): Promise<Vocabulary> {
  const encoder = new BasketEncoder(reading.write);
  const pacer = new Pacer(reading.signal);
  const pause = (): Promise<void> => {
    reportRead(encoder, input, reading);
    return pacer.pause();
  };

  if (isIterable(input)) {
    // Unless it is an array, the caller's code runs between baskets and may be slow, so the clock is read after each.
    const isArray = Array.isArray(input);
    for (const basket of input) if ((encoder.addBasket(basket) || !isArray) && pacer.isDue()) await pause();
  } else if (isAsyncIterable(input)) {
    for await (const basket of input) {
      reading.signal?.throwIfAborted();
      encoder.addBasket(basket);
      if (pacer.isDue()) await pause();
    }
  } else {
    throw notBaskets(input);
  }
  encoder.flush();
  reportRead(encoder, input, reading);
  return encoder.dictionary;
}

function reportRead(encoder: BasketEncoder, input: unknown, { signal, onProgress }: JobControls): void {
  onProgress?.({ phase: 'reading', done: encoder.basketCount, ...(Array.isArray(input) && { total: input.length }) });
  signal?.throwIfAborted();
}

function notBaskets(input: unknown): BasketmineError {
  const advice = typeof input === 'string' ? ' To read a file, use fromFile from basketmine/io.' : '';
  return badInput(
    `The baskets must be an iterable of baskets, a Dataset or a source; received ${describe(input)}.${advice}`,
  );
}
