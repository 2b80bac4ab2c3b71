// Finds the header among a file's first rows, and the layout where no option gives it.
import type { Message } from '../../common/message.js';
import { foldName } from '../../rows/detect/columns.js';
import { givenShape, ignoredColumns, SAMPLE_ROWS } from '../../rows/detect/layout.js';
import { detectOneHot } from '../../rows/detect/onehot.js';
import { strayFlag } from '../../rows/detect/suggestion.js';
import { locate } from '../../rows/fault.js';
import type { TableShape } from '../../rows/table.js';
import type { Dialect, FileRequest, Head, TextFormat, TextShape } from '../formats/format.js';
import { basketNotes, isHeaderOf, isTableOfValues } from './first-row.js';
import { MAX_COLUMNS, sampleRows, tooManyColumns, type Sample } from './sample.js';
import { titleNotes, unitNotes } from './stray-rows.js';

/** A header is looked for among so many rows. */
export const HEADER_ROWS = 30;

interface FoundTable extends TableShape {
  /** The header's place among the rows; -1 if there is none. */
  headerRow: number;
}

const filledIn = (cells: readonly string[]): number => cells.filter(Boolean).length;
const extentOf = (cells: readonly string[]): number => cells.findLastIndex(Boolean) + 1;

/** The first row that holds the most of these names, and how many that is. */
export function matchHeader(rows: readonly string[][], named: readonly string[]): { row: number; matches: number } {
  const wanted = new Set(named.map(foldName));
  const counts = rows
    .slice(0, wanted.size > 0 ? HEADER_ROWS : 0)
    .map((cells) => new Set(cells.map(foldName).filter((name) => wanted.has(name))).size);
  const matches = Math.max(0, ...counts);
  // A title may be a column's name, as "Reviews" is.
  const row = counts.indexOf(matches, Math.min(firstBelowTitles(rows), counts.lastIndexOf(matches)));
  return { row, matches };
}

/** A title is a short row at the top that stops before the table's last column. */
function firstBelowTitles(rows: readonly string[][]): number {
  const extent = rows.map(extentOf).sort((a, b) => a - b)[rows.length >> 1];
  const isTitle = (cells: string[]): boolean => extentOf(cells) < extent && filledIn(cells) <= Math.max(2, extent / 2);
  return Math.max(
    0,
    rows.slice(0, HEADER_ROWS).findIndex((cells) => !isTitle(cells)),
  );
}

/** R writes no name above its row names, so its header is one cell short. */
function aligned(header: string[], rows: readonly string[][]): string[] {
  const hasRowNames =
    rows.length > 1 &&
    rows.every((cells) => cells.length === header.length + 1) &&
    rows.some((cells) => cells.at(-1)) &&
    rows.every(([name], at) => /^\d+$/.test(name) && (at === 0 || +name > +rows[at - 1][0]));
  return hasRowNames ? ['', ...header] : header;
}

/** The header and the layout of cleaned rows, none of them blank, from the top of a table. */
export function findTable(rows: string[][], request: FileRequest): FoundTable {
  const { options, named } = request;
  const { layout, header } = options;
  const needsColumns = named.length > 0 || layout === 'table' || layout === 'onehot';
  if (rows.length === 0 || header === false || (layout === 'baskets' && !needsColumns && !header)) {
    const columns = needsColumns ? numbered(rows) : [];
    return { layout: layout ?? 'baskets', columns, rows, headerRow: -1 };
  }

  const match = matchHeader(rows, named);
  const headerRow = match.matches > 0 ? match.row : layout === 'baskets' && !needsColumns ? 0 : firstBelowTitles(rows);
  const below = (row: number): [string[], string[][]] => [aligned(rows[row], rows.slice(row + 1)), rows.slice(row + 1)];
  const [columns, body] = below(headerRow);
  if (layout) return { ...givenShape(layout, columns, body, request), headerRow };

  const ignored = ignoredColumns(columns, request);
  // Where blank means unset, rows stop short of the last column, and say nothing about titles.
  for (let row = match.matches > 0 ? headerRow : 0; row < Math.min(rows.length, headerRow + 4); row++) {
    if (row > headerRow && filledIn(rows[row - 1]) >= filledIn(rows[row])) break;
    const sheet = detectOneHot(...below(row), ignored);
    if (sheet) return { ...sheet, headerRow: row };
  }
  if (options.columns) return { layout: 'baskets', columns, rows: body, headerRow };
  if (named.length > 0 || isHeaderOf(columns, body) || strayFlag(columns, body))
    return { layout: undefined, columns, rows: body, headerRow };
  if (header)
    return {
      layout: isTableOfValues(body) ? undefined : 'baskets',
      columns: rows[0],
      rows: rows.slice(1),
      headerRow: 0,
    };
  if (isTableOfValues(rows)) return { layout: undefined, columns: numbered(rows), rows, headerRow: -1 };
  return { layout: 'baskets', columns: [], rows, headerRow: -1, notes: basketNotes(rows) };
}

const numbered = (rows: readonly string[][]): string[] =>
  Array.from({ length: Math.max(0, ...rows.map((cells) => cells.length)) }, (_, at) => String(at + 1));

/** The shape of records that are arrays, and whose dialect is known. */
export function tableShape(
  head: Head,
  start: number,
  format: TextFormat,
  dialect: Dialect,
  request: FileRequest,
): Omit<TextShape, 'format'> {
  // Texts are long, and once their column is named there is only a header to find.
  const most = request.options.text === undefined ? SAMPLE_ROWS : 2 * HEADER_ROWS;
  const sample = sampleRows(head, start, format, dialect, most);
  const rows = sample.rows.map(({ cells }) => cells);
  const isHeaderHidden = request.named.length > 0 ? matchHeader(rows, request.named).matches === 0 : rows.length === 0;
  if (sample.fault && isHeaderHidden && request.options.header !== false) throw locate(head.name, sample.fault);
  const { headerRow, ...table } = findTable(rows, request);
  if (table.columns.length > MAX_COLUMNS) throw tooManyColumns();
  const bodyStart = sample.rows[headerRow]?.end ?? start;
  const shape = { ...table, dialect, header: headerRow >= 0, bodyStart, preamble: Math.max(0, headerRow) };
  return dialect.format === 'delimited' && !table.notes?.length
    ? { ...shape, notes: strayRowNotes(shape, sample, request) }
    : shape;
}

function strayRowNotes(
  { header, layout, rows }: Omit<TextShape, 'format'>,
  sample: Sample,
  { options }: FileRequest,
): Message[] {
  if (header) return layout === 'baskets' ? [] : unitNotes(rows);
  if (layout !== 'baskets' || options.header === false) return [];
  const gaps = sample.rows.slice(1).map(({ start }, at) => start > sample.rows[at].end);
  return titleNotes(rows, gaps.lastIndexOf(true) === 0);
}
