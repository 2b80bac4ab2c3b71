import type { CountedLists } from '../common/lists.js';
import { Core, outOfMemory } from './core.js';
import { instantiate } from './module.js';
import type { Query, Trail } from './query.js';

/** Itemsets in result order, packed as assembly/output/ordering.ts describes. Their items are places. */
export class SortedKeys {
  /** Count, length and size of each run. */
  private readonly runs: Uint32Array;
  /** The keys' 32-bit halves; the top half of each word comes second. */
  private readonly halves: Uint32Array;
  private readonly quarters: Uint16Array;
  /** 0 where keys are bitmasks. */
  private readonly placeBits: number;
  /** For each run and one past the last: the itemsets, items and halves before it. */
  private readonly starts: Float64Array;

  /** `places` has an entry for each of the `width` ranks, and then for each item that every itemset also holds. */
  constructor(trail: Trail, { minLength, maxLength }: Query, places: Uint32Array, width: number) {
    this.placeBits = places.length <= 64 ? 0 : places.length <= 2 ** 16 ? 16 : 32;
    const core = Core.acquire(instantiate);
    const { wasm } = core;
    try {
      const feed = core.blockFeeder(trail.blocks);
      wasm.startOrdering(core.write(places), width, places.length, this.placeBits, trail.size, minLength, maxLength);
      feed(wasm.measureBlock);
      wasm.allocateKeys();
      feed(wasm.placeBlock);
      const runs = wasm.allocateInts(3 * wasm.runCount());
      this.halves = core.read(wasm.finishOrdering(runs), 2 * wasm.keyWordCount());
      this.runs = core.read(runs, 3 * wasm.runCount());
    } catch (error) {
      throw error instanceof RangeError ? outOfMemory() : error;
    } finally {
      core.release();
    }

    this.quarters = new Uint16Array(this.halves.buffer);
    const { runs } = this;
    const starts = (this.starts = new Float64Array(runs.length + 3));
    for (let run = 0; run < runs.length; run += 3) {
      const size = runs[run + 2];
      starts[run + 3] = starts[run] + size;
      starts[run + 4] = starts[run + 1] + size * runs[run + 1];
      starts[run + 5] = starts[run + 2] + size * this.halvesFor(runs[run + 1]);
    }
  }

  /** Itemsets `from` up to `to`. */
  unpack(from: number, to: number): CountedLists {
    const { runs, starts } = this;
    const itemsBefore = (index: number, run: number): number =>
      starts[run + 1] + (index - starts[run]) * (runs[run + 1] ?? 0);
    let run = this.runHolding(from);
    const items = new Uint32Array(itemsBefore(to, this.runHolding(to)) - itemsBefore(from, run));
    const offsets = new Uint32Array(to - from + 1);
    const counts = new Uint32Array(to - from);

    for (let index = 0; from + index < to; run += 3) {
      const length = runs[run + 1];
      const size = Math.min(starts[run + 3], to) - from - index;
      const key = starts[run + 2] + (from + index - starts[run]) * this.halvesFor(length);
      const keyLength = this.halvesFor(length);
      const out = offsets[index];
      if (this.placeBits === 0) unpackMasks(this.halves, key, size, items, out);
      else if (this.placeBits === 32) unpackPlaces(this.halves, key, keyLength, size, length, items, out);
      else unpackPlaces(this.quarters, 2 * key, 2 * keyLength, size, length, items, out);
      counts.fill(runs[run], index, index + size);
      addOffsets(offsets, index, size, length);
      index += size;
    }
    return { offsets, items, counts };
  }

  private halvesFor(length: number): number {
    return this.placeBits ? 2 * Math.ceil((length * this.placeBits) / 64) : 2;
  }

  private runHolding(index: number): number {
    let low = 0;
    for (let high = this.runs.length / 3; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[3 * middle] <= index) low = middle;
      else high = middle - 1;
    }
    return 3 * low;
  }
}

function addOffsets(offsets: Uint32Array, index: number, size: number, length: number): void {
  for (let at = index | 0, end = (index + size) | 0; at < end; at++) offsets[at + 1] = offsets[at] + length;
}

function unpackMasks(halves: Uint32Array, first: number, size: number, items: Uint32Array, out: number): void {
  for (let at = first | 0, end = (first + 2 * size) | 0; at < end; at++) {
    for (let bits = ~halves[at ^ 1]; bits !== 0;) {
      const place = Math.clz32(bits);
      items[out++] = ((at & 1) << 5) + place;
      bits ^= 1 << (31 - place);
    }
  }
}

function unpackPlaces(
  places: Uint16Array | Uint32Array,
  first: number,
  stride: number,
  size: number,
  length: number,
  items: Uint32Array,
  out: number,
): void {
  const lastInWord = places instanceof Uint16Array ? 3 : 1;
  for (let start = first | 0, left = size | 0; left > 0; left--, start += stride) {
    for (let at = 0; at < length; at++) items[out++] = places[(start + at) ^ lastInWord];
  }
}
