import { afterLastBreak } from '../bytes.js';
import { ArffRecords, type ArffDialect } from './arff.js';
import { CsvRecords } from './csv.js';
import { lastJsonEnd, type JsonDialect } from './json-values.js';
import { JsonRecords } from './json.js';
import { isPlain, PlainRecords } from './plain.js';
import { lastDelimitedEnd, type DelimitedDialect } from './quotes.js';
import type { Records } from './records.js';

/** How a file's records are written. Plain data, which a worker can be sent. */
export type Dialect = DelimitedDialect | JsonDialect | ArffDialect;

/** The records of a block that holds whole ones. Reading them may change the block. */
export function recordsOf(block: Uint8Array, dialect: Dialect, isLast: boolean): Records {
  if (dialect.format === 'json') return new JsonRecords(block, dialect, isLast);
  if (dialect.format === 'arff') return new ArffRecords(block, dialect);
  return isPlain(block, dialect) ? new PlainRecords(block, dialect) : new CsvRecords(block, dialect);
}

/** The position after the last whole record in bytes that start with one; 0 if there is none. */
export function lastRecordEnd(bytes: Uint8Array, dialect: Dialect): number {
  if (dialect.format === 'json') return lastJsonEnd(bytes, dialect);
  return dialect.format === 'arff' ? afterLastBreak(bytes, 0, bytes.length) : lastDelimitedEnd(bytes, dialect);
}
