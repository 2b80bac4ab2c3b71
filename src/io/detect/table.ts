// Finds the header among a file's first rows, and the layout where no option gives it.
import { lineEnd, pastBreak } from '../../common/bytes.js';
import { option, say } from '../../common/message.js';
import { foldName, rangeEnds } from '../../rows/detect/columns.js';
import { kindOf, shareOf, cellsIn, countUp } from '../../rows/detect/kinds.js';
import { givenShape, ignoredColumns, JUDGED_ROWS, SAMPLE_ROWS, withoutMissing } from '../../rows/detect/layout.js';
import { detectOneHot } from '../../rows/detect/onehot.js';
import { locate } from '../../rows/fault.js';
import type { TableOptions, TableShape } from '../../rows/table.js';
import type { Dialect, FileRequest, Head, TextFormat, TextShape } from '../formats/format.js';
import { isHeaderOf, isNumbering, isUnseen } from './header.js';
import { isHeading } from './names.js';
import { MAX_COLUMNS, sampleRows, tooManyColumns, type Sample } from './sample.js';
import { strayPartOf } from './row-readings.js';
import { isAsItStands, judgedPart, suggestOptions } from './suggestion.js';
import { isTitle, titleNote, unitNotes } from './stray-rows.js';

/** A header is looked for among so many rows. */
export const HEADER_ROWS = 30;

interface FoundTable extends TableShape {
  /** The header's place among the rows; -1 if there is none. */
  headerRow: number;
  /** Whether the blank row below it is part of the header. */
  endsInBlank?: boolean;
}

const filledIn = (cells: readonly string[]): number => cells.filter(Boolean).length;
const extentOf = (cells: readonly string[]): number => cells.findLastIndex(Boolean) + 1;

/** The first row that holds the most of these names, and how many that is. */
export function matchHeader(rows: readonly string[][], named: readonly string[]): { row: number; matches: number } {
  const wanted = new Set(named.flatMap((name) => [name, ...rangeEnds(name).flat()]).map(foldName));
  const counts = rows
    .slice(0, wanted.size > 0 ? HEADER_ROWS : 0)
    .map(
      (cells, row) =>
        new Set(
          cells
            .map((name, at) => (name || row > 0 ? foldName(name) : String(at + 1)))
            .filter((name) => wanted.has(name)),
        ).size,
    );
  const matches = Math.max(0, ...counts);
  // A title may be a column's name, as "Reviews" is.
  const row = counts.indexOf(matches, Math.min(firstBelowTitles(rows), counts.lastIndexOf(matches)));
  return { row, matches };
}

/** A title is a short row at the top that stops before the table's last column. */
function firstBelowTitles(rows: readonly string[][]): number {
  const extent = rows.map(extentOf).sort((a, b) => a - b)[rows.length >> 1];
  const isShort = (cells: string[]): boolean => extentOf(cells) < extent && filledIn(cells) <= Math.max(2, extent / 2);
  return Math.max(
    0,
    rows.slice(0, HEADER_ROWS).findIndex((cells) => !isShort(cells)),
  );
}

/** R writes no name above its row names, so its header is one cell short. */
function aligned(header: string[], rows: readonly string[][]): string[] {
  const hasRowNames =
    rows.length > 1 &&
    rows.every((cells) => cells.length === header.length + 1) &&
    rows.some((cells) => cells.at(-1)) &&
    countUp(cellsIn(rows, 0));
  return hasRowNames ? ['', ...header] : header;
}

/** Orange writes each column's type below its name, and then its role. */
function typeRowsIn([types = [], roles = []]: readonly string[][]): number {
  const isTypes =
    types.length > 1 &&
    types.every((cell) => /^([dcst]|discrete|continuous|string|time)$/.test(cell)) &&
    types.some((cell) => /^d/.test(cell));
  return isTypes ? 1 + Number(roles.every((cell) => /^(class|meta|ignore|weight|[cmiw]|)$/.test(cell))) : 0;
}

/** The header and the layout of cleaned rows, none of them blank, from the top of a table. */
export function findTable(rows: string[][], request: FileRequest): FoundTable {
  const { options, named } = request;
  const { layout, header } = options;
  const needsColumns = named.length > 0 || layout === 'table' || layout === 'onehot';
  const isPlain = layout === 'baskets' && !needsColumns;
  if (rows.length === 0 || header === false || (isPlain && !header)) {
    const shape = { columns: needsColumns ? numbered(rows) : [], rows, headerRow: -1 };
    return {
      ...shape,
      layout: layout ?? 'baskets',
      ...(layout === 'onehot' && { mark: givenShape(layout, shape.columns, rows, request).mark }),
    };
  }

  const match = matchHeader(rows, named);
  const headerRow = match.matches > 0 ? match.row : isPlain ? 0 : firstBelowTitles(rows);
  const below = (row: number): Omit<FoundTable, 'layout'> => {
    const last = row + (layout === 'onehot' || !layout ? typeRowsIn(rows.slice(row + 1, row + 3)) : 0);
    const isOrange = last > row && !rows.slice(last + 1, last + 21).some((cells) => cells.includes(rows[row + 1][0]));
    const body = rows.slice((isOrange ? last : row) + 1);
    return {
      columns: aligned(rows[row], body),
      rows: body,
      headerRow: isOrange ? last : row,
      endsInBlank: isOrange && last === row + 1,
    };
  };
  const table = below(headerRow);
  if (layout) return { ...table, ...givenShape(layout, table.columns, table.rows, request) };

  // Where blank means unset, rows stop short of the last column, and say nothing about titles.
  for (let row = match.matches > 0 ? headerRow : 0; row < Math.min(rows.length, headerRow + 4); row++) {
    if (row > headerRow && filledIn(rows[row - 1]) >= filledIn(rows[row])) break;
    const { columns, rows: body } = below(row);
    const sheet = detectOneHot(
      columns,
      withoutMissing(body.slice(0, SAMPLE_ROWS), options.missing),
      ignoredColumns(columns, request),
    );
    if (sheet) return { ...below(row), ...sheet };
  }
  if (options.columns || options.skipColumns)
    return { ...table, ...givenShape('baskets', table.columns, table.rows, request) };

  const asBaskets = (found: typeof table): FoundTable => ({
    ...found,
    ...givenShape('baskets', found.columns, found.rows, request),
  });
  const numbering = [0, headerRow].map(below).find(({ columns, rows }) => isNumbering(columns, rows));
  if (numbering && isAsItStands(suggestOptions(numbering.columns, numbering.rows, 'heading', request))) {
    return {
      ...asBaskets(numbering),
      notes: header
        ? []
        : [
            say`Its first row only numbers the columns, and was taken as a header. If it is a basket, set ${option('header', false)}.`,
          ],
    };
  }
  const headed = (found: typeof table): FoundTable => {
    const suggestion = suggestOptions(found.columns, found.rows, 'names', request);
    if (header && suggestion && isAsItStands(suggestion)) return asBaskets(found);
    return {
      ...found,
      layout: undefined,
      suggestion: suggestion?.layout === 'baskets' ? { ...suggestion, header: true } : suggestion,
    };
  };
  // Lines of prose have commas here and there, and a short one may look like a header.
  const isRagged =
    named.length === 0 && !header && shareOf(rows, (cells) => cells.length === table.columns.length) < 0.7;
  const plain = isRagged ? headless(rows, request) : undefined;
  if (plain?.suggestion?.layout === 'text') return plain;
  const found =
    named.length > 0
      ? table
      : (numbering ??
        (isLoneHeading(rows[0]) && isRagged ? [below(0), table] : [table, below(0)]).find((each) =>
          isHeaderOf(each.columns, each.rows),
        ));
  if (found) {
    const shape = headed(found);
    return !shape.layout && !shape.suggestion && header ? asBaskets(found) : shape;
  }
  return header
    ? underHeading(below(0), request)
    : plain?.layout
      ? plain
      : headless(rows, request, () => headed(table));
}

/** The first row is to be skipped, and does not look as if it named columns. */
function underHeading(found: Omit<FoundTable, 'layout'>, request: FileRequest): FoundTable {
  const suggestion = suggestOptions(found.columns, found.rows, 'heading', request);
  return isAsItStands(suggestion)
    ? { ...found, ...givenShape('baskets', found.columns, found.rows, request) }
    : { ...found, layout: undefined, suggestion };
}

/** Nothing marks the first row as a header. Yet if the rows are no plain baskets, words that never come again are one. */
export function headless(rows: string[][], request: FileRequest, headed?: () => FoundTable): FoundTable {
  const [first, ...rest] = rows;
  // A delimiter of the user's own choice says much, and a doubt is then only noted.
  const suggestion = request.options.delimiter ? undefined : suggestOptions([], rows, 'none', request);
  const stray =
    !request.options.delimiter &&
    (isAsItStands(suggestion) || suggestion!.layout === 'baskets') &&
    strayPartOf(judgedPart(rows));
  if (stray) return { layout: undefined, columns: [], rows, headerRow: -1, suggestion: undefined, notes: [stray] };
  if (isAsItStands(suggestion)) return { layout: 'baskets', columns: [], rows, headerRow: -1 };
  const areNames = first.every((cell) => kindOf(cell) === 'name' && !/\d/.test(cell)) && isUnseen(first, rest);
  const isLines = suggestion!.layout === 'text';
  const shape = areNames && !isLines ? headed?.() : undefined;
  if (shape?.suggestion) return shape;
  const options: TableOptions = isLines ? suggestion! : { header: false, ...suggestion };
  return { layout: undefined, columns: numbered(rows), rows, headerRow: -1, suggestion: options };
}

const isLoneHeading = (cells: string[]): boolean => filledIn(cells) === 1 && isHeading(cells[0]);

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
  const { text, layout, item, basket } = request.options;
  // Texts are long, and once their column is named there is only a header to find.
  const most = text !== undefined ? 2 * HEADER_ROWS : layout && !(item && !basket) ? SAMPLE_ROWS : JUDGED_ROWS;
  const sample = sampleRows(head, start, format, dialect, most);
  const rows = sample.rows.map(({ cells }) => cells);
  const isHeaderHidden = request.named.length > 0 ? matchHeader(rows, request.named).matches === 0 : rows.length === 0;
  if (sample.fault && isHeaderHidden && request.options.header !== false) throw locate(head.name, sample.fault);
  const { headerRow, endsInBlank, ...table } = findTable(rows, request);
  if (table.columns.length > MAX_COLUMNS) throw tooManyColumns();
  let bodyStart = sample.rows[headerRow]?.end ?? start;
  if (endsInBlank && sample.rows[headerRow + 1]?.start > bodyStart)
    bodyStart = pastBreak(head.bytes, lineEnd(head.bytes, bodyStart));
  const shape = { ...table, dialect, header: headerRow >= 0, bodyStart, preamble: Math.max(0, headerRow) };
  if (dialect.format !== 'delimited' || table.notes?.length) return shape;
  if (shape.header) return shape.layout === 'baskets' ? shape : { ...shape, notes: unitNotes(shape.rows) };
  return { ...shape, ...titleDoubt(shape, isSetApart(sample), request.options) };
}

/** What changes for baskets with no header if their first row may be a title. `isApart` if the only blank row follows it. */
export function titleDoubt({ layout, rows }: TableShape, isApart: boolean, options: TableOptions): Partial<TableShape> {
  if (layout !== 'baskets' || options.header === false || !isTitle(rows, isApart)) return {};
  // A first row that comes again in part is more likely a basket.
  const isRefused = !options.layout && isUnseen(rows[0], rows.slice(1));
  return isRefused
    ? { layout: undefined, suggestion: { layout: 'baskets', header: true } }
    : { notes: [titleNote(rows[0])] };
}

/** Whether a blank line follows the first row, and no other. */
const isSetApart = ({ rows }: Sample): boolean =>
  rows.findLastIndex(({ start }, at) => at > 0 && start > rows[at - 1].end) === 1;
