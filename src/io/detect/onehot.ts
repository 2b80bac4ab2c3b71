import { describe } from '../../common/errors.js';
import { flagOf, isPlainFlag } from '../formats/flags.js';
import { columnOf, kindOfColumn } from './kinds.js';
import type { TableShape } from './shape.js';

const INDEX_NAME = /^(|unnamed: \d+|\.\.\.1|#|index|row|tid|.*[ _]id|id|order|transaction|basket|invoice(no)?)$/i;

export const isUnnamed = (name: string): boolean => /^(unnamed: \d+)?$/i.test(name);

const hasOnlyFlags = (cells: readonly string[]): boolean => cells.every((cell) => cell === '' || isPlainFlag(cell));

/** The leading columns that number or name the rows: one without a name, and then one with. */
function indexColumnsOf(header: readonly string[], rows: readonly string[][], ignored: readonly number[]): number[] {
  const found = header.length > 1 && isUnnamed(header[0]) ? [0] : [];
  const at = found.length;
  const cells = columnOf(rows, at);
  if (ignored.includes(at) || at + 1 >= header.length || new Set(cells).add('').size <= cells.length) return found;
  const isIndex = INDEX_NAME.test(header[at])
    ? !cells.every((cell) => /^\D/.test(cell) && isPlainFlag(cell))
    : cells.some((cell) => flagOf(cell) === undefined) ||
      (!hasOnlyFlags(cells) && rows.every((row) => hasOnlyFlags(row.slice(at + 1))));
  return isIndex && kindOfColumn(cells) !== 'prose' ? [...found, at] : found;
}

/** How to read a sheet that is said to be one-hot. `ignored` are the columns that options use for something else. */
export function oneHotShape(header: string[], rows: string[][], ignored: readonly number[]): TableShape {
  const indexColumns = indexColumnsOf(header, rows, ignored);
  const named = indexColumns.filter((at) => !isUnnamed(header[at]));
  const isItem = (name: string, at: number): boolean => name !== '' && !ignored.includes(at);
  const writesUnset = rows.some((cells) =>
    header.some((name, at) => isItem(name, at) && flagOf(cells[at] ?? '') === false),
  );
  const leavesBlanks = rows.some((cells) => header.some((name, at) => isItem(name, at) && !cells[at]));
  return {
    layout: 'onehot',
    columns: header,
    rows,
    indexColumns,
    blankIsUnset: indexColumns.length === 0 && (leavesBlanks || !writesUnset),
    notes: named.map((at) => `The column ${describe(header[at])} was taken as an index, and gives no item.`),
  };
}

/** The same, if the sheet is plainly one-hot. */
export function detectOneHot(header: string[], rows: string[][], ignored: readonly number[]): TableShape | undefined {
  if (hasOnlyFlags(header) || rows.some((cells) => cells.findLastIndex(Boolean) >= header.length)) return undefined;
  // A first basket of numbers is no header, unless the rows below it are a perfect grid.
  if (
    header.every((name) => /^\d*$/.test(name)) &&
    (rows.length < 2 || rows.some((row) => row.length !== header.length))
  ) {
    return undefined;
  }
  const skipped = [...indexColumnsOf(header, rows, ignored), ...ignored];
  const flags = rows.flatMap((cells) => cells.filter((cell, at) => cell && !skipped.includes(at)));
  return flags.length > 0 && flags.every(isPlainFlag) ? oneHotShape(header, rows, ignored) : undefined;
}
