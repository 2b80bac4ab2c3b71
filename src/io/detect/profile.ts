// The first step of detection: what each column of a sample is like. best-guess.ts goes on from there.
import { nameOfColumn } from '../../rows/batch-builder.js';
import { bracketedList, splitter } from '../../rows/split.js';
import { cellsIn, kindOfColumn, shareOf, type Kind, countUp } from '../../rows/detect/kinds.js';

export interface ColumnProfile {
  /** Its index among all the table's columns. */
  at: number;
  /** The name by which an option would refer to it: that in the header, or else its number. */
  name: string;
  /** A cell for each row of the sample. */
  cells: string[];
  /** The cells that are not empty, and how often each value comes. */
  filled: string[];
  counts: Map<string, number>;
  kind: Kind;
  /** The number of stretches of equal cells: 3 in `a a b a`. It equals `counts.size` if equal cells stand together. */
  runs: number;
  /** Whether every row has a value of its own, and whether those are integers that rise. */
  isUnique: boolean;
  countsUp: boolean;
  /** The share of its filled cells whose value is in another column too. */
  shared: number;
  list?: ListProfile;
}

/** How a column's cells hold lists. */
export interface ListProfile {
  /** The separator, or `true` for lists in brackets, as the option `split` takes it. */
  split: string | true;
  lists: string[][];
  /** False if the cells could as well be names that have the separator in them. */
  isCertain: boolean;
}

export interface TableProfile {
  /** Empty columns are left out, and so are those that the options use for something else. */
  columns: ColumnProfile[];
  /** The names of those columns, and of the empty ones too. */
  names: string[];
  /** Each row's filled cells in those columns. */
  rows: string[][];
  /** Whether nine rows in ten have the same number of cells. */
  isRegular: boolean;
  /** Whether the cells of every row are in order, as the items of baskets often are. */
  isSorted: boolean;
  /** Whether columns of integers share values and yet differ in scale, as users, films and ratings do. */
  hasScales: boolean;
}

/** These seldom stand in a name. The other separators often do. */
const USUAL_SEPARATORS = ['|', ';', ',', '\n'];
const SEPARATORS = [...USUAL_SEPARATORS, '、', '，', '/', ':', '+', ' '];
const ORDERS: ((a: string, b: string) => boolean)[] = [(a, b) => +a < +b, (a, b) => +a > +b, (a, b) => a < b];
/** Lists are looked for in tables of up to this many columns. */
const MAX_LIST_COLUMNS = 60;

export function countsOf(values: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/**
 * The chance that one more value would be a new one. By the Good–Turing estimate (Good, 1953) it is the share of the
 * values that came just once, which is smoothed here so that it is never 0 or 1. For `a a b c` it is
 * (2 + 0.5) / (4 + 1) = 0.5.
 */
export function noveltyOf(values: readonly string[]): number {
  return ([...countsOf(values).values()].filter((count) => count === 1).length + 0.5) / (values.length + 1);
}

/** `names` is the header, if there is one. `ignored` has the indices of the columns to leave out. */
export function profileTable(
  names: readonly string[],
  rows: readonly string[][],
  ignored: readonly number[],
): TableProfile {
  const width = rows.reduce((most, cells) => Math.max(most, cells.length), names.length);
  const skipped = new Set(ignored);
  const places = Array.from({ length: width }, (_, at) => at).filter((at) => !skipped.has(at));
  const columns = places.map((at) => profileColumn(at, nameOfColumn(names, at), cellsIn(rows, at), width));
  const columnCounts = countsOf(columns.flatMap(({ counts }) => [...counts.keys()]));
  for (const column of columns) column.shared = shareOf(column.filled, (cell) => columnCounts.get(cell)! > 1);
  const usualLength = rows[rows.length >> 1]?.length;
  const filledRows = rows.map((cells) => cells.filter((cell, at) => cell && !skipped.has(at)));
  const isSorted = ORDERS.some((precedes) =>
    filledRows.every((cells) => cells.every((cell, at) => at === 0 || precedes(cells[at - 1], cell))),
  );
  const medians = columns.flatMap(({ kind, filled }) =>
    kind === 'integer' && filled.length === rows.length
      ? filled.map(Number).sort((a, b) => a - b)[filled.length >> 1]
      : [],
  );
  const differInScale = Math.max(...medians) > 10 * Math.max(1, Math.min(...medians));
  return {
    isSorted,
    hasScales: !isSorted && rows.length >= 20 && differInScale && columns.some(({ shared }) => shared > 0.3),
    columns: columns.filter(({ filled }) => filled.length > 0),
    names: columns.map(({ name }) => name),
    rows: filledRows,
    isRegular: shareOf(rows, (cells) => cells.length === usualLength) >= 0.9,
  };
}

function profileColumn(at: number, name: string, cells: string[], width: number): ColumnProfile {
  const filled = cells.filter(Boolean);
  const counts = countsOf(filled);
  const kind = kindOfColumn(filled);
  const runs = filled.filter((cell, row) => cell !== filled[row - 1]).length;
  const isUnique = counts.size === cells.length;
  const countsUp = isUnique && countUp(filled);
  const list = kind === 'date' || width > MAX_LIST_COLUMNS ? undefined : listIn(filled, kind);
  return { at, name, cells, filled, counts, kind, runs, isUnique, countsUp, shared: 0, list };
}

/**
 * How a column's cells hold lists, if they do. The parts of a name, a path or a price keep to their places, but an item
 * comes first in one list and later in another:
 *
 *     tea/jam      is a list      drinks/tea    is not
 *     jam/bun/tea                 food/jam
 */
function listIn(cells: string[], kind: Kind): ListProfile | undefined {
  if (shareOf(cells, bracketedList) >= 0.8) {
    const lists = cells.map(splitter(true));
    return { split: true, lists, isCertain: shareOf(lists, (list) => list.length > 1) >= 0.1 };
  }
  for (const split of SEPARATORS) {
    if (shareOf(cells, (cell) => cell.includes(split)) < 0.1) continue;
    const lists = cells.map(splitter(split));
    const values = lists.flat();
    const [firsts, later] = [new Set(lists.map(([first]) => first)), new Set(lists.flatMap((list) => list.slice(1)))];
    const movingShare = shareOf(values, (value) => firsts.has(value) && later.has(value));
    const sizeCount = new Set(lists.map((list) => list.length)).size;
    const isWords = split === ' ' && shareOf(values, (value) => /\d/.test(value)) < 0.9;
    const isProse = isWords
      ? kind === 'prose' || shareOf(cells, (cell) => /[.!?,]( |$)/.test(cell)) > 0.1
      : shareOf(values, (value) => value.split(' ').length > 7 || /[.!?。！？]$/.test(value)) > 0.1;
    // The comma of 1,250 or 2,50 parts no list.
    const isNumber = kind === 'amount' && lists.every((list) => list.length < 3);
    if (isProse || isNumber) continue;
    if (movingShare >= 0.2 && (sizeCount > 1 || !isWords)) return { split, lists, isCertain: !isWords };
    // The items of sorted lists may never move, so lists of several sizes are a weak sign too.
    const variesInSize = sizeCount > (split === '|' ? 1 : 2);
    if (variesInSize && USUAL_SEPARATORS.includes(split)) return { split, lists, isCertain: false };
  }
}
