import type { Message } from '../../common/message.js';
import { SAMPLE_ROWS } from '../../rows/detect/layout.js';
import { locate } from '../../rows/fault.js';
import type { Dialect, FileRequest, Head, TextFormat, TextShape } from '../formats/format.js';
import { MAX_COLUMNS, sampleRows, tooManyColumns, type Sample } from './sample.js';
import { titleNotes, unitNotes } from './stray-rows.js';
import { findTable, HEADER_ROWS, matchHeader } from './table.js';

/** The shape of records that are arrays, and whose dialect is known. */
export function tableShape(
  head: Head,
  start: number,
  format: TextFormat,
  dialect: Dialect,
  request: FileRequest,
): Omit<TextShape, 'format'> {
  // Texts are long, and once their column is named there is only a header to find.
  const sample = sampleRows(
    head,
    start,
    format,
    dialect,
    request.options.text === undefined ? SAMPLE_ROWS : 2 * HEADER_ROWS,
  );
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
