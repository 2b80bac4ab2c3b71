import { countLines, toText } from '../bytes.js';
import { Fault, place, type PlacedFault } from '../fault.js';
import { cleanCell, isBlankFrom } from '../formats/cell.js';
import { lastRecordEnd, recordsOf, type Dialect } from '../formats/dialect.js';
import { MAX_RECORD_BYTES, recordTooLong } from '../parse/blocks.js';
import { NEEDS_MORE, type Head } from './shape.js';

export const MAX_COLUMNS = 100_000;
export const SAMPLE_ROWS = 200;
/** With fewer, a title cannot be told from a header. */
const FEWEST_ROWS = 8;
const SAMPLE_BYTES = 1 << 16;

export interface SampleRow {
  /** Cleaned. One more than `MAX_COLUMNS` at most. */
  cells: string[];
  /** The positions in the head at which the row starts, and after it. */
  start: number;
  end: number;
}

export interface Sample {
  /** Without blank rows. */
  rows: SampleRow[];
  /** What cut the sample short. Reading meets it again, so it matters only if it hides the header. */
  fault?: PlacedFault;
}

/** The first lines, for guessing by patterns. */
export function sampleText({ bytes, isWhole }: Head, start: number): string {
  const text = toText(bytes, start, start + SAMPLE_BYTES);
  const end = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
  return end < 0 || (isWhole && bytes.length <= start + SAMPLE_BYTES) ? text : text.slice(0, end);
}

/** The first records, as the reader will see them. */
export function sampleRows(head: Head, start: number, dialect: Dialect, most: number = SAMPLE_ROWS): Sample {
  const rest = head.bytes.subarray(start);
  const length = head.isWhole ? rest.length : lastRecordEnd(rest, dialect);
  const records = recordsOf(rest.slice(0, length), dialect, head.isWhole);
  const linesBefore = (position: number): number => countLines(head.bytes.subarray(0, start + position));
  const rows = [];
  let cellCount = 0;
  try {
    while (rows.length < most && cellCount < 3 * MAX_COLUMNS && records.next()) {
      if (dialect.format === 'delimited' && isBlankFrom(records, 0)) continue;
      rows.push({
        cells: records.texts(MAX_COLUMNS + 1).map(cleanCell),
        start: start + records.start,
        end: start + records.end,
      });
      cellCount += records.count;
    }
  } catch (error) {
    return { rows, fault: place(error, linesBefore(records.start)) };
  }
  if (head.isWhole || rows.length >= FEWEST_ROWS || cellCount >= MAX_COLUMNS) return { rows };
  if (head.canGrow) throw NEEDS_MORE;
  if (rest.length - length > MAX_RECORD_BYTES) return { rows, fault: place(recordTooLong(), linesBefore(length)) };
  return { rows };
}

export const tooManyColumns = (): Fault =>
  new Fault('There are over 100,000 columns. Use the long layout.', 'LIMIT_EXCEEDED');
