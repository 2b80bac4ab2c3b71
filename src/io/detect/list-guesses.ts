// Recognises a column in which each cell lists the items of a basket. profile.ts has found the separator.
//
//   order,items
//   1,tea|jam
//   2,jam|bun|tea
import { kindOfColumn } from '../../rows/detect/kinds.js';
import { splitter } from '../../rows/split.js';
import type { TableOptions } from '../../rows/table.js';
import type { LayoutGuess } from './layout-guess.js';
import { halvesAmong } from './list-flaws.js';
import { loneSign } from './lone-sign.js';
import { namesItem, namesProperty } from './names.js';
import { noveltyOf, type ColumnProfile, type ListProfile, type TableProfile } from './profile.js';

export function listGuesses({ columns }: TableProfile, hasHeader: boolean): LayoutGuess[] {
  return columns.flatMap((column) => listGuess(column, columns, hasHeader) ?? []);
}

/** A column's lists, cut in a better way if the plain separator would make items of a sign or of half a name. */
export function listsOf({ list, filled }: ColumnProfile): ListProfile | undefined {
  if (!list || list.split === true) return list;
  const sign = list.split === ' ' && loneSign(list.lists);
  if (sign) return { ...list, split: sign, lists: filled.map(splitter(sign)) };
  if (!';,'.includes(list.split) || !halvesAmong(list.lists.flat())) return list;
  const lists = filled.map(splitter(true, filled));
  // `split: true` chooses a separator itself. If it cuts any cell into more parts, it chose another one.
  const growths = lists.map((values, row) => values.length - list.lists[row].length);
  const isMended = growths.some((growth) => growth < 0) && growths.every((growth) => growth <= 0);
  return isMended ? { ...list, split: true, lists } : list;
}

function listGuess(column: ColumnProfile, columns: ColumnProfile[], hasHeader: boolean): LayoutGuess | undefined {
  const { name, kind, at } = column;
  const list = listsOf(column);
  if (!list || column.filled.length < column.cells.length / 2) return undefined;
  const { split, lists, isCertain } = list;
  const isWholeLine = !hasHeader && columns.length === 1 && at === 0;
  if (!hasHeader) {
    const othersHoldItems = columns.some((other) => other !== column && other.shared > 0.2 && other.kind === kind);
    // A doubtful list needs more evidence: a separator other than a space, or a column of ids before it.
    const hasEvidence = isWholeLine ? split !== ' ' : columns[0].isUnique && at > 0;
    if (othersHoldItems || !(isCertain || hasEvidence)) return undefined;
  }

  const values = lists.flat();
  // Words that seldom come again are more likely the parts of names, so such a list loses even to a table.
  const base = isCertain ? 6 : split === ' ' && noveltyOf(values) > 0.1 ? 1.5 : 3.2;
  // These choose among several lists, as where one of quantities stands beside that of the items.
  const nameScore = !hasHeader ? 0 : namesItem(name) ? 0.5 : namesProperty(name) ? -0.2 : 0;
  const sizeScore = Math.min(values.length / lists.length, 5) / 100;
  const kindScore = kindOfColumn(values) === 'name' ? 0.2 : 0;
  const options: TableOptions = isWholeLine ? { layout: 'baskets', split } : { item: name, split };
  return { options, score: base + (nameScore + sizeScore + kindScore), usedColumns: [], baskets: lists };
}
