// Where quoted fields start and end. The parser and the cutter of blocks share this, so they cannot disagree.
import { afterLastBreak, CR, findByte, LF, SPACE, TAB, toBytes } from '../bytes.js';

export interface DelimitedDialect {
  format: 'delimited';
  /** `' '` for runs of spaces and tabs; `''` if a line is one field. */
  delimiter: string;
  /** `''` if quotes are ordinary characters. */
  quote: string;
  /** For a TSV that gave no sign either way: a quote encloses a field only where nothing else explains it. */
  loose: boolean;
  /** Lines that start with #, % or @ are comments. */
  comments: boolean;
}

/** The field runs past the end of the bytes. */
export const UNCLOSED = -1;
/** The quote is an ordinary character. */
export const LITERAL = -2;

const COMMA = 44;

/** The position of the quote that closes the field opened at `open`. A doubled quote does not. */
export function closingQuote(bytes: Uint8Array, open: number): number {
  const quote = bytes[open];
  let at = findByte(bytes, quote, open + 1);
  while (at >= 0 && bytes[at + 1] === quote) at = findByte(bytes, quote, at + 2);
  return at;
}

/** In a loose TSV, a quoted field holds no tab, ends at its closing quote, and holds what a writer would quote. */
export function looseClosingQuote(bytes: Uint8Array, open: number): number {
  const quote = bytes[open];
  let needsQuotes = false;
  for (let at = open + 1; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === TAB) return LITERAL;
    if (byte === quote && bytes[at + 1] !== quote) {
      const next = at + 1 < bytes.length ? bytes[at + 1] : LF;
      return (needsQuotes || at === open + 1) && (next === TAB || next === LF || next === CR) ? at : LITERAL;
    }
    if (byte === quote) at++;
    needsQuotes ||= byte === quote || byte === LF || byte === CR || byte === COMMA;
  }
  return UNCLOSED;
}

/** The position after the last whole record, or 0. The bytes start with a record. */
export function lastDelimitedEnd(bytes: Uint8Array, { delimiter, quote, loose }: DelimitedDialect): number {
  if (!quote) return afterLastBreak(bytes, 0, bytes.length);
  const quoteByte = quote.charCodeAt(0);
  const delimiterBytes = toBytes(delimiter);
  let end = 0;
  let outside = 0;
  for (let at = 0; (at = findByte(bytes, quoteByte, at)) >= 0; at++) {
    if (!startsField(bytes, at, delimiterBytes)) continue;
    const close = loose ? looseClosingQuote(bytes, at) : closingQuote(bytes, at);
    if (close === LITERAL) continue;
    end = afterLastBreak(bytes, outside, at) || end;
    if (close === UNCLOSED) return end;
    outside = at = close;
  }
  return afterLastBreak(bytes, outside, bytes.length) || end;
}

/** Whether only padding lies between a delimiter or line break and this position. */
function startsField(bytes: Uint8Array, at: number, delimiter: Uint8Array): boolean {
  const { length } = delimiter;
  for (; at > 0; at--) {
    const byte = bytes[at - 1];
    let same = 0;
    while (same < length && bytes[at - 1 - same] === delimiter[length - 1 - same]) same++;
    if (byte === LF || byte === CR || (same > 0 && same === length)) return true;
    if (byte !== SPACE && byte !== TAB) return false;
    if (length === 1 && delimiter[0] === SPACE) return true;
  }
  return true;
}
