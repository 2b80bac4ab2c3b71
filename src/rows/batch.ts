// Every format gives its rows in batches, in which a value is an id. So what a value means is worked out once for each
// distinct one, in the same code for all formats.
//
//   order,item     cells[0]  cellValues     lists  dictionary
//   A1,tea         0         ['A1', 'A2']   [0]    ['tea', 'jam']
//   A1,jam         0                        [1]
//   A2,tea         1                        [0]
import type { Item } from '../baskets/items.js';
import type { PackedLists } from '../common/lists.js';

/** What to take from each row. The numbers are places among the table's columns. Plain data, for a worker. */
export interface Projection {
  /** The columns whose values steps look at, such as keys and the columns of `where`. */
  cells: number[];
  /** Where each row's items come from. */
  list?: {
    /** Cleaned `values`; the same, `named` by their column; one `text` as it stands; or the `words` of that text. */
    kind: 'values' | 'named' | 'text' | 'words';
    /** In ascending order. If absent, all but those in `except`, also any that the first rows did not have. */
    only?: number[];
    except: number[];
  };
}

export const givesItems = ({ list }: Projection, column: number): boolean =>
  !!list && (list.only?.includes(column) ?? !list.except.includes(column));

/** Whether any column is picked by its name. Otherwise baskets may be longer than a header above them. */
export const picksColumns = ({ cells, list }: Projection): boolean => cells.length > 0 || !!list?.only;

/** What the ids in lists stand for. Batches may share one, which then grows. Two ids may have the same value. */
export interface ValueDictionary {
  values: Pick<Item[], 'length' | 'at'>;
  /** Each value's column, in `named` lists. */
  columns: string[];
}

export interface Batch {
  size: number;
  /** Each of the projection's cells, for every row, as an id of `cellValues`. Keys are too many to keep from batch to batch. */
  cells: Uint32Array[];
  cellValues: string[];
  lists: PackedLists;
  dictionary: ValueDictionary;
  /** True if no list has an id twice. */
  isDistinct?: boolean;
  /** The ids that no earlier batch had. They were given in order of first sight. */
  newIds?: [from: number, to: number];
  /** By row: what is wrong with it, unless it is dropped. */
  faults?: Map<number, Error>;
  /** Of each row's text, under `unique`. */
  fingerprints?: Uint32Array;
  /** For each row, the lines that come before it in the batch; and the lines that come before the batch. */
  lines: Uint32Array;
  linesAbove: number;
  /** Rows that are not in the batch, and rows in it that have fewer cells than the header. */
  counts: { blank: number; preamble: number; short: number };
  /** At the end of a file that may have a footer, all the cells of the last few rows. */
  lastRows: string[][];
}
