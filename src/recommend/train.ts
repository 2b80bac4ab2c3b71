import type { EncodedBaskets } from '../baskets/dataset.js';
import { withBaskets, type Baskets } from '../baskets/encode.js';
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
 * Learns what is bought together. It takes any baskets that `mine` takes, and needs no threshold.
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
  return withBaskets(baskets, checked, (encoded) => runSteps(train<T>(encoded, checked), checked));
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
