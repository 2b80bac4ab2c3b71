// Receipts are often numbered afresh on each day, in each shop or at each till. Finds the columns that must then join
// the number in the key.
//
//   date,till,receipt,item
//   2024-03-01,1,1,tea
//   2024-03-01,2,1,jam
//   2024-03-02,1,1,bun
import { shareOf } from '../../rows/detect/kinds.js';
import type { KeyColumn } from './key-columns.js';
import { namesOrder, namesPerson, namesPlace, namesReceipt } from './names.js';
import type { ColumnProfile } from './profile.js';

/** Larger numbers are seldom those of a counter that starts again. */
const MAX_COUNTER = 9999;
/** A sample of fewer rows is the whole file, so no restart lies past it. */
const FEWEST_CUT_ROWS = 200;

/** The columns to put before the key, in the order of the table. */
export function scopeOf(key: KeyColumn, columns: ColumnProfile[]): ColumnProfile[] {
  const { column, isGrouped, needsFillDown } = key;
  // A customer's number means the same customer in every shop and on every day.
  const isPerson = namesPerson(column.name);
  if (column.kind !== 'integer' || !isGrouped || needsFillDown || isPerson) return [];
  // A row with a blank in any column of its key would be dropped.
  const usable = columns.filter(
    (other) =>
      other !== column &&
      other.kind !== 'amount' &&
      other.kind !== 'prose' &&
      other.cells.every((cell, row) => cell || !column.cells[row]),
  );
  const needed = tellingApart(column, usable);
  return usable.filter((other) => needed.includes(other) || restartsWith(column, other));
}

/** Each row's cells in these columns as one key, which is empty where the first column is. */
export const joinedCells = (columns: ColumnProfile[]): string[] =>
  columns[0].cells.map((cell, row) => cell && columns.map(({ cells }) => cells[row]).join('\0'));

const keyCount = (columns: ColumnProfile[]): number => new Set(joinedCells(columns).filter(Boolean)).size;

const runCount = (columns: ColumnProfile[]): number =>
  joinedCells(columns)
    .filter(Boolean)
    .filter((cell, row, cells) => cell !== cells[row - 1]).length;

const isDayOrPlace = ({ kind, name }: ColumnProfile): boolean => kind === 'date' || namesPlace(name);

/** The fewest columns that tell apart the sample's receipts of one number, so that the lines of each stand together. */
function tellingApart(number: ColumnProfile, usable: ColumnProfile[]): ColumnProfile[] {
  // Only its name tells a till from a column such as the course of a meal, under which orders count 1, 2, 3 as well.
  const tills = usable.filter((other) => namesPlace(other.name) && hasOwnCounters(number, other));
  const runs = runCount([number, ...tills]);
  const numbersComeBack = runs >= 1.5 * number.counts.size;
  // Only a receipt is sure enough to be told apart by what changes with each one, such as its time.
  const isSteady = (other: ColumnProfile): boolean =>
    (namesOrder(number.name) || other.runs < runs / 2) && runCount([number, ...tills, other]) === runs;
  let scope = usable.filter((other) => tills.includes(other) || (numbersComeBack && isSteady(other)));
  const count = keyCount([number, ...scope]);
  if (count === number.counts.size || count < 0.98 * runs) return [];

  // A place is kept even if the sample can do without it, since two tills may later print one number in one minute.
  const spare = scope
    .filter(({ name }) => !namesPlace(name))
    .sort((a, b) => +isDayOrPlace(a) - +isDayOrPlace(b) || b.counts.size - a.counts.size);
  for (const column of spare) {
    const rest = scope.filter((other) => other !== column);
    if (keyCount([number, ...rest]) === count) scope = rest;
  }
  return scope;
}

/**
 * Whether the numbers count 1, 2, 3 under each value of a column, as they do at each till. Under each status they
 * have gaps.
 */
function hasOwnCounters(number: ColumnProfile, column: ColumnProfile): boolean {
  const { cells, counts } = column;
  if (counts.size < 2 || counts.size > cells.length / 4) return false;
  const series = new Map([...counts.keys()].map((value) => [value, new Array<number>()]));
  number.cells.forEach((cell, row) => {
    const numbers = series.get(cells[row]);
    if (cell && numbers && numbers.at(-1) !== +cell) numbers.push(+cell);
  });
  const countsOn = (numbers: number[]): boolean =>
    shareOf(numbers, (each, at) => each === 1 || each === numbers[at - 1] + 1) >= 0.8;
  const all = [...series.values()];
  const receiptCount = all.flat().length;
  // The lines of a till's receipt stand together, and are often several. Those of a quantity or a line number are not.
  return (
    all.every(countsOn) &&
    receiptCount < 0.9 * number.filled.length &&
    runCount([number, column]) <= 1.02 * receiptCount
  );
}

/**
 * Whether a small counter starts again wherever a column changes. A day or a place that never changes in a long sample
 * counts too, since it may change further on, but only for a receipt. An order may span several days or shops.
 */
function restartsWith(number: ColumnProfile, other: ColumnProfile): boolean {
  const numbers = [...number.counts.keys()].map(Number);
  if (!(Math.max(...numbers) <= MAX_COUNTER)) return false;
  if (!isDayOrPlace(other) || other.runs >= number.runs / 2) return false;
  if (other.runs === 1) return namesReceipt(number.name) && other.cells.length >= FEWEST_CUT_ROWS;
  const lowest = Math.min(...numbers);
  return other.cells.every((cell, row) => row === 0 || cell === other.cells[row - 1] || +number.cells[row] === lowest);
}
