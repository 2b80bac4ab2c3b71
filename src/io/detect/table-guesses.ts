// Recognises a table of attributes, whose items are column=value. It is what a file with a header is if nothing else
// fits.
//
//   age,smoker,region
//   34,no,north
//   51,yes,south
import { shareOf, type Kind } from '../../rows/detect/kinds.js';
import type { TableOptions } from '../../rows/table.js';
import {
  basketsOf,
  familyOf,
  FEWEST_ROWS,
  hasRepeats,
  isDateOrAmount,
  sharesValues,
  skipping,
  type LayoutGuess,
} from './layout-guess.js';
import { isHeading, namesItem, namesOrder } from './names.js';
import type { ColumnProfile, TableProfile } from './profile.js';

/** A numeric column with more distinct values than this is better cut into bins. */
const MOST_LEVELS = 12;
const BIN_COUNT = 3;

const isNumeric = (kind: Kind): boolean => kind === 'integer' || kind === 'amount';

export function tableGuesses(table: TableProfile, hasHeader: boolean): LayoutGuess[] {
  const { columns, rows } = table;
  if (!hasHeader && (mayBeBaskets(table) || !hasDistinctColumns(table))) return [];
  const attributes = columns.filter((column) => isAttribute(column, rows.length, hasHeader));
  const varying = attributes.filter(({ counts, filled }) => counts.size > 1 || filled.length < rows.length);
  if (hasHeader && varying.length < 2) return [];

  const options: TableOptions = {
    layout: 'table',
    ...skipping(columns.filter((column) => !attributes.includes(column))),
    ...binning(attributes),
  };
  const baskets = basketsOf(attributes, (cell, { name }) => `${name}=${cell}`);
  return [{ options, score: 2.5, usedColumns: attributes, baskets }];
}

/**
 * Whether a column of lists is just one attribute among many: its cells seldom hold two values, as with `brown, grey`
 * for hair, or they are a few set phrases.
 */
export function isMinorList(name: string | undefined, { columns, rows }: TableProfile): boolean {
  const column = columns.find((each) => each.name === name);
  if (!column?.list || rows.length < 20) return false;
  if (namesItem(column.name) || columns.some((each) => namesOrder(each.name))) return false;
  const attributes = columns.filter((each) => each.counts.size > 1 && isAttribute(each, rows.length, true));
  const seldomHoldsTwo = shareOf(column.list.lists, (list) => list.length > 1) < 0.2;
  return attributes.length > 5 && (seldomHoldsTwo || column.counts.size < 6);
}

/** Codes of several kinds may all be items, as long as each stands in any column and seldom twice in a row. */
function mayBeBaskets({ columns, rows, hasScales, isSorted }: TableProfile): boolean {
  const valuesMingle = shareOf(columns, sharesValues) >= 0.6 && shareOf(rows, hasRepeats) < 0.2;
  // In sorted baskets, a column may have values of its own just because they sort first or last.
  const hasColumnApart =
    !isSorted && columns.some(({ shared, filled }) => shared === 0 && filled.length === rows.length);
  return valuesMingle && !hasScales && !hasColumnApart;
}

/** Whether the columns mean different things: they differ in kind or in scale, or most rows have a value twice. */
function hasDistinctColumns({ columns, rows, hasScales }: TableProfile): boolean {
  const hasSeveralKinds = new Set(columns.map(({ kind }) => familyOf(kind))).size > 1;
  if (rows.length >= FEWEST_ROWS) return hasSeveralKinds || hasScales || shareOf(rows, hasRepeats) > 0.5;
  return hasSeveralKinds && rows.length > 1 && columns.some(({ kind }) => isDateOrAmount(kind));
}

/** Ids, dates and prose are no attributes, since each of their items would come only once or so. */
function isAttribute(
  { name, kind, countsUp, counts, filled }: ColumnProfile,
  rowCount: number,
  hasHeader: boolean,
): boolean {
  if ((hasHeader && isHeading(name)) || kind === 'date' || kind === 'prose') return false;
  if (rowCount < FEWEST_ROWS) return true;
  return isNumeric(kind) ? !countsUp : counts.size < Math.max(FEWEST_ROWS, 0.9 * filled.length);
}

/** The option that cuts the numeric columns with many values into bins. */
function binning(attributes: ColumnProfile[]): TableOptions {
  const numeric = attributes.filter(({ kind }) => isNumeric(kind));
  const binned = numeric.filter(({ counts }) => counts.size > MOST_LEVELS);
  if (binned.length === 0) return {};
  // A plain number applies to every numeric column. That is shorter, and does no harm to those with so few values.
  const suitsAll = numeric.every((column) => binned.includes(column) || column.counts.size <= BIN_COUNT);
  return { bins: suitsAll ? BIN_COUNT : Object.fromEntries(binned.map(({ name }) => [name, BIN_COUNT])) };
}
