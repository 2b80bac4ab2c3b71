// The general parser of delimited text. It tries each delimiter on a sample, and reads what the fast path cannot.
import Papa from 'papaparse';
import { toBytes, toText } from '../bytes.js';
import { unclosedQuote } from './delimited.js';
import type { DelimitedDialect } from './quotes.js';
import { Records } from './records.js';

export interface PapaRow {
  cells: string[];
  /** The position in the text after the row. */
  end: number;
  isBroken: boolean;
}

/** Up to `most` rows. A line may end in any way; the CR of a CR LF is left as padding. */
export function parseRows(text: string, delimiter: string, quote: string, most = 0): PapaRow[] {
  const rows: PapaRow[] = [];
  // papaparse takes one kind of line end, and would drop a leading byte-order mark, and with it a position.
  Papa.parse<string[]>(text.replace(/\r(?!\n)/g, '\n').replace(/^\ufeff/, '\u2003'), {
    delimiter,
    newline: '\n',
    ...(quote ? { quoteChar: quote, escapeChar: quote } : { fastMode: true }),
    step({ data, errors, meta }, parser) {
      rows.push({ cells: data, end: meta.cursor, isBroken: errors.some(({ type }) => type === 'Quotes') });
      if (rows.length === most) parser.abort();
    },
  });
  return rows;
}

export class PapaRecords extends Records {
  private readonly text: string;
  private readonly rows: PapaRow[];
  private index = 0;

  constructor(block: Uint8Array, { delimiter, quote }: DelimitedDialect) {
    super();
    this.text = toText(block);
    this.rows = parseRows(this.text, delimiter, quote);
  }

  next(): boolean {
    const from = this.rows[this.index - 1]?.end ?? 0;
    if (this.index === this.rows.length || from >= this.text.length) return false;
    const { cells, end, isBroken } = this.rows[this.index++];
    this.start = this.end;
    this.end += toBytes(this.text.slice(from, end)).length;
    if (isBroken) throw unclosedQuote();
    this.count = 0;
    for (const cell of cells) this.addText(cell);
    return true;
  }
}
