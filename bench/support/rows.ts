// The jobs that are measured: public data sets with known answers from ../shared, or else seeded generated ones.
import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import type { Itemset, Target } from 'basketmine';
import { seededRandom } from '../../src/common/random.js';

export interface Row {
  file: string;
  minCount: number;
  target: Target;
  /** The known answer, for public data. */
  itemsets?: number;
  digest?: string;
}

const shared = new URL('../../../shared/', import.meta.url);
export const hasShared = existsSync(new URL('expected.json', shared));

const GENERATED: Record<string, (random: () => number) => number[][]> = {
  'generated-dense': (random) =>
    Array.from({ length: 5000 }, () =>
      Array.from({ length: 30 }, (_, column) => 2 * column + Number(random() < 0.98 - column / 70)),
    ),
  'generated-sparse': (random) => {
    const draw = (size: number): number[] => Array.from({ length: size }, () => Math.floor(5000 ** random()));
    const patterns = Array.from({ length: 1000 }, () => draw(2 + 6 * random()));
    return Array.from({ length: 80_000 }, () => [
      ...new Set([...draw(8 * random()), ...patterns[Math.floor(1000 * random() ** 2)]]),
    ]);
  },
};

export function rowsOf(suite: 'benchmark' | 'conformance'): Row[] {
  if (hasShared) return JSON.parse(readFileSync(new URL('expected.json', shared), 'utf8'))[suite];
  const [dense, sparse] = suite === 'benchmark' ? [1000, 12] : [2200, 100];
  return (['all', 'closed', 'maximal'] as const).flatMap((target) => [
    { file: 'generated-dense', minCount: dense, target },
    { file: 'generated-sparse', minCount: sparse, target },
  ]);
}

/** File, `minCount` and `minConfidence`. */
export const RULE_JOBS: [string, number, number][] = hasShared
  ? [
      ['shop/groceries.csv', 10, 0.8],
      ['shop/groceries.csv', 5, 0.5],
      ['fimi/retail.dat.gz', 89, 0.5],
      ['fimi/retail.dat.gz', 18, 0.5],
    ]
  : [['generated-sparse', 40, 0.5]];

export const nameOf = ({ file, minCount, target }: Row): string =>
  `${basename(file).split('.')[0]} at ${minCount}${target === 'all' ? '' : `, ${target}`}`;

export const sharedPath = (file: string): string => fileURLToPath(new URL(`data/${file}`, shared));

/** A public data set, unpacked. */
export function readShared(file: string): Buffer {
  const bytes = readFileSync(sharedPath(file));
  return file.endsWith('.gz') ? gunzipSync(bytes) : bytes;
}

/** Plain arrays of integers. The names in a CSV file are numbered. */
export function basketsOf(file: string): number[][] {
  if (file in GENERATED) return GENERATED[file](seededRandom(1));
  const lines = readShared(file).toString().trim().split(/\s*\n/);
  if (!file.endsWith('.csv')) return lines.map((line) => line.trim().split(/\s+/).map(Number));
  const ids = new Map<string, number>();
  const idOf = (name: string): number => ids.get(name) ?? ids.set(name, ids.size).size - 1;
  return lines.map((line) => line.split(',').map((name) => idOf(name.trim())));
}

/** Independent of order, and easy to repeat in Python: the sum over itemsets of count × Π(2 × item + 3), modulo 2^32. */
export function checksum(itemsets: Iterable<{ items: number[]; count: number }>): number {
  let sum = 0;
  for (const { items, count } of itemsets)
    sum = (sum + items.reduce((product, item) => Math.imul(product, 2 * item + 3), count)) >>> 0;
  return sum;
}

export async function checkKnownAnswer(row: Row, itemsets: Iterable<Itemset>): Promise<void> {
  if (!row.digest) return;
  const { digest } = await import(new URL('digest.mjs', shared).href);
  if (digest(itemsets) !== row.digest) throw new Error(`Wrong answer on ${nameOf(row)}.`);
}
