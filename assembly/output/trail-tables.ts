// A trail may hold a whole subset table in place of the steps that it stands for. Where most subsets are frequent, that
// is smaller, and many times quicker to write.
//
//   | TABLE_STEP | n | the rank of each of n bits, padded to an even number | 2^n counts, 0 where not frequent |
import { Bitsets } from '../baskets/bitsets';
import { Ints } from '../memory/span';
import { OPTIONAL } from './path';
import { Query } from './query';
import { BACK_SHIFT, NO_RANK, Trail } from './trail';

/** A table is kept if one entry in this many is frequent, which bounds its bytes for each itemset. */
const SPARSEST = 8;
const TABLE_STEP = NO_RANK | OPTIONAL;

function countsStart(bitCount: i32): i32 {
  return (bitCount + 3) & ~1;
}

/**
 * Adds a table of two or more bits below the first `depth` steps of the path. Returns where the caller must put the
 * bits' ranks; or null, having added nothing, if too few subsets are frequent.
 */
export function writeTable(depth: i32, table: Ints, bitCount: i32, multiple: f64): Ints | null {
  const size = 1 << bitCount;
  const length = countsStart(bitCount) + size;
  const record = Trail.reserve(depth, length);
  const counts = record.from(countsStart(bitCount));
  const rare = i32x4.splat(Query.minCount - 1);
  let sums = i32x4.splat(0);
  table[0] = 0;
  for (let at = 0; at < size; at += 4) {
    const lanes = table.vectorAt(at);
    const isFrequent = i32x4.gt_s(lanes, rare);
    counts.setVectorAt(at, v128.and(lanes, isFrequent));
    sums = i32x4.sub(sums, isFrequent);
  }
  const frequentCount = Bitsets.sumOfLanes(sums);
  if (frequentCount * SPARSEST < size) return null;

  record[0] = TABLE_STEP;
  record[1] = bitCount;
  Trail.account(multiple * frequentCount);
  Trail.advance(length);
  return record.from(2);
}

/** Copies a block to `out`, which has twice its room, with each table as plain steps. Returns the new length. */
export function unfoldTables(block: Ints, length: i32, out: Ints): i32 {
  let written = 0;
  for (let at = 0; at < length;) {
    if (block[at] != TABLE_STEP) {
      out[written++] = block[at++];
      out[written++] = block[at++];
      continue;
    }
    const bitCount = block[at + 1];
    const counts = block.from(at + countsStart(bitCount));
    written += unfoldTable(counts, 1 << bitCount, block.from(at + 2), out.from(written));
    at += countsStart(bitCount) + (1 << bitCount);
  }
  return written;
}

/** In ascending order the subsets are a prefix tree: the parent of each is the one without its lowest bit. */
function unfoldTable(counts: Ints, size: i32, rankOfBit: Ints, out: Ints): i32 {
  let written = 0;
  let depth = 0;
  for (let subset = 1; subset < size; subset++) {
    const count = counts[subset];
    out[written] = ((depth + 1 - popcnt(subset)) << BACK_SHIFT) | rankOfBit[ctz(subset)];
    out[written + 1] = count;
    written += select(2, 0, count);
    depth = select(popcnt(subset), depth, count);
  }
  out[written] = (depth << BACK_SHIFT) | NO_RANK;
  out[written + 1] = 0;
  return written + 2;
}
