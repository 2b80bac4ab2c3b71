// The fast path for delimited text, taken where the delimiter is one byte. It is tested against papaparse.
import { CR, findByte, LF, lineEnd, pastBreak, SPACE, TAB } from '../bytes.js';
import { Fault } from '../fault.js';
import { closingQuote, looseClosingQuote, UNCLOSED, type DelimitedDialect } from './quotes.js';
import { Records } from './records.js';

// What a byte is to the parser. All but the first two end a field.
const ORDINARY = 0;
const PADDING = 1;
const DELIMITER = 2;
const BREAK = 3;

const COMMENT_SIGNS = [35, 37, 64]; // # % @
const END_OF_FILE_MARK = 26; // Ctrl-Z, from DOS

export const unclosedQuote = (): Fault =>
  new Fault(
    'A quote opens here and is not closed at the end of its cell. Close it, and double any quote inside; or, if ' +
      'quotes are ordinary characters in this file, set quote to false (--quote none). ' +
      "For plain text, set layout 'text' (--layout text).",
  );

export class DelimitedRecords extends Records {
  private readonly kinds = new Uint8Array(256);
  private readonly quote: number;
  private readonly isSpaced: boolean;

  /** Changes the block: doubled quotes are undone in place. */
  constructor(
    block: Uint8Array,
    private readonly dialect: DelimitedDialect,
  ) {
    super();
    const { delimiter, quote } = dialect;
    this.bytes = block;
    this.quote = quote ? quote.charCodeAt(0) : -1;
    this.isSpaced = delimiter === ' ';
    this.kinds[SPACE] = this.kinds[TAB] = this.isSpaced ? DELIMITER : PADDING;
    this.kinds[LF] = this.kinds[CR] = BREAK;
    if (delimiter) this.kinds[delimiter.charCodeAt(0)] = DELIMITER;
  }

  next(): boolean {
    const { bytes, kinds, quote, isSpaced } = this;
    const { length } = bytes;
    let at = this.end;
    for (; this.dialect.comments && COMMENT_SIGNS.includes(bytes[at]); this.comments++) {
      at = pastBreak(bytes, lineEnd(bytes, at));
    }
    if (at >= length) return false;
    this.start = at;
    this.count = 0;

    const leading = isSpaced ? DELIMITER : PADDING;
    for (; ; at++) {
      const start = at;
      while (at < length && kinds[bytes[at]] === leading) at++;
      const first = at;
      const quotedEnd = at < length && bytes[at] === quote ? this.readQuoted(at) : -1;
      if (quotedEnd >= 0) {
        at = quotedEnd;
      } else {
        at = this.plainEnd(at);
        if (!isSpaced || at > first) this.addField(isSpaced ? first : start, at);
      }
      if (at === length || kinds[bytes[at]] === BREAK) break;
    }
    this.end = pastBreak(bytes, at);
    return true;
  }

  private plainEnd(at: number): number {
    const { bytes, kinds } = this;
    const { length } = bytes;
    // Four at a time through long cells: `ORDINARY | PADDING` is still below `DELIMITER`.
    for (const first = Math.min(length, at + 16); at < first; at++) if (kinds[bytes[at]] >= DELIMITER) return at;
    while (
      at + 4 <= length &&
      (kinds[bytes[at]] | kinds[bytes[at + 1]] | kinds[bytes[at + 2]] | kinds[bytes[at + 3]]) <= (ORDINARY | PADDING)
    ) {
      at += 4;
    }
    while (at < length && kinds[bytes[at]] < DELIMITER) at++;
    return at;
  }

  /** Adds the quoted field that opens here, and returns where it ends; -1 if the quote is an ordinary character. */
  private readQuoted(open: number): number {
    const { bytes, kinds } = this;
    const close = this.dialect.loose ? looseClosingQuote(bytes, open) : closingQuote(bytes, open);
    if (close === UNCLOSED && !this.dialect.loose) this.failAt(open);
    if (close < 0) return -1;

    let end = close + 1;
    while (end < bytes.length && (kinds[bytes[end]] === PADDING || bytes[end] === END_OF_FILE_MARK)) end++;
    if (end < bytes.length && kinds[bytes[end]] === ORDINARY) {
      // As in `"Jaws" and friends`. If the quotes span a delimiter or a line, the first was more likely left open.
      if (this.plainEnd(open) < close) this.failAt(open);
      return -1;
    }
    this.addField(open + 1, this.undouble(open, close));
    return end;
  }

  /** Returns the field's new end. What is vacated is blanked, so that lines can still be counted. */
  private undouble(open: number, close: number): number {
    const { bytes, quote } = this;
    let to = findByte(bytes, quote, open + 1);
    if (to === close) return close;
    for (let from = to; from < close; from++) if ((bytes[to++] = bytes[from]) === quote) from++;
    bytes.fill(SPACE, to, close);
    return to;
  }

  private failAt(position: number): never {
    this.start = position;
    throw unclosedQuote();
  }
}
