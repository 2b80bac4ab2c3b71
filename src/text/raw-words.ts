import { StringTable } from './string-table.js';

/** A short ASCII word is its own key: its bytes in lower case, padded with zeros, as three integers. */
export const KEY_BYTES = 12;

/** A table of fewer integers grows fourfold, since moving its words costs more than its room. */
const SMALL_TABLE = 1 << 18;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** Gives a scanner's words their ids. A word may get one by its key and another as a string: the mapper goes by spelling. */
export class RawWords {
  /** ASCII words, by open addressing. A slot is four integers: the key's low, middle and high part, and the id. */
  table = new Int32Array(4 << 12);
  private keyCount = 0;
  private readonly strings = new StringTable();
  private readonly stringIds: number[] = [];
  private count = 0;
  /** The new words as UTF-8, each followed by a space. */
  private fresh = new Uint8Array(1 << 12);
  private freshLength = 0;

  /** The id of a word of ASCII letters and digits, in any case. The view must go on for `KEY_BYTES` after it. */
  internAscii(view: DataView, start: number, end: number): number {
    if (end - start > KEY_BYTES) return this.internLong(view, start, end);
    const { table } = this;
    const low = packed(view, start, end);
    const middle = packed(view, start + 4, end);
    const high = packed(view, start + 8, end);
    const slot = findSlot(table, low, middle, high);
    if (table[slot] === 0) return this.fill(slot, low, middle, high, this.addBytes(view, start, end));
    // The scanner's hot loop looks only in the first slot, so a word that comes again takes that one.
    const first = firstSlot(table.length, low, middle, high);
    const id = table[slot + 3];
    for (let part = 0; part < 4; part++) table[slot + part] = table[first + part];
    put(table, first, low, middle, high, id);
    return id;
  }

  /**
   * The id of a longer ASCII word. It is a chain of keys, each the complement of the link before and the next eight
   * bytes. Only the last is padded, and its slot holds the id.
   */
  private internLong(view: DataView, start: number, end: number): number {
    let link = 0;
    for (let at = start; at <= end; at += 8) {
      const middle = packed(view, at, end);
      const high = packed(view, at + 4, end);
      const slot = findSlot(this.table, ~link, middle, high);
      if (this.table[slot] !== 0) link = this.table[slot + 3];
      else
        link = this.fill(slot, ~link, middle, high, at + 8 > end ? this.addBytes(view, start, end) : this.keyCount + 1);
    }
    return link;
  }

  intern(word: string): number {
    const index = this.strings.intern(word);
    if (index === this.stringIds.length) {
      const { written } = encoder.encodeInto(word, this.roomFor(3 * word.length).subarray(this.freshLength));
      this.freshLength += written;
      this.stringIds.push(this.endWord());
    }
    return this.stringIds[index];
  }

  /** The words that were given ids since the last call. */
  takeNew(): string {
    const words = decoder.decode(this.fresh.subarray(0, this.freshLength));
    this.freshLength = 0;
    return words;
  }

  private fill(slot: number, low: number, middle: number, high: number, value: number): number {
    const { table } = this;
    put(table, slot, low, middle, high, value);
    if (++this.keyCount * 8 > table.length) this.table = rehashed(table);
    return value;
  }

  private addBytes(view: DataView, start: number, end: number): number {
    const fresh = this.roomFor(end - start);
    for (let at = start; at < end; at++) fresh[this.freshLength++] = view.getUint8(at) | 0x20;
    return this.endWord();
  }

  private endWord(): number {
    this.fresh[this.freshLength++] = 0x20;
    return this.count++;
  }

  private roomFor(length: number): Uint8Array {
    if (this.freshLength + length >= this.fresh.length) {
      const larger = new Uint8Array(2 * (this.freshLength + length));
      larger.set(this.fresh);
      this.fresh = larger;
    }
    return this.fresh;
  }
}

/** Up to four bytes in lower case, as part of a key. */
function packed(view: DataView, start: number, end: number): number {
  const length = end - start;
  // With no branch: all ones from four bytes on, and none from 0 down.
  const mask = (((1 << (8 * length)) - 1) | ((3 - length) >> 31)) & ~(length >> 31);
  return (view.getInt32(start, true) | 0x20202020) & mask;
}

export function firstSlot(tableLength: number, low: number, middle: number, high: number): number {
  const mask = tableLength - 4;
  const hash = Math.imul(low ^ Math.imul(middle ^ Math.imul(high, 0x2c1b3c6d), 0x297a2d39), 0x9e3779b1);
  return (hash >>> Math.clz32(mask)) & mask;
}

/** The slot that holds this key, or the free one where it belongs. No key's low part is 0. */
function findSlot(table: Int32Array, low: number, middle: number, high: number): number {
  const mask = table.length - 4;
  let slot = firstSlot(table.length, low, middle, high);
  while (((table[slot] ^ low) | (table[slot + 1] ^ middle) | (table[slot + 2] ^ high)) !== 0 && table[slot] !== 0) {
    slot = (slot + 4) & mask;
  }
  return slot;
}

function put(table: Int32Array, slot: number, low: number, middle: number, high: number, value: number): void {
  table[slot] = low;
  table[slot + 1] = middle;
  table[slot + 2] = high;
  table[slot + 3] = value;
}

function rehashed(table: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array((table.length < SMALL_TABLE ? 4 : 2) * table.length);
  for (let from = 0; from < table.length; from += 4) {
    const low = table[from];
    const middle = table[from + 1];
    const high = table[from + 2];
    if (low !== 0) put(larger, findSlot(larger, low, middle, high), low, middle, high, table[from + 3]);
  }
  return larger;
}
