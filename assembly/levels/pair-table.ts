// Counts only the pairs that occur and that a filter admits. Open addressing; a slot is | first | second | count |.
import { indexedRows, Partition } from '../baskets/partition';
import { END } from '../baskets/rows';
import { spend } from '../host';
import { Arena } from '../memory/arena';
import { Hash } from '../memory/hash';
import { createList, ItemsetList } from '../memory/itemset-list';
import { addSorted, compareByItems } from '../memory/sort';
import { Ints, Span } from '../memory/span';
import { PairFilter } from './pair-hashing';

@unmanaged
export class PairTable {
  slots: Ints;
  slotCount: i32;
  size: i32;

  /** False if the table is too full to take a new pair. */
  @inline
  count(first: i32, second: i32): bool {
    let slot = Hash.slot(Hash.scramble(first * 0x9e3779b1 + second), this.slotCount);
    let entry = this.slots.from(3 * slot);
    while (entry[2] && (entry[0] != first || entry[1] != second)) {
      slot = select(0, slot + 1, slot + 1 == this.slotCount);
      entry = this.slots.from(3 * slot);
    }
    if (!entry[2] && ++this.size > this.slotCount >> 1) return false;
    entry[0] = first;
    entry[1] = second;
    entry[2] += 1;
    return true;
  }
}

export function createPairTable(maxPairs: i32): PairTable {
  const table = Arena.create<PairTable>();
  table.slotCount = 2 * maxPairs + 2;
  table.slots = Span.zeroed<i32>(3 * table.slotCount);
  table.size = 0;
  return table;
}

/** Counts the pairs whose first rank is in [from, to). Returns the rank at which the table filled up, or `to`. */
export function countPairs(partition: Partition, filter: PairFilter, from: i32, to: i32, table: PairTable): i32 {
  const rows = indexedRows(partition);
  const hashes = filter.hashOfRank;
  for (let first = from; first < to; first++) {
    for (let slot = rows.starts[first]; slot < rows.ends[first]; slot++) {
      const later = rows.items.from(rows.occurrences[slot]);
      let at = 0;
      for (; later[at] != END; at++) {
        if (filter.admits(hashes[first] + hashes[later[at]]) && !table.count(first, later[at])) return first;
      }
      spend(8 * at + 8);
    }
  }
  return to;
}

/** Adds the frequent pairs whose first rank is below `to`, in order. Returns how many such pairs were counted. */
export function keepFrequentOfTable(table: PairTable, to: i32, minCount: i32, kept: ItemsetList): i32 {
  const frequent = createList();
  let counted = 0;
  for (let slot = 0; slot < table.slotCount; slot++) {
    const entry = table.slots.from(3 * slot);
    if (!entry[2] || entry[0] >= to) continue;
    counted++;
    if (entry[2] >= minCount) frequent.add(entry, 2, entry[2]);
  }
  addSorted(frequent, compareByItems, frequent.size, kept);
  return counted;
}
