// What kind of values a column holds.
import { dayOf } from '../dates.js';

export type Kind = 'integer' | 'amount' | 'date' | 'code' | 'prose' | 'name';

export const MAX_JUDGED_COLUMNS = 200;

export function kindOf(cell: string): Kind {
  if (/^[+-]?\d+$/.test(cell)) return 'integer';
  if (cell.length > 40) return cell.length > 80 || cell.split(' ').length > 7 ? 'prose' : 'name';
  if (dayOf(cell, { period: 'day' }) && !/^[\d]+\.\d+$/.test(cell)) return 'date';
  if (/^[+-]?\p{Sc}? ?\d[\d,. ]* ?\p{Sc}?$/u.test(cell) && /[.,\p{Sc}]/u.test(cell)) return 'amount';
  return /^[\w-]*\d[\w-]*$/.test(cell) ? 'code' : 'name';
}

export const columnOf = (rows: readonly string[][], at: number): string[] => rows.map((cells) => cells[at] ?? '');

/** The kind of nearly all of a column's cells; `'name'` if it has none. */
export function kindOfColumn(cells: readonly string[]): Kind {
  const kinds = cells.filter(Boolean).map(kindOf);
  const share = (...some: Kind[]): number => kinds.filter((kind) => some.includes(kind)).length / kinds.length;
  if (kinds.length < cells.length / 2) return 'name';
  if (share('integer') >= 0.9) return 'integer';
  if (share('date') >= 0.9) return 'date';
  if (share('integer', 'amount') >= 0.9) return 'amount';
  if (kinds.length > 1 && share('integer', 'code') >= 0.9) return 'code';
  return share('prose') >= 0.3 ? 'prose' : 'name';
}

export const kindsOf = (rows: readonly string[][], width: number): Kind[] =>
  Array.from({ length: Math.min(width, MAX_JUDGED_COLUMNS) }, (_, at) => kindOfColumn(columnOf(rows, at)));
