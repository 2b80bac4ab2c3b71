// Turns ids of values into ids of items. Each distinct value is judged once, when it is first met in a basket that is
// kept. So the items' ids depend on those baskets alone, and not on which thread parsed them.
import type { Reading, Vocabulary } from '../../baskets/source.js';
import { grown } from '../../common/lists.js';
import type { ValueDictionary } from '../batch.js';
import type { ItemNumbering, ItemRule } from './items.js';

// A value's code is one of these, or its item's id + FIRST_ITEM.
const UNJUDGED = 0;
const DROPPED = 1;
const FIRST_ITEM = 2;

/** A chunk is handed on once it has this many ids and baskets together. */
const CHUNK_SIZE = 1 << 16;
const MAX_STAMP = 2 ** 30;

/** 1 if the code's stamp is an older one, and otherwise 0. It is then given `mark`. */
function isNew(stamps: Uint32Array, code: number, stamp: number, mark: number): number {
  const last = stamps[code];
  stamps[code] = mark;
  return (last - stamp) >>> 31;
}

export interface MapperOptions {
  /** Items past so many in a basket are cut, and get no id. */
  maxBasketSize?: number;
  /** Whether an item stands in a basket as often as it came. Only where no value is dropped. */
  keepsRepeats?: boolean;
}

export class ItemMapper {
  /** What `map` writes to. It is replaced as it grows. */
  items: Uint32Array = new Uint32Array(256);
  private end = 0;
  private readonly maxBasketSize: number;
  private readonly keepsRepeats: boolean;
  private readonly codesOf = new WeakMap<ValueDictionary, Uint32Array>();
  private dictionary: ValueDictionary = { values: [], columns: [] };
  private codes: Uint32Array = new Uint32Array(0);
  private itemOf?: ItemRule;
  /** For each code, the stamp of the last basket that held it. */
  private stamps: Uint32Array = new Uint32Array(256);
  private stamp = 0;

  constructor(
    protected readonly numbering: ItemNumbering,
    { maxBasketSize = Infinity, keepsRepeats = false }: MapperOptions = {},
  ) {
    this.maxBasketSize = Math.min(maxBasketSize, MAX_STAMP);
    this.keepsRepeats = keepsRepeats;
  }

  /** Says what the ids in the next baskets stand for. A dictionary must always come with the same rule. */
  use(dictionary: ValueDictionary, itemOf?: ItemRule): void {
    const codes = this.codesOf.get(dictionary) ?? new Uint32Array(0);
    const { length } = dictionary.values;
    this.codesOf.set(dictionary, (this.codes = codes.length < length ? grown(codes, length) : codes));
    this.dictionary = dictionary;
    this.itemOf = itemOf;
  }

  /** Writes the distinct items of one basket to `items` from `start` on, and returns where they end. */
  map(ids: ArrayLike<number>, from: number, to: number, start: number): number {
    if (start + to - from >= this.items.length) this.items = grown(this.items, start + to - from + 1);
    if (++this.stamp === MAX_STAMP) [this.stamps, this.stamp] = [this.stamps.fill(0), 1];
    this.stamps[DROPPED] = this.stamp;
    this.numbering.count?.(this.dictionary, ids, from, to);
    this.end = start;
    for (let at = from, room; at < to && (room = this.maxBasketSize - (this.end - start)) > 0;) {
      const stop = to - at > room ? at + room : to;
      at = this.addJudged(ids, at, stop);
      if (at < stop) this.judge(ids[at]);
    }
    return this.end;
  }

  /**
   * The hot loop, free of calls. Stop words and repeats come too irregularly for a branch, so it writes every item and
   * counts only some. Returns `stop`, or the position of the first value to judge.
   */
  private addJudged(ids: ArrayLike<number>, at: number, stop: number): number {
    const { items, codes, stamps, stamp } = this;
    const mark = this.keepsRepeats ? 0 : stamp;
    let { end } = this;
    // A load must wait for the address of every store before it, so four codes are loaded at a time.
    for (; at + 3 < stop; at += 4) {
      const a = codes[ids[at]];
      const b = codes[ids[at + 1]];
      const c = codes[ids[at + 2]];
      const d = codes[ids[at + 3]];
      if (a === UNJUDGED || b === UNJUDGED || c === UNJUDGED || d === UNJUDGED) break;
      const afterA = (end + isNew(stamps, a, stamp, mark)) | 0;
      const afterB = (afterA + isNew(stamps, b, stamp, mark)) | 0;
      const afterC = (afterB + isNew(stamps, c, stamp, mark)) | 0;
      const afterD = (afterC + isNew(stamps, d, stamp, mark)) | 0;
      items[end] = a - FIRST_ITEM;
      items[afterA] = b - FIRST_ITEM;
      items[afterB] = c - FIRST_ITEM;
      items[afterC] = d - FIRST_ITEM;
      end = afterD;
    }
    for (; at < stop; at++) {
      const code = codes[ids[at]];
      if (code === UNJUDGED) break;
      items[end] = code - FIRST_ITEM;
      end = (end + isNew(stamps, code, stamp, mark)) | 0;
    }
    this.end = end;
    return at;
  }

  private judge(id: number): void {
    const value = this.dictionary.values[id];
    const item = value === '' || !this.itemOf ? value : this.itemOf(value, this.dictionary.columns[id]);
    const itemId = item === '' ? undefined : this.numbering.intern(item);
    const code = (this.codes[id] = itemId === undefined ? DROPPED : itemId + FIRST_ITEM);
    if (code >= this.stamps.length) this.stamps = grown(this.stamps, code + 1);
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
    super(numbering, { maxBasketSize });
  }

  add(ids: ArrayLike<number>, from: number, to: number): void {
    const end = this.map(ids, from, to, this.offsets[this.pending]);
    if (++this.pending === this.offsets.length) this.offsets = grown(this.offsets, 0);
    this.offsets[this.pending] = end;
    if (end + this.pending >= CHUNK_SIZE) this.flush();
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
