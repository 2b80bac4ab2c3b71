// Spark decodes Parquet, and hands each task some of its rows as JSON Lines.
import { readFileSync } from 'node:fs';
import { decimalText } from '../../common/decimal.js';
import type { BasketmineError } from '../../common/errors.js';
import type { Message } from '../../common/message.js';
import { binaryText, float32Text, numberText } from '../../common/value-text.js';
import { explainRefusals } from '../../io/detect/refusal.js';
import { buildBatches } from '../../io/formats/built-batches.js';
import type { FileRequest, FileShape, FileTable } from '../../io/formats/format.js';
import { parseValue } from '../../io/formats/json-values.js';
import type { FileContext } from '../../io/parse/parsers.js';
import type { FileFormat } from '../../io/summary.js';
import type { Batch, Projection } from '../../rows/batch.js';
import { keyedShape } from '../../rows/detect/layout.js';
import { rowError, type Fault } from '../../rows/fault.js';
import { ObjectRow, type KeyedRow } from '../../rows/keyed-row.js';
import { FILE_VALUES } from '../../rows/values.js';
import { linesOf, STDIN } from '../lines.js';

/** The same for every task, so that all read alike whatever their own rows hold. */
interface ParquetDescription {
  name: string;
  /** From the schema, which lacks the keys of maps. */
  columns: { name: string; type: string; isList: boolean }[];
  /** The first rows. */
  sample: string[];
}

/**
 * For each of Spark's types, turns a value's JSON into the text that `fromFile` gives for it on one machine. NaN and
 * the infinities come as strings.
 */
const CELL_TEXTS: Record<string, (json: string) => string> = {
  double: (json) => numberText(Number(json)),
  float: (json) => float32Text(Math.fround(Number(json))),
  binary: (json) => binaryText(Buffer.from(json, 'base64')),
  timestamp: withoutEndZeros,
  timestamp_ntz: withoutEndZeros,
  decimal(json) {
    const [, whole, fraction = '', exponent = 0] = /^(-?\d+)(?:\.(\d+))?(?:E(.+))?$/.exec(json)!;
    return decimalText(BigInt(whole + fraction), fraction.length - Number(exponent));
  },
};

function withoutEndZeros(timestamp: string): string {
  return timestamp.replace(/\.?0+(?=Z?$)/, '');
}

/** Gives a line's row. A column of lists has one even where it is null. */
function rowReader({ columns }: ParquetDescription): (line: string) => KeyedRow {
  const byName = new Map(columns.map((column) => [column.name, column]));
  const cellOf = (name: string, value: unknown): unknown => {
    const { type = '', isList } = byName.get(name) ?? {};
    if (value === null || value === undefined) return isList ? [] : undefined;
    if (Array.isArray(value)) return value.flat(Infinity).flatMap((each) => cellOf(name, each) ?? []);
    return CELL_TEXTS[type]?.(value as string) ?? value;
  };
  return (line) => {
    const row = new ObjectRow(parseValue(line) as object);
    return { keys: () => row.keys(), get: (name) => cellOf(name, row.get(name)) };
  };
}

export class ParquetTable implements Omit<FileTable, 'file'> {
  readonly values = FILE_VALUES;
  readonly isEmpty = false;
  readonly name: string;
  readonly shape: FileShape;
  private readonly rowOf: (line: string) => KeyedRow;

  /** `path` is that of the `ParquetDescription`. */
  constructor(
    path: string,
    request: FileRequest,
    private readonly context: FileContext,
  ) {
    const description: ParquetDescription = JSON.parse(readFileSync(path, 'utf8'));
    this.name = description.name;
    this.rowOf = rowReader(description);
    const rows = (description.sample.length > 0 ? description.sample : ['{}']).map(this.rowOf);
    const declared = description.columns.map(({ name }) => name);
    // A struct that is null gives a key too, which is no column.
    const mapKeys = [...new Set(rows.flatMap((row) => [...row.keys()]))].filter(
      (key) => !declared.some((column) => column === key || column.startsWith(`${key}.`)),
    );
    const columns = [...declared, ...mapKeys];
    const records = rows.map(({ get }) => ({ keys: () => columns, get }));
    const shape = keyedShape(columns, records, { ...request, isTyped: true }, FILE_VALUES);
    this.shape = { ...shape, header: true, preamble: 0 };
    explainRefusals(this, request);
  }

  get format(): FileFormat {
    return { name: this.name, format: 'parquet', encoding: 'utf-8', header: true, columns: this.shape.columns };
  }

  notes(): Message[] {
    return this.shape.notes ?? [];
  }

  /** A task does not know where its rows stand in the table. */
  errorOf(fault: Fault): BasketmineError {
    return rowError(this.name, fault);
  }

  read(projection: Projection, phase: string): AsyncIterable<Batch> {
    const { rowOf } = this;
    function* rows(): Generator<[KeyedRow, number]> {
      for (const line of linesOf(STDIN)) yield [rowOf(line), 0];
    }
    return buildBatches(this, [{ rows, done: 0, total: 0 }], { projection, phase }, this.context);
  }
}
