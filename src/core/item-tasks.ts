import type { Core, Pointer } from './core.js';
import { WHOLE, type Session } from './session.js';

/** PCY's hash tables. */
export interface Hashing {
  seed: number;
  bucketCount: number;
  minCount: number;
}

/** One bit for each bucket of some tables, set where the bucket is frequent. */
export interface Bitmaps {
  bits: Uint32Array;
  tableCount: number;
  frequentBuckets: number;
}

export interface ItemCounts {
  /** By id. */
  counts: Uint32Array;
  /** The baskets in scope. */
  basketCount: number;
  bitmaps?: Bitmaps;
}

/** The first pass. With `hashing` it also hashes every pair into `tableCount` tables. */
export function countItems(session: Session, hashing?: Hashing, tableCount: number = 0): ItemCounts {
  const { core } = session;
  const { wasm } = core;
  const { idCount } = session.scope;
  session.forget();
  const counts = core.zeroed(idCount);
  const filter = hashing ? wasm.createFilter(hashing.seed, hashing.bucketCount, 0, 0, 0, 0) : 0;
  const tables = Array.from({ length: tableCount }, () => core.zeroed(hashing!.bucketCount));

  let basketCount = 0;
  session.eachChunk(WHOLE, (chunk) => {
    basketCount += wasm.sizeOf(chunk);
    wasm.countItems(chunk, counts);
    tables.forEach((buckets, table) => wasm.hashPairs(chunk, filter, table, buckets));
  });
  return { counts: core.read(counts, idCount), basketCount, bitmaps: hashing && toBitmaps(core, tables, hashing) };
}

export function toBitmaps(core: Core, tables: Pointer[], { bucketCount, minCount }: Hashing): Bitmaps {
  const length = Math.ceil(bucketCount / 32);
  const bits = core.zeroed(length * tables.length);
  let frequentBuckets = 0;
  tables.forEach((buckets, table) => {
    frequentBuckets += core.wasm.markFrequentBuckets(buckets, bucketCount, minCount, bits + 4 * length * table);
  });
  return { bits: core.read(bits, length * tables.length), tableCount: tables.length, frequentBuckets };
}

/** The ids whose count reaches `minCount`, rarest first. */
export function rankItems(session: Session, counts: Uint32Array, minCount: number): Uint32Array {
  const { core } = session;
  session.forget();
  const ranked = core.wasm.allocateInts(counts.length);
  return core.read(ranked, core.wasm.rankItems(core.write(counts), counts.length, minCount, ranked));
}
