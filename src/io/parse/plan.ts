import type { PackedLists } from '../../common/lists.js';
import type { ScanOptions } from '../../text/scanner.js';
import type { PackedBytes } from '../byte-table.js';
import type { DateOptions } from '../dates.js';
import type { PlacedFault } from '../fault.js';
import type { Dialect } from '../formats/dialect.js';

/** A value to hand back for each row. */
export interface CellPlan {
  /** Several fields make one key, which is empty if any of them is. */
  fields: number[];
  /** Skip a row where it is empty. */
  isKey?: boolean;
  /** Only trim it, as a text is. */
  isVerbatim?: boolean;
  /** Hand back `dayOf` the value. */
  date?: DateOptions;
}

/** Cells give items unless they are among `except`, or past `fieldCount`. */
export interface CellItemPlan {
  kind: 'values' | 'onehot' | 'table';
  except: number[];
  fieldCount?: number;
}

/** Where a row's items come from. */
export type ItemPlan = { kind: 'none' } | CellItemPlan | { kind: 'text'; field: number; scanOptions: ScanOptions };

/** What to take from each record of one file. Plain data, which a worker can be sent. */
export interface Plan {
  dialect: Dialect;
  /** The names of the fields; empty where there are none. */
  columns: string[];
  /** Whether the columns come from a header row, which no row may outgrow and which may come again. */
  hasHeaderRow: boolean;
  /** A record with nothing in it is a blank row if it has fewer fields than this, and otherwise an empty basket. */
  blankBelow: number;
  filters: { field: number; values: string[] }[];
  cells: CellPlan[];
  items: ItemPlan;
}

/** Whole records, cut from a file. */
export interface Block {
  bytes: Uint8Array;
  /** Whether the file ends with it, and ends well. */
  isLast: boolean;
  /** What ended the reading after these records. Its lines count from their end. */
  fault?: PlacedFault;
}

export interface RowCounts {
  rows: number;
  blank: number;
  preamble: number;
  where: number;
  noKey: number;
  /** Rows with fewer cells than the header. They are read, and counted among `rows`. */
  short: number;
}

export const noRows = (): RowCounts => ({ rows: 0, blank: 0, preamble: 0, where: 0, noKey: 0, short: 0 });

/** The rows of a block that passed the filters, up to its first fault. */
export interface ParsedBlock {
  rowCount: number;
  /** The plan's cells, row by row. */
  cells: PackedBytes;
  /** Each row's items, as ids that belong to the parser. */
  lists: PackedLists;
  /** What the ids that are new in this block stand for: words for text, and bytes for the other layouts. */
  newWords: string;
  newItems: PackedBytes;
  /** Whether the parser has forgotten its ids, and starts from 0 in this block. */
  isFresh: boolean;
  /** Of each text, under `unique`. */
  fingerprints: Uint32Array;
  /** In the last block of delimited text: the cells of the last few rows that passed. */
  lastRows: string[][];
  counts: RowCounts;
  lineCount: number;
  fault?: PlacedFault;
}

/** A worker is sent a file's plan with its first block. A request with neither makes it forget the reading. */
export interface ParseRequest {
  plan?: Plan;
  block?: Block;
}
