// All the reading and mining. Each stage keeps its answer, so a slider repeats only the work that depends on it.
import {
  compare,
  discover,
  encode,
  mine,
  mineRules,
  type Associations,
  type Comparison,
  type Dataset,
  type DiscoverOptions,
  type Itemsets,
  type MineOptions,
  type Progress,
  type Rules,
} from 'basketmine';
import { fromFile, splitFile, type ReadSummary, type SplitOptions } from 'basketmine/io';
import { MIN_STORIES } from '../../src/report/options.js';
import { SHOWN_COUNT_FLOOR } from '../../src/results/comparison/count-floor.js';
import { ItemNames } from './item-names.js';
import { Stage } from './stage.js';

/** Far below the library's own limits, since a page must stay quick to the touch. */
export const MOST_ITEMSETS = 200_000;
export const MOST_RULES = 500_000;

/** The search keeps this many findings, and more until they tell enough different stories. */
export const LEAST_KEPT = 100;

export interface Reading {
  baskets: Dataset | Map<string, Dataset>;
  summary: ReadSummary;
  names: ItemNames;
}

type OnProgress = (progress: Progress) => void;

const reading = new Stage<Reading>();
const discovery = new Stage<Associations>();
const mining = new Stage<Itemsets | Comparison>();
const ruleMaking = new Stage<Rules>();

async function namesIn(datasets: Iterable<Dataset>, signal: AbortSignal): Promise<ItemNames> {
  const singles = [];
  for (const baskets of datasets) singles.push((await mine(baskets, { minCount: 1, maxLength: 1, signal })).toArray());
  return new ItemNames(singles.flat());
}

export function read(file: File, options: Partial<SplitOptions>, onProgress: OnProgress): Promise<Reading> {
  return reading.run([file, JSON.stringify(options)], async (signal) => {
    cancelSearches();
    const { by } = options;
    if (by) {
      const { groups, names, summary } = await splitFile(file, { ...options, by, signal, onProgress });
      const baskets = new Map(names.map((name) => [name, groups[name]]));
      return { baskets, summary, names: await namesIn(baskets.values(), signal) };
    }
    const source = fromFile(file, options);
    const baskets = await encode(source, { signal, onProgress });
    return { baskets, summary: source.summary!, names: await namesIn([baskets], signal) };
  });
}

export function findAssociations(
  baskets: Dataset,
  options: DiscoverOptions,
  onProgress: OnProgress,
): Promise<Associations> {
  mining.cancel();
  ruleMaking.cancel();
  return discovery.run([baskets, JSON.stringify(options)], (signal) =>
    discover(baskets, { ...options, topK: LEAST_KEPT, minStories: MIN_STORIES, signal, onProgress }),
  );
}

export function find(
  { baskets }: Reading,
  options: MineOptions,
  onProgress: OnProgress,
): Promise<Itemsets | Comparison> {
  discovery.cancel();
  return mining.run([baskets, JSON.stringify(options)], (signal) => {
    ruleMaking.cancel();
    const all = { ...options, maxItemsets: MOST_ITEMSETS, signal, onProgress };
    return baskets instanceof Map ? compare(baskets, { ...all, countFloor: SHOWN_COUNT_FLOOR }) : mine(baskets, all);
  });
}

export function findRules(
  baskets: Dataset,
  options: MineOptions,
  minConfidence: number,
  onProgress: OnProgress,
): Promise<Rules> {
  return ruleMaking.run([baskets, JSON.stringify(options), minConfidence], (signal) =>
    mineRules(baskets, { ...options, minConfidence, maxRules: MOST_RULES, signal, onProgress }),
  );
}

function cancelSearches(): void {
  for (const stage of [discovery, mining, ruleMaking]) stage.cancel();
}

export function cancelWork(): void {
  reading.cancel();
  cancelSearches();
}
