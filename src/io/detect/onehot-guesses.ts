// Recognises a one-hot sheet: a column for each item, whose cells are marks (1, x, yes) or small quantities.
//
//   id,tea,jam,bun
//   17,1,0,2
//   18,0,1,0
import { shareOf } from '../../rows/detect/kinds.js';
import { flagOf } from '../../rows/flags.js';
import type { TableOptions } from '../../rows/table.js';
import { basketsOf, FEWEST_ROWS, hasRepeats, skipping, type LayoutGuess } from './layout-guess.js';
import { countsOf, type ColumnProfile, type TableProfile } from './profile.js';

/** Whether a cell is set; `undefined` if it is no mark and no quantity. */
type MarkTest = (cell: string) => boolean | undefined;

export function oneHotGuesses(table: TableProfile, hasHeader: boolean): LayoutGuess[] {
  const { columns, rows } = table;
  const [setWord, unsetWord] = unknownMarks(columns);
  const isMarked: MarkTest = (cell) =>
    cell === setWord ? true : cell === unsetWord || cell === '' ? false : flagOf(cell);
  const codes = noAnswerCodes(columns.filter((column) => holdsMarks(column, isMarked)));
  const isSet: MarkTest = (cell) => !codes.includes(cell) && isMarked(cell);

  const candidates = columns.filter((column) => holdsMarks(column, isSet));
  const marked = candidates.filter((column) => !isTotal(column, candidates, rows.length, isSet));
  const besides = (some: ColumnProfile[]): ColumnProfile[] => columns.filter((column) => !some.includes(column));
  if (!isOneHot(table, marked, besides(marked), isSet, hasHeader)) return [];
  const items = withoutMeasures(marked, isSet);
  const missing = unsetWord ? [unsetWord, ...codes] : codes;
  const options: TableOptions = {
    layout: 'onehot',
    ...skipping(besides(items)),
    ...(missing.length > 0 && { missing }),
  };
  const baskets = basketsOf(items, (cell, { name }) => isSet(cell)! && `${name}=`);
  return [{ options, score: 9, usedColumns: [], baskets }];
}

/**
 * The words for set and unset in a language that `flagOf` does not know. Many columns then share just one or two words.
 * Baskets are sparse, so of two words the much rarer one means set.
 *
 *     ndiyo,hapana,hapana
 *     hapana,hapana,ndiyo
 */
function unknownMarks(columns: ColumnProfile[]): string[] {
  const narrow = columns.filter(({ counts, shared, kind }) => counts.size < 3 && shared === 1 && kind === 'name');
  const words = [...countsOf(narrow.flatMap(({ filled }) => filled))].sort((a, b) => a[1] - b[1]);
  if (words.length > 2 || words.some(([word]) => flagOf(word) !== undefined)) return [];
  const isOneMuchRarer = words.length < 2 || 2 * words[0][1] < words[1][1];
  return isOneMuchRarer ? words.map(([word]) => word) : [];
}

/**
 * The numbers such as 9, 98 and 99 that a survey writes for no answer. They stand in several columns, and far above all
 * the other numbers, which are small. A quantity of 9 would come with some of 2 or 3.
 */
function noAnswerCodes(columns: ColumnProfile[]): string[] {
  const numbers = [...new Set(columns.flatMap(({ counts }) => [...counts.keys()]))].filter((cell) => +cell > 0);
  const codes = numbers.filter((cell) => /^(9+[78]?|77+|88+)(\.0)?$/.test(cell));
  const largest = numbers.reduce((most, cell) => (codes.includes(cell) ? most : Math.max(most, +cell)), 0);
  const standApart = largest > 0 && largest <= 5 && codes.every((code) => +code > 5 * largest);
  const holders = columns.filter(({ counts }) => codes.some((code) => counts.has(code)));
  return standApart && holders.length > 1 ? codes : [];
}

/**
 * Beside columns of plain yes and no, those of prices or scores are no items, however often they are blank or 0. But if
 * any column holds small counts, the sheet is one of quantities, and the others may hold weights.
 *
 *     budget,comedy,drama
 *     ,1,0
 *     450000,1,1
 */
function withoutMeasures(columns: ColumnProfile[], isSet: MarkTest): ColumnProfile[] {
  const numberIn = (cell: string): number => +cell.replace(',', '.');
  const isYesOrNo = (cell: string): boolean => !isSet(cell) || Number.isNaN(numberIn(cell)) || numberIn(cell) === 1;
  const flags = columns.filter(({ filled }) => filled.every(isYesOrNo));
  // A rare item may have had no quantity but 1 so far.
  const sureFlags = flags.filter(({ filled, kind }) => kind === 'name' || filled.filter(isSet).length >= 5);
  const holdsCounts = ({ filled }: ColumnProfile): boolean =>
    shareOf(filled.filter(isSet), (cell) => [1, 2, 3, 4, 5].includes(numberIn(cell))) >= 0.5;
  const isOfQuantities = columns.some((column) => !flags.includes(column) && holdsCounts(column));
  // Eggs come by 6 or 12. A measure has more values, or larger ones, or fractions.
  const holdsPacks = ({ filled }: ColumnProfile): boolean => {
    const sizes = [...new Set(filled.filter(isSet).map(numberIn))];
    return sizes.length <= 4 && sizes.every((size) => Number.isInteger(size) && size <= 100);
  };
  if (sureFlags.length < 2 || isOfQuantities) return columns;
  return columns.filter((column) => flags.includes(column) || holdsPacks(column));
}

/**
 * Any number above 0 counts as set. So ids, which rise, and measures, which are mostly set and large, are ruled out.
 */
function holdsMarks({ cells, counts, filled }: ColumnProfile, isSet: MarkTest): boolean {
  const rises = filled.length > 3 && filled.every((cell, row) => row === 0 || +cell > +filled[row - 1]);
  if (rises || [...counts.keys()].some((cell) => isSet(cell) === undefined)) return false;
  return shareOf(cells, isSet) <= 0.5 || shareOf(filled, (cell) => !(+cell > 5)) >= 0.6;
}

/**
 * Whether a column of small numbers is a total, a count or a class, and no item. It is set in most rows, and the other
 * columns hold no quantities, or none that is larger.
 *
 *     tea,jam,bun,total
 *     1,0,1,2
 *     0,1,0,1
 */
function isTotal(column: ColumnProfile, candidates: ColumnProfile[], rowCount: number, isSet: MarkTest): boolean {
  const isBinary = ({ filled }: ColumnProfile): boolean => !filled.some((cell) => +cell > 1 && isSet(cell));
  if (candidates.length <= 3 || isBinary(column) || shareOf(column.cells, isSet) <= 0.5) return false;
  if (rowCount >= 20 && shareOf(candidates, isBinary) >= 0.75) return true;
  return column.cells.every((cell, row) => candidates.every((other) => !(+other.cells[row] > +cell)));
}

/** Whether the table is a one-hot sheet of the columns `items`, and not another table that has some such columns. */
function isOneHot(
  { rows, isRegular }: TableProfile,
  items: ColumnProfile[],
  others: ColumnProfile[],
  isSet: MarkTest,
  hasHeader: boolean,
): boolean {
  // A survey has columns of yes and no too, among others that hold a few words each.
  const answers = others.filter(({ kind, counts }) => kind === 'name' && counts.size < rows.length / 2);
  const isMostlyMarks = items.length > 1 && items.length >= others.length && items.length >= 2 * answers.length;
  if (!isMostlyMarks) return false;

  const cells = items.flatMap((column) => column.cells);
  const values = [...new Set(cells)];
  // A column of marks with one odd cell is among the others, and to skip it would lose an item.
  const isNearlyMarks = ({ filled, counts }: ColumnProfile): boolean =>
    counts.size < 5 &&
    [...counts.keys()].some((cell) => isSet(cell) === undefined) &&
    shareOf(filled, (cell) => values.includes(cell)) >= 0.7;
  if (others.some(isNearlyMarks)) return false;

  // Votes have three values: yes, no and ?.
  const writesUnset = values.some((cell) => cell !== '' && cell !== '?' && isSet(cell) === false);
  if (writesUnset && values.includes('?')) return false;

  const hasQuantities = values.some((cell) => +cell > 1 && isSet(cell));
  if (hasQuantities) {
    // Ratings are seldom unset, and baskets of item numbers have no blank before a filled cell.
    const isSparse = shareOf(cells, isSet) <= (writesUnset ? 0.6 : 0.8);
    const hasGaps = items.some(
      (column, at) => at > 0 && column.cells.some((cell, row) => cell && !items[at - 1].cells[row]),
    );
    if (!isSparse || !(writesUnset || hasGaps)) return false;
  }
  // With no header, what tells marks from item numbers is that a row has the same one twice.
  return hasHeader || (isRegular && shareOf(rows, hasRepeats) > 0.5 && (rows.length >= FEWEST_ROWS || !hasQuantities));
}
