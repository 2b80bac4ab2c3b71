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
  /** Copies of the rows that the shape was judged by. */
  private readonly sample: KeyedRow[] = [];
  /** What ended the rows, if one was unfit. */
  private fault?: Fault;
  /** Named columns that no row has had yet. Any row may be the first to have one. */
  private readonly unseen: Set<string>;
  private first?: { columns: string[]; isArray: boolean };
  private isDone = false;

  constructor(
    private readonly rows: Iterable<unknown> | AsyncIterable<unknown>,
    private readonly options: RowOptions,
    private readonly context: Context,
  ) {
    this.unseen = new Set(namedColumns(options, ROW_CHECKS));
    this.iterator = isAsyncIterable(rows) ? rows[Symbol.asyncIterator]() : rows[Symbol.iterator]();
    // Not awaited: it may wait for a row that never comes.
    context.scope.defer(
      () => void ((this.isDone && !this.fault) || Promise.resolve(this.iterator.return?.()).catch(() => {})),
    );
  }

  /** Call it first. */
  async findShape(): Promise<void> {
    const { options, sample } = this;
    const { layout, item, limit = Infinity } = options;
    const named = [...this.unseen];
    const isPlain = layout === 'long' || layout === 'table' || (layout === 'baskets' && item === undefined);
    // Rows past the limit may be slow to come, or never come.
    const most = isPlain ? 1 : Array.isArray(this.rows) ? SAMPLE_ROWS : Math.min(SAMPLE_ROWS, limit);
    for (let row; sample.length < most && (row = this.rowOf(await this.iterator.next()));)
      sample.push(copyOf(row, named));

    const columns = [...new Set([...sample.flatMap((row) => [...row.keys()]), ...named])];
    const request = { options: { ...options, layout: layout ?? (this.first?.isArray ? 'baskets' : undefined) }, named };
    const shape = keyedShape(columns, sample, request, OBJECT_VALUES);
    // Where objects are said to be baskets, all their values are items, and not only those in a list.
    this.shape = { ...shape, header: true, ...(layout && { listColumn: undefined }) };
  }

  get isEmpty(): boolean {
    return !this.first;
  }

  errorOf({ parts }: Fault, rowsBefore?: number): BasketmineError {
    return badInput(rowsBefore === undefined ? parts : say`Row ${rowsBefore + 1}: ${parts}`);
  }

  async *read(projection: Projection, phase: string): AsyncGenerator<Batch> {
    const { signal, onProgress } = this.context;
    const pacer = new Pacer(signal);
    const batchRows = Math.min(BATCH_ROWS, this.options.limit ?? Infinity);
    let done = 0;
    do {
      const builder = new BatchBuilder(this.shape.columns, projection, OBJECT_VALUES);
      try {
        while (builder.size < batchRows && (done + builder.size < this.sample.length || !this.isDone)) {
          const coming = this.sample[done + builder.size] ?? this.iterator.next();
          const row = 'get' in coming ? coming : this.rowOf('then' in coming ? await coming : coming);
          if (row) builder.add(row, builder.size);
          if (!pacer.isDue()) continue;
          onProgress?.({ phase, done: done + builder.size });
          await pacer.pause();
        }
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        [this.fault, this.isDone, this.sample.length] = [error, true, 0];
      }
      yield { ...builder.finish(), linesAbove: done };
      done += builder.size;
    } while (done < this.sample.length || !this.isDone);
    if (this.fault) throw this.errorOf(this.fault, done);
  }

  /** Throws if no row that was read had one of the named columns. */
  checkColumns(): void {
    const [name] = this.unseen;
    if (name === undefined || !this.first) return;
    throw badInput(`No row has a column ${describe(name)}. The first has ${listNames(this.first.columns)}.`);
  }

  /** `undefined` at the end of the rows, or at one that is unfit. */
  private rowOf({ done, value }: IteratorResult<unknown>): ObjectRow | undefined {
    const isCollection = value instanceof Map || value instanceof Set;
    if (done || typeof value !== 'object' || !value || isCollection) {
      if (!done)
        this.fault = new Fault(`It is ${isCollection ? 'a Map or Set' : describe(value)}, not an object with columns.`);
      return void (this.isDone = true);
    }
    const row = new ObjectRow(value);
    this.first ??= { columns: Object.keys(value), isArray: Array.isArray(value) };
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
