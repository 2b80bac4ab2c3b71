import { grown } from '../common/lists.js';
import type { Item } from './items.js';
import type { Vocabulary } from './source.js';

/** Integers below this are looked up in a flat table, several times faster than in a Map. */
const DIRECT_LIMIT = 1 << 22;
/** A Map holds 2^24 entries at most, so a larger vocabulary takes several. */
const MAP_CAPACITY = 16_000_000;

/**
 * A cache of strings' ids, by a hash of the length and six characters. It spares a Map from hashing the whole of each
 * string. An id is checked before it is used, so all dictionaries can share the cache and it is never cleared.
 */
const likelyIds = /* @__PURE__ */ new Uint32Array(1 << 16);

const isDirect = (item: Item): item is number => typeof item === 'number' && item >>> 0 === item && item < DIRECT_LIMIT;

/** Gives each distinct item a dense id, in order of first sight. */
export class Dictionary implements Vocabulary {
  readonly items: Item[] = [];
  /** Id + 1 for each small integer; 0 where it has not been seen. */
  direct: Uint32Array = new Uint32Array(256);
  /** All other items. New ones go into `#recent`, which moves to `#full` when it reaches `MAP_CAPACITY`. */
  #recent = new Map<Item, number>();
  readonly #full: Map<Item, number>[] = [];
  /** Falls below 0, for good, if over a third of the strings miss the cache, which then costs more than it saves. */
  #credit = 20_000;

  idOf(item: Item): number | undefined {
    if (isDirect(item)) return this.direct[item] ? this.direct[item] - 1 : undefined;
    let id = this.#recent.get(item);
    for (let at = 0; id === undefined && at < this.#full.length; at++) id = this.#full[at].get(item);
    return id;
  }

  /** The item's id, which is new if the item is. */
  intern(item: Item): number {
    return this.idOf(item) ?? this.#add(item);
  }

  /** As `intern`, and quicker, for a string that is not empty. */
  internString(text: string): number {
    if (this.#credit < 0) return this.intern(text);
    // Names tend to differ at the start, and codes at the end.
    const { length } = text;
    let hash = (length * 31 + text.charCodeAt(0)) * 31 + text.charCodeAt(length >> 1);
    for (let at = Math.max(0, length - 4); at < length; at++) hash = (hash * 31 + text.charCodeAt(at)) | 0;
    const slot = Math.imul(hash, 0x9e3779b1) >>> 16;
    const id = likelyIds[slot];
    const isHit = id < this.items.length && this.items[id] === text;
    this.#credit += isHit ? 1 : -2;
    return isHit ? id : (likelyIds[slot] = this.intern(text));
  }

  #add(item: Item): number {
    const id = this.items.length;
    this.items.push(item === 0 ? 0 : item); // -0 is 0
    if (isDirect(item)) {
      if (item >= this.direct.length) this.direct = grown(this.direct, item + 1);
      this.direct[item] = id + 1;
    } else if (this.#recent.set(item, id).size === MAP_CAPACITY) {
      this.#full.push(this.#recent);
      this.#recent = new Map();
    }
    return id;
  }
}
