import { spend } from '../host';
import { Arena } from './arena';
import { Hash } from './hash';
import { IntList } from './int-list';
import { commonPrefix, ItemsetList } from './itemset-list';
import { Ints } from './span';

export const ABSENT = -1;
const KEEP_ALL = i32.MAX_VALUE;

function hashOf(items: Ints, length: i32, skipped: i32): u32 {
  let hash: u64 = 0;
  for (let at = 0; at < length; at++) hash = select(hash, rotl(hash, 23) * 0x2545f491 + items[at] + 1, at == skipped);
  return Hash.scramble(Hash.ofWord(hash));
}

/** Finds the itemsets of a list by their items, which must ascend. Open addressing; a slot holds an index + 1. */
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

  find(items: Ints, length: i32): i32 {
    return this.findWithout(items, length, KEEP_ALL);
  }

  /** The index of the subset that lacks the item at position `skipped`. */
  findWithout(items: Ints, length: i32, skipped: i32): i32 {
    spend(32);
    const list = this.list;
    const before = min(skipped, length);
    const after = max(length - before - 1, 0);
    const slots = this.slots.data;
    for (let slot = Hash.slot(hashOf(items, length, skipped), this.slots.length); slots[slot]; slot = this.next(slot)) {
      const index = slots[slot] - 1;
      if (list.lengthAt(index) != before + after) continue;
      const held = list.itemsAt(index);
      if (commonPrefix(held, items, before) < before) continue;
      if (commonPrefix(held.from(before), items.from(before + 1), after) == after) return index;
    }
    return ABSENT;
  }

  /** The itemset must be new. */
  add(items: Ints, length: i32, count: i32): void {
    this.list.add(items, length, count);
    if (this.list.size * 2 > this.slots.length) this.rebuild(this.slots.length * 2);
    else this.enter(this.list.size - 1);
  }

  @inline
  private next(slot: i32): i32 {
    return select(0, slot + 1, slot + 1 == this.slots.length);
  }

  private enter(index: i32): void {
    spend(32);
    let slot = Hash.slot(hashOf(this.list.itemsAt(index), this.list.lengthAt(index), KEEP_ALL), this.slots.length);
    while (this.slots.data[slot]) slot = this.next(slot);
    this.slots.data[slot] = index + 1;
  }

  private rebuild(slotCount: i32): void {
    this.slots.resize(slotCount);
    this.slots.data.clear(slotCount);
    for (let index = 0; index < this.list.size; index++) this.enter(index);
  }
}
