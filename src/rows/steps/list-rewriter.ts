import type { Item } from '../../baskets/items.js';
import { packLists } from '../../common/lists.js';
import { nameOfColumn } from '../batch-builder.js';
import type { ValueDictionary } from '../batch.js';
import { Fault } from '../fault.js';
import { NESTED, splitter } from '../split.js';
import type { Table } from '../table.js';
import { ItemTable } from './item-table.js';
import type { Rows } from './rows.js';

/** Gives the values in a cell. In `named` lists, each column may have a separator of its own. */
export function listReader(
  split: string | boolean | undefined,
  { shape, values }: Table,
  givesItems: (column: number) => boolean,
): (value: Item, column?: string) => Item[] {
  const splitters = new Map<string | undefined, ReturnType<typeof splitter>>();
  return (value, column) => {
    if (!split || typeof value !== 'string') return [value];
    if (split === true && NESTED.test(value))
      throw new Fault('A cell holds objects or nested lists. Make it a list of names.');
    if (!splitters.has(column)) {
      const isOwn = (_: string, at: number): boolean =>
        column ? nameOfColumn(shape.columns, at) === column : givesItems(at);
      splitters.set(
        column,
        splitter(
          split,
          shape.rows.flatMap((cells) => cells.filter(isOwn)),
        ),
      );
    }
    return splitters.get(column)!(value).map(values.clean);
  };
}

/**
 * Replaces a batch's lists of values by lists of items, where a value may give several (`split`), or an empty cell
 * gives those of the cell above (`fillDown`).
 */
export class ListRewriter {
  private readonly items = new ItemTable();
  private readonly dictionary: ValueDictionary = { values: this.items.items, columns: [] };
  /** For each dictionary of the input: the new value ids that each of its value ids gives. */
  private readonly known = new WeakMap<ValueDictionary, Map<number, number[]>>();
  /** For each column that is filled: its latest value and, once they are needed, the new value ids that it gives. */
  private readonly above = new Map<string, { value: Item; ids?: number[] }>();

  /** Lists must be `named` if there are `filledColumns`. */
  constructor(
    private readonly itemsOf: (value: Item, column: string) => Item[],
    private readonly filledColumns: ReadonlySet<string>,
    private readonly isEmpty: (value: Item) => boolean,
  ) {}

  rewrite(rows: Rows): void {
    const { above, filledColumns } = this;
    const { batch } = rows;
    const { values, columns } = batch.dictionary;
    const known = this.known.get(batch.dictionary) ?? new Map<number, number[]>();
    this.known.set(batch.dictionary, known);
    const idsIn = (row: number): Uint32Array =>
      batch.lists.items.subarray(batch.lists.offsets[row], batch.lists.offsets[row + 1]);

    // Rows that were dropped still give their values to those below.
    let next = 0;
    const fillUpTo = (end: number): void => {
      for (; filledColumns.size > 0 && next < end; next++) {
        for (const id of idsIn(next)) {
          if (filledColumns.has(columns[id]) && !this.isEmpty(values.at(id)!))
            above.set(columns[id], { value: values.at(id)! });
        }
      }
    };
    const lists = new Array<number[]>(batch.size).fill([]);
    rows.keep((row) => {
      fillUpTo(row + 1);
      const list: number[] = (lists[row] = []);
      for (const [column, cell] of above)
        for (const item of (cell.ids ??= this.idsOf(cell.value, column))) list.push(item);
      for (const id of idsIn(row)) {
        if (!known.has(id))
          known.set(id, filledColumns.has(columns[id]) ? [] : this.idsOf(values.at(id)!, columns[id]));
        for (const item of known.get(id)!) list.push(item);
      }
    });
    fillUpTo(batch.size);
    Object.assign(batch, { lists: packLists(lists), dictionary: this.dictionary, isDistinct: false });
  }

  private idsOf(value: Item, column: string): number[] {
    const items = this.isEmpty(value) ? [] : this.itemsOf(value, column);
    return items.filter((item) => item !== '').map((item) => this.items.intern(item));
  }
}
