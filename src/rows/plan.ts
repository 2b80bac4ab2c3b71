// What the options ask of each row of one table. Files, objects, joined files and Spark all read by such a plan.
import type { Item } from '../baskets/items.js';
import { describe } from '../common/errors.js';
import { option, say, type Message } from '../common/message.js';
import { counted } from '../common/wording.js';
import { nameOfColumn } from './batch-builder.js';
import { givesItems, type Batch, type Projection } from './batch.js';
import { findColumn, findColumns, missingColumn } from './detect/columns.js';
import { cellsIn } from './detect/kinds.js';
import { Fault, listNames } from './fault.js';
import { listOf, type Condition } from './options.js';
import { withoutQuantity } from './quantities.js';
import { CellFiller } from './steps/cell-filler.js';
import { compareDates, compareNumbers, type BoundsTest } from './steps/bounds.js';
import {
  applyFilters,
  cellTest,
  isAmong,
  isFilled,
  kindCompared,
  type CellTest,
  type Filter,
  type Where,
} from './steps/filters.js';
import { itemRule, type ItemRule } from './steps/items.js';
import type { JoinedTable } from './steps/join.js';
import { listReader, ListRewriter } from './steps/list-rewriter.js';
import { Rows } from './steps/rows.js';
import type { Table, TableOptions } from './table.js';

const AMBIGUOUS_LAYOUT = say`The layout is ambiguous. Give ${option('basket')} and ${option('item')}, ${option('item')} and ${option('split')}, or a ${option('layout')}. For a suggestion, use fromRows from basketmine/io.`;

/** The rows that a comparison left out because their cell is no number, or no date. */
export interface UnreadCells {
  column: string;
  kind: string;
  count: number;
}

export const unreadNote = ({ column, kind, count }: UnreadCells): Message =>
  say`${option('where')} left out ${counted(count, 'row')} with no ${kind} in ${describe(column)}.`;

/**
 * Steps build the plan by asking for columns by name. A "column" here is an index among the table's columns, and a
 * "cell" is an index in `projection.cells`, and so in a batch's `cells`.
 */
export class RowPlan {
  readonly projection: Projection = { cells: [] };
  /** In the order in which they apply. */
  readonly filters: Filter[] = [];
  /** The cells of the `basket` columns. */
  key: number[] = [];
  /** Makes an item of a value in the lists that `rowsOf` gives. */
  itemOf: ItemRule = (value) => value;
  /** Called with the value and the column that each item comes from. `bins` needs them. */
  onItem?: (item: Item, value: Item, column: string) => void;
  private readonly isMissing: CellTest;
  private readonly fillers: CellFiller[] = [];
  private readonly comparisons: { name: string; kind: string; check: BoundsTest['check']; filter: Filter }[] = [];
  private rewriter?: ListRewriter;

  constructor(
    private readonly table: Table,
    private readonly options: TableOptions = {},
    private readonly joins: readonly JoinedTable[] = [],
  ) {
    this.isMissing = isAmong(options.missing, table.values);
  }

  has(name: string): boolean {
    return this.withTableErrors(() => findColumn(this.table.shape.columns, name)) >= 0;
  }

  /** The column's index in the table. Throws if it is missing. */
  columnOf(name: string): number {
    return this.has(name) ? findColumn(this.table.shape.columns, name) : this.throwMissing(name);
  }

  /** The name that `named` lists have for a column which this option names. Throws if the column gives no items. */
  itemColumn(name: string, optionName: string): string {
    const column = this.columnOf(name);
    if (!givesItems(this.projection, column))
      this.refuse(say`${option(optionName)} names ${describe(name)}, which gives no items.`);
    return nameOfColumn(this.table.shape.columns, column);
  }

  /** The joined table that a column is taken from, unless this one has it. */
  holderOf(name: string): JoinedTable | undefined {
    return this.has(name) ? undefined : this.joins.find((join) => join.has(name));
  }

  /** Asks for a column's value in each row. It then gives no items, unless it is chosen for that too. */
  cell(name: string): number {
    const { cells } = this.projection;
    const column = this.columnOf(name);
    if (cells.includes(column)) return cells.indexOf(column);
    if (this.columnsOf(this.options.fillDown).includes(column)) this.fillers.push(new CellFiller(cells.length));
    return cells.push(column) - 1;
  }

  /** As `cell`, and drops the rows in which it is empty. */
  filledCell(name: string): number {
    return this.filter(name, 'noKey', isFilled).cell;
  }

  /** Drops the rows whose value in this column fails a test. */
  filter(name: string, cause: Filter['cause'], passes: CellTest): Filter {
    const filter = { cause, cell: this.cell(name), passes, dropped: 0 };
    this.filters.push(filter);
    return filter;
  }

  /** Adds the filters for these conditions. Bounds get two more, so that unreadable cells are counted apart. */
  where(where: Where): void {
    const { shape, values } = this.table;
    for (const [name, wanted] of where) {
      this.filter(name, 'where', cellTest(wanted, values));
      const kind = kindCompared(wanted);
      if (!kind) continue;
      const compare = kind === 'date' ? compareDates : compareNumbers;
      const sample = cellsIn(shape.rows, this.columnOf(name));
      const { canRead, passes, check } = compare(name, wanted as Condition, this.options, sample, shape.rows.flat());
      this.comparisons.push({ name, kind, check, filter: this.filter(name, 'where', canRead) });
      this.filter(name, 'where', passes);
    }
  }

  /** Adds the conditions on the table's own columns, and then its keys. Returns the conditions on joined columns. */
  select(): Map<JoinedTable, Where> {
    const joined = new Map<JoinedTable, Where>();
    for (const condition of Object.entries(this.options.where ?? {})) {
      const holder = this.holderOf(condition[0]);
      if (holder) joined.set(holder, [...(joined.get(holder) ?? []), condition]);
      else this.where([condition]);
    }
    this.key = listOf(this.options.basket).map((name) => this.filledCell(name));
    // This only checks that the table has the key of every join.
    for (const { on } of this.joins) this.columnOf(on);
    for (const { on } of joined.keys()) this.cell(on);
    return joined;
  }

  /** Settles where the items come from. Call it once all cells have been asked for. */
  takeItems(textAs: 'text' | 'words'): void {
    const { table, projection, options } = this;
    const { basket, item, text, split } = options;
    const { layout, columns, listColumn, indexColumns = [], hasLists } = table.shape;
    const skipped = this.columnsOf(options.skipColumns);
    const filled = this.columnsOf(options.fillDown);
    const chosen = item === undefined ? this.columnsOf(options.columns ?? listColumn) : [this.columnOf(item)];
    if (!layout) throw table.errorOf(table.shape.refusal?.() ?? new Fault(AMBIGUOUS_LAYOUT));
    if (layout === 'text') {
      if (text === undefined && columns.length > 0) {
        this.refuse(say`Set ${option('text')} to one of its columns: ${listNames(columns)}.`);
      }
      const only = [text === undefined ? 0 : this.columnOf(text)];
      if (filled.includes(only[0])) this.refuse(say`${option('fillDown')} cannot fill the text column.`);
      projection.list = { kind: textAs, only, except: [] };
      return;
    }

    if (item !== undefined && basket === undefined && !hasLists && !split)
      throw table.errorOf(table.shape.refusal?.(chosen[0]) ?? new Fault(AMBIGUOUS_LAYOUT));
    const only = [...new Set(chosen)].filter((column) => !skipped.includes(column)).sort((a, b) => a - b);
    const list =
      chosen.length > 0 ? { only, except: [] } : { except: [...projection.cells, ...indexColumns, ...skipped] };
    projection.list = { kind: layout === 'onehot' || layout === 'table' ? 'named' : 'values', ...list };
    const filledItems = filled.filter((column) => givesItems(this.projection, column));
    if (filledItems.length > 0) projection.list.kind = 'named';
    const rule = itemRule(table.shape, table.values);
    const isEmpty = (value: Item): boolean =>
      value === '' || (options.missing !== undefined && this.isMissing(String(value)));
    const itemOf: ItemRule = (value, column) => {
      if (options.ignoreQuantities && typeof value === 'string') value = withoutQuantity(value);
      const item = isEmpty(value) ? '' : rule(value, column);
      if (item !== '') this.onItem?.(item, value, column);
      return item;
    };
    if (!split && !options.ignoreCase && filledItems.length === 0) return void (this.itemOf = itemOf);
    const valuesIn = listReader(split, table, (column) => givesItems(this.projection, column));
    this.rewriter = new ListRewriter(
      (value, column) => valuesIn(value, column).map((each) => itemOf(each, column)),
      new Set(filledItems.map((column) => nameOfColumn(columns, column))),
      isEmpty,
    );
  }

  /** The rows of a batch that pass, after `missing`, `fillDown` and `split`. */
  rowsOf(batch: Batch): Rows {
    if (this.options.missing !== undefined)
      batch.cellValues = batch.cellValues.map((value) => (this.isMissing(value) ? '' : value));
    for (const filler of this.fillers) filler.fill(batch);
    const rows = new Rows(batch);
    applyFilters(rows, this.filters);
    this.rewriter?.rewrite(rows);
    return rows;
  }

  /** Call it after the last row. Gives what the user should know. */
  finish(): Message[] {
    return [...this.doubts(), ...this.unread().map(unreadNote)];
  }

  /** After the last row: whether numbers and dates were read the right way. Throws if they were not. */
  doubts(): Message[] {
    return this.comparisons.map(({ check }) => this.withTableErrors(check)).filter((note) => note !== undefined);
  }

  unread(): UnreadCells[] {
    return this.comparisons
      .map(({ name, kind, filter }) => ({ column: name, kind, count: filter.dropped }))
      .filter(({ count }) => count > 0);
  }

  /** The indexes of these columns and ranges. Throws if one is missing. */
  private columnsOf(names: string | readonly string[] | undefined): number[] {
    return listOf(names).flatMap((name) => {
      const found = this.withTableErrors(() => findColumns(this.table.shape.columns, name));
      return found.length > 0 ? found : this.throwMissing(name);
    });
  }

  private throwMissing(name: string): never {
    const hints = this.joins.flatMap((join) => join.columnsHint());
    throw this.table.errorOf(missingColumn(name, this.table.shape.columns, hints));
  }

  private refuse(message: Message): never {
    throw this.table.errorOf(new Fault(message, 'INVALID_OPTION'));
  }

  /** Calls `work`, and turns a `Fault` into an error that names the table. */
  private withTableErrors<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw error instanceof Fault ? this.table.errorOf(error) : error;
    }
  }
}
