import { isAsyncIterable, isIterable } from '../common/checks.js';
import { badInput, describe, type BasketmineError } from '../common/errors.js';
import { say } from '../common/message.js';
import { Pacer } from '../common/pacing.js';
import { BatchBuilder } from './batch-builder.js';
import type { Batch, Projection } from './batch.js';
import { keyedShape, SAMPLE_ROWS } from './detect/layout.js';
import { Fault, listNames } from './fault.js';
import { ObjectRow, type KeyedRow } from './keyed-row.js';
import { namedColumns, ROW_CHECKS, type RowOptions } from './options.js';
import type { Context, Table } from './table.js';
import { OBJECT_VALUES } from './values.js';

const BATCH_ROWS = 4096;

/** Objects as a table. Each is read as it comes, since the caller may fill the same one again. */
export class ObjectTable implements Table {
  readonly name = 'rows';
  readonly values = OBJECT_VALUES;
  shape!: Table['shape'];
  private readonly iterator: Iterator<unknown> | AsyncIterator<unknown>;
  /** Copies of the rows that the shape was judged by, or the fault that ended them. */
  private readonly sample: (Map<string, unknown> | Fault)[] = [];
  /** Named columns that no row has had yet. Any row may be the first to have one. */
  private readonly unseen: Set<string>;
  private firstColumns?: string[];
  private isDone = false;

  private constructor(
    rows: Iterable<unknown> | AsyncIterable<unknown>,
    private readonly options: RowOptions,
    private readonly context: Context,
  ) {
    this.unseen = new Set(namedColumns(options, ROW_CHECKS));
    this.iterator = isAsyncIterable(rows) ? rows[Symbol.asyncIterator]() : rows[Symbol.iterator]();
    // Not awaited: it may wait for a row that never comes.
    context.scope.defer(() => void (this.isDone || Promise.resolve(this.iterator.return?.()).catch(() => {})));
  }

  static async open(
    rows: Iterable<unknown> | AsyncIterable<unknown>,
    options: RowOptions,
    context: Context,
  ): Promise<ObjectTable> {
    const table = new ObjectTable(rows, options, context);
    const named = [...table.unseen];
    const { layout, item, limit = Infinity } = options;
    const isPlain = layout === 'long' || layout === 'table' || (layout === 'baskets' && item === undefined);
    // Rows past the limit may be slow to come, or never come.
    const most = isPlain ? 1 : Array.isArray(rows) ? SAMPLE_ROWS : Math.min(SAMPLE_ROWS, limit);
    const records: Map<string, unknown>[] = [];
    let isArrays = false;
    while (table.sample.length < most) {
      const next = await table.iterator.next();
      if ((table.isDone = !!next.done)) break;
      isArrays ||= records.length === 0 && Array.isArray(next.value);
      const row = table.rowOf(next.value);
      table.sample.push(row instanceof Fault ? row : (records[records.length] = copyOf(row, named)));
      if (row instanceof Fault) break;
    }

    const columns = [...new Set([...records.flatMap((record) => [...record.keys()]), ...named])];
    const request = { options: { ...options, layout: layout ?? (isArrays ? 'baskets' : undefined) }, named };
    const shape = keyedShape(columns, records, request, OBJECT_VALUES);
    // Where objects are said to be baskets, all their values are items, and not only those in a list.
    table.shape = { ...shape, header: true, ...(layout && { listColumn: undefined }) };
    return table;
  }

  get isEmpty(): boolean {
    return this.firstColumns === undefined;
  }

  errorOf({ parts }: Fault, rowsBefore?: number): BasketmineError {
    return badInput(rowsBefore === undefined ? parts : say`Row ${rowsBefore + 1}: ${parts}`);
  }

  async *read(projection: Projection, phase: string): AsyncGenerator<Batch> {
    const { signal, onProgress } = this.context;
    const pacer = new Pacer(signal);
    const batchRows = Math.min(BATCH_ROWS, this.options.limit ?? Infinity);
    for (let done = 0; done < this.sample.length || !this.isDone;) {
      const builder = new BatchBuilder(this.shape.columns, projection, OBJECT_VALUES);
      let fault;
      try {
        while (builder.size < batchRows) {
          let row: KeyedRow | Fault | undefined = this.sample[done + builder.size];
          if (!row && this.isDone) break;
          if (!row) {
            const coming = this.iterator.next();
            const next = 'then' in coming ? await coming : coming;
            if ((this.isDone = !!next.done)) break;
            row = this.rowOf(next.value);
          }
          if (row instanceof Fault) throw row;
          builder.add(row, builder.size);
          if (!pacer.isDue()) continue;
          onProgress?.({ phase, done: done + builder.size });
          await pacer.pause();
        }
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        fault = error;
      }
      yield { ...builder.finish(), linesAbove: done };
      done += builder.size;
      if (fault) throw this.errorOf(fault, done);
    }
  }

  /** Throws if no row that was read had one of the named columns. */
  checkColumns(): void {
    for (const name of this.firstColumns ? this.unseen : []) {
      throw this.errorOf(
        new Fault(`No row has a column ${describe(name)}. The first has ${listNames(this.firstColumns!)}.`),
      );
    }
  }

  private rowOf(value: unknown): ObjectRow | Fault {
    if (typeof value !== 'object' || !value) return new Fault(`It is ${describe(value)}, not an object.`);
    if (value instanceof Map || value instanceof Set)
      return new Fault('It is a Map or Set, not an object with columns.');
    const row = new ObjectRow(value);
    this.firstColumns ??= Object.keys(value);
    if (this.unseen.size > 0) for (const name of this.unseen) if (row.has(name)) this.unseen.delete(name);
    return row;
  }
}

function copyOf(row: ObjectRow, named: string[]): Map<string, unknown> {
  const copy = (value: unknown): unknown =>
    value instanceof Date ? new Date(value) : isIterable(value) ? [...value] : value;
  const names = new Set([...row.keys(), ...named.filter((name) => row.has(name))]);
  return new Map(Array.from(names, (name) => [name, copy(row.get(name))]));
}
