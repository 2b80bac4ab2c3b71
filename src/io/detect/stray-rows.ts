// Rows that people put around their data: a title, units, a total. Each could also be data, so it is read and noted.
import { describe } from '../../common/errors.js';
import { option, say, type Message } from '../../common/message.js';
import { isPlainFlag } from '../../rows/flags.js';
import { cellsIn, kindOf, kindOfColumn, MAX_JUDGED_COLUMNS } from '../../rows/detect/kinds.js';
import type { FileShape } from '../formats/format.js';

/** With fewer rows, none stands out. */
const FEWEST_ROWS = 4;

const TOTAL =
  /^((grand |sub-?)?total(s|e|t|aal)?|total général|sum(me|ma)?|gesamt(summe)?|итого|合計|合计|总计)( ?:.*| rows.*)?$/i;
/** As database shells end their output. */
const ROW_COUNT = /^\(?\d+ (rows?|records?)\b/i;
const RULE = /^[-=+:| ]+$/;
const IN_BRACKETS = /^(\(.*\)|\[.*\])$/;
const NO_VALUE = /^(n\/?a|nan|null|none|unknown|-?inf(inity)?|#.+|[-?.])$/i;

const wordCount = (cell: string): number => cell.split(/\s+/).length;
const isNumeric = (kind: string): boolean => kind === 'integer' || kind === 'amount' || kind === 'date';
const shown = (cells: readonly string[]): string => describe(cells.filter(Boolean).slice(0, 8).join(', '));

/** Whether the first of some baskets with no header may be a title. `isSetApart` if a blank line follows the first row, and no other. */
export function isTitle([first = [], ...rest]: readonly string[][], isSetApart: boolean): boolean {
  const title = first.filter(Boolean);
  const items = new Set(rest.flat());
  items.delete('');
  if (rest.length < FEWEST_ROWS - 1 || title.length === 0) return false;
  if (title.filter((cell) => items.has(cell)).length >= title.length / 2) return false;
  const others = [...items];
  const longest = others.reduce((most, item) => Math.max(most, wordCount(item)), 2);
  const isWordy = title.length <= 2 && wordCount(title[0]) > longest;
  const isOverNumbers = others.every((item) => /^\d+$/.test(item)) && title.some((cell) => kindOf(cell) === 'name');
  const isOnlyCapital =
    title.length === 1 && /^\p{Lu}\p{Ll}/u.test(title[0]) && !others.some((item) => /\p{Lu}/u.test(item));
  return isSetApart || isWordy || isOverNumbers || isOnlyCapital;
}

export const titleNote = (first: readonly string[]): Message =>
  say`Its first row, ${shown(first)}, was read as a basket. If it is a title, remove it or set ${option('header', true)}.`;

/** For the rows below a header. */
export function unitNotes([first = [], ...rest]: readonly string[][]): string[] {
  const filled = first.filter(Boolean);
  if (filled.length === 0 || rest.length < FEWEST_ROWS - 1) return [];
  const standsOut = (pattern: RegExp): boolean =>
    filled.every((cell) => pattern.test(cell)) && !rest.some((cells) => cells.some((cell) => pattern.test(cell)));
  const judged = first.slice(0, MAX_JUDGED_COLUMNS).map((cell, at) => ({ cell, below: cellsIn(rest, at) }));
  const values = judged.filter(({ cell }) => cell !== '' && !NO_VALUE.test(cell));
  const overNumbers = values.filter(
    ({ below }) => below.filter(Boolean).length >= rest.length / 2 && isNumeric(kindOfColumn(below)),
  );
  const namesUnits =
    overNumbers.length > 0 &&
    !overNumbers.some(({ cell }) => /\p{Nd}/u.test(cell)) &&
    !values.some(({ cell, below }) => below.includes(cell));
  return namesUnits || standsOut(RULE) || standsOut(IN_BRACKETS)
    ? [`The row below its header, ${shown(first)}, was taken for data. If it holds units or headings, remove it.`]
    : [];
}

/** For the last few rows of a file that were read. */
export function footerNotes(
  lastRows: readonly string[][],
  { format, header, columns, layout, rows }: FileShape & { format?: string },
): string[] {
  if (format === 'lines') return [];
  const isTable = header && columns.length > 1 && layout !== 'baskets';
  const isCount = (cell: string): boolean => /^\d+$/.test(cell) && !isPlainFlag(cell);
  const footer = lastRows.find((cells) => {
    const filled = cells.filter(Boolean);
    // What is seen in several rows is an item, or a kind of row.
    const isRare = (test: (row: string[]) => boolean): boolean => rows.filter(test).length <= 1;
    if (filled.length === 0 || !isRare((row) => row.includes(filled[0]))) return false;
    if (TOTAL.test(filled[0])) return isTable || filled.slice(1).every((cell) => isNumeric(kindOf(cell)));
    if (filled.length === 1 && ROW_COUNT.test(filled[0])) return true;
    const isRemark = (row: string[]): boolean => wordCount(row[0] ?? '') > 2 && !row.slice(1).some(Boolean);
    if (isTable && isRemark(cells)) return rows.filter(isRemark).length <= lastRows.length && rows.length > FEWEST_ROWS;
    const hasSums = (row: string[]): boolean => row.filter(isCount).length > row.length / 2;
    return layout === 'onehot' && rows.length >= FEWEST_ROWS && hasSums(cells) && isRare(hasSums);
  });
  return footer
    ? [`A row at its end, ${shown(footer)}, was taken for data. If it is a total or a footer, remove it.`]
    : [];
}
