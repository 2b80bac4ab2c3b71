import { BasketmineError, describe } from '../../../common/errors.js';
import type { Message } from '../../../common/message.js';
import { Pacer } from '../../../common/pacing.js';
import type { Batch, Projection } from '../../../rows/batch.js';
import { findColumn } from '../../../rows/detect/columns.js';
import { keyedShape, JUDGED_ROWS, SAMPLE_CELLS } from '../../../rows/detect/layout.js';
import { Fault, rowError } from '../../../rows/fault.js';
import type { KeyedRow } from '../../../rows/keyed-row.js';
import { cleanCell, FILE_VALUES } from '../../../rows/values.js';
import { MAX_COLUMNS, tooManyColumns } from '../../detect/sample.js';
import type { UnpackedFile } from '../../input/open.js';
import type { FileContext } from '../../parse/parsers.js';
import type { FileFormat } from '../../summary.js';
import { buildBatches, type RowRun } from '../built-batches.js';
import type { FileRequest, FileShape, FileTable } from '../format.js';
import { MAX_CELL_BYTES, type Cell, type ColumnarFile } from './columnar-file.js';

const RUN_ROWS = 8192;
/** pandas stores an index that has no name under this one. */
const UNNAMED_INDEX = /^__index_level_\d+__$/;

/** An open Parquet or Arrow file. Only the columns that are asked for are unpacked. */
export class ColumnarTable implements FileTable {
  readonly values = FILE_VALUES;
  readonly name: string;
  shape!: FileShape;
  readonly isEmpty: boolean;
  /** The place in the file of each of the table's columns. */
  private readonly places: number[];
  private readonly names: string[];

  private constructor(
    readonly file: UnpackedFile,
    private readonly source: ColumnarFile,
    private readonly context: FileContext,
    named: string[],
  ) {
    const all = source.columns.map(({ name }) => cleanCell(name));
    this.name = file.name;
    this.places = [...all.keys()].filter((at) => !UNNAMED_INDEX.test(all[at]) || named.includes(all[at]));
    this.names = this.places.map((at) => all[at]);
    this.isEmpty = this.names.length === 0;
  }

  static async open(
    file: UnpackedFile,
    source: ColumnarFile,
    request: FileRequest,
    context: FileContext,
  ): Promise<ColumnarTable> {
    if (source.columns.length > MAX_COLUMNS) throw tooManyColumns();
    const table = new ColumnarTable(file, source, context, request.named);
    await table.findShape(request);
    return table;
  }

  get format(): FileFormat {
    const { name, compression } = this.file;
    const { format } = this.source;
    return { name, format, ...(compression && { compression }), encoding: 'utf-8', header: true, columns: this.names };
  }

  notes(): Message[] {
    return this.shape.notes ?? [];
  }

  errorOf(fault: Fault, rowsAbove?: number): BasketmineError {
    return rowError(this.name, fault, rowsAbove);
  }

  read(projection: Projection, phase: string): AsyncIterable<Batch> {
    const { cells, list } = projection;
    const skipped = new Set(list?.except);
    const items = list && (list.only ?? [...this.names.keys()].filter((at) => !skipped.has(at)));
    const wanted = [...new Set([...cells, ...(items ?? [])])].sort((a, b) => a - b);
    return buildBatches(this, this.runs(wanted), { projection, phase }, this.context);
  }

  private async findShape(request: FileRequest): Promise<void> {
    const { names, source } = this;
    const { options, named } = request;
    const readable = [...names.keys()].filter((at) => !source.columns[this.places[at]].unreadable);
    const asked = new Set(named.map((name) => findColumn(names, name)));
    const item = source.columns[this.places[findColumn(names, options.item ?? '')]];
    // Other columns are looked at only for a preview, or where the layout or the key has yet to be found.
    const isSettled = (options.text ?? options.basket) !== undefined || item?.isList;
    const records = await this.sample(readable.filter((at) => asked.has(at) || !isSettled || this.context.isPreview));

    const index = pandasIndex(source.pandas).filter((name) => names.includes(name) && !named.includes(name));
    const shapeWith = (more: string[]): ReturnType<typeof keyedShape> =>
      keyedShape(names, records, { options, named: [...named, ...more], isTyped: true }, FILE_VALUES);
    // An index is no column of a one-hot table, but it may be the key of a long one.
    const withoutIndex = index.length > 0 ? shapeWith(index) : undefined;
    const shape = withoutIndex?.layout === 'onehot' ? withoutIndex : shapeWith([]);
    const indexColumns = [...(shape.indexColumns ?? []), ...index.map((name) => names.indexOf(name))];
    this.shape = { ...shape, indexColumns, header: true, preamble: 0 };
  }

  private async sample(columns: number[]): Promise<KeyedRow[]> {
    const most = Math.min(JUDGED_ROWS, Math.ceil(SAMPLE_CELLS / columns.length));
    const records: KeyedRow[] = [];
    let size = 0;
    for await (const run of this.runs(columns, most)) {
      for (const [row] of run.rows()) {
        const record = new Map([...row.keys()].map((name) => [name, row.get(name) as Cell]));
        for (const cell of record.values()) size += String(cell).length;
        if (records.push(record) === most || size > MAX_CELL_BYTES) return records;
      }
    }
    return records;
  }

  /** Columns give their cells in runs of different lengths. A run of rows is what all of them have given. */
  private async *runs(
    columns: number[],
    sampleRows?: number,
  ): AsyncGenerator<RowRun & { rows(): Iterable<[KeyedRow, number]> }> {
    const { source, names } = this;
    const slots = new Map(columns.map((at, slot) => [names[at], slot]));
    if (!sampleRows) this.checkReadable(columns, slots);
    const pacer = new Pacer(this.context.signal);
    const most = sampleRows ?? Math.min(RUN_ROWS, Math.ceil(SAMPLE_CELLS / columns.length));
    let [above, start] = [0, 0];
    for await (const group of source.groups()) {
      const { rowCount, end } = group;
      const readers = group.read(
        columns.map((at) => this.places[at]),
        most,
      );
      let held: Cell[][] = readers.map(() => []);
      for (let taken = 0; ;) {
        for (const [slot, reader] of readers.entries()) {
          if (held[slot].length === 0) held[slot] = await this.nextCells(reader);
          const count = held[slot].length;
          if (taken + count > rowCount || (count === 0 && taken < rowCount)) {
            throw source.damaged(`the column ${describe(names[columns[slot]])} has the wrong number of rows`);
          }
          if (pacer.isDue()) await pacer.pause();
        }
        if (taken === rowCount) break;
        const count = held.reduce((least, cells) => Math.min(least, cells.length), Math.min(most, rowCount - taken));
        const [cells, first] = [held, above];
        held = held.map((each) => each.slice(count));
        taken += count;
        above += count;
        const done = Math.min(source.size, Math.round(start + ((end - start) * taken) / rowCount));
        yield { rows: () => rowsOf(cells, slots, count, first), done, total: source.size };
      }
      start = Math.max(start, end);
    }
    yield { rows: () => [], done: source.size, total: source.size };
  }

  private checkReadable(columns: number[], slots: Map<string, number>): void {
    for (const [slot, at] of columns.entries()) {
      const name = describe(this.names[at]);
      const { unreadable } = this.source.columns[this.places[at]];
      if (unreadable)
        throw new Fault(`The column ${name} is of the type ${unreadable}, which is not read. Leave it out.`);
      if (slots.get(this.names[at]) !== slot) throw new Fault(`Several columns are named ${name}. Rename all but one.`);
    }
  }

  /** Empty at the column's end. The libraries throw all kinds of errors at bad bytes, which all mean a damaged file. */
  private async nextCells(reader: AsyncIterator<Cell[]>): Promise<Cell[]> {
    try {
      return (await reader.next()).value ?? [];
    } catch (error) {
      this.context.signal?.throwIfAborted();
      if (error instanceof Fault || error instanceof BasketmineError) throw error;
      throw this.source.damaged(`its values cannot be decoded (${(error as Error).message})`);
    }
  }
}

function* rowsOf(
  cells: Cell[][],
  slots: Map<string, number>,
  count: number,
  above: number,
): Iterable<[KeyedRow, number]> {
  for (let at = 0; at < count; at++) {
    yield [{ get: (name) => cells[slots.get(name)!]?.[at], keys: () => slots.keys() }, above + at];
  }
}

/** The columns that pandas made of its index. A plain count of the rows is described, and not stored. */
function pandasIndex(json = '{}'): string[] {
  try {
    return (JSON.parse(json).index_columns as unknown[]).filter((name) => typeof name === 'string');
  } catch {
    return [];
  }
}
