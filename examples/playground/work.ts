// All the reading and mining. Each stage keeps its answer, so a slider repeats only the work that depends on it.
import {
  compare,
  encode,
  mine,
  mineRules,
  type Comparison,
  type Dataset,
  type Itemsets,
  type MineOptions,
  type Progress,
  type Rules,
} from 'basketmine';
import { fromFile, splitFile, type ReadSummary, type SplitOptions } from 'basketmine/io';
import { ItemNames } from './item-names.js';
import { Stage } from './stage.js';

/** Far below the library's own limits, since a page must stay quick to the touch. */
export const MOST_ITEMSETS = 200_000;
export const MOST_RULES = 500_000;

export interface Reading {
  baskets: Dataset | Map<string, Dataset>;
  summary: ReadSummary;
  names: ItemNames;
}

type OnProgress = (progress: Progress) => void;

const reading = new Stage<Reading>();
const mining = new Stage<Itemsets | Comparison>();
const ruleMaking = new Stage<Rules>();

async function namesIn(datasets: Iterable<Dataset>, signal: AbortSignal): Promise<ItemNames> {
  const singles = [];
  for (const baskets of datasets) singles.push((await mine(baskets, { minCount: 1, maxLength: 1, signal })).toArray());
  return new ItemNames(singles.flat());
}

export function read(file: File, options: Partial<SplitOptions>, onProgress: OnProgress): Promise<Reading> {
  return reading.run([file, JSON.stringify(options)], async (signal) => {
    mining.cancel();
    ruleMaking.cancel();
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

export function find(
  { baskets }: Reading,
  options: MineOptions,
  onProgress: OnProgress,
): Promise<Itemsets | Comparison> {
  return mining.run([baskets, JSON.stringify(options)], (signal) => {
    ruleMaking.cancel();
    const all = { ...options, maxItemsets: MOST_ITEMSETS, signal, onProgress };
    return baskets instanceof Map ? compare(baskets, all) : mine(baskets, all);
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

export function cancelWork(): void {
  reading.cancel();
  mining.cancel();
  ruleMaking.cancel();
}
