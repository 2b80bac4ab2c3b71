import type { CountedLists } from '../common/lists.js';
import { Core, outOfMemory } from './core.js';
import { sortKeys, type Keys, type Unordered } from './key-tasks.js';
import { instantiate } from './module.js';

/** Puts the first `wanted` itemsets in order on the calling thread, outside any job. */
export function sortKeysNow(unordered: Unordered, wanted: number): Keys {
  const core = Core.acquire(instantiate);
  try {
    return sortKeys(core, unordered, wanted);
  } catch (error) {
    throw error instanceof RangeError ? outOfMemory() : error;
  } finally {
    core.release();
  }
}

/** Reads itemsets out of sorted keys, by their index in result order. */
export class SortedKeys {
  /** The number of itemsets held: the first ones of the result. */
  readonly size: number;
  private readonly runs: Uint32Array;
  readonly #halves: Uint32Array;
  readonly #quarters: Uint16Array;
  readonly #positionBits: number;
  /** For each run and one past the last: the itemsets, items and halves before it. */
  private readonly starts: Float64Array;

  constructor({ runs, halves, positionBits }: Keys) {
    this.runs = runs;
    this.#halves = halves;
    this.#quarters = new Uint16Array(halves.buffer);
    this.#positionBits = positionBits;
    const starts = (this.starts = new Float64Array(runs.length + 3));
    for (let run = 0; run < runs.length; run += 3) {
      const size = runs[run + 2];
      starts[run + 3] = starts[run] + size;
      starts[run + 4] = starts[run + 1] + size * runs[run + 1];
      starts[run + 5] = starts[run + 2] + size * this.#halvesFor(runs[run + 1]);
    }
    this.size = starts[runs.length];
  }

  /** Itemsets `from` up to `to`. They are written over `reused`, where that has room. */
  unpack(from: number, to: number, reused?: CountedLists): CountedLists {
    const { runs, starts } = this;
    const itemsBefore = (index: number, run: number): number =>
      starts[run + 1] + (index - starts[run]) * (runs[run + 1] ?? 0);
    let run = this.#runHolding(from);
    const items = withLength(itemsBefore(to, this.#runHolding(to)) - itemsBefore(from, run), reused?.items);
    const offsets = withLength(to - from + 1, reused?.offsets);
    const counts = withLength(to - from, reused?.counts);

    for (let index = 0; from + index < to; run += 3) {
      const length = runs[run + 1];
      const size = Math.min(starts[run + 3], to) - from - index;
      const keyLength = this.#halvesFor(length);
      const key = starts[run + 2] + (from + index - starts[run]) * keyLength;
      const out = offsets[index];
      if (this.#positionBits === 0) unpackMasks(this.#halves, key, size, length, items, out);
      else if (this.#positionBits === 32) unpackPositions(this.#halves, key, keyLength, size, length, items, out);
      else unpackPositions(this.#quarters, 2 * key, 2 * keyLength, size, length, items, out);
      for (const end = index + size; index < end; index++) {
        offsets[index + 1] = offsets[index] + length;
        counts[index] = runs[run];
      }
    }
    return { offsets, items, counts };
  }

  /** The items of all the itemsets together. */
  get itemCount(): number {
    return this.starts[this.runs.length + 1];
  }

  counts(): Uint32Array {
    const { runs, starts } = this;
    const counts = new Uint32Array(this.size);
    for (let run = 0; run < runs.length; run += 3) counts.fill(runs[run], starts[run], starts[run + 3]);
    return counts;
  }

  /** Itemsets `from` up to `to`, at least one, still packed. They share these keys' memory. */
  part(from: number, to: number): Keys {
    const { starts } = this;
    const [first, last] = [this.#runHolding(from), this.#runHolding(to - 1)];
    const halvesBefore = (index: number, run: number): number =>
      starts[run + 2] + (index - starts[run]) * this.#halvesFor(this.runs[run + 1]);
    const runs = this.runs.slice(first, last + 3);
    runs[2] -= from - starts[first];
    runs[last - first + 2] -= starts[last + 3] - to;
    const halves = this.#halves.subarray(halvesBefore(from, first), halvesBefore(to, last));
    return { runs, halves, positionBits: this.#positionBits };
  }

  #halvesFor(length: number): number {
    return this.#positionBits ? 2 * Math.ceil((length * this.#positionBits) / 64) : 2;
  }

  /** The offset into `runs` and `starts`, which have three entries a run, of the run that holds this itemset. */
  #runHolding(index: number): number {
    let low = 0;
    for (let high = this.runs.length / 3; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[3 * middle] <= index) low = middle;
      else high = middle - 1;
    }
    return 3 * low;
  }
}

function withLength(length: number, reused?: Uint32Array): Uint32Array {
  return reused && reused.buffer.byteLength >= 4 * length
    ? new Uint32Array(reused.buffer, 0, length)
    : new Uint32Array(length);
}

/** Fills each itemset from its end, since the lowest bit is the quickest to clear. */
function unpackMasks(
  halves: Uint32Array,
  first: number,
  size: number,
  length: number,
  items: Uint32Array,
  out: number,
): void {
  for (let key = first, end = first + 2 * size; key < end; key += 2) {
    let at = (out += length);
    for (let bits = ~halves[key]; bits !== 0; bits &= bits - 1) items[--at] = 32 + Math.clz32(bits & -bits);
    for (let bits = ~halves[key + 1]; bits !== 0; bits &= bits - 1) items[--at] = Math.clz32(bits & -bits);
  }
}

function unpackPositions(
  positions: Uint16Array | Uint32Array,
  first: number,
  stride: number,
  size: number,
  length: number,
  items: Uint32Array,
  out: number,
): void {
  // A word has its first position on top and memory is little-endian, so the XOR reverses the order within a word.
  const lastInWord = positions instanceof Uint16Array ? 3 : 1;
  for (let start = first, left = size; left > 0; left--, start += stride) {
    for (let at = 0; at < length; at++) items[out++] = positions[(start + at) ^ lastInWord];
  }
}
