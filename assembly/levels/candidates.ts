// A-Priori's join and prune: two itemsets that differ only in their last item make a candidate, which stands if all
// its other subsets are known too. Over itemsets of every length, the new candidates are their negative border.
import { spend } from '../host';
import { Arena } from '../memory/arena';
import { createList, ItemsetList, resizeList } from '../memory/itemset-list';
import { ABSENT, ItemsetTable } from '../memory/itemset-table';
import { addSorted, compareByLength } from '../memory/sort';
import { Span } from '../memory/span';

/** The list must be in order of length, and then item by item. */
export function indexKnown(known: ItemsetList): ItemsetTable {
  return ItemsetTable.over(known);
}

export function sortByLength(list: ItemsetList): ItemsetList {
  const sorted = createList();
  addSorted(list, compareByLength, list.size, sorted);
  return sorted;
}

/**
 * Fills `candidates` with about `batchSize` of three to `maxLength` items, all of one length and in order.
 * It begins with the known itemset at `first`, and returns where the next batch begins.
 */
export function nextCandidates(
  table: ItemsetTable,
  first: i32,
  batchSize: i32,
  maxLength: i32,
  candidates: ItemsetList,
): i32 {
  const known = table.list;
  resizeList(candidates, 0, 0);
  const length = known.lengthAt(first);
  const hasLonger = known.lengthAt(known.size - 1) > length;
  const candidate = Span.allocate<i32>(length + 1);
  for (; first < known.size && known.lengthAt(first) == length && candidates.size < batchSize; first++) {
    if (length < 2 || length >= maxLength) continue;
    candidate.copyShort(known.itemsAt(first), length);
    for (let second = first + 1; second < known.size; second++) {
      if (known.lengthAt(second) != length || known.sharedPrefix(first, second) < length - 1) break;
      candidate[length] = known.itemsAt(second)[length - 1];
      let skipped = 0;
      while (skipped < length - 1 && table.findWithout(candidate, length + 1, skipped) != ABSENT) skipped++;
      if (skipped < length - 1 || (hasLonger && table.find(candidate, length + 1) != ABSENT)) continue;
      candidates.add(candidate, length + 1, 0);
    }
    spend(length);
  }
  Arena.release(candidate.address);
  return first;
}
