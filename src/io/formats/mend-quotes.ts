import { CR, CTRL_Z, LF, SPACE, TAB, toBytes } from '../bytes.js';
import { isDelimiterAt, OpeningQuotes, type DelimitedDialect } from './quotes.js';

/** Hides a quote. UTF-8 never has this byte, so no delimiter does. */
const HIDDEN = 0xfd;
/** papaparse takes this byte for white space, and no delimiter starts with it. */
const BLANK = 0xa0;

/**
 * A copy of a block that papaparse can read from `from` on, with every cell in its place:
 *
 *     a, "b, c"     →  a," b, c"     The padding goes inside, in the block too, and is trimmed with the cell.
 *     "Jaws" 2,d    →  _Jaws" 2,d    A quote that is an ordinary character is hidden.
 *     e,"f,g" h     →  e,"           The copy ends at a quote that was left open, which papaparse then reports.
 */
export function mendQuotes(block: Uint8Array, from: number, dialect: DelimitedDialect): Uint8Array {
  const delimiter = toBytes(dialect.delimiter);
  const mended = dialect.delimiter === ' ' ? block.map((byte) => (byte === TAB ? SPACE : byte)) : block.slice();
  const endsCell = (at: number): boolean =>
    at === block.length || block[at] === LF || block[at] === CR || isDelimiterAt(block, at, delimiter);
  const cellEnd = (at: number): number => {
    while (!endsCell(at)) at++;
    return at;
  };

  for (const quotes = new OpeningQuotes(block, dialect, from); quotes.next();) {
    const { cellStart, open, close } = quotes;
    const end = close < 0 ? close : cellEnd(close + 1);
    const encloses = close >= 0 && isPadding(block, close + 1, end);
    // Quotes that span a delimiter or a line, and have more after them, were more likely left open.
    if (!encloses && (dialect.loose || (close >= 0 && cellEnd(open) > close))) {
      mended[open] = HIDDEN;
      continue;
    }
    if (cellStart < open)
      for (const bytes of [block, mended])
        bytes.fill(bytes[open], cellStart, cellStart + 1).fill(SPACE, cellStart + 1, open + 1);
    if (!encloses) return mended.subarray(0, cellStart + 1);
    if (end > close + 1) mended.fill(BLANK, close + 1, end);
  }
  return mended;
}

function isPadding(bytes: Uint8Array, at: number, end: number): boolean {
  while (at < end && (bytes[at] === SPACE || bytes[at] === TAB || bytes[at] === CTRL_Z)) at++;
  return at === end;
}
