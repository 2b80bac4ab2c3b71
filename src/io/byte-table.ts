import { BasketmineError } from '../common/errors.js';
import { grown } from '../common/lists.js';
import { option, say } from '../common/message.js';
import { scramble } from '../common/random.js';
import { grownBytes, toBytes, toText } from './bytes.js';

/** Byte strings end to end: string `i` is `bytes[offsets[i] .. offsets[i + 1])`. */
export interface PackedBytes {
  offsets: Uint32Array;
  bytes: Uint8Array;
}

const MAX_BYTES = 2 ** 31;
const MAX_LOAD = 0.6;

export function hashBytes(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return scramble(hash) | 0;
}

/** A growing list of byte strings, outside the JavaScript heap. */
export class ByteList implements PackedBytes {
  offsets: Uint32Array = new Uint32Array(64);
  bytes: Uint8Array = new Uint8Array(256);
  size = 0;
  /** The end of the string that is being put together. */
  private end = 0;

  /** Adds to the open string. */
  extend(source: Uint8Array, start: number, end: number): void {
    let to = this.end;
    this.end += end - start;
    if (this.end > this.bytes.length) {
      if (this.end > MAX_BYTES) {
        throw new BasketmineError(
          'LIMIT_EXCEEDED',
          say`The distinct items or keys take over 2 GB. Filter with ${option('where')}.`,
        );
      }
      this.bytes = grownBytes(this.bytes, this.end);
    }
    const { bytes } = this;
    if (end - start > 64) bytes.set(source.subarray(start, end), to);
    else for (let at = start; at < end; at++) bytes[to++] = source[at];
  }

  /** Empties the open string. */
  discard(): void {
    this.end = this.offsets[this.size];
  }

  /** Closes the open string, and returns its id. */
  close(): number {
    if (this.size + 1 === this.offsets.length) this.offsets = grown(this.offsets, 0);
    this.offsets[this.size + 1] = this.end;
    return this.size++;
  }

  add(source: Uint8Array, start: number, end: number): number {
    this.extend(source, start, end);
    return this.close();
  }

  /** Forgets the strings from this id on. A `ByteTable` cannot. */
  truncate(size: number): void {
    this.size = size;
    this.discard();
  }

  textOf(id: number): string {
    return toText(this.bytes, this.offsets[id], this.offsets[id + 1]);
  }

  /** A copy of the strings from this id on. */
  since(id: number): PackedBytes {
    const base = this.offsets[id];
    const offsets = this.offsets.slice(id, this.size + 1);
    if (base > 0) for (let at = 0; at < offsets.length; at++) offsets[at] -= base;
    return { offsets, bytes: this.bytes.slice(base, this.offsets[this.size]) };
  }
}

/** Gives each distinct byte string a dense id, in order of first sight. Unlike a Map, it has no cap of 2^24. */
export class ByteTable extends ByteList {
  private hashes: Uint32Array = new Uint32Array(64);
  /** Open addressing. A slot has id + 1 in the bits that index the table, and the rest of the hash above them. */
  private slots = new Int32Array(64);

  static of(texts: Iterable<string>): ByteTable {
    const table = new ByteTable();
    for (const text of texts) table.internText(text);
    return table;
  }

  get byteSize(): number {
    return this.offsets[this.size] + 8 * this.size + this.slots.byteLength;
  }

  /** The string's id, or -1. */
  find(source: Uint8Array, start: number, end: number): number {
    const { slots } = this;
    return (slots[this.slotOf(source, start, end, hashBytes(source, start, end))] & (slots.length - 1)) - 1;
  }

  findText(text: string): number {
    const bytes = toBytes(text);
    return this.find(bytes, 0, bytes.length);
  }

  intern(source: Uint8Array, start: number, end: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    const hash = hashBytes(source, start, end);
    const slot = this.slotOf(source, start, end, hash);
    if (slots[slot] !== 0) return (slots[slot] & mask) - 1;

    const id = this.add(source, start, end);
    if (id === this.hashes.length) this.hashes = grown(this.hashes, 0);
    this.hashes[id] = hash;
    slots[slot] = (hash & ~mask) | (id + 1);
    if (this.size > MAX_LOAD * slots.length) this.grow();
    return id;
  }

  internText(text: string): number {
    const bytes = toBytes(text);
    return this.intern(bytes, 0, bytes.length);
  }

  /** The slot that holds this string, or the free one where it belongs. */
  private slotOf(source: Uint8Array, start: number, end: number, hash: number): number {
    const { slots, offsets, bytes } = this;
    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot];
      if (entry === 0) return slot;
      if (((entry ^ hash) & ~mask) !== 0) continue;
      let stored = offsets[(entry & mask) - 1];
      if (offsets[entry & mask] - stored !== end - start) continue;
      let at = start;
      while (at < end && source[at] === bytes[stored++]) at++;
      if (at === end) return slot;
    }
  }

  private grow(): void {
    const { hashes, size } = this;
    const slots = new Int32Array(2 * this.slots.length);
    const mask = slots.length - 1;
    for (let id = 0; id < size; id++) {
      let slot = hashes[id] & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = (hashes[id] & ~mask) | (id + 1);
    }
    this.slots = slots;
  }
}
