import { BasketmineError } from '../../common/errors.js';
import { grown } from '../../common/lists.js';
import { option, say } from '../../common/message.js';
import { scramble } from '../../common/random.js';

const MAX_WORDS = 2 ** 29;
const MAX_LOAD = 0.6;

let packed = new Uint32Array(16);
let packedBytes = new Uint8Array(packed.buffer);

/**
 * A key as integers: their number, and then its characters in bytes, four to an integer. An ASCII character takes one
 * byte and any other three, and 0xff fills the last integer. The array is valid until the next call.
 */
export function packKey(key: string): Uint32Array {
  if (key.length + 2 > packed.length)
    packedBytes = new Uint8Array((packed = new Uint32Array(2 * key.length + 2)).buffer);
  const bytes = packedBytes;
  let end = 4;
  for (let at = 0; at < key.length; at++) {
    const code = key.charCodeAt(at);
    if (code >= 0x80) {
      bytes[end++] = 0x80 | (code >> 14);
      bytes[end++] = (code >> 7) & 0x7f;
    }
    bytes[end++] = code & 0x7f;
  }
  while (end & 3) bytes[end++] = 0xff;
  packed[0] = (end >> 2) - 1;
  return packed;
}

/** Of the packed key at this position. */
export function hashKey(words: Uint32Array, start: number): number {
  let hash = 0;
  for (let at = start + 1; at <= start + words[start]; at++) hash = scramble(hash ^ words[at]) | 0;
  return hash;
}

/** Gives each distinct packed key a dense id, in order of first sight. It lies outside the JavaScript heap. */
export class KeyTable {
  size = 0;
  /** The keys end to end, and where each starts. */
  words: Uint32Array = new Uint32Array(64);
  starts: Uint32Array = new Uint32Array(64);
  /** Open addressing. A slot has id + 1 in the bits that index the table, and the rest of the hash above them. */
  private slots = new Int32Array(64);

  get byteSize(): number {
    return 4 * (this.starts[this.size] + this.size) + this.slots.byteLength;
  }

  has(key: Uint32Array): boolean {
    return this.slots[this.slotOf(key, hashKey(key, 0))] !== 0;
  }

  intern(key: Uint32Array): number {
    const { slots } = this;
    const mask = slots.length - 1;
    const hash = hashKey(key, 0);
    const slot = this.slotOf(key, hash);
    if (slots[slot] !== 0) return (slots[slot] & mask) - 1;

    const start = this.starts[this.size];
    const end = start + 1 + key[0];
    if (end > MAX_WORDS) {
      throw new BasketmineError(
        'LIMIT_EXCEEDED',
        say`The distinct keys take over 2 GB. Filter with ${option('where')}.`,
      );
    }
    if (end > this.words.length) this.words = grown(this.words, end);
    for (let at = start; at < end; at++) this.words[at] = key[at - start];
    if (++this.size === this.starts.length) this.starts = grown(this.starts, 0);
    this.starts[this.size] = end;
    slots[slot] = (hash & ~mask) | this.size;
    if (this.size > MAX_LOAD * slots.length) this.grow();
    return this.size - 1;
  }

  /** The slot that holds this key, or the free one where it belongs. */
  private slotOf(key: Uint32Array, hash: number): number {
    const { slots, starts, words } = this;
    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot];
      if (entry === 0) return slot;
      if (((entry ^ hash) & ~mask) !== 0) continue;
      const start = starts[(entry & mask) - 1];
      let same = 0;
      while (same <= key[0] && words[start + same] === key[same]) same++;
      if (same > key[0]) return slot;
    }
  }

  private grow(): void {
    const slots = new Int32Array(2 * this.slots.length);
    const mask = slots.length - 1;
    for (let id = 0; id < this.size; id++) {
      const hash = hashKey(this.words, this.starts[id]);
      let slot = hash & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = (hash & ~mask) | (id + 1);
    }
    this.slots = slots;
  }
}
