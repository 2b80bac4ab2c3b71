import type { EncodedBaskets } from '../baskets/dataset.js';
import { readBaskets, type Baskets } from '../baskets/encode.js';
import type { Item } from '../baskets/items.js';
import type { Vocabulary } from '../baskets/source.js';
import { fitModel } from './blend.js';
import { checkedCopy, trainChecks, type TrainOptions } from './options.js';
import { addRanks, Recommender } from './recommender.js';
import type { Names } from './saved.js';
import { inRanges, runSteps, type Steps } from './steps.js';
import { trainingSetOf } from './training-set.js';

const NAMES_PER_STEP = 4096;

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
  const { vocabulary } = encoded;
  const names: Names = { items: [], labels: vocabulary.labels && [], spellings: vocabulary.stemOf && [] };
  const ranks = new Map<Item, number>();
  yield* inRanges(set.ids.length, NAMES_PER_STEP, (first, end) => {
    for (const id of set.ids.subarray(first, end)) addName(names, vocabulary, id);
    addRanks(ranks, names, first, end);
  });
  return new Recommender(model, names, ranks);
}

function addName({ items, labels, spellings }: Names, vocabulary: Vocabulary, id: number): void {
  const item = vocabulary.items[id];
  items.push(item);
  labels?.push(vocabulary.labels![id] ?? null);
  spellings?.push([...vocabulary.stemOf!(id).spellings.keys()].filter((word) => word !== item).sort());
}
