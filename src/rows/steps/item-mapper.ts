// Turns value ids into the ids of items. Each distinct value is resolved once, when it is first met in a basket that is
// kept. So the ids depend on those baskets alone, and not on which thread parsed them.
import { CHUNK_SIZE } from '../../baskets/basket-encoder.js';
import type { Reading, Vocabulary } from '../../baskets/source.js';
import { grown } from '../../common/lists.js';
import type { Batch, ValueDictionary } from '../batch.js';
import type { ItemNumbering, ItemRule } from './items.js';

// A value's code is 0 until it is resolved, 1 if it gives no item, and otherwise its item's id + 2. The sign bit is set
// too if an earlier value of the dictionary gives the same item.

const MAX_STAMP = 2 ** 30;

/** What is known of the values of one dictionary. */
interface Mapping {
  /** The code for each value id. */
  codes: Uint32Array;
  /** A bit for each item that a value has given. It is kept only where lists are distinct. */
  given: Uint32Array;
  /** Each value id below this is known to equal the id of its item. */
  sameCount: number;
}

const emptyMapping = (): Mapping => ({ codes: new Uint32Array(0), given: new Uint32Array(0), sameCount: 0 });

export class ItemMapper {
  /** What `map` writes to. It is replaced as it grows. */
  items: Uint32Array = new Uint32Array(256);
  private end = 0;
  protected readonly maxBasketSize: number;
  private readonly mappings = new WeakMap<ValueDictionary, Mapping>();
  private dictionary: ValueDictionary = { values: [], columns: [] };
  protected mapping = emptyMapping();
  private itemOf?: ItemRule;
  private isDistinct = false;
  /** The sign bits of the current basket's codes, ORed together. Negative if the basket may hold an item twice. */
  private signs = 0;
  /** For each item, the stamp of the last basket that held it. Each basket has a higher stamp than the one before. */
  private stamps: Uint32Array = new Uint32Array(256);
  private stamp = 0;

  /** Items past `maxBasketSize` are cut, and get no id. With `keepsRepeats`, an item stands as often as it came. */
  constructor(
    protected readonly numbering: ItemNumbering,
    private readonly keepsRepeats: boolean,
    maxBasketSize = Infinity,
  ) {
    this.maxBasketSize = Math.min(maxBasketSize, MAX_STAMP) | 0;
  }

  /** Sets what the next value ids stand for. A dictionary must always come with the same `isDistinct` and rule. */
  use({ dictionary, isDistinct = false }: Pick<Batch, 'dictionary' | 'isDistinct'>, itemOf?: ItemRule): void {
    const mapping = this.mappings.get(dictionary) ?? emptyMapping();
    if (mapping.codes.length < dictionary.values.length) mapping.codes = grown(mapping.codes, dictionary.values.length);
    this.mappings.set(dictionary, (this.mapping = mapping));
    this.dictionary = dictionary;
    this.isDistinct = isDistinct;
    this.itemOf = itemOf;
  }

  /** Writes the items of one basket to `items` from `start` on, and returns where they end. */
  map(valueIds: ArrayLike<number>, from: number, to: number, start: number): number {
    if (start + to - from >= this.items.length) this.items = grown(this.items, start + to - from + 1);
    if (++this.stamp === MAX_STAMP) [this.stamps, this.stamp] = [this.stamps.fill(0), 1];
    this.numbering.count?.(this.dictionary, valueIds, from, to);
    this.signs = this.isDistinct && to - from <= this.maxBasketSize ? 0 : -1;
    this.end = start;
    // Each round takes as many values as the basket has room for. Dropped values and repeats leave room for another.
    for (let at = from, room; at < to && (room = this.maxBasketSize - (this.end - start)) > 0;) {
      const { end } = this;
      const stop = to - at > room ? at + room : to;
      while ((at = this.addResolved(valueIds, at, stop)) < stop) this.resolve(valueIds[at]);
      if (this.signs < 0 && !this.keepsRepeats) this.dropRepeats(end);
    }
    return this.end;
  }

  /** Returns `stop`, or the index of the first value that is not resolved yet. */
  private addResolved(valueIds: ArrayLike<number>, at: number, stop: number): number {
    const { items } = this;
    const { codes } = this.mapping;
    let { end, signs } = this;
    for (; at < stop; at++) {
      const code = codes[valueIds[at]] | 0;
      if (code === 0) break;
      const item = (code & 0x7fffffff) - 2;
      signs |= code;
      if (item >= 0) items[end++] = item;
    }
    this.end = end;
    this.signs = signs >> 31;
    return at;
  }

  private dropRepeats(start: number): void {
    const { items, stamps, stamp, end } = this;
    let count = start;
    for (let at = start; at < end; at++) {
      const item = items[at];
      if (stamps[item] !== stamp) items[count++] = item;
      stamps[item] = stamp;
    }
    this.end = count;
  }

  /** Works out a value's code. */
  protected resolve(valueId: number): void {
    const { mapping } = this;
    const value = this.dictionary.values.at(valueId)!;
    const item = value === '' || !this.itemOf ? value : this.itemOf(value, this.dictionary.columns[valueId]);
    const id = (item === '' ? undefined : this.numbering.intern(item)) ?? -1;
    mapping.codes[valueId] = id + 2;
    if (id >= this.stamps.length) this.stamps = grown(this.stamps, id + 1);
    if (id < 0 || !this.isDistinct) return;
    if (id >> 5 >= mapping.given.length) mapping.given = grown(mapping.given, (id >> 5) + 1);
    // The item's bit in `given` becomes the code's sign bit. A shift takes its count modulo 32.
    mapping.codes[valueId] |= (mapping.given[id >> 5] >>> id) << 31;
    mapping.given[id >> 5] |= 1 << id;
  }
}

/** The last step: maps baskets, and hands them on in chunks. */
export class BasketWriter extends ItemMapper {
  private offsets: Uint32Array = new Uint32Array(64);
  private pending = 0;

  constructor(
    numbering: ItemNumbering,
    private readonly write: Reading['write'],
    maxBasketSize?: number,
  ) {
    super(numbering, false, maxBasketSize);
  }

  add(valueIds: ArrayLike<number>, from: number, to: number): void {
    const end = this.map(valueIds, from, to, this.offsets[this.pending]);
    if (++this.pending === this.offsets.length) this.offsets = grown(this.offsets, 0);
    this.offsets[this.pending] = end;
    if (end + this.pending >= CHUNK_SIZE) this.flush();
  }

  /** Writes a batch's lists as they stand, if every value id equals the id of its item. Otherwise it returns false. */
  addAll({ lists, isDistinct, newIds }: Batch): boolean {
    const { mapping } = this;
    if (!isDistinct || newIds?.[0] !== mapping.sameCount || this.maxBasketSize < MAX_STAMP) return false;
    for (; mapping.sameCount < newIds[1]; mapping.sameCount++) {
      if (mapping.codes[mapping.sameCount] === 0) this.resolve(mapping.sameCount);
      if (mapping.codes[mapping.sameCount] !== mapping.sameCount + 2) return false;
    }
    this.flush();
    if (lists.offsets.length > 1) this.write(lists);
    return true;
  }

  /** Call it after the last basket. */
  finish(): Vocabulary {
    this.flush();
    return this.numbering.vocabulary();
  }

  private flush(): void {
    const { offsets, items, pending } = this;
    this.pending = 0;
    if (pending > 0) this.write({ offsets: offsets.slice(0, pending + 1), items: items.slice(0, offsets[pending]) });
  }
}
