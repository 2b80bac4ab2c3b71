import type { EncodedBaskets } from '../baskets/dataset.js';
import { readBaskets, type Baskets } from '../baskets/encode.js';
import type { Item } from '../baskets/items.js';
import type { Vocabulary } from '../baskets/source.js';
import { fitModel } from './blend.js';
import { checkedCopy, trainChecks, type TrainOptions } from './options.js';
import { Recommender } from './recommender.js';
import type { Names } from './saved.js';
import { runSteps, type Steps } from './steps.js';
import { trainingSetOf } from './training-set.js';

/**
 * Learns what is bought together. It takes whatever `mine` takes, and needs no threshold.
 *
 * @example
 * const model = await trainRecommender([['flour', 'sugar'], ['flour', 'sugar', 'eggs'], ['beer']]);
 * console.log(model.recommend(['flour']));
 */
export async function trainRecommender<T extends Item = Item>(
  baskets: Baskets<T>,
  options?: TrainOptions,
): Promise<Recommender<T>> {
  const checked = checkedCopy(options, trainChecks());
  return withBaskets(baskets, checked, (encoded) => train<T>(encoded, checked));
}

/** Reads the baskets, runs the work on them, and frees them. */
export async function withBaskets<Result>(
  baskets: unknown,
  options: TrainOptions,
  work: (encoded: EncodedBaskets) => Steps<Result>,
): Promise<Result> {
  const encoded = await readBaskets(baskets, options);
  try {
    return await runSteps(work(encoded), options);
  } finally {
    encoded.store.dispose();
  }
}

function* train<T extends Item>(encoded: EncodedBaskets, options: TrainOptions): Steps<Recommender<T>> {
  const set = yield* trainingSetOf(encoded, options.exclude ?? []);
  const model = yield* fitModel(set, options);
  const names = namesOf(set.ids, encoded.vocabulary);
  yield;
  return new Recommender(model, names);
}

function namesOf(ids: Uint32Array, vocabulary: Vocabulary): Names {
  const { items, labels } = vocabulary;
  const otherSpellings = (id: number): string[] =>
    [...vocabulary.stemOf!(id).spellings.keys()].filter((word) => word !== items[id]).sort();
  return {
    items: Array.from(ids, (id) => items[id]),
    labels: labels && Array.from(ids, (id) => labels[id] ?? null),
    spellings: vocabulary.stemOf && Array.from(ids, otherSpellings),
  };
}
