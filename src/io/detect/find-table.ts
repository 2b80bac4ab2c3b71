// Finds the header among a file's first rows, and the layout where no option gives it. Only plain baskets and plain
// one-hot sheets are read unasked. Any other table is left with no layout, and with a suggestion for its refusal.
import { option, say } from '../../common/message.js';
import { foldName, rangeEnds } from '../../rows/detect/columns.js';
import { kindOf, shareOf, cellsIn, countUp } from '../../rows/detect/kinds.js';
import { givenShape, ignoredColumns, SAMPLE_ROWS, withoutMissing } from '../../rows/detect/layout.js';
import { detectOneHot } from '../../rows/detect/onehot.js';
import type { Layout } from '../../rows/options.js';
import type { TableOptions, TableShape } from '../../rows/table.js';
import type { FileRequest } from '../formats/format.js';
import { extentOf, isHeaderOf, isNumbering, neverComesAgain } from './header.js';
import { isHeading } from './names.js';
import { unreadableRowsNote } from './row-guesses.js';
import { isPlainBaskets, judgedPart, suggestOptions } from './suggestion.js';

/** A header is looked for among this many rows. */
export const HEADER_ROWS = 30;

interface FoundTable extends TableShape {
  /** The index among the rows of the header's last row; -1 if there is no header. */
  headerRow: number;
  /** Whether the blank line below that row is part of the header. */
  endsInBlank?: boolean;
}

/** Rows that have been cut into a header and a body, and have no layout yet. */
type HeadedRows = Omit<FoundTable, 'layout'>;

const filledCount = (cells: readonly string[]): number => cells.filter(Boolean).length;

/** The header and the layout of the rows at the top of a table. They must be cleaned, and none may be blank. */
export function findTable(rows: string[][], request: FileRequest): FoundTable {
  const { options, named } = request;
  const { layout, header } = options;
  const needsColumns = named.length > 0 || layout === 'table' || layout === 'onehot';
  const takesEveryCell = layout === 'baskets' && !needsColumns;
  if (rows.length === 0 || header === false || (takesEveryCell && !header)) {
    const columns = needsColumns ? numberedColumns(rows) : [];
    const marks = layout === 'onehot' && { mark: givenShape(layout, columns, rows, request).mark };
    return { columns, rows, headerRow: -1, layout: layout ?? 'baskets', ...marks };
  }

  // If there is a header, it is the row with the columns that the options name, or else the first that is no title.
  const match = matchHeader(rows, named);
  const likeliestRow = match.matches > 0 ? match.row : takesEveryCell ? 0 : firstBelowTitles(rows);
  const likeliest = cutAtHeader(rows, likeliestRow, layout);
  if (layout) return withLayout(layout, likeliest, request);

  // The rows of a one-hot sheet may stop short of the last column, so its header may have been taken for a title.
  const oneHot = findOneHot(rows, match.matches > 0 ? likeliestRow : 0, likeliestRow, request);
  if (oneHot) return oneHot;
  if (options.columns || options.skipColumns) return withLayout('baskets', likeliest, request);
  return guessHeaderAndLayout(rows, likeliest, request);
}

/** For rows that the options leave open, and that are not plainly one-hot. */
function guessHeaderAndLayout(rows: string[][], likeliest: HeadedRows, request: FileRequest): FoundTable {
  const { header } = request.options;
  const namesColumns = request.named.length > 0;
  const fromTop = cutAtHeader(rows, 0);

  const numbered = [fromTop, likeliest].find(({ columns, rows }) => isNumbering(columns, rows));
  if (numbered && isPlainBaskets(suggestOptions(numbered.columns, numbered.rows, 'heading', request))) {
    const note = say`Its first row only numbers the columns, and was taken as a header. If it is a basket, set ${option('header', false)}.`;
    return { ...withLayout('baskets', numbered, request), notes: header ? [] : [note] };
  }
  if (namesColumns) return underNames(likeliest, request);

  // Lines of prose have commas here and there, and a short one may look like a header. So text is ruled out first.
  const isRagged = !header && shareOf(rows, (cells) => cells.length === likeliest.columns.length) < 0.7;
  const raggedTable = isRagged ? withoutHeader(rows, request) : undefined;
  if (raggedTable?.suggestion?.layout === 'text') return raggedTable;

  // Above ragged rows, a single word such as "Items" is the header, although it is as short as a title.
  const hasLoneHeading = isRagged && filledCount(rows[0]) === 1 && isHeading(rows[0][0]);
  const candidates = hasLoneHeading ? [fromTop, likeliest] : [likeliest, fromTop];
  const found = numbered ?? candidates.find(({ columns, rows }) => isHeaderOf(columns, rows));
  if (found) return underNames(found, request);
  if (header) return underHeading(fromTop, request);
  return raggedTable?.layout ? raggedTable : withoutHeader(rows, request, likeliest);
}

const withLayout = (layout: Layout, table: HeadedRows, request: FileRequest): FoundTable => ({
  ...table,
  ...givenShape(layout, table.columns, table.rows, request),
});

/** The header names the columns. Only a caller who said that there is a header gets baskets without being asked. */
function underNames(table: HeadedRows, request: FileRequest): FoundTable {
  const suggestion = suggestOptions(table.columns, table.rows, 'names', request);
  if (request.options.header && isPlainBaskets(suggestion)) return withLayout('baskets', table, request);
  return {
    ...table,
    layout: undefined,
    suggestion: suggestion?.layout === 'baskets' ? { ...suggestion, header: true } : suggestion,
  };
}

/** The caller said that the first row is a header, and it does not look as if it named columns. */
function underHeading(table: HeadedRows, request: FileRequest): FoundTable {
  const suggestion = suggestOptions(table.columns, table.rows, 'heading', request);
  return isPlainBaskets(suggestion)
    ? withLayout('baskets', table, request)
    : { ...table, layout: undefined, suggestion };
}

/**
 * Nothing marks the first row as a header. Yet if the rows are no plain baskets, and the first is all words that never
 * come again, it probably is one. `ifHeaded` is then taken, provided that it leads to a suggestion.
 */
export function withoutHeader(rows: string[][], request: FileRequest, ifHeaded?: HeadedRows): FoundTable {
  const asBaskets: FoundTable = { layout: 'baskets', columns: [], rows, headerRow: -1 };
  // A caller who chose the delimiter has looked at the file, so a doubt is only noted, by `overruledNotes`.
  if (request.options.delimiter) return asBaskets;
  const suggestion = suggestOptions([], rows, 'none', request) ?? { layout: 'baskets' };
  const note = suggestion.layout === 'baskets' && unreadableRowsNote(judgedPart(rows));
  if (note) return { ...asBaskets, layout: undefined, suggestion: undefined, notes: [note] };
  if (isPlainBaskets(suggestion)) return asBaskets;

  const [first, ...rest] = rows;
  const isText = suggestion.layout === 'text';
  const areNames = first.every((cell) => kindOf(cell) === 'name' && !/\d/.test(cell)) && neverComesAgain(first, rest);
  const headed = ifHeaded && areNames && !isText ? underNames(ifHeaded, request) : undefined;
  if (headed?.suggestion) return headed;
  const options: TableOptions = isText ? suggestion : { header: false, ...suggestion };
  return { layout: undefined, columns: numberedColumns(rows), rows, headerRow: -1, suggestion: options };
}

/** Tries each row from `start` to a few past the likeliest as the header of a plain one-hot sheet. */
function findOneHot(
  rows: string[][],
  start: number,
  likeliestRow: number,
  request: FileRequest,
): FoundTable | undefined {
  for (let row = start; row < Math.min(rows.length, likeliestRow + 4); row++) {
    // Past the likeliest row, the one above must be a title, and so have fewer cells.
    if (row > likeliestRow && filledCount(rows[row - 1]) >= filledCount(rows[row])) break;
    const table = cutAtHeader(rows, row);
    const body = withoutMissing(table.rows.slice(0, SAMPLE_ROWS), request.options.missing);
    const oneHot = detectOneHot(table.columns, body, ignoredColumns(table.columns, request));
    if (oneHot) return { ...table, ...oneHot };
  }
}

/** The first row that holds the most of these names, and how many that is. */
export function matchHeader(rows: readonly string[][], named: readonly string[]): { row: number; matches: number } {
  const wanted = new Set(named.flatMap((name) => [name, ...rangeEnds(name).flat()]).map(foldName));
  const counts = rows.slice(0, wanted.size > 0 ? HEADER_ROWS : 0).map((cells, row) => {
    // A column with no name goes by its number, which only the first row may match.
    const names = cells.map((name, at) => (name || row > 0 ? foldName(name) : String(at + 1)));
    return new Set(names.filter((name) => wanted.has(name))).size;
  });
  const matches = Math.max(0, ...counts);
  // A title may also be a column's name, as "Reviews" is, so a match below the titles is preferred.
  const row = counts.indexOf(matches, Math.min(firstBelowTitles(rows), counts.lastIndexOf(matches)));
  return { row, matches };
}

/**
 * The index of the first row that is no title. A title has few cells, and stops before the last column of a usual row.
 *
 *     Sales in May,,
 *     order,product,price
 *     1001,tea,2.50
 */
function firstBelowTitles(rows: readonly string[][]): number {
  const usualExtent = rows.map(extentOf).sort((a, b) => a - b)[rows.length >> 1];
  const isTitle = (cells: string[]): boolean =>
    extentOf(cells) < usualExtent && filledCount(cells) <= Math.max(2, usualExtent / 2);
  const first = rows.slice(0, HEADER_ROWS).findIndex((cells) => !isTitle(cells));
  return Math.max(0, first);
}

/** Takes one of the rows as the header, and those below it as the body. */
function cutAtHeader(rows: string[][], row: number, layout?: Layout): HeadedRows {
  const typeRowCount = orangeRowCount(rows, row + 1, layout);
  const headerRow = row + typeRowCount;
  const body = rows.slice(headerRow + 1);
  // Orange's row of roles is blank if no column has one, and is then not among the rows.
  return { columns: withRowNames(rows[row], body), rows: body, headerRow, endsInBlank: typeRowCount === 1 };
}

/**
 * How many rows from `start` on still belong to the header in a file of Orange, the data mining program. It writes each
 * column's type below its name, and then its role.
 *
 *     tea       jam       shop
 *     discrete  discrete  string
 *                         meta
 */
function orangeRowCount(rows: readonly string[][], start: number, layout?: Layout): number {
  const [types = [], roles = []] = rows.slice(start, start + 2);
  const areTypes =
    types.length > 1 &&
    types.every((cell) => /^([dcst]|discrete|continuous|string|time)$/.test(cell)) &&
    types.some((cell) => /^d/.test(cell));
  if (!areTypes) return 0;
  const count = roles.every((cell) => /^(class|meta|ignore|weight|[cmiw]|)$/.test(cell)) ? 2 : 1;
  // Where cells are values, single letters may be codes, so a type or a role must be spelled out.
  const isSpelledOut = [...types, ...(count === 2 ? roles : [])].some((cell) => cell.length > 1);
  if (layout && layout !== 'onehot' && !isSpelledOut) return 0;
  // Single letters may be items, which would come again.
  const comesAgain = rows.slice(start + count, start + count + 20).some((cells) => cells.includes(types[0]));
  return comesAgain ? 0 : count;
}

/**
 * The header, with an empty name in front if the rows start with R's row names, above which R writes nothing.
 *
 *     "tea","jam"
 *     "1",TRUE,FALSE
 *     "2",TRUE,TRUE
 */
function withRowNames(header: string[], rows: readonly string[][]): string[] {
  const hasRowNames =
    rows.length > 1 &&
    rows.every((cells) => cells.length === header.length + 1) &&
    rows.some((cells) => cells.at(-1)) &&
    countUp(cellsIn(rows, 0));
  return hasRowNames ? ['', ...header] : header;
}

const numberedColumns = (rows: readonly string[][]): string[] =>
  Array.from({ length: Math.max(0, ...rows.map((cells) => cells.length)) }, (_, at) => String(at + 1));
