// Rows are baskets of small integers, end to end, each closed by END:   3 7 9 END 2 7 END ...
// A table indexed by item has a slot at -1 for END, so that most loops over rows need no branch.
import { spend } from '../host';
import { Arena } from '../memory/arena';
import { Ints, Span } from '../memory/span';

export const END = -1;
/** A renumbering maps an item to its new number + SHIFT, END to END + SHIFT, and a dropped item to 0. */
export const SHIFT = 2;

/** A zeroed table with a slot for END and for each of `width` items. */
export function itemTable(width: i32): Ints {
  return Span.zeroed<i32>(width + 1).from(1);
}

/** A renumbering that drops every item. */
export function emptyRenumbering(width: i32): Ints {
  const renumbering = itemTable(width);
  renumbering[END] = END + SHIFT;
  return renumbering;
}

/** Returns the length of `out`, which may be `rows` itself. */
export function renumber(rows: Ints, length: i32, renumbering: Ints, out: Ints): i32 {
  let kept = 0;
  for (let at = 0; at < length; at++) {
    const entry = renumbering[rows[at]];
    out[kept] = entry - SHIFT;
    kept += i32(entry != 0);
  }
  spend(length);
  return kept;
}

/** Rows, and for each item the rows that hold it. */
@unmanaged
export class Rows {
  items: Ints;
  length: i32;
  rowCount: i32;
  /** Item `i` occurs at `occurrences[starts[i] .. ends[i])`. These are set by `index`. */
  starts: Ints;
  ends: Ints;
  /** Positions in `items`: just after the item, or at the start of its row. */
  occurrences: Ints;

  static over(items: Ints, length: i32): Rows {
    const rows = Arena.create<Rows>();
    rows.items = items;
    rows.length = length;
    return rows;
  }

  /** Drops rows of fewer than two items, which add nothing once single items are counted. Sets `rowCount`. */
  dropShortRows(): void {
    const items = this.items;
    const length = this.length;
    let kept = 0;
    let rowCount = 0;
    // Only the signs of the neighbours matter: END is the one negative number.
    for (let at = 0, before = END, twoBefore = END, item = items[0]; at < length; at++) {
      const after = items[at + 1];
      const isDropped = ((item & (before | twoBefore)) | (before & after)) >>> 31;
      items[kept] = item;
      kept += isDropped ^ 1;
      rowCount += (item >>> 31) & ~isDropped;
      twoBefore = before;
      before = item;
      item = after;
    }
    this.length = kept;
    this.rowCount = rowCount;
  }

  /** Sorts every row and lists each item's occurrences, by transposing twice. `counts` may be overestimates. */
  index(counts: Ints, width: i32, fromRowStart: bool): void {
    const items = this.items;
    const starts = (this.starts = Span.allocate<i32>(width));
    const ends = (this.ends = Span.allocate<i32>(width + 1).from(1));
    let total = 0;
    for (let item = 0; item < width; item++) {
      starts[item] = total;
      ends[item] = total;
      total += counts[item];
    }
    ends[END] = total;
    const occurrences = (this.occurrences = Span.allocate<i32>(total + 1));

    const mark = Arena.mark();
    const cursors = Span.allocate<i32>(this.rowCount + 1);
    cursors[0] = 0;
    for (let at = 0, row = 0, length = this.length; at < length; at++) {
      const item = items[at];
      const slot = ends[item];
      const isEnd = item >>> 31;
      occurrences[slot] = row;
      ends[item] = slot + 1 - isEnd;
      cursors[row + 1] = at + 1;
      row += isEnd;
    }

    const rowStarts = Span.allocate<i32>(fromRowStart ? this.rowCount : 0);
    if (fromRowStart) memory.copy(rowStarts.address, cursors.address, (<usize>this.rowCount) << 2);
    for (let item = 0; item < width; item++) {
      for (let slot = starts[item], end = ends[item]; slot < end; slot++) {
        const row = occurrences[slot];
        const position = cursors[row];
        cursors[row] = position + 1;
        items[position] = item;
        occurrences[slot] = fromRowStart ? rowStarts[row] : position + 1;
      }
      spend(4 * (ends[item] - starts[item]));
    }
    Arena.release(mark);
  }

  /**
   * Copies the rows of one item's occurrences end to end, eight lanes a step, and returns their length.
   *
   *   lanes   | 12 | 15 | END|  3 |  |  8 | END|  1 |  4 |     all eight are stored,
   *   signs      0    0    1    0       0    1    0    0       and the first set sign says how many count
   */
  gather(item: i32, out: Ints): i32 {
    const items = this.items;
    const occurrences = this.occurrences;
    let length = 0;
    for (let slot = this.starts[item], end = this.ends[item]; slot < end; slot++) {
      for (let source = items.from(occurrences[slot]); ; source = source.from(8)) {
        const front = source.vectorAt(0);
        const back = source.vectorAt(4);
        out.setVectorAt(length, front);
        out.setVectorAt(length + 4, back);
        const signs = i16x8.bitmask(i16x8.narrow_i32x4_s(front, back));
        if (signs) {
          length += ctz(signs) + 1;
          break;
        }
        length += 8;
      }
    }
    return length;
  }

  /** Room for any `gather`. */
  @inline
  allocateGathered(): Ints {
    return Span.allocate<i32>(this.length + 8);
  }
}
