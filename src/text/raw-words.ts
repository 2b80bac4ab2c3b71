import { Dictionary } from '../baskets/dictionary.js';

/** A short ASCII word is its own key: its bytes in lower case, padded with zeros, as three integers. */
export const KEY_BYTES = 12;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** Gives a scanner's words their ids. A word may get one by its key and another as a string: the mapper goes by spelling. */
export class RawWords {
  /** ASCII words, by open addressing. A slot is four integers: the key's low, middle and high part, and the id. */
  private table = new Int32Array(4 << 12);
  private keyCount = 0;
  private readonly strings = new Dictionary();
  private readonly stringIds: number[] = [];
  private count = 0;
  /** The new words as UTF-8, each followed by a space. */
  private fresh = new Uint8Array(1 << 12);
  private freshLength = 0;

  /** The id of a short word. */
  internKey(low: number, middle: number, high: number): number {
    const { table } = this;
    const slot = findSlot(table, low, middle, high);
    return table[slot] !== 0 ? table[slot + 3] : this.fill(slot, low, middle, high, this.addKey(low, middle, high));
  }

  /**
   * The id of a longer ASCII word. It is a chain of keys, each the complement of the link before and the next eight
   * bytes. Only the last is padded, and its slot holds the id.
   */
  internLong(bytes: Uint8Array, start: number, end: number): number {
    let link = 0;
    for (let at = start; at <= end; at += 8) {
      const middle = packed(bytes, at, end);
      const high = packed(bytes, at + 4, end);
      const slot = findSlot(this.table, ~link, middle, high);
      if (this.table[slot] !== 0) link = this.table[slot + 3];
      else
        link = this.fill(
          slot,
          ~link,
          middle,
          high,
          at + 8 > end ? this.addBytes(bytes, start, end) : this.keyCount + 1,
        );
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
    table[slot] = low;
    table[slot + 1] = middle;
    table[slot + 2] = high;
    table[slot + 3] = value;
    if (++this.keyCount * 8 > table.length) this.table = rehashed(table);
    return value;
  }

  private addKey(...parts: number[]): number {
    const fresh = this.roomFor(KEY_BYTES);
    for (const part of parts) for (let rest = part; rest !== 0; rest >>= 8) fresh[this.freshLength++] = rest;
    return this.endWord();
  }

  private addBytes(bytes: Uint8Array, start: number, end: number): number {
    const fresh = this.roomFor(end - start);
    for (let at = start; at < end; at++) fresh[this.freshLength++] = bytes[at] | 0x20;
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
function packed(bytes: Uint8Array, start: number, end: number): number {
  let part = 0;
  for (let at = Math.min(start + 4, end) - 1; at >= start; at--) part = (part << 8) | bytes[at] | 0x20;
  return part;
}

/** The slot that holds this key, or the free one where it belongs. No key's low part is 0. */
function findSlot(table: Int32Array, low: number, middle: number, high: number): number {
  const mask = table.length - 4;
  const hash = Math.imul(low ^ Math.imul(middle ^ Math.imul(high, 0x2c1b3c6d), 0x297a2d39), 0x9e3779b1);
  let slot = (hash >>> Math.clz32(mask)) & mask;
  while (((table[slot] ^ low) | (table[slot + 1] ^ middle) | (table[slot + 2] ^ high)) !== 0 && table[slot] !== 0) {
    slot = (slot + 4) & mask;
  }
  return slot;
}

function rehashed(table: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * table.length);
  for (let from = 0; from < table.length; from += 4) {
    if (table[from] === 0) continue;
    const to = findSlot(larger, table[from], table[from + 1], table[from + 2]);
    for (let part = 0; part < 4; part++) larger[to + part] = table[from + part];
  }
  return larger;
}
