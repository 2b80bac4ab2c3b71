// papaparse reads CSV. It is given one character for each byte, so the lengths of its cells are lengths in the block,
// and all that follows can go on working with bytes.
import Papa from 'papaparse';
import { joinMessages, option, say } from '../../common/message.js';
import { CR, findByte, LF, lineEnd, oneCharacterPerByte, pastBreak, SPACE, TAB, toBytes } from '../bytes.js';
import { Fault } from '../fault.js';
import { mendQuotes } from './mend-quotes.js';
import type { DelimitedDialect } from './quotes.js';
import { Records } from './records.js';

/** The rows of a piece this small are garbage before the collector would have to move them. */
const PIECE_BYTES = 1 << 15;
/** papaparse makes an object for each stray quote, so a longer piece is mended before it is parsed. */
const MAX_UNMENDED_BYTES = 1 << 20;

// papaparse needs both signs. These stand in where a dialect has none, as UTF-8 never has such bytes.
const NO_DELIMITER = '\xff';
const NO_QUOTE = '\xfe';

/** Spaces, tabs and the bytes of a byte-order mark. */
const PADDING = /^[ \t\xef\xbb\xbf]*/;

/** papaparse takes one kind of line end. A lone CR becomes an LF, and the CR of a CR LF is left as padding. */
export const withLineFeeds = (text: string): string => (text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text);

export class CsvRecords extends Records {
  private readonly parser: Papa.Parser;
  private readonly delimiter: string;
  private readonly quote: string;
  /** What papaparse is shown: the block, or a mended copy in which every cell has the same place. */
  private shown: Uint8Array;
  /** The current piece, which starts at `textStart` and ends with an LF, and its whole rows. */
  private text = '';
  private textStart = 0;
  private rows: string[][] = [];
  private nextRow = 0;

  /** Changes the block: doubled quotes are undone in place. */
  constructor(
    block: Uint8Array,
    private readonly dialect: DelimitedDialect,
  ) {
    super();
    this.bytes = this.shown = block;
    this.delimiter = oneCharacterPerByte(toBytes(dialect.delimiter)) || NO_DELIMITER;
    this.quote = dialect.quote || NO_QUOTE;
    // `Papa.parse` wraps this in objects that keep each piece's rows alive, which halves the speed. So does fast mode.
    this.parser = new Papa.Parser({ delimiter: this.delimiter, quoteChar: this.quote, newline: '\n', fastMode: false });
    if (dialect.loose || dialect.delimiter === ' ') this.mend();
  }

  next(): boolean {
    if (this.nextRow === this.rows.length) {
      if (this.end >= this.shown.length) return false;
      this.parsePiece();
    }
    this.placeCells(this.rows[this.nextRow++]);
    return true;
  }

  /** Parses one or more rows. A piece ends with a line, and a row that goes on past it is left for the next. */
  private parsePiece(): void {
    const { quote, end: start } = this;
    for (let size = PIECE_BYTES; ; size *= 2) {
      const end = pastBreak(this.shown, lineEnd(this.shown, start + size));
      if (end - start > MAX_UNMENDED_BYTES && this.mend()) continue;
      const lines = withLineFeeds(oneCharacterPerByte(this.shown.subarray(start, end)));
      const text = lines.endsWith('\n') ? lines : `${lines}\n`;
      const { data, errors } = this.parser.parse(text, 0, false) as Papa.ParseResult<string[]>;
      const error = errors.at(0);
      const isOdd = error?.code === 'InvalidQuotes' || (text.includes(quote) && hasPaddedQuote(data, quote));
      if (isOdd && this.mend()) continue;

      data.length = error?.row ?? data.length - 1;
      if (data.length > 0) {
        [this.text, this.textStart, this.rows, this.nextRow] = [text, start, data, 0];
        return;
      }
      if (end === this.shown.length) {
        this.start = start + error!.index!;
        throw unclosedQuote();
      }
    }
  }

  /** Mends the rest of the block. False if that has been done. */
  private mend(): boolean {
    if (this.shown !== this.bytes) return false;
    this.shown = mendQuotes(this.bytes, this.end, this.dialect);
    return true;
  }

  /** Finds a row's cells in the block, where they lie end to end but for delimiters and quotes. */
  private placeCells(cells: string[]): void {
    const { bytes, shown, delimiter, text, textStart } = this;
    const quote = this.quote.charCodeAt(0);
    const keepsEmpty = delimiter !== ' ';
    let at = (this.start = this.end);
    this.count = 0;
    for (let index = 0; index < cells.length; index++) {
      const { length } = cells[index];
      const isLast = index === cells.length - 1;
      if (shown[at] === quote) {
        this.addField(at + 1, at + 1 + length);
        at = textStart + text.indexOf(isLast ? '\n' : delimiter, undouble(bytes, at, length) + 1 - textStart);
      } else {
        const end = at + length - (isLast && length > 0 && bytes[at + length - 1] === CR ? 1 : 0);
        if (keepsEmpty || end > at) this.addField(at, end);
        at += length;
      }
      at += isLast ? 1 : delimiter.length;
    }
    this.end = Math.min(at, shown.length);
  }
}

/** papaparse sees a quote only at the very start of a cell. */
function hasPaddedQuote(rows: string[][], quote: string): boolean {
  for (const cells of rows) {
    for (const cell of cells) {
      const first = cell === '' ? LF : cell.charCodeAt(0);
      if ((first === SPACE || first === TAB || first === 0xef) && cell[PADDING.exec(cell)![0].length] === quote)
        return true;
    }
  }
  return false;
}

/** Puts a value of this length right after its opening quote, and returns the position of the closing one. */
function undouble(bytes: Uint8Array, open: number, length: number): number {
  const quote = bytes[open];
  const end = open + 1 + length;
  let from = findByte(bytes, quote, open + 1);
  for (let to = from; to < end; from++) if ((bytes[to++] = bytes[from]) === quote) from++;
  // What is vacated is blanked, so that lines can still be counted.
  if (from > end) bytes.fill(SPACE, end, from);
  return from;
}

const unclosedQuote = (): Fault =>
  new Fault(
    joinMessages([
      'A quote opens here and is not closed at the end of its cell. Close it, and double any quote inside;',
      say`or, if quotes are ordinary characters in this file, set ${option('quote', false)}.`,
      say`For plain text, set ${option('layout', 'text')}.`,
    ]),
  );
