// Gathers values by key, and gives the groups back in order of first sight, whether or not they fit in memory.
//
// Past the budget, the groups so far are dealt by the hash of their key to partitions on disk, and the order of dealing
// is noted. So each key's pieces meet in one partition, which is small enough to merge in memory. The merged group
// takes the place of its first piece, and replaying the order of dealing puts the groups back in order.
import { Chains } from '../../baskets/rows/chains.js';
import type { Pacer } from '../../common/pacing.js';
import { ByteTable, hashBytes } from '../byte-table.js';
import { Shelf, Spool } from './spool.js';

const PARTITION_BITS = 8;
/** Groups handled between looks at the clock. */
const STRIDE = 64;

export class Grouper {
  private keys = new ByteTable();
  private chains = new Chains();
  private readonly shelf = new Shelf(0);
  private readonly order = new Spool(this.shelf);
  private partitions: Spool[] = [];

  /** If `isSet`, a value that a key already has may be dropped. */
  constructor(
    private readonly budget: number,
    private readonly pacer: Pacer,
    private readonly isSet: boolean,
  ) {}

  /** The number by which values are added to this key's group, until the next `makeRoom`. */
  groupOf(bytes: Uint8Array, start: number, end: number): number {
    return this.keys.intern(bytes, start, end);
  }

  add(group: number, value: number): void {
    this.chains.add(group, value);
  }

  async makeRoom(): Promise<void> {
    if (this.keys.byteSize + 8 * this.keys.size + 4 * this.chains.used > this.budget) await this.spill();
  }

  async finish(visit: (values: ArrayLike<number>) => void, onPause: () => void): Promise<void> {
    const pause = (): Promise<void> => (onPause(), this.pacer.pause());
    if (this.partitions.length === 0) {
      for (let group = 0; group < this.keys.size; group++) {
        visit(this.chains.valuesOf(group));
        if (group % STRIDE === 0 && this.pacer.isDue()) await pause();
      }
      return;
    }
    await this.spill();
    const merged = [];
    for (const partition of this.partitions.splice(0)) merged.push((await this.merge(partition)).records());
    for (const dealt of this.order.records()) {
      for (const partition of dealt) {
        const record = merged[partition].next().value!;
        if (record.length > 0) visit(record.subarray(1));
      }
      if (this.pacer.isDue()) await pause();
    }
  }

  close(): void {
    this.shelf.close();
  }

  private newSpool(): Spool {
    return new Spool(this.shelf, Math.max(1 << 6, Math.min(1 << 13, Math.floor(this.budget / 2 ** 12))));
  }

  /** A piece: the key's length in bytes | the key, four bytes to an integer | the values. */
  private async spill(): Promise<void> {
    const { keys, chains } = this;
    this.keys = new ByteTable();
    this.chains = new Chains();
    while (this.partitions.length < 2 ** PARTITION_BITS) this.partitions.push(this.newSpool());

    const { offsets, bytes } = keys;
    for (let first = 0; first < keys.size; first += STRIDE) {
      const dealt = [];
      for (let group = first; group < Math.min(keys.size, first + STRIDE); group++) {
        const start = offsets[group];
        const length = offsets[group + 1] - start;
        let values = chains.valuesOf(group);
        if (this.isSet && values.length > STRIDE) values = [...new Set(values)];
        const which = hashBytes(bytes, start, start + length) >>> (32 - PARTITION_BITS);
        const partition = this.partitions[which];
        let at = partition.reserve(1 + cellsFor(length) + values.length);
        const { page } = partition;
        page[at++] = length;
        for (let byte = start; byte < start + length; byte += 4) {
          page[at++] = bytes[byte] | (bytes[byte + 1] << 8) | (bytes[byte + 2] << 16) | (bytes[byte + 3] << 24);
        }
        for (const value of values) page[at++] = value;
        dealt.push(which);
      }
      this.order.add(dealt);
      if (this.pacer.isDue()) await this.pacer.pause();
    }
  }

  /** For each piece in turn: a spare integer and then the whole group if it is the first of its key, and otherwise nothing. */
  private async merge(partition: Spool): Promise<Spool> {
    const keys = new ByteTable();
    const chains = new Chains();
    const groups = [];
    let key = new Uint8Array(0);
    for (const piece of partition.records()) {
      const length = piece[0];
      if (length > key.length) key = new Uint8Array(2 * length);
      for (let byte = 0; byte < length; byte++) key[byte] = piece[1 + (byte >> 2)] >>> (8 * byte);
      const known = keys.size;
      const group = keys.intern(key, 0, length);
      for (let at = 1 + cellsFor(length); at < piece.length; at++) chains.add(group, piece[at]);
      if (groups.push(group === known ? group : -1) % STRIDE === 0 && this.pacer.isDue()) await this.pacer.pause();
    }
    const merged = this.newSpool();
    for (const [index, group] of groups.entries()) {
      const values = group < 0 ? [] : chains.valuesOf(group);
      const at = merged.reserve(group < 0 ? 0 : 1 + values.length) + 1;
      for (let value = 0; value < values.length; value++) merged.page[at + value] = values[value];
      if (index % STRIDE === 0 && this.pacer.isDue()) await this.pacer.pause();
    }
    return merged;
  }
}

const cellsFor = (byteCount: number): number => (byteCount + 3) >> 2;
