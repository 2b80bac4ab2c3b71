// The second pass over delimited text walks the rows, and looks up each cell that is wanted. A quoted cell is looked
// up with its quotes.
import { Arena } from '../memory/arena';
import { IntList } from '../memory/int-list';
import { Ints, Span } from '../memory/span';
import { CR, LF, SPACE } from './bytes';
import { judgeRow } from './host';
import { Separators } from './separators';
import { ValueTable } from './value-table';

// A field's role: its place among the row's cells + 1, or 0; and these flags.
const PLACE: i32 = (1 << 24) - 1;
const IN_LIST: i32 = 1 << 24;
/** The field's number is the tag of its values. */
const NAMED: i32 = 1 << 25;
/** The list gets the start and end of the field, and not an id. */
const AS_RANGE: i32 = 1 << 26;

@unmanaged
class CellScanner {
  separators: Separators;
  cellValues: ValueTable;
  listValues: ValueTable;
  /** What a scan gives for each row that it keeps: the row's number, its cells' ids, and its list. */
  rows: IntList;
  cells: IntList;
  offsets: IntList;
  items: IntList;
  /** Cells for each row. */
  width: i32;
  /** Fields in the header, which no row may outgrow; 0 without one. */
  headerWidth: i32;
  /** Whether lines that start with #, % or @ are comments. */
  hasComments: i32;
  /** That of each field from `fieldCount` on. */
  restRole: i32;
  fieldCount: i32;
  roles: Ints;
  /** What each field of the header starts with, in NFD, if that is ASCII; + 0x80 if its NFC starts beyond ASCII. */
  headerStarts: Span<u8>;
}

export function createCellScanner(
  separators: Separators,
  cellValues: ValueTable,
  listValues: ValueTable,
  rows: IntList,
  cells: IntList,
  offsets: IntList,
  items: IntList,
): CellScanner {
  const scanner = Arena.create<CellScanner>();
  scanner.separators = separators;
  scanner.cellValues = cellValues;
  scanner.listValues = listValues;
  scanner.rows = rows;
  scanner.cells = cells;
  scanner.offsets = offsets;
  scanner.items = items;
  return scanner;
}

/** Readies the scanner for a file. `setField` follows for each of `fieldCount`. */
export function setFile(
  scanner: CellScanner,
  width: i32,
  headerWidth: i32,
  hasComments: bool,
  restRole: i32,
  fieldCount: i32,
): void {
  scanner.width = width;
  scanner.headerWidth = headerWidth;
  scanner.hasComments = <i32>hasComments;
  scanner.restRole = restRole;
  scanner.fieldCount = fieldCount;
  scanner.roles = Span.allocate<i32>(fieldCount);
  scanner.headerStarts = Span.allocate<u8>(fieldCount);
}

export function setField(scanner: CellScanner, field: i32, role: i32, headerStart: u8): void {
  scanner.roles[field] = role;
  scanner.headerStarts[field] = headerStart;
}

/** Fills `counts` with the numbers of empty lines, of comments, and of rows that are shorter than the header. */
export function scanCells(scanner: CellScanner, text: usize, counts: IntList): void {
  const positions = scanner.separators.positions.data;
  const rows = scanner.separators.rows;
  const rowCount = rows.length >> 1;
  const bytes = changetype<Span<u8>>(text);
  counts.resize(3);
  counts.data.clear(3);
  scanner.rows.resize(rowCount);
  scanner.offsets.resize(rowCount + 1);
  scanner.items.resize(scanner.separators.positions.length + 2 * rowCount);
  scanner.cells.resize(rowCount * scanner.width);
  scanner.cells.data.clear(scanner.cells.length);
  // A field that a row lacks has the id of the empty value, which is 0.
  scanner.cellValues.probe(text, 0, 0);
  scanner.offsets.data[0] = 0;

  let kept = 0;
  for (let row = 0, first = 0, next = 0; row < rowCount; row++) {
    const last = rows.data[2 * row];
    const start = next;
    const end = positions[last];
    const ends = positions.from(first);
    const count = last + 1 - first;
    next = end + 1 + <i32>(load<u16>(text + end) == ((<u16>CR) | ((<u16>LF) << 8)));
    first = last + 1;

    if (start == end) {
      counts.data.increment(0);
    } else if (scanner.hasComments && (bytes[start] == 0x23 || bytes[start] == 0x25 || bytes[start] == 0x40)) {
      counts.data.increment(1);
    } else {
      if (!inline.always(isPlainlyData(scanner, bytes, start, ends, count))) {
        const verdict = judgeRow(row);
        if (verdict < 0) break;
        if (verdict == 0) continue;
      } else if (count < scanner.headerWidth) {
        counts.data.increment(2);
      }
      inline.always(takeRow(scanner, text, start, ends, count, kept));
      scanner.rows.data[kept++] = row;
    }
  }
  scanner.rows.length = kept;
  scanner.cells.length = kept * scanner.width;
  scanner.offsets.length = kept + 1;
  scanner.items.length = scanner.offsets.data[kept];
}

/** True only if the row is not blank, does not repeat the header, and has nothing past the header's last field. */
function isPlainlyData(scanner: CellScanner, bytes: Span<u8>, start: i32, ends: Ints, count: i32): bool {
  const width = scanner.headerWidth;
  if (width > 0) {
    if (count > width && ends[count - 1] - ends[width - 1] != count - width) return false;
    count = min(count, width);
    // Between spaces an empty field is none, so fields cannot be counted by their separators.
    if (scanner.separators.delimiter == SPACE) {
      for (let at = 0, from = start; at < count; from = ends[at++] + 1) if (from == ends[at]) return false;
    }
  }
  for (let field = 0; field < count; start = ends[field++] + 1) {
    const isQuoted = <i32>(bytes[start] == scanner.separators.quote);
    if (ends[field] - start <= 2 * isQuoted) continue;
    const byte = bytes[start + isQuoted];
    const header = field < width ? scanner.headerStarts[field] : 0;
    if (byte < 0x80) {
      if (byte > SPACE && byte != 0x5c && byte != (header & 0x7f)) return true;
    } else if (header < 0x80 && byte != 0xc2 && byte != 0xcd && byte != 0xef && (byte < 0xe1 || byte > 0xe3)) {
      // These six start white space, or a character whose NFC is ASCII.
      return true;
    }
  }
  return false;
}

function takeRow(scanner: CellScanner, text: usize, start: i32, ends: Ints, count: i32, kept: i32): void {
  const cells = scanner.cells.data.from(kept * scanner.width - 1);
  const items = scanner.items.data;
  const listValues = scanner.listValues;
  const fieldCount = scanner.fieldCount;
  const restRole = scanner.restRole;
  const keepsEmpty = scanner.separators.delimiter != SPACE;
  let itemCount = scanner.offsets.data[kept];

  for (let at = 0, field = 0; at < count; start = ends[at++] + 1) {
    const length = ends[at] - start;
    if (length == 0) {
      field += <i32>keepsEmpty;
      continue;
    }
    if (field >= fieldCount && restRole == 0) break;
    const role = field < fieldCount ? scanner.roles[field] : restRole;
    if (role & PLACE) cells[role & PLACE] = scanner.cellValues.intern(text + start, length, 0) - 1;
    if (role & IN_LIST) items[itemCount++] = listValues.intern(text + start, length, role & NAMED ? field : 0) - 1;
    if (role & AS_RANGE) {
      items[itemCount++] = start;
      items[itemCount++] = start + length;
    }
    field++;
  }
  scanner.offsets.data[kept + 1] = itemCount;
}
