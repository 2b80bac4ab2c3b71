import { deepStrictEqual } from 'node:assert';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode, type Item, type Itemsets } from 'basketmine';
import { fromFile } from 'basketmine/io';
import { root, sparkEnvironment } from '../../test/spark/environment.js';
import { writeAbstracts } from '../generate/abstracts.js';
import { printedBy } from '../support/harness.js';

export const SUPPORT = 0.02;

/** Generated abstracts as baskets of words: returned, and written to `baskets.txt` for Spark. */
export async function abstractBaskets(folder: string, abstracts: number): Promise<string[][]> {
  writeAbstracts(join(folder, 'abstracts.csv'), abstracts);
  const baskets = [...(await encode(fromFile(join(folder, 'abstracts.csv'), { text: 'text' })))];
  writeFileSync(join(folder, 'baskets.txt'), baskets.map((basket) => `${basket.join(' ')}\n`).join(''));
  return baskets;
}

const keyOf = (items: readonly Item[], count: number): string => `${items.toSorted().join(' ')} ${count}`;

/** Each miner's seconds on `baskets.txt`, in one Spark session. Throws unless each finds exactly `expected`. */
export async function timeOnSpark<Miner extends 'basketmine' | 'mllib'>(
  folder: string,
  miners: Miner[],
  flags: string[],
  expected: Itemsets,
): Promise<Record<Miner, number>> {
  const args = [...flags, join(root, 'bench/scale/time_miners.py'), folder, String(SUPPORT), ...miners];
  const timings = await printedBy<Record<Miner, number>>('spark-submit', args, sparkEnvironment());
  const wanted = Array.from(expected, ({ items, count }) => keyOf(items, count)).sort();
  for (const miner of miners) {
    const rows = JSON.parse(readFileSync(join(folder, `${miner}.json`), 'utf8')) as [string[], number][];
    deepStrictEqual(rows.map((row) => keyOf(...row)).sort(), wanted, `${miner} on Spark found other itemsets`);
  }
  return timings;
}
