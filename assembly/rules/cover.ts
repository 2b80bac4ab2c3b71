import { spend } from '../host';
import { Arena } from '../memory/arena';
import { Ints, Span, Words } from '../memory/span';

/** A set of rows, as the words of its bitset that are not zero. So work on it is in proportion to its own size. */
@unmanaged
export class Cover {
  rowCount: i32;
  private size: i32;
  private positions: Ints;
  private words: Words;

  /** Every bit of so many words, so perhaps some past the last row. */
  static all(wordCount: i32): Cover {
    const cover = Cover.create(wordCount);
    for (let position = 0; position < wordCount; position++) cover.positions[position] = position;
    memory.fill(cover.words.address, 0xff, wordCount << 3);
    cover.size = wordCount;
    return cover;
  }

  private static create(capacity: i32): Cover {
    const cover = Arena.create<Cover>();
    cover.positions = Span.allocate<i32>(capacity + 1);
    cover.words = Span.allocate<u64>(capacity + 1);
    spend(capacity);
    return cover;
  }

  /** The rows that are in the column too, or with `flip` all ones, those that are not. */
  within(column: Words, flip: u64 = 0): Cover {
    const cover = Cover.create(this.size);
    const positions = this.positions;
    const words = this.words;
    const keptPositions = cover.positions;
    const keptWords = cover.words;
    let kept = 0;
    let rowCount: u64 = 0;
    for (let at = 0, size = this.size; at < size; at++) {
      const position = positions[at];
      const word = words[at] & (column[position] ^ flip);
      // Every word is written, and kept by moving on.
      keptPositions[kept] = position;
      keptWords[kept] = word;
      kept += i32(word != 0);
      rowCount += popcnt(word);
    }
    cover.size = kept;
    cover.rowCount = <i32>rowCount;
    return cover;
  }

  countWithin(column: Words): i32 {
    const positions = this.positions;
    const words = this.words;
    const size = this.size;
    let count: u64 = 0;
    for (let at = 0; at < size; at++) count += popcnt(words[at] & column[positions[at]]);
    spend(size + 8);
    return <i32>count;
  }
}

export const NO_COVER = changetype<Cover>(0);
