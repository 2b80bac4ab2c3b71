import { describe } from '../../common/errors.js';
import { grown, type PackedLists } from '../../common/lists.js';
import { option, say } from '../../common/message.js';
import { ByteList, ByteTable, type PackedBytes } from '../byte-table.js';
import { toBytes } from '../bytes.js';
import { Fault } from '../fault.js';
import { Cell, cleanCell } from '../formats/cell.js';
import { flagOf } from '../formats/flags.js';
import type { Records } from '../formats/records.js';
import type { CellItemPlan } from './plan.js';

/** A parser starts afresh past so many items. The calling thread has them all, and several copies would add up. */
const MAX_ITEMS = 1 << 18;

export interface TakenItems {
  lists: PackedLists;
  newItems: PackedBytes;
  isFresh: boolean;
}

/** Turns the cells of each row into ids of its own, for every layout but text. */
export class CellItems {
  private table = new ByteTable();
  /** Items that `take` has handed on. */
  private sent = 0;
  private items: Uint32Array = new Uint32Array(1 << 10);
  private offsets: Uint32Array = new Uint32Array(1 << 8);
  private itemCount = 0;
  private rowCount = 0;

  private readonly kind: CellItemPlan['kind'];
  private readonly fieldCount: number;
  private readonly cell = new Cell();
  private readonly scratch = new ByteList();
  private readonly isSkipped: Uint8Array;
  private readonly nameBytes = new Map<string, Uint8Array>();
  private flagCells = new ByteTable();
  private flags: (boolean | undefined)[] = [];

  constructor(
    { kind, except, fieldCount = Infinity }: CellItemPlan,
    private readonly columns: readonly string[],
  ) {
    this.kind = kind;
    this.fieldCount = fieldCount;
    this.isSkipped = new Uint8Array(except.reduce((length, field) => Math.max(length, field + 1), 0));
    for (const field of except) this.isSkipped[field] = 1;
  }

  addRow(records: Records): void {
    const { cell, isSkipped, kind } = this;
    const names = records.names ?? this.columns;
    const count = Math.min(records.count, this.fieldCount);
    for (let field = 0; field < count; field++) {
      if ((field < isSkipped.length && isSkipped[field] === 1) || !cell.clean(records, field)) continue;
      if (kind === 'values') this.add(cell.bytes, cell.start, cell.end);
      else this.addNamed(names[field] || String(field + 1));
    }
    if (++this.rowCount === this.offsets.length) this.offsets = grown(this.offsets, 0);
    this.offsets[this.rowCount] = this.itemCount;
  }

  /** The rows added since the last call. */
  take(): TakenItems {
    const offsets = this.offsets.slice(0, this.rowCount + 1);
    const lists = { offsets, items: this.items.slice(0, offsets[this.rowCount]) };
    const taken = { lists, newItems: this.table.since(this.sent), isFresh: this.sent === 0 };
    this.itemCount = this.rowCount = 0;
    if (this.table.size + this.nameBytes.size + this.flags.length > MAX_ITEMS) {
      this.table = new ByteTable();
      this.flagCells = new ByteTable();
      this.flags = [];
      this.nameBytes.clear();
    }
    this.sent = this.table.size;
    return taken;
  }

  private add(bytes: Uint8Array, start: number, end: number): void {
    if (this.itemCount === this.items.length) this.items = grown(this.items, 0);
    this.items[this.itemCount++] = this.table.intern(bytes, start, end);
  }

  private addNamed(column: string): void {
    const { cell, scratch } = this;
    if (this.kind === 'onehot' && !this.isSet(column)) return;
    let name = this.nameBytes.get(column);
    if (!name) this.nameBytes.set(column, (name = toBytes(cleanCell(column) + (this.kind === 'table' ? '=' : ''))));
    scratch.truncate(0);
    scratch.extend(name, 0, name.length);
    if (this.kind === 'table') scratch.extend(cell.bytes, cell.start, cell.end);
    scratch.close();
    if (scratch.offsets[1] > 0) this.add(scratch.bytes, 0, scratch.offsets[1]);
  }

  private isSet(column: string): boolean {
    const { cell } = this;
    const isSet = (this.flags[this.flagCells.intern(cell.bytes, cell.start, cell.end)] ??= flagOf(cell.text));
    if (isSet !== undefined) return isSet;
    throw new Fault(
      say`The column ${describe(column)} has ${describe(cell.text)}, and a one-hot sheet has 0/1, true/false, yes/no or quantities. Correct it, choose the columns with ${option('columns')}, or set ${option('layout', 'table')}.`,
    );
  }
}
