// Recognises a basket in each row, with a numbered group of columns for each of its lines. One column of each group
// holds the item.
//
//   order,item 1,quantity 1,item 2,quantity 2
//   1001,tea,2,jam,1
//   1002,jam,1,,
import { kindOfColumn, shareOf } from '../../rows/detect/kinds.js';
import { basketsOf, hasRepeats, isDateOrAmount, sharesValues, type LayoutGuess } from './layout-guess.js';
import { namesItem, namesProperty } from './names.js';
import type { ColumnProfile, TableProfile } from './profile.js';

/** What the columns of one field have in common: `item # name` for `item 1 name` and `item 2 name`. */
const fieldOf = (name: string): string => name.replace(/\d+/, '#');

export function groupGuesses({ columns, names }: TableProfile, hasHeader: boolean): LayoutGuess[] {
  if (!hasHeader) return [];
  const byField = new Map<string, ColumnProfile[]>();
  for (const column of columns.filter(({ name }) => /\d/.test(name))) {
    const field = fieldOf(column.name);
    byField.set(field, [...(byField.get(field) ?? []), column]);
  }
  const fields = [...byField].filter(([, members]) => members.length > 1);
  if (fields.length < 2) return [];

  return fields.flatMap(([field, members]) => {
    const baskets = basketsOf(members);
    const values = baskets.flat();
    const kind = kindOfColumn(values);
    if (isDateOrAmount(kind) || namesProperty(field) || !holdsBaskets(members, baskets)) return [];
    // Where numbered columns of another field are not filled in step with these, they are no part of the same lines.
    const isInStep = (others: ColumnProfile[]): boolean =>
      others !== members && shareOf(others[1].cells, (cell, row) => !cell === !members[1].cells[row]) >= 0.9;
    if (!fields.some(([, others]) => isInStep(others))) return [];

    // The last groups may be empty in the sample and filled further on, so the columns are taken from the header.
    const options = { layout: 'baskets' as const, columns: names.filter((name) => fieldOf(name) === field) };
    // Items have more values than their units or colours, and names say more than numbers.
    const richness = Math.log(new Set(values).size) / Math.log(values.length);
    const isLineId = new Set(values).size === values.length;
    const bonus =
      (isLineId ? 0 : richness) + (namesItem(field) ? 0.3 : 0) + (kind === 'integer' ? 0 : kind === 'code' ? 0.2 : 0.3);
    return [{ options, score: 7.1 + bonus / 5, usedColumns: members, baskets }];
  });
}

/** Items stand from the left, in any column and seldom twice in a row. The numbered answers of a survey do not. */
const holdsBaskets = (members: ColumnProfile[], baskets: string[][]): boolean =>
  new Set(baskets.map(({ length }) => length)).size > 1 &&
  shareOf(baskets, ({ length }, row) => length === 0 || members[length - 1].cells[row]) >= 0.9 &&
  shareOf(members, sharesValues) >= 0.6 &&
  shareOf(baskets, hasRepeats) < 0.2;
