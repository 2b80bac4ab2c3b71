import type { RowOptions } from '../../rows/options.js';
import { Sampler } from '../../baskets/rows/sampler.js';
import type { Pacer } from '../../common/pacing.js';
import { Spool, type Shelf } from './spool.js';

/** What the ids of a text's words stand for. Other layouts share one table of items, and pass `NO_WORDS`. */
export type Words = readonly string[];

export const NO_WORDS: Words = [];

/** Takes baskets in input order. `tag` is the id of the basket's value in the `by` column. */
export interface Sink {
  add(ids: ArrayLike<number>, from: number, to: number, words: Words, tag: number): void;
}

/** Baskets set aside until it is known what becomes of them. A record: tag | which words | ids. */
export class HeldBaskets implements Sink {
  private readonly spool: Spool;
  private readonly wordLists: Words[] = [];

  constructor(shelf: Shelf) {
    this.spool = new Spool(shelf);
  }

  add(ids: ArrayLike<number>, from: number, to: number, words: Words, tag: number): void {
    let at = this.spool.reserve(2 + to - from);
    const { page } = this.spool;
    const known = this.wordLists.lastIndexOf(words);
    page[at++] = tag;
    page[at++] = known >= 0 ? known : this.wordLists.push(words) - 1;
    while (from < to) page[at++] = ids[from++];
  }

  /** Hands each basket to the sink that `sinkFor` gives for its number and tag, if it gives one. */
  async replay(sinkFor: (index: number, tag: number) => Sink | undefined, pacer: Pacer): Promise<void> {
    let index = 0;
    for (const record of this.spool.records()) {
      sinkFor(index++, record[0])?.add(record, 2, record.length, this.wordLists[record[1]], record[0]);
      if (index % 64 === 0 && pacer.isDue()) await pacer.pause();
    }
  }
}

/** Applies `takeFraction`, `takeCount` and `limit`, in this order. Ask `accepts` before each `add`. */
export class Selection implements Sink {
  offered = 0;
  taken = 0;
  private readonly sampler: Sampler;
  private readonly limit: number;
  private readonly held?: HeldBaskets;

  constructor(
    options: RowOptions,
    private readonly sink: Sink,
    shelf: Shelf,
  ) {
    this.sampler = new Sampler(options);
    this.limit = options.limit ?? Infinity;
    if (options.takeCount) this.held = new HeldBaskets(shelf);
  }

  /** Whether nothing that follows can be taken. */
  get isFull(): boolean {
    return this.taken >= this.limit;
  }

  accepts(): boolean {
    this.offered++;
    return !this.isFull && this.sampler.accepts();
  }

  add(ids: ArrayLike<number>, from: number, to: number, words: Words, tag: number): void {
    if (!this.held) this.taken++;
    (this.held ?? this.sink).add(ids, from, to, words, tag);
  }

  async finish(pacer: Pacer): Promise<void> {
    if (!this.held) return;
    const survivors = Uint32Array.from(this.sampler.reservoir).sort().subarray(0, this.limit);
    await this.held.replay((index) => (index === survivors[this.taken] ? (this.taken++, this.sink) : undefined), pacer);
  }
}
