// From a table's first rows to the options that most likely read it.
import { cellsIn, kindOfColumn } from '../../rows/detect/kinds.js';
import { givenShape, ignoredColumns, withoutMissing } from '../../rows/detect/layout.js';
import { listOf } from '../../rows/options.js';
import { splitter } from '../../rows/split.js';
import type { TableOptions, TableRequest, TableShape } from '../../rows/table.js';
import { namesItem, namesProperty } from './names.js';
import { profile } from './profile.js';
import { bestReading, missingIn, paddingOf, type Header } from './readings.js';

/** Profiles are made of about so many. */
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

/** The options to add to the caller's, to read a table in the likeliest way. `undefined` if none gives baskets of any use. */
export function suggestOptions(
  columns: string[],
  allRows: string[][],
  header: Header,
  request: TableRequest,
): TableOptions | undefined {
  const { options } = request;
  const known = withoutMissing(judgedPart(allRows), options.missing);
  const padding = paddingOf(known);
  const rows = withoutMissing(known, padding);
  const { indexColumns = [] } = givenShape('baskets', columns, rows, request);
  const reading = bestReading(
    profile(columns.slice(0, JUDGED_COLUMNS), rows, [...ignoredColumns(columns, request), ...indexColumns]),
    header,
  );
  if (!reading) return undefined;
  const suggestion = { ...reading.options };
  const missing = [...listOf(suggestion.missing), ...listOf(padding), ...missingIn(reading)];
  if (missing.length > 0 && suggestion.layout !== 'text' && !suggestion.text)
    suggestion.missing = [...listOf(options.missing), ...missing];
  if (suggestion.skipColumns) suggestion.skipColumns = [...listOf(options.skipColumns), ...suggestion.skipColumns];
  if (options.split) delete suggestion.split;
  return suggestion;
}

/** Whether a suggestion only says to take each row as a basket. */
export const isAsItStands = ({ layout, ...others }: TableOptions = { layout: 'baskets' }): boolean =>
  layout === 'baskets' && Object.keys(others).length === 0;

/** Of several columns of lists, the one whose values are most like items, and least like quantities or ids of lines. */
export function likeliestList({ columns, rows, listColumns: names = [] }: TableShape): TableOptions | undefined {
  const scores = names.map((name) => {
    const lists = cellsIn(rows, columns.indexOf(name)).map(splitter(', '));
    const values = lists.flat();
    const [distinct, kind, own] = [new Set(values).size, kindOfColumn(values), name.split('.').at(-1)!];
    const variety = lists.reduce((sum, list) => sum + new Set(list).size, 0) / values.length;
    const hint = namesItem(own) || own === 'name' ? 1 : namesProperty(own) ? -1 : 0;
    const kindMerit = kind === 'name' || kind === 'prose' ? 1 : kind === 'code' ? 0.8 : kind === 'integer' ? 0 : -2;
    const isOfUse = lists.some((list) => new Set(list).size > 1) && !values.includes('…');
    return isOfUse ? 2 * variety + hint + kindMerit + (distinct < values.length ? Math.log1p(distinct) / 5 : -1) : -9;
  });
  return names.length > 0 && Math.max(...scores) > -9
    ? { item: names[scores.indexOf(Math.max(...scores))] }
    : undefined;
}
