// Samples the records of a text file, and turns what find-table.ts says of those rows into positions in its bytes.
import { lineEnd, pastBreak } from '../../common/bytes.js';
import { JUDGED_ROWS, SAMPLE_ROWS } from '../../rows/detect/layout.js';
import { locate } from '../../rows/fault.js';
import type { TableOptions } from '../../rows/table.js';
import type { DelimitedDialect } from '../formats/delimited/quotes.js';
import type { Dialect, FileRequest, Head, TextFormat, TextShape } from '../formats/format.js';
import { findTable, HEADER_ROWS, matchHeader } from './find-table.js';
import { loneSignNotes } from './lone-sign.js';
import { MAX_COLUMNS, sampleRows, tooManyColumns, type Sample } from './sample.js';
import { titleDoubt, unitNotes } from './stray-rows.js';

/** The shape of a text whose dialect is known, and whose records are arrays of cells. */
export function textShape(
  head: Head,
  start: number,
  format: TextFormat,
  dialect: Dialect,
  request: FileRequest,
): Omit<TextShape, 'format'> {
  const sample = sampleRows(head, start, format, dialect, sampleSize(request.options));
  const rows = sample.rows.map(({ cells }) => cells);
  // A broken record is left for the reading to report, unless it has cut the sample off before the header.
  const lacksHeader = request.named.length > 0 ? matchHeader(rows, request.named).matches === 0 : rows.length === 0;
  if (sample.fault && lacksHeader && request.options.header !== false) throw locate(head.name, sample.fault);

  const { headerRow, endsInBlank, ...table } = findTable(rows, request);
  if (table.columns.length > MAX_COLUMNS) throw tooManyColumns();
  let bodyStart = sample.rows[headerRow]?.end ?? start;
  if (endsInBlank && sample.rows[headerRow + 1]?.start > bodyStart) {
    bodyStart = pastBreak(head.bytes, lineEnd(head.bytes, bodyStart));
  }
  const shape = { ...table, dialect, header: headerRow >= 0, bodyStart, preamble: Math.max(0, headerRow) };
  const isSpaced = (dialect as DelimitedDialect).delimiter === ' ' && !request.options.delimiter;
  if (isSpaced && request.named.length === 0 && (shape.layout ?? 'baskets') === 'baskets') {
    const notes = loneSignNotes(rows, request.options);
    if (notes.length > 0) return { ...shape, notes: [...(table.notes ?? []), ...notes] };
  }
  if (dialect.format !== 'delimited' || table.notes?.length) return shape;
  if (shape.header) return shape.layout === 'baskets' ? shape : { ...shape, notes: unitNotes(shape.rows) };
  return { ...shape, ...titleDoubt(shape, isFirstSetApart(sample), request.options) };
}

/** The number of rows to sample. It takes many more to guess a layout or a key than to find a header. */
function sampleSize({ text, layout, item, basket }: TableOptions): number {
  if (text !== undefined) return 2 * HEADER_ROWS;
  const needsGuess = !layout || (item && !basket);
  return needsGuess ? JUDGED_ROWS : SAMPLE_ROWS;
}

/** Whether a blank line follows the first row, and no other. */
const isFirstSetApart = ({ rows }: Sample): boolean =>
  rows.findLastIndex(({ start }, at) => at > 0 && start > rows[at - 1].end) === 1;
