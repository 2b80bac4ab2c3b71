import { chunksOf, safeJson, type ResultRow } from './rows.js';

/** JSON Lines text in chunks: each row as an object on a line of its own. `Infinity` and `NaN` are `null`. */
export function toJsonLines(rows: Iterable<ResultRow>): Generator<string, void, undefined> {
  return chunksOf(rows, (row) => `${safeJson(row)}\n`);
}
