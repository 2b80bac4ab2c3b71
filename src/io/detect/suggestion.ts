// From a table's first rows to the options that most likely read it.
import { cellsIn, kindOfColumn } from '../../rows/detect/kinds.js';
import { givenShape, ignoredColumns, withoutMissing } from '../../rows/detect/layout.js';
import { listOf } from '../../rows/options.js';
import { splitter } from '../../rows/split.js';
import type { TableOptions, TableRequest, TableShape } from '../../rows/table.js';
import { bestGuess, type HeaderKind } from './best-guess.js';
import { quantityAmong } from './list-flaws.js';
import { missingIn, paddingOf } from './missing-values.js';
import { namesItem, namesProperty } from './names.js';
import { profileTable } from './profile.js';

// A sample is cut to this many cells, columns, and characters in a cell, so that a guess is quick for any file.
const JUDGED_CELLS = 40_000;
const JUDGED_COLUMNS = 2000;
const JUDGED_LENGTH = 5000;

/** As much of a sample as is worth judging. */
export function judgedPart(rows: readonly string[][]): string[][] {
  const width = rows.reduce((most, cells) => Math.max(most, Math.min(cells.length, JUDGED_COLUMNS)), 1);
  return rows
    .slice(0, JUDGED_CELLS / width)
    .map((cells) => cells.slice(0, width).map((cell) => cell.slice(0, JUDGED_LENGTH)));
}

/**
 * The options to add to the caller's, to read a table in the likeliest way. `undefined` if none gives baskets of any
 * use.
 */
export function suggestOptions(
  columns: string[],
  allRows: string[][],
  header: HeaderKind,
  request: TableRequest,
): TableOptions | undefined {
  const { options } = request;
  const known = withoutMissing(judgedPart(allRows), options.missing);
  const padding = paddingOf(known);
  const rows = withoutMissing(known, padding);
  const { indexColumns = [] } = givenShape('baskets', columns, rows, request);
  const ignored = [...ignoredColumns(columns, request), ...indexColumns];
  const guess = bestGuess(profileTable(columns.slice(0, JUDGED_COLUMNS), rows, ignored), header);
  if (!guess) return undefined;

  // A suggestion replaces the caller's lists, so it must hold their entries too.
  const suggestion = { ...guess.options };
  const missing = [...listOf(suggestion.missing), ...listOf(padding), ...missingIn(guess)];
  if (missing.length > 0 && suggestion.layout !== 'text' && !suggestion.text)
    suggestion.missing = [...listOf(options.missing), ...missing];
  if (suggestion.skipColumns) suggestion.skipColumns = [...listOf(options.skipColumns), ...suggestion.skipColumns];
  if (options.split) delete suggestion.split;
  // Plain baskets are read unasked, with a note. In order lines, a count in a name is more likely the size of a pack.
  const mayHaveQuantities =
    (suggestion.item ? !suggestion.basket : suggestion.layout === 'baskets') && !isPlainBaskets(suggestion);
  if (mayHaveQuantities && !options.ignoreQuantities && quantityAmong([...new Set(guess.baskets?.flat())]))
    suggestion.ignoreQuantities = true;
  return suggestion;
}

/** Whether a suggestion says no more than to take each row as a basket. No suggestion at all counts as that. */
export const isPlainBaskets = ({ layout, ...others }: TableOptions = { layout: 'baskets' }): boolean =>
  layout === 'baskets' && Object.keys(others).length === 0;

/**
 * Of several columns of lists, the one whose values are most like items, and least like quantities or ids of lines.
 *
 *     {"skus": ["A17", "B2"], "quantities": [1, 1]}
 *     {"skus": ["B2", "C5"], "quantities": [2, 1]}
 */
export function likeliestList({ columns, rows, listColumns: names = [] }: TableShape): TableOptions | undefined {
  const scores = names.map((name) => listScore(name, cellsIn(rows, columns.indexOf(name)).map(splitter(', '))));
  const best = Math.max(...scores);
  return best > -Infinity ? { item: names[scores.indexOf(best)] } : undefined;
}

/** `-Infinity` if the lists cannot be baskets. */
function listScore(name: string, lists: string[][]): number {
  const values = lists.flat();
  // A sample shows a value that is no plain one, such as an object, as an ellipsis.
  if (!lists.some((list) => new Set(list).size > 1) || values.includes('…')) return -Infinity;
  const variety = lists.reduce((sum, list) => sum + new Set(list).size, 0) / values.length;
  const field = name.split('.').at(-1)!;
  const nameScore = namesItem(field) || field === 'name' ? 1 : namesProperty(field) ? -1 : 0;
  const kindScore = { name: 1, prose: 1, code: 0.8, integer: 0, amount: -2, date: -2 }[kindOfColumn(values)];
  // Items come again, and the ids of lines do not.
  const distinct = new Set(values).size;
  return 2 * variety + nameScore + kindScore + (distinct < values.length ? Math.log1p(distinct) / 5 : -1);
}
