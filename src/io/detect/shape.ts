import { type Message } from '../../common/message.js';
import type { Layout } from '../../rows/options.js';
import type { Dialect } from '../formats/dialect.js';
import type { FileOptions } from '../options.js';
import type { FileFormat } from '../summary.js';

/** The start of a file, in UTF-8. */
export interface Head {
  name: string;
  bytes: Uint8Array;
  /** Whether this is all of the file. */
  isWhole: boolean;
  /** Whether detection may ask for a longer head. */
  canGrow: boolean;
}

/** What the caller asked for. `named` is every column that an option names, in this file or a joined one. */
export interface Wish {
  options: FileOptions;
  named: string[];
}

/** What the first rows say about a table. */
export interface TableShape {
  /** `undefined` where it is ambiguous. */
  layout: Layout | undefined;
  /** Empty where the rows have no columns. */
  columns: string[];
  /** The first rows below the header. */
  rows: string[][];
  /** Columns that number or name the rows, and give no items. */
  indexColumns?: number[];
  /** Whether any cell is a list, as in JSON. */
  hasLists?: boolean;
  /** The column that holds each row's items, where no option says so. */
  listColumn?: string;
  /** Whether a row of empty cells is a basket with nothing set. */
  blankIsUnset?: boolean;
  notes?: Message[];
}

/** Everything that was detected about a file. */
export interface Shape extends TableShape {
  format: FileFormat['format'];
  dialect: Dialect;
  header: boolean;
  /** The position of the first record below the header, and the lines of titles and comments that it passes. */
  bodyStart: number;
  preamble: number;
  /** Names that the file gives its items. */
  labels?: Map<string, string>;
}

/** Thrown to ask for a longer head. */
export const NEEDS_MORE = Symbol('needs more');
