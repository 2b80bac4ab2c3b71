// A grouper for files, whose groups may not fit in memory. It partitions by hash, as the Grace hash join does
// (Kitsuregawa, Tanaka and Moto-oka, 1983).
//
// Whenever the budget is passed, each group so far is written as a piece to the partition that its key's hash chooses,
// and `order` notes that partition. So all the pieces of a key meet in one partition, which is small enough to merge in
// memory. A merged group takes the place of its first piece. Replaying `order` then gives the groups in order of first
// sight:
//
//   pieces       A:[1] B:[2] | A:[3] C:[4]       order  0 1 0 1
//   partition 0  A:[1] A:[3]  →  [1 3] none
//   partition 1  B:[2] C:[4]  →  [2] [4]         replay [1 3] [2] [4]
import { hashList, ListTable } from '../common/list-table.js';
import type { Pacer } from '../common/pacing.js';
import { scramble } from '../common/random.js';
import { Chains } from '../rows/steps/chains.js';
import { Grouper, STRIDE, type GroupVisitor } from '../rows/steps/grouper.js';
import { TAG } from '../rows/steps/long-layout.js';
import { Spool } from '../rows/steps/spool.js';
import { RestartingKeys } from './detect/restarting-keys.js';
import { SpillingPages } from './spilling-pages.js';

const PARTITION_BITS = 8;
/** What a group takes besides its key and values: its offset, count and slots among the keys, and its chain's ends. */
const BYTES_FOR_A_GROUP = 28;

export class SpillingGrouper extends Grouper {
  readonly restarts = new RestartingKeys();
  private readonly pages = new SpillingPages(0);
  private readonly order = new Spool(this.pages);
  private partitions: Spool[] = [];

  /** If `isSet`, a value that a key already has may be dropped. */
  constructor(
    private readonly budget: number,
    pacer: Pacer,
    private readonly isSet: boolean,
  ) {
    super(pacer);
  }

  override add(group: number, values: ArrayLike<number>, from: number, to: number): void {
    // Under `by`, a tag comes before each row's items.
    this.restarts.see(group, values[from] >= TAG ? 0 : to - from);
    super.add(group, values, from, to);
  }

  override async makeRoom(): Promise<void> {
    const { size, offsets } = this.keys;
    if (BYTES_FOR_A_GROUP * size + 4 * (offsets[size] + this.chains.used) > this.budget) await this.spill();
  }

  override async finish(visit: GroupVisitor, onPause: () => void): Promise<void> {
    if (this.partitions.length === 0) return super.finish(visit, onPause);
    await this.spill();
    const merged = [];
    for (const partition of this.partitions.splice(0)) merged.push((await this.merge(partition)).records());
    for (const partitions of this.order.records()) {
      for (const partition of partitions) {
        const record = merged[partition].next().value!;
        if (record.length > 0) visit(record, 1, record.length);
      }
      if (this.pacer.isDue()) await this.pause(onPause);
    }
  }

  close(): void {
    this.pages.close();
  }

  private newSpool(): Spool {
    return new Spool(this.pages, Math.max(1 << 6, Math.min(1 << 13, Math.floor(this.budget / 2 ** 12))));
  }

  /** Moves all groups to the partitions. A piece is laid out as: the key's length | the key | the values. */
  private async spill(): Promise<void> {
    const { keys, chains } = this;
    this.keys = new ListTable();
    this.chains = new Chains();
    this.restarts.renumber();
    while (this.partitions.length < 2 ** PARTITION_BITS) this.partitions.push(this.newSpool());

    const { items: words, offsets: starts } = keys;
    for (let first = 0; first < keys.size; first += STRIDE) {
      const end = Math.min(keys.size, first + STRIDE);
      for (let group = first, noted = this.order.reserve(end - first); group < end; group++) {
        let count = chains.gather(group);
        let values = chains.gathered;
        if (this.isSet && count > STRIDE)
          count = (values = Uint32Array.from(new Set(values.subarray(0, count)))).length;
        const which = scramble(hashList(words, starts[group], starts[group + 1])) >>> (32 - PARTITION_BITS);
        const partition = this.partitions[which];
        let at = partition.reserve(1 + starts[group + 1] - starts[group] + count);
        const { page } = partition;
        page[at++] = starts[group + 1] - starts[group];
        for (let word = starts[group]; word < starts[group + 1]; word++) page[at++] = words[word];
        for (let value = 0; value < count; value++) page[at++] = values[value];
        this.order.page[noted++] = which;
      }
      if (this.pacer.isDue()) await this.pacer.pause();
    }
  }

  /**
   * Gives a record for each piece in turn. That of a key's first piece has the whole group, after one unused integer
   * which tells an empty group from no group. The records of later pieces are empty.
   */
  private async merge(partition: Spool): Promise<Spool> {
    const keys = new ListTable();
    const chains = new Chains();
    const groups = [];
    for (const piece of partition.records()) {
      const known = keys.size;
      const group = keys.intern(piece, piece[0], 1);
      chains.add(group, piece, 1 + piece[0], piece.length);
      if (groups.push(group === known ? group : -1) % STRIDE === 0 && this.pacer.isDue()) await this.pacer.pause();
    }
    const merged = this.newSpool();
    for (const [index, group] of groups.entries()) {
      const count = group < 0 ? -1 : chains.gather(group);
      const at = merged.reserve(1 + count) + 1;
      for (let value = 0; value < count; value++) merged.page[at + value] = chains.gathered[value];
      if (index % STRIDE === 0 && this.pacer.isDue()) await this.pacer.pause();
    }
    return merged;
  }
}
