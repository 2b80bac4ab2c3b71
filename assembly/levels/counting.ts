// Counts given itemsets by intersecting bitsets, a block of rows at a time so that the columns stay in cache.
// In dictionary order the itemsets form a prefix trie: each starts from the intersection it shares with the last.
import { allocateColumns, Bitsets, fillColumns } from '../baskets/bitsets';
import { indexedRows, Partition } from '../baskets/partition';
import { emptyRenumbering, renumber, SHIFT } from '../baskets/rows';
import { spend } from '../host';
import { Arena } from '../memory/arena';
import { ItemsetList } from '../memory/itemset-list';
import { compareByItems, sortAscending, sortedIndices } from '../memory/sort';
import { Ints, Span, Words } from '../memory/span';

const BLOCK_WORDS = 128;
/** Blocks get shorter where there are so many columns that they would take more words than this. */
const COLUMN_WORDS = 1 << 20;

/** Sorts the items of each itemset, and returns the itemsets' indices in dictionary order. */
export function dictionaryOrder(list: ItemsetList): Ints {
  for (let index = 0; index < list.size; index++) sortAscending(list.itemsAt(index), list.lengthAt(index));
  return sortedIndices<ItemsetList>(list, list.size, compareByItems);
}

/** Adds the partition's counts to the list's. `order` gives dictionary order, or is null if the list is in it. */
export function countItemsets(partition: Partition, list: ItemsetList, order: Ints | null): void {
  // Sparse rows are better narrowed to those of each itemset's first and rarest item, at a cost for every pair.
  const isSparse =
    <f64>list.size * Bitsets.wordsFor(partition.rowCount) > 2 * partition.pairCount + 8.0 * partition.items.length;
  if (isSparse) indexedRows(partition);

  const mark = Arena.mark();
  const renumbering = emptyRenumbering(partition.width);
  const rows = Span.allocate<i32>(partition.items.length + 8);
  for (let from = 0, to = 0; from < list.size; from = to) {
    const first = list.itemsAt(indexAt(order, from))[0];
    while (to < list.size && (!isSparse || list.itemsAt(indexAt(order, to))[0] == first)) to++;
    const source = isSparse ? rows : partition.items.data;
    const length = isSparse ? indexedRows(partition).gather(first, rows) : partition.items.length;
    const rowCount = isSparse ? partition.counts[first] : partition.rowCount;
    countRange(list, order, from, to, i32(isSparse), source, length, rowCount, renumbering, rows);
  }
  for (let index = 0; index < list.size; index++) {
    if (list.lengthAt(index) == 1) list.counts.data[index] += partition.counts[list.itemsAt(index)[0]];
  }
  Arena.release(mark);
}

function indexAt(order: Ints | null, position: i32): i32 {
  return order ? order[position] : position;
}

/** Counts the itemsets of two or more items in [from, to), whose first `implied` items are in every row. */
function countRange(
  list: ItemsetList,
  order: Ints | null,
  from: i32,
  to: i32,
  implied: i32,
  source: Ints,
  sourceLength: i32,
  rowCount: i32,
  renumbering: Ints,
  rows: Ints,
): void {
  const mark = Arena.mark();
  let width = 0;
  let longest = 0;
  for (let position = from; position < to; position++) {
    const index = indexAt(order, position);
    const ranks = list.itemsAt(index);
    longest = max(longest, list.lengthAt(index));
    if (list.lengthAt(index) < 2) continue;
    for (let at = implied; at < list.lengthAt(index); at++) {
      if (!renumbering[ranks[at]]) renumbering[ranks[at]] = SHIFT + width++;
    }
  }

  const length = width ? renumber(source, sourceLength, renumbering, rows) : 0;
  const words = max(min(min(Bitsets.wordsFor(rowCount), BLOCK_WORDS), COLUMN_WORDS / (width + 1)), 1);
  const columns = allocateColumns(width, words);
  // Intersection n is of an itemset's first n + 1 items; those before its implied items end are all ones.
  const intersections = allocateColumns(longest, words);
  const counts = Span.allocate<i32>(longest);
  memory.fill(intersections.from((implied - 1) * words).address, 0xff, words << 3);

  for (let used = 0; used < length;) {
    used += fillColumns(rows.from(used), length - used, columns, width, words);
    let previous = -1;
    for (let position = from; position < to; position++) {
      const index = indexAt(order, position);
      const size = list.lengthAt(index);
      if (size < 2) continue;
      const ranks = list.itemsAt(index);
      for (let at = max(previous < 0 ? 0 : list.sharedPrefix(previous, index), implied); at < size; at++) {
        const column: Words = columns.from((renumbering[ranks[at]] - SHIFT) * words);
        const out = intersections.from(at * words);
        counts[at] = Bitsets.intersect(out.from(-words), column, out, words);
      }
      list.counts.data[index] += counts[size - 1];
      previous = index;
      spend(words + 8);
    }
  }

  for (let position = from; position < to; position++) {
    const index = indexAt(order, position);
    for (let at = 0; at < list.lengthAt(index); at++) renumbering[list.itemsAt(index)[at]] = 0;
  }
  Arena.release(mark);
}
