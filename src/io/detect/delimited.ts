import { type Message } from '../../common/message.js';
import { lineEnd, pastBreak, toBytes, toText } from '../bytes.js';
import { Fault, locate } from '../fault.js';
import { cleanCell } from '../formats/cell.js';
import type { Dialect } from '../formats/dialect.js';
import type { DelimitedDialect } from '../formats/quotes.js';
import { isSpacedBelowTitle, isSpaceSeparated, linesOf, rankDelimiters, tabQuoting } from './delimiter.js';
import { basketNotes } from './kinds.js';
import { MAX_COLUMNS, SAMPLE_ROWS, sampleRows, sampleText, tooManyColumns, type Sample } from './sample.js';
import { NEEDS_MORE, type Head, type Shape, type Wish } from './shape.js';
import { titleNotes, unitNotes } from './stray-rows.js';
import { findTable, HEADER_ROWS, matchHeader } from './table.js';

const PLAIN: DelimitedDialect = { format: 'delimited', delimiter: '', quote: '', loose: false, comments: false };
const INTEGERS = /^[\d \t]+\x1a?$/; // eslint-disable-line no-control-regex
const COMMENT = /^[#%@]/;

const cellsOf = ({ rows }: Sample): string[][] => rows.map(({ cells }) => cells);

/** The shape of rows whose dialect is known. */
export function tableShape(head: Head, start: number, dialect: Dialect, wish: Wish): Omit<Shape, 'format'> {
  // Texts are long, and once their column is named there is only a header to find.
  const sample = sampleRows(head, start, dialect, wish.options.text === undefined ? SAMPLE_ROWS : 2 * HEADER_ROWS);
  const rows = cellsOf(sample);
  const isHeaderHidden = wish.named.length > 0 ? matchHeader(rows, wish.named).matches === 0 : rows.length === 0;
  if (sample.fault && isHeaderHidden && wish.options.header !== false) throw locate(head.name, sample.fault);
  const { headerRow, ...table } = findTable(rows, wish);
  if (table.columns.length > MAX_COLUMNS) throw tooManyColumns();
  const bodyStart = sample.rows[headerRow]?.end ?? start;
  const shape = { ...table, dialect, header: headerRow >= 0, bodyStart, preamble: Math.max(0, headerRow) };
  return dialect.format === 'delimited' && !table.notes?.length
    ? { ...shape, notes: strayRowNotes(shape, sample, wish) }
    : shape;
}

function strayRowNotes({ header, layout, rows }: Omit<Shape, 'format'>, sample: Sample, { options }: Wish): Message[] {
  if (header) return layout === 'baskets' ? [] : unitNotes(rows);
  if (layout !== 'baskets' || options.header === false) return [];
  const gaps = sample.rows.slice(1).map(({ start }, at) => start > sample.rows[at].end);
  return titleNotes(rows, gaps.lastIndexOf(true) === 0);
}

export function detectLines(head: Head, start: number, { options }: Wish): Shape {
  const dialect = { ...PLAIN, quote: options.quote || '' };
  const shape = tableShape(head, start, dialect, { options: { layout: 'baskets', header: options.header }, named: [] });
  return { ...shape, format: 'lines', layout: 'text', columns: [], notes: [] };
}

export function detectDelimited(head: Head, start: number, wish: Wish): Shape {
  const { options, named } = wish;
  let text = sampleText(head, start);
  // Excel's way of naming the delimiter.
  const declared = /^\s*"?sep=([^\r\n"])"?\1* *(\r\n?|\n|$)/i.exec(text);
  if (declared) text = sampleText(head, (start += toBytes(declared[0]).length));
  const given = options.delimiter ?? declared?.[1];

  const mayBeBaskets = named.length === 0 && (options.layout ?? 'baskets') === 'baskets';
  const fimi = mayBeBaskets && !options.header && (given ?? ' ') === ' ' ? detectFimi(head, start, text) : undefined;
  if (fimi) return fimi;

  const dialectOf = (sign: string): DelimitedDialect => {
    const delimiter = sign === options.quote ? '' : sign;
    const quoting = options.quote === undefined && delimiter === '\t' ? tabQuoting(text) : undefined;
    return { ...PLAIN, delimiter, quote: options.quote === false ? '' : (options.quote ?? '"'), ...quoting };
  };
  const usual = given
    ? [given]
    : mayBeBaskets && isSpacedBelowTitle(text)
      ? [' ']
      : rankDelimiters(text, dialectOf(',').quote);
  // Baskets of one item may be followed by longer ones, but a header of one name means one column.
  let dialect = dialectOf(usual[0] ?? (isSpaceSeparated(text) ? ' ' : named.length > 0 ? '' : ','));

  if (!given && named.length > 0 && options.header !== false) {
    // The header knows best: take the delimiter that finds the most of the named columns in it.
    let best = { dialect, matches: 0, width: 0 };
    for (const candidate of [...usual, '', ' '].map(dialectOf)) {
      const rows = cellsOf(sampleRows(head, start, candidate, HEADER_ROWS));
      const { row, matches } = matchHeader(rows, named);
      const width = rows[row]?.length;
      if (
        matches > best.matches ||
        (matches === best.matches && best.width === 1 && width > 1 && candidate.delimiter !== ' ')
      ) {
        best = { dialect: candidate, matches, width };
      }
      if (best.matches === named.length && best.width > 1) break;
    }
    dialect = best.width === 1 ? dialectOf('') : best.dialect;
  }
  return { ...tableShape(head, start, dialect, wish), format: 'delimited' };
}

/** Lines of integers. SPMF puts comments and `@ITEM=id=name` lines above them. */
function detectFimi(head: Head, start: number, text: string): Shape | undefined {
  const { bytes } = head;
  const labels = new Map<string, string>();
  let bodyStart = start;
  let preamble = 0;
  const isSpmf = /^@(CONVERTED_FROM_|ITEM=)/m.test(text);
  for (; isSpmf && bodyStart < bytes.length; preamble++) {
    const end = lineEnd(bytes, bodyStart);
    if (end + 1 >= bytes.length && !head.isWhole) {
      throw head.canGrow ? NEEDS_MORE : new Fault('Its list of item names is over 16 MB.', 'LIMIT_EXCEEDED');
    }
    const line = toText(bytes, bodyStart, end).trim();
    if (line && !COMMENT.test(line)) break;
    const [, id, name] = /^@ITEM=(\d+)=(.*)/.exec(line) ?? [];
    if (name && cleanCell(name)) labels.set(id, cleanCell(name));
    bodyStart = pastBreak(bytes, end);
  }

  const lines = linesOf(isSpmf ? sampleText(head, bodyStart) : text);
  const data = lines.filter((line) => !COMMENT.test(line));
  if (
    data.length > 0 &&
    data.every((line) => /^[\d <>-]* -1 -2\s*$|^[\d ]+:[\d.]+:[\d. ]+$/.test(line) && line.includes(' '))
  ) {
    throw new Fault("This is SPMF's format for sequences or utilities. Keep just each line's items, and read that.");
  }
  const strays = lines.slice(Math.max(0, lines.indexOf(data[0]))).length - data.length;
  if (!isSpmf && (data.length === 0 || strays > data.length / 2 || !data.every((line) => INTEGERS.test(line))))
    return undefined;
  // A grid with tabs may be a one-hot sheet under a header of product numbers.
  if (data.length > 2 && data.slice(1).every((line) => /^[01\t]*\t[01\t]*$/.test(line))) return undefined;

  const dialect = { ...PLAIN, delimiter: ' ', comments: true };
  const rows = cellsOf(sampleRows(head, bodyStart, dialect));
  return {
    ...{ format: 'fimi', dialect, header: false, bodyStart, preamble, layout: 'baskets', columns: [], rows },
    notes: basketNotes(rows),
    ...(labels.size > 0 && { labels }),
  };
}
