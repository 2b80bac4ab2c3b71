// What the options ask of each row of one table. Files, objects, joined files and Spark all read by such a plan.
import { describe } from '../common/errors.js';
import { joinMessages, option, say, type Message } from '../common/message.js';
import type { Projection } from './batch.js';
import { findColumn, missingColumn } from './detect/columns.js';
import { ambiguity } from './detect/suggestion.js';
import { Fault, listNames } from './fault.js';
import { listOf } from './options.js';
import { cellTest, isFilled, type CellTest, type Filter, type Where } from './steps/filters.js';
import { itemRule, type ItemRule } from './steps/items.js';
import type { JoinedTable } from './steps/join.js';
import type { Table, TableOptions } from './table.js';

/** Put together by asking for columns by name. Numbers are places among a row's cells. */
export class RowPlan {
  readonly projection: Projection = { cells: [] };
  /** In the order in which they apply. */
  readonly filters: Filter[] = [];
  /** The cells of the `basket` columns. */
  key: number[] = [];
  itemOf: ItemRule = (value) => value;

  constructor(
    private readonly table: Table,
    private readonly joins: readonly JoinedTable[] = [],
  ) {}

  has(name: string): boolean {
    return this.find(name) >= 0;
  }

  /** The column's place in the table. Throws if it is missing. */
  columnOf(name: string): number {
    const { table, joins } = this;
    if (this.has(name)) return this.find(name);
    const added = joins.map(
      ({ first }) =>
        say` For ${option('where')} and ${option('label')}, ${first.name} adds ${listNames(first.shape.columns)}.`,
    );
    throw table.errorOf(missingColumn(name, table.shape.columns, joinMessages(added, '')));
  }

  /** The joined table that a column is taken from, unless this one has it. */
  holderOf(name: string): JoinedTable | undefined {
    return this.has(name) ? undefined : this.joins.find((join) => join.has(name));
  }

  /** Asks for a column's value in each row. It then gives no items, unless it is chosen for that too. */
  cell(name: string): number {
    const { cells } = this.projection;
    const column = this.columnOf(name);
    return cells.includes(column) ? cells.indexOf(column) : cells.push(column) - 1;
  }

  /** The same, and skips the rows in which it is empty. */
  filledCell(name: string): number {
    return this.filter(name, 'noKey', isFilled);
  }

  filter(name: string, cause: Filter['cause'], passes: CellTest): number {
    const cell = this.cell(name);
    this.filters.push({ cause, cell, passes });
    return cell;
  }

  where(where: Where): void {
    for (const [name, wanted] of where) this.filter(name, 'where', cellTest(wanted, this.table.values));
  }

  /** Adds the conditions on the table's own columns, and then its keys. Returns the conditions on joined columns. */
  select({ where = {}, basket }: TableOptions): Map<JoinedTable, Where> {
    const joined = new Map<JoinedTable, Where>();
    for (const condition of Object.entries(where)) {
      const holder = this.holderOf(condition[0]);
      if (holder) joined.set(holder, [...(joined.get(holder) ?? []), condition]);
      else this.where([condition]);
    }
    this.key = listOf(basket).map((name) => this.filledCell(name));
    for (const { on } of this.joins) this.columnOf(on);
    for (const { on } of joined.keys()) this.cell(on);
    return joined;
  }

  /** Settles where the items come from. Call it once all cells have been asked for. */
  takeItems({ basket, item, text, columns: chosen }: TableOptions, textAs: 'text' | 'words'): void {
    const { table, projection } = this;
    const { layout, columns, rows, header, listColumn, indexColumns = [], hasLists } = table.shape;
    const refuse = (message: Message): never => {
      throw table.errorOf(new Fault(message, 'INVALID_OPTION'));
    };
    if (!layout) throw table.errorOf(new Fault(ambiguity(columns, rows, header)));
    if (layout === 'text') {
      if (text === undefined && columns.length > 0) {
        refuse(say`Set ${option('text')} to one of its columns: ${listNames(columns)}.`);
      }
      projection.list = { kind: textAs, only: [text === undefined ? 0 : this.columnOf(text)], except: [] };
      return;
    }

    const only = [...new Set(listOf(item ?? chosen ?? listColumn).map((name) => this.columnOf(name)))];
    if (item !== undefined && basket === undefined && !hasLists) {
      refuse(
        say`Each row has one item in ${describe(item)}. Set ${option('basket')} to the column that says which rows belong together. The columns are ${listNames(columns)}.`,
      );
    }
    const kind = layout === 'onehot' || layout === 'table' ? 'named' : 'values';
    this.itemOf = itemRule(layout, table.values);
    projection.list =
      only.length > 0
        ? { kind, only: only.sort((a, b) => a - b), except: [] }
        : { kind, except: [...projection.cells, ...indexColumns] };
  }

  private find(name: string): number {
    try {
      return findColumn(this.table.shape.columns, name);
    } catch (error) {
      throw error instanceof Fault ? this.table.errorOf(error) : error;
    }
  }
}
