// Text that is not CSV, since nothing in it is quoted: items between spaces, a text a line, and dumps with tabs.
import { CR, LF, lineEnd, pastBreak, SPACE, TAB } from '../bytes.js';
import { OpeningQuotes, type DelimitedDialect } from './quotes.js';
import { Records } from './records.js';

const COMMENT_SIGNS = Array.from('#%@', (sign) => sign.charCodeAt(0));

/** Whether `PlainRecords` can read this block. */
export function isPlain(block: Uint8Array, dialect: DelimitedDialect): boolean {
  const { delimiter, quote, loose } = dialect;
  if (delimiter !== '' && delimiter !== ' ' && delimiter !== '\t') return false;
  if (!quote) return true;
  if (!loose && delimiter !== ' ') return false;
  for (const quotes = new OpeningQuotes(block, dialect); quotes.next();) if (!loose || quotes.close >= 0) return false;
  return true;
}

export class PlainRecords extends Records {
  /** 1 for each byte that ends a field. */
  private readonly endsField = new Uint8Array(256);

  constructor(
    block: Uint8Array,
    private readonly dialect: DelimitedDialect,
  ) {
    super();
    this.bytes = block;
    this.endsField[LF] = this.endsField[CR] = 1;
    if (dialect.delimiter !== '') this.endsField[TAB] = 1;
    if (dialect.delimiter === ' ') this.endsField[SPACE] = 1;
  }

  next(): boolean {
    const { bytes, endsField } = this;
    const { length } = bytes;
    let at = this.end;
    for (; this.dialect.comments && COMMENT_SIGNS.includes(bytes[at]); this.comments++) {
      at = pastBreak(bytes, lineEnd(bytes, at));
    }
    if (at >= length) return false;
    this.start = at;
    this.count = 0;

    const keepsEmpty = endsField[SPACE] === 0;
    for (; ; at++) {
      const start = at;
      while (at < length && endsField[bytes[at]] === 0) at++;
      if (keepsEmpty || at > start) this.addField(start, at);
      if (at === length || bytes[at] === LF || bytes[at] === CR) break;
    }
    this.end = pastBreak(bytes, at);
    return true;
  }
}
