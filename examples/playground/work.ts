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
import { Stage } from './stage.js';

/** Far below the library's own limits, since a page must stay quick to the touch. */
export const MOST_ITEMSETS = 200_000;
export const MOST_RULES = 500_000;

export interface Reading {
  baskets: Dataset | Map<string, Dataset>;
  summary: ReadSummary;
}

type OnProgress = (progress: Progress) => void;

const reading = new Stage<Reading>();
const mining = new Stage<Itemsets | Comparison>();
const ruleMaking = new Stage<Rules>();

export function read(file: File, options: Partial<SplitOptions>, onProgress: OnProgress): Promise<Reading> {
  return reading.run([file, JSON.stringify(options)], async (signal) => {
    mining.cancel();
    ruleMaking.cancel();
    const { by } = options;
    if (by) {
      const { groups, names, summary } = await splitFile(file, { ...options, by, signal, onProgress });
      return { baskets: new Map(names.map((name) => [name, groups[name]])), summary };
    }
    const source = fromFile(file, options);
    return { baskets: await encode(source, { signal, onProgress }), summary: source.summary! };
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
