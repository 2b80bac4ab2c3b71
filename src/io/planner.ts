import { type Message } from '../common/message.js';
import { listOf } from '../rows/options.js';
import type { ScanOptions } from '../text/scanner.js';
import { findColumn, missingColumn } from './detect/columns.js';
import { Fault, fileError } from './fault.js';
import { cleanCell } from './formats/cell.js';
import type { FileOptions } from './options.js';
import type { CellItemPlan, CellPlan, ItemPlan, Plan } from './parse/plan.js';
import type { TableFile } from './table-file.js';

/** Puts a file's `Plan` together, turning the names of columns into the numbers of fields. */
export class Planner {
  private readonly filters: Plan['filters'] = [];
  private readonly cells: CellPlan[] = [];
  /** The columns that have been given a field. Where records have keys, that is their place here. */
  private readonly used: number[] = [];
  private items: ItemPlan = { kind: 'none' };
  private itemKeys: string[] | 'rest' = [];

  /** `elsewhere` is added to the error for a missing column. */
  constructor(
    private readonly file: TableFile,
    private readonly elsewhere: Message = '',
  ) {}

  has(name: string): boolean {
    return this.attempt(() => findColumn(this.file.shape.columns, name)) >= 0;
  }

  /** Throws if the column is missing. */
  require(name: string): void {
    this.columnOf(name);
  }

  /** Whether two names are those of one column. */
  isSame(name: string, other: string): boolean {
    return this.columnOf(name) === this.columnOf(other);
  }

  filter(name: string, values: NonNullable<FileOptions['where']>[string]): void {
    this.filters.push({ field: this.fieldOf(name), values: listOf(values).map((value) => cleanCell(String(value))) });
  }

  /** Asks for a value from each row, and returns its place among the row's cells. */
  cell(names: string | readonly string[], how: Omit<CellPlan, 'fields'> = {}): number {
    return this.cells.push({ fields: listOf(names).map((name) => this.fieldOf(name)), ...how }) - 1;
  }

  /** `name` is absent where a line is a text. */
  words(name: string | undefined, scanOptions: ScanOptions): void {
    this.items = { kind: 'text', field: name === undefined ? 0 : this.fieldOf(name), scanOptions };
  }

  /** Takes items from these columns; with none, from all that are not used for something else. Call it last. */
  cellItems(kind: CellItemPlan['kind'], names: readonly string[]): void {
    const { columns, indexColumns = [] } = this.file.shape;
    const chosen = new Set(names.map((name) => this.columnOf(name)));
    if (chosen.size === 0) for (const column of indexColumns) this.used.push(column);
    let except = chosen.size > 0 ? [...columns.keys()].filter((column) => !chosen.has(column)) : this.used;
    if (this.hasKeys) {
      this.itemKeys = chosen.size > 0 ? [...chosen].map((column) => columns[column]) : 'rest';
      except = [...this.used.keys()];
    }
    this.items = { kind, except, ...(chosen.size > 0 && !this.hasKeys && { fieldCount: columns.length }) };
  }

  plan(): Plan {
    const { filters, cells, items, itemKeys, used } = this;
    const { dialect, columns, header, layout, blankIsUnset } = this.file.shape;
    // Baskets may be longer than a header above them, unless a column is picked by its name.
    const isTable = layout !== 'baskets' || used.length > 0 || 'fieldCount' in items;
    return {
      dialect:
        dialect.format !== 'delimited' ? { ...dialect, fixed: used.map((at) => columns[at]), itemKeys } : dialect,
      columns,
      hasHeaderRow: header && isTable && columns.length > 0 && !this.hasKeys,
      blankBelow: dialect.format !== 'delimited' ? 0 : blankIsUnset ? 2 : Infinity,
      filters,
      cells,
      items,
    };
  }

  /** Whether each record says which columns it has, as a JSON object or a sparse ARFF row does. */
  private get hasKeys(): boolean {
    const { dialect } = this.file.shape;
    return dialect.format === 'arff' || (dialect.format === 'json' && dialect.shape === 'object');
  }

  private fieldOf(name: string): number {
    const column = this.columnOf(name);
    if (!this.used.includes(column)) this.used.push(column);
    return this.hasKeys ? this.used.indexOf(column) : column;
  }

  private columnOf(name: string): number {
    const { columns } = this.file.shape;
    return this.attempt(() => {
      const column = findColumn(columns, name);
      if (column < 0) throw missingColumn(name, columns, this.elsewhere);
      return column;
    });
  }

  private attempt(find: () => number): number {
    try {
      return find();
    } catch (error) {
      throw error instanceof Fault ? fileError(this.file.name, error.parts) : error;
    }
  }
}
