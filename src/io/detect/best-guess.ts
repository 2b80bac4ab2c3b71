// How a table is most likely meant. Each layout offers the guesses that the columns' profiles allow, each with a score.
// The highest wins, unless the baskets that it makes of the sample are useless. The scores are roughly:
//
//   1         every cell is an item
//   2.5       a table of attributes                     table-guesses.ts
//   3 to 6    order lines                               long-guesses.ts
//   5.2, 7.5  a column of text, a text a line           text-guesses.ts
//   up to 7   a list of items in one column             list-guesses.ts
//   up to 7   a basket a row, beside other columns      row-guesses.ts
//   over 7    a group of columns for each item          group-guesses.ts
//   9         one-hot                                   onehot-guesses.ts
//
// The scores and thresholds in these files are rules of thumb. After changing one, run test/io/guesses.test.ts, which
// tries them on the shapes of file in test/io/shapes.ts. The samples in the comments show only a shape: most signs
// need six rows or more.
import { isPlainFlag } from '../../rows/flags.js';
import { groupGuesses } from './group-guesses.js';
import type { LayoutGuess } from './layout-guess.js';
import { listGuesses } from './list-guesses.js';
import { longGuesses } from './long-guesses.js';
import { oneHotGuesses } from './onehot-guesses.js';
import type { TableProfile } from './profile.js';
import { rowGuesses } from './row-guesses.js';
import { isMinorList, tableGuesses } from './table-guesses.js';
import { textGuesses } from './text-guesses.js';

/**
 * What stands above the rows: nothing, the names of the columns, or a `'heading'`. That is a row to skip which says
 * nothing about the columns, such as a title or `0,1,2`, so every cell below it may still be an item.
 */
export type HeaderKind = 'none' | 'heading' | 'names';

/** What makes baskets useless, if anything does. `hasPair` is whether any of them has two items. */
export function flawOf(
  basketCount: number,
  hasPair: boolean,
  items: readonly unknown[],
): 'one basket' | 'one item' | 'marks' | undefined {
  // Items such as yes and no are the marks of a one-hot sheet that was read in another way.
  if (items.length > 1 && items.length < 6 && items.every((item) => isPlainFlag(String(item)))) return 'marks';
  if (!hasPair) return 'one item';
  return basketCount < 2 ? 'one basket' : undefined;
}

function isUseful({ baskets }: LayoutGuess): boolean {
  if (!baskets) return true;
  const hasPair = baskets.some((items) => items.some((item) => item !== items[0]));
  return !flawOf(baskets.length, hasPair, [...new Set(baskets.flat())]);
}

/** `undefined` if no guess gives useful baskets. */
export function bestGuess(table: TableProfile, header: HeaderKind): LayoutGuess | undefined {
  const hasHeader = header === 'names';
  const hasColumns = table.isRegular || hasHeader;
  // This is the last resort, so it has no baskets by which it could be rejected.
  const everyCell: LayoutGuess = { options: { layout: 'baskets' }, score: 1, usedColumns: table.columns };
  const guesses = [
    ...(hasHeader ? [] : [everyCell]),
    ...oneHotGuesses(table, hasHeader),
    ...listGuesses(table, hasHeader).filter(({ options }) => !(hasHeader && isMinorList(options.item, table))),
    ...groupGuesses(table, hasHeader),
    ...rowGuesses(table, hasHeader),
    ...(hasColumns ? [...longGuesses(table, hasHeader), ...tableGuesses(table, hasHeader)] : []),
    ...textGuesses(table, hasHeader),
  ];
  return guesses.sort((a, b) => b.score - a.score).find(isUseful);
}
