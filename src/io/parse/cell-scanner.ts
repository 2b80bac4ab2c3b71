// Drives assembly/scanner over a block of delimited text, and makes a batch of what it finds.
import { CR, findByte, LF, toText } from '../../common/bytes.js';
import { upTo } from '../../common/lists.js';
import { nameOfColumn } from '../../rows/batch-builder.js';
import type { Batch } from '../../rows/batch.js';
import { toPlacedFault, type PlacedFault } from '../../rows/fault.js';
import { cleanCell, FILE_VALUES, isPaddingCode, trimCell } from '../../rows/values.js';
import { unquoted } from '../../scanner/dictionary.js';
import type { ScannerMemory } from '../../scanner/memory.js';
import type { WordScanner } from '../../text/scanner.js';
import { LITERAL, OpeningQuotes, type DelimitedDialect } from '../formats/delimited/quotes.js';
import type { ParsedBlock, ParsePlan } from './plan.js';
import type { RowRule } from './row-rule.js';

// This many of a file's last rows, and of their cells, are handed on to look for a total or a footer in.
export const FOOTER_ROWS = 3;
export const FOOTER_CELLS = 200;

/** The table of list values starts afresh past this size. The calling thread has them all, and copies would add up. */
const MAX_TABLE_BYTES = 4 * 2 ** 20;

/** A field's role, as assembly/scanner/cells.ts numbers them, by the kind of list that it gives. */
const LIST_ROLES = { values: 1, named: 2, text: 3, words: 3 };

type Lists = Pick<ParsedBlock, 'lists' | 'newValues' | 'isDistinct' | 'fingerprints'> &
  Partial<Pick<Batch, 'dictionary'>>;

export class CellScanner {
  /** Whether the file is delimited by one byte, or none. */
  canScanDialect = false;
  private plan!: ParsePlan;
  private dialect!: DelimitedDialect;
  private rule!: RowRule;
  private words?: WordScanner;
  /** The quote, unless the blocks that are scanned have no quoted cell. */
  private quote = '';
  /** The number of values in `listValues` that have been handed on. */
  private sentCount = 0;

  // Pointers into the scanner's memory.
  /** The position in the text of each separator: a delimiter or a line break that is outside quotes. */
  private readonly positions: number;
  /** Two numbers for each row: the index in `positions` of its last separator, and the lines up to its end. */
  private readonly rowEnds: number;
  private readonly rows: number;
  private readonly offsets: number;
  private readonly output: number;
  private readonly cellValues: number;
  private readonly listValues: number;
  private readonly separators: number;
  private scanner = 0;

  constructor(private readonly memory: ScannerMemory) {
    const { wasm } = memory;
    [this.positions, this.rowEnds, this.rows, this.offsets, this.output] = Array.from({ length: 5 }, wasm.createList);
    this.cellValues = wasm.createTable();
    this.listValues = wasm.createTable();
    this.separators = wasm.createSeparators(this.positions, this.rowEnds);
  }

  setFile(plan: ParsePlan, rule: RowRule, words?: WordScanner): void {
    const { wasm } = this.memory;
    const { columns, hasHeaderRow } = plan;
    const { list } = plan.projection;
    const dialect = plan.dialect as DelimitedDialect;
    // eslint-disable-next-line no-control-regex
    this.canScanDialect = dialect.format === 'delimited' && /^[\x01-\x7f]?$/.test(dialect.delimiter);
    if (!this.canScanDialect) return;
    Object.assign(this, { plan, dialect, rule, words, quote: dialect.loose ? '' : dialect.quote });

    const listRole = list ? LIST_ROLES[list.kind] : 0;
    const restRole = list?.only ? 0 : listRole;
    const roles = new Array<number>(Math.max(columns.length, 1)).fill(restRole);
    for (const field of list?.only ?? []) roles[field] = listRole;
    for (const field of list?.except ?? []) roles[field] = 0;
    const headerWidth = hasHeaderRow ? columns.length : 0;
    this.scanner = wasm.createCellScanner(
      this.separators,
      this.rows,
      headerWidth,
      dialect.comments,
      roles.length,
      restRole,
    );
    roles.forEach((role, field) => wasm.setField(this.scanner, field, role, headerStart(columns[field] ?? '')));
    wasm.clearTable(this.listValues);
    this.sentCount = 0;
  }

  /**
   * Scans the memory's input. It gives `undefined` for input that is not well formed, or does not end with a whole row.
   */
  scan(length: number, isLast: boolean): ParsedBlock | undefined {
    if (!this.canScanDialect || length === 0) return undefined;
    const { memory, scanner, output, cellValues, dialect } = this;
    const { wasm } = memory;
    const input = memory.input(length);
    const endsInBreak = input[length - 1] === LF || input[length - 1] === CR;
    if ((!endsInBreak && !isLast) || (dialect.loose && hasQuotedCell(input, dialect))) return undefined;
    if (dialect.escape && findByte(input, dialect.escape.charCodeAt(0), 0) >= 0) return undefined;
    const text = memory.endInput(length, !endsInBreak);
    const [delimiter, quote] = [dialect.delimiter || '\n', this.quote || '\0'].map((sign) => sign.charCodeAt(0));
    if (!wasm.findSeparators(this.separators, text, length + (endsInBreak ? 0 : 1), delimiter, quote)) return undefined;

    if (dialect.textColumn && hasWiderRow(memory.view(this.rowEnds), dialect.textColumn.width)) return undefined;

    const counts: Batch['counts'] = { blank: 0, preamble: 0, short: 0 };
    let fault: PlacedFault | undefined;
    // The scanner calls this for a row that may be blank, too wide or a repeated header: 1 keeps it, 0 skips it, -1
    // stops.
    memory.judgeRow = (row) => {
      try {
        return Number(this.rule.keeps(this.cellsOf(text, row), counts));
      } catch (error) {
        fault = toPlacedFault(error, memory.view(this.rowEnds)[2 * row - 1] ?? 0);
        return -1;
      }
    };
    wasm.findRows(scanner, text, output);
    const [blank, preamble, short] = memory.view(output);
    wasm.takeLines(scanner, output);
    const lines = memory.view(output).slice();
    const footer = isLast ? [...upTo(lines.length).subarray(-FOOTER_ROWS)] : [];
    const lastRows = footer.map((index) => this.cellsOf(text, wasm.rowNumber(scanner, index)));
    wasm.clearTable(cellValues);
    const cells = this.plan.projection.cells.map((field) => {
      wasm.takeColumn(scanner, text, field, cellValues, output);
      return memory.view(output).slice();
    });
    return {
      size: lines.length,
      lines,
      linesAbove: 0,
      lineCount: memory.view(this.rowEnds).at(-1)! - (endsInBreak ? 0 : 1),
      counts: { blank: counts.blank + blank, preamble: counts.preamble + preamble, short: counts.short + short },
      lastRows: lastRows.map((cells) => cells.slice(0, FOOTER_CELLS).map(cleanCell)),
      fault,
      cells,
      cellValues: decodeValues(memory.valuesOf(cellValues, 0)).map((cell) =>
        FILE_VALUES.clean(unquoted(cell, this.quote)),
      ),
      dictionary: { values: [], columns: [] },
      ...this.takeLists(text),
    };
  }

  private takeLists(text: number): Lists {
    const { memory, listValues, sentCount: firstId } = this;
    const { columns, projection } = this.plan;
    const kind = projection.list?.kind;
    memory.wasm.takeLists(this.scanner, text, listValues, this.offsets, this.output);
    const lists = { offsets: memory.view(this.offsets).slice(), items: memory.view(this.output).slice() };
    if (!kind) return { lists };
    if (kind === 'text' || kind === 'words') return this.takeTexts(text, lists, kind);

    const { bytes, ends, tags } = memory.valuesOf(listValues, firstId);
    this.sentCount += ends.length;
    if (memory.wasm.tableBytes(listValues) > MAX_TABLE_BYTES) {
      memory.wasm.clearTable(listValues);
      this.sentCount = 0;
    }
    const names = kind === 'named' ? Array.from(tags, (field) => nameOfColumn(columns, field)) : [];
    const newValues = { firstId, bytes, ends, columns: names, quote: this.quote };
    return { lists, newValues, isDistinct: kind === 'values' && !projection.list!.only };
  }

  /**
   * The scanner gives each row a list with the start and end of its text, or an empty one if the row has no such cell.
   */
  private takeTexts(text: number, { offsets, items }: Lists['lists'], kind: 'text' | 'words'): Lists {
    const { memory, words } = this;
    const quote = this.quote.charCodeAt(0);
    // A double quote is in no word, so it need not be undoubled to find them.
    const mustUndouble = this.quote !== '"' || this.plan.scanOptions?.fingerprints;
    const values = [];
    for (let row = 1; row < offsets.length; row++) {
      const { bytes } = memory;
      const at = offsets[row] - 2;
      let [start, end] = at < offsets[row - 1] ? [0, 0] : [text + items[at], text + items[at + 1]];
      const isQuoted = start < end && bytes[start] === quote;
      if (kind === 'text' || (isQuoted && mustUndouble && bytes.indexOf(quote, start + 1) < end - 1)) {
        const value = trimCell(unquoted(toText(bytes, start, end), this.quote));
        if (kind === 'text') values.push(value);
        else words!.scanString(value);
        continue;
      }
      if (isQuoted) [start, end] = [start + 1, end - 1];
      while (start < end && isPaddingCode(bytes[start])) start++;
      while (start < end && isPaddingCode(bytes[end - 1])) end--;
      // Trimming also empties \N, which databases write for no value.
      const isNull = end - start === 2 && trimCell(toText(bytes, start, end)) === '';
      words!.scan(start, isNull ? start : end, isQuoted && !mustUndouble);
    }
    if (kind === 'words') return words!.take();
    const lists = { offsets: upTo(offsets.length), items: upTo(values.length) };
    return { lists, dictionary: { values, columns: [] } };
  }

  private cellsOf(text: number, row: number): string[] {
    const { bytes } = this.memory;
    const positions = this.memory.view(this.positions);
    const rowEnds = this.memory.view(this.rowEnds);
    const cells = [];
    for (let at = row && rowEnds[2 * row - 2] + 1; at <= rowEnds[2 * row]; at++) {
      let start = text + (at && positions[at - 1] + 1);
      if (at && bytes[start - 1] === CR && bytes[start] === LF) start++;
      const cell = toText(bytes, start, text + positions[at]);
      if (cell || this.dialect.delimiter !== ' ') cells.push(unquoted(cell, this.quote));
    }
    return cells;
  }
}

/**
 * Decodes all the values as one string and cuts that, which is quicker than to decode each. Beyond ASCII,
 * each first byte of a character is one unit of the string, or two if the character has four bytes.
 */
function decodeValues({ bytes, ends }: { bytes: Uint8Array; ends: Uint32Array }): string[] {
  const all = toText(bytes);
  const texts = [];
  for (let value = 0, at = 0, start = 0, end = 0; value < ends.length; value++, start = end) {
    if (all.length === bytes.length) end = ends[value];
    else for (; at < ends[value]; at++) end += Number((bytes[at] & 0xc0) !== 0x80) + Number(bytes[at] >= 0xf0);
    texts.push(all.slice(start, end));
  }
  return texts;
}

function hasWiderRow(rowEnds: Uint32Array, width: number): boolean {
  for (let at = 0, last = -1; at < rowEnds.length; last = rowEnds[at], at += 2) {
    if (rowEnds[at] - last > width) return true;
  }
  return false;
}

function hasQuotedCell(bytes: Uint8Array, dialect: DelimitedDialect): boolean {
  for (const quotes = new OpeningQuotes(bytes, dialect); quotes.next();) if (quotes.close !== LITERAL) return true;
  return false;
}

/** What a cell must start with to be this name, in the form of `headerStarts` in assembly/scanner/cells.ts. */
function headerStart(name: string): number {
  const base = name.slice(0, 2).normalize('NFD').charCodeAt(0);
  return (base < 0x80 ? base : 0) | (name.charCodeAt(0) >= 0x80 ? 0x80 : 0);
}
