import { spend } from '../host';
import { Arena } from './arena';
import { Hash } from './hash';
import { IntList } from './int-list';
import { commonPrefix, ItemsetList } from './itemset-list';
import { Ints } from './span';

export const ABSENT = -1;

/**
 * Finds the itemsets of a list by their items, which must ascend. Open addressing; a slot is | hash | index + 1 |.
 * An itemset's hash is the sum of its items', so a subset's is one subtraction away.
 */
@unmanaged
export class ItemsetTable {
  list: ItemsetList;
  private slots: IntList;

  static over(list: ItemsetList): ItemsetTable {
    const table = Arena.create<ItemsetTable>();
    table.list = list;
    table.slots = IntList.create(0);
    table.rebuild(list.size * 2 + 64);
    return table;
  }

  @inline
  static hashOfItem(item: i32): i32 {
    return Hash.scramble(item + 1);
  }

  static hashOf(items: Ints, length: i32): i32 {
    let hash = 0;
    for (let at = 0; at < length; at++) hash += ItemsetTable.hashOfItem(items[at]);
    return hash;
  }

  /** False if no itemset has this hash. Very rarely true for an itemset that is absent. */
  @inline
  mayHold(hash: i32): bool {
    let slot = this.firstSlot(hash);
    while (slot[1] && slot[0] != hash) slot = this.nextSlot(slot);
    return slot[1] != 0;
  }

  find(items: Ints, length: i32): i32 {
    return this.search(ItemsetTable.hashOf(items, length), items, length, 0);
  }

  /** The index of the subset that lacks the item at position `skipped`. `hash` is that of all the items. */
  findWithout(hash: i32, items: Ints, length: i32, skipped: i32): i32 {
    return this.search(hash - ItemsetTable.hashOfItem(items[skipped]), items, skipped, length - skipped - 1);
  }

  /** The itemset must be new. */
  add(items: Ints, length: i32, count: i32): void {
    this.list.add(items, length, count);
    if (this.list.size * 4 > this.slots.length) this.rebuild(this.slots.length);
    else this.enter(this.list.size - 1);
  }

  /** Looks for the first `before` items and, one further on, the next `after`. */
  private search(hash: i32, items: Ints, before: i32, after: i32): i32 {
    spend(32);
    for (let slot = this.firstSlot(hash); slot[1]; slot = this.nextSlot(slot)) {
      const index = slot[1] - 1;
      if (slot[0] != hash || this.list.lengthAt(index) != before + after) continue;
      const held = this.list.itemsAt(index);
      if (commonPrefix(held, items, before) < before) continue;
      if (commonPrefix(held.from(before), items.from(before + 1), after) == after) return index;
    }
    return ABSENT;
  }

  @inline
  private firstSlot(hash: i32): Ints {
    return this.slots.data.from(2 * Hash.slot(hash, this.slots.length >> 1));
  }

  @inline
  private nextSlot(slot: Ints): Ints {
    return slot.from(2) == this.slots.data.from(this.slots.length) ? this.slots.data : slot.from(2);
  }

  private enter(index: i32): void {
    spend(32);
    const hash = ItemsetTable.hashOf(this.list.itemsAt(index), this.list.lengthAt(index));
    let slot = this.firstSlot(hash);
    while (slot[1]) slot = this.nextSlot(slot);
    slot[0] = hash;
    slot[1] = index + 1;
  }

  private rebuild(slotCount: i32): void {
    this.slots.resize(2 * slotCount);
    this.slots.data.clear(2 * slotCount);
    for (let index = 0; index < this.list.size; index++) this.enter(index);
  }
}
