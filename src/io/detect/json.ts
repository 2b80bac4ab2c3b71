import { describe } from '../../common/errors.js';
import { countLines, toText } from '../bytes.js';
import { Fault, locate, place } from '../fault.js';
import { cleanCell } from '../formats/cell.js';
import {
  flatten,
  isObject,
  JsonValues,
  lastJsonEnd,
  parseValue,
  skipSeparators,
  unwrap,
  valueEnd,
  type JsonDialect,
  type JsonObject,
} from '../formats/json-values.js';
import { recordTooLong } from '../parse/blocks.js';
import { findColumn } from './columns.js';
import { tableShape } from './delimited.js';
import { detectOneHot, oneHotShape } from './onehot.js';
import { MAX_COLUMNS, SAMPLE_ROWS, tooManyColumns } from './sample.js';
import { NEEDS_MORE, type Head, type Shape, type TableShape, type Wish } from './shape.js';

const JSON_NAME = /\.(nd)?jsonl?(\.gz)?$/i;
/** Keys are looked for in so many records. */
const SAMPLE_RECORDS = 2000;

/** By how it starts, so that broken JSON is an error, and is not cut at its commas. */
export function isJson(name: string, text: string, { options }: Wish): boolean {
  const start = text.trimStart();
  if (options.delimiter !== undefined) return false;
  if (options.layout === 'text' && options.text === undefined) {
    // A line of text may well start with a bracket.
    return /^(\[\s*"[^]*"\s*[,\]]|\{\s*"[^"]*"\s*:)/.test(start) || (JSON_NAME.test(name) && /^["[{]/.test(start));
  }
  const [line] = start.split(/[\r\n]/, 1);
  return (
    /^(\[\s*[[{"']|\{\s*["'])/.test(start) ||
    /^(\[[^\]]*\]|\{\}|\[|\{)\s*$/.test(line) ||
    (JSON_NAME.test(name) && /^[[{]/.test(start))
  );
}

export function detectJson(head: Head, start: number, wish: Wish): Shape {
  const { options, named } = wish;
  const isLines = options.layout === 'text' && options.text === undefined;
  const first = skipSeparators(head.bytes, start);
  let position = first;
  const records: unknown[] = [];
  let dialect: JsonDialect;
  try {
    dialect = {
      format: 'json',
      shape: 'array',
      within: containerOf(head, first, isLines, named),
      fixed: [],
      itemKeys: [],
    };
    if (dialect.within === 'array') position = start = first + 1;
    const rest = head.bytes.subarray(start);
    const block = head.isWhole ? rest : rest.subarray(0, lastJsonEnd(rest, dialect));
    const values = new JsonValues(block, dialect.within, head.isWhole);
    try {
      while (records.length < SAMPLE_RECORDS && values.next()) records.push(values.value);
    } catch (error) {
      // Reading meets it again, unless a limit ends the reading first.
      position = start + values.start;
      if (records.length === 0) throw error;
    }
    if (records.length === 0 && !head.isWhole && head.bytes[skipSeparators(head.bytes, start)] !== 93) {
      throw head.canGrow ? NEEDS_MORE : recordTooLong();
    }
  } catch (error) {
    throw locate(head.name, place(error, countLines(head.bytes.subarray(0, position))));
  }

  const common = { format: 'json', bodyStart: start, preamble: 0 } as const;
  if (isObject(records[0])) {
    const table = objectTable(records.filter(isObject), wish);
    return { ...common, ...table, header: true, dialect: { ...dialect, shape: 'object' } };
  }
  if (isLines) dialect = { ...dialect, shape: 'string' };
  // Arrays are baskets, unless options speak of columns: then the first is a header.
  const layout = isLines || (!options.layout && named.length === 0) ? 'baskets' : options.layout;
  const shape = tableShape(head, start, dialect, { named, options: { ...options, layout } });
  if (shape.header && dialect.within === 'object') throw locate(head.name, place(wrappedRows(), 0));
  return { ...shape, format: 'json', ...(isLines && { layout: 'text' }) };
}

function containerOf(head: Head, first: number, isLines: boolean, named: string[]): JsonDialect['within'] {
  const { bytes } = head;
  const end = valueEnd(bytes, first);
  const isAlone = end < 0 || skipSeparators(bytes, end) === bytes.length;
  const [opening, next] = [first, skipSeparators(bytes, first + 1)].map((at) => String.fromCharCode(bytes[at]));
  if (opening === '[') return isLines || '[{'.includes(next) || (next === ']' && isAlone) ? 'array' : 'series';
  if (!isAlone || opening !== '{') return 'series';
  if (!head.isWhole && head.canGrow) throw NEEDS_MORE;
  if (!head.isWhole || end < 0) return 'series';
  const only = parseValue(toText(bytes, first, end)) as JsonObject;
  return unwrap(only) && !named.some((name) => findColumn(Object.keys(only), name) >= 0) ? 'object' : 'series';
}

function objectTable(records: JsonObject[], { options, named }: Wish): TableShape {
  const flat = records.map((record) => flatten(record));
  const columns = [...new Set(flat.flatMap((record) => [...record.keys()]))];
  if (columns.length > MAX_COLUMNS) throw tooManyColumns();
  const shown = (value: unknown): string =>
    Array.isArray(value)
      ? value.map((item) => (item instanceof Object ? '…' : item)).join(', ')
      : isObject(value)
        ? '…'
        : cleanCell(String(value ?? ''));
  const rows = flat
    .slice(0, Math.min(SAMPLE_ROWS, Math.ceil((3 * MAX_COLUMNS) / columns.length)))
    .map((record) => columns.map((name) => shown(record.get(name))));
  const used = options.columns ? [] : named.map((name) => findColumn(columns, name));
  if (options.layout === 'onehot') return oneHotShape(columns, rows, used);
  if (options.layout && options.layout !== 'baskets') return { layout: options.layout, columns, rows };

  const lists = new Set(
    flat.flatMap((record) => [...record].filter(([, value]) => Array.isArray(value)).map(([key]) => key)),
  );
  const listColumn = lists.size === 1 && !options.columns && options.item === undefined ? [...lists][0] : undefined;
  if (listColumn !== undefined) {
    return {
      layout: 'baskets',
      columns,
      rows,
      listColumn,
      notes: [`Its items were taken from ${describe(listColumn)}.`],
    };
  }
  const sheet = options.layout || lists.size > 0 ? undefined : detectOneHot(columns, rows, used);
  return (
    sheet ?? {
      layout: options.layout ?? (options.columns ? 'baskets' : undefined),
      columns,
      rows,
      hasLists: lists.size > 0,
    }
  );
}

const wrappedRows = (): Fault =>
  new Fault('Rows with a header must be a JSON array of their own, and not lie in an object.');
