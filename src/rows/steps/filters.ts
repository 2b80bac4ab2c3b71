import { listOf, type RowOptions } from '../options.js';
import type { ValueRules } from '../values.js';
import type { Rows } from './rows.js';

type Wanted = NonNullable<RowOptions['where']>[string];

export type Where = [column: string, wanted: Wanted][];

export type CellTest = (value: string) => boolean;

export interface Filter {
  /** What the summary counts its rows under. */
  cause: 'where' | 'noKey';
  cell: number;
  passes: CellTest;
}

export const isFilled: CellTest = (value) => value !== '';

/** What one condition of `where` means. */
export function cellTest(wanted: Wanted, values: ValueRules): CellTest {
  const texts = new Set(listOf(wanted).map((value) => values.clean(values.cellOf(value)!)));
  return (value) => texts.has(value);
}

export function applyFilters(rows: Rows, filters: readonly Filter[], skipped = { where: 0, noKey: 0 }): Rows {
  for (const { cause, cell, passes } of filters) skipped[cause] += rows.keepValues(cell, passes);
  const { faults } = rows.batch;
  if (faults)
    rows.keep((row) => {
      if (faults.has(row)) throw faults.get(row);
    });
  return rows;
}
