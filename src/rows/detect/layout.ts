// The layout of rows whose columns are known, in any format.
import { isIterable } from '../../common/checks.js';
import { describe } from '../../common/errors.js';
import { isNotAvailable, isPlainFlag } from '../flags.js';
import type { KeyedRow } from '../keyed-row.js';
import { listOf, type Layout } from '../options.js';
import type { TableRequest, TableShape } from '../table.js';
import type { ValueRules } from '../values.js';
import { findColumn } from './columns.js';
import { hasOnlyFlags, isUnnamed, oneHotShape } from './onehot.js';

export const SAMPLE_ROWS = 200;
/** A sample of wide rows ends at about so many cells. */
export const SAMPLE_CELLS = 300_000;

/** The columns that options use for something else than items. */
export function ignoredColumns(columns: readonly string[], { options, named }: TableRequest): number[] {
  const chosen = new Set(listOf(options.columns).map((name) => findColumn(columns, name)));
  if (chosen.size > 0) return [...columns.keys()].filter((at) => !chosen.has(at));
  return named.map((name) => findColumn(columns, name));
}

/** The shape of a table that is said to have this layout. */
export function givenShape(layout: Layout, columns: string[], rows: string[][], request: TableRequest): TableShape {
  if (layout === 'onehot') return oneHotShape(columns, rows, ignoredColumns(columns, request), request.isTyped);
  const hasIndex = layout === 'table' && columns.length > 0 && isUnnamed(columns[0]);
  return { layout, columns, rows, indexColumns: hasIndex ? [0] : [] };
}

/** The shape of a table whose first rows are these. */
export function keyedShape(
  columns: string[],
  records: readonly KeyedRow[],
  request: TableRequest,
  values: ValueRules,
): TableShape {
  const { layout, item, columns: chosen } = request.options;
  const shown = (value: unknown): string =>
    Array.isArray(value)
      ? value.map((each) => values.itemOf(each) ?? '…').join(', ')
      : values.clean(String(values.itemOf(value) ?? '…'));
  const rows = records
    .slice(0, Math.min(SAMPLE_ROWS, Math.ceil(SAMPLE_CELLS / columns.length)))
    .map((record) => columns.map((name) => shown(record.get(name))));
  if (layout && layout !== 'baskets') return givenShape(layout, columns, rows, request);

  const lists = new Set(records.flatMap((record) => [...record.keys()].filter((key) => isIterable(record.get(key)))));
  if (lists.size === 1 && !chosen && item === undefined) {
    const [listColumn] = lists;
    const notes = [`Its items were taken from ${describe(listColumn)}.`];
    return { layout: 'baskets', columns, rows, listColumn, notes };
  }
  const ignored = ignoredColumns(columns, request);
  if (!layout && !columns.some((name, at) => lists.has(name) && !ignored.includes(at))) {
    // Keys are names for certain, so flags under them need no further sign. Chosen columns must show one.
    const sheet = oneHotShape(columns, rows, ignored, request.isTyped);
    const skipped = new Set([...sheet.indexColumns!, ...ignored]);
    const cells = rows.flatMap((row) => row.filter((_, at) => !skipped.has(at)));
    const isSeen = cells.some((cell) => isPlainFlag(cell) && !isNotAvailable(cell));
    if (hasOnlyFlags(cells) && (isSeen || !chosen)) return sheet;
  }
  const itemAt = item === undefined ? -1 : findColumn(columns, item);
  const hasLists = lists.size > 0 || !rows.some((row) => row[itemAt]);
  return { layout: layout ?? (chosen && 'baskets'), columns, rows, hasLists };
}
