// Notes for a reading that went as the options said, and yet is hardly what was meant.
import type { Item } from '../../baskets/items.js';
import { describe, formatCount } from '../../common/errors.js';
import { option, optionSet, say, type Message } from '../../common/message.js';
import { counted } from '../../common/wording.js';
import { findColumn } from '../../rows/detect/columns.js';
import { cellsIn, kindOfColumn, shareOf } from '../../rows/detect/kinds.js';
import { flawOf } from './best-guess.js';
import { listNames } from '../../rows/fault.js';
import { listOf } from '../../rows/options.js';
import { foldItem } from '../../rows/steps/folded-items.js';
import type { Table } from '../../rows/table.js';
import { isPlainBaskets, suggestOptions } from './suggestion.js';
import type { FileOptions } from '../options.js';
import type { ReadSummary } from '../summary.js';

/** Near duplicates are looked for among this many items. More would slow a large reading down. */
const MAX_FOLDED_ITEMS = 50_000;

/**
 * Notes a column of `basket`, `where` or `by` that is filled only on the first line of each order, so that the other
 * lines are dropped.
 *
 *     1001,France,tea
 *     1001,,jam
 */
export function droppedLineNotes({ columns, rows }: Table['shape'], options: FileOptions & { by?: string }): Message[] {
  const cellsOf = (name: string): string[] => cellsIn(rows, findColumn(columns, name));
  const keys = listOf(options.basket).map(cellsOf);
  if (keys.length === 0) return [];
  const continuesBasket = (row: number): boolean =>
    row > 0 && keys.every((cells) => !cells[row] || cells[row] === cells[row - 1]);
  const needed = new Set([...listOf(options.basket), ...Object.keys(options.where ?? {}), ...listOf(options.by)]);
  return [...needed].flatMap((name) => {
    const cells = cellsOf(name);
    const [firsts, later] = [false, true].map((isLater) => cells.filter((_, row) => continuesBasket(row) === isLater));
    const isOnFirstLines =
      later.length > 0.2 * cells.length && shareOf(later, Boolean) < 0.1 && shareOf(firsts, Boolean) > 0.8;
    return isOnFirstLines && !listOf(options.fillDown).includes(name)
      ? [
          say`The column ${describe(name)} is filled only on the first line of each basket, so the other lines were left out. To keep them, set ${option('fillDown', [name])}.`,
        ]
      : [];
  });
}

/** Notes rows that were read as plain baskets, and look like another layout. */
export function overruledNotes(
  { layout, columns, rows, header, listColumn }: Table['shape'],
  options: FileOptions,
): Message[] {
  if (layout !== 'baskets' || listColumn || options.item || options.columns || rows.length === 0) return [];
  // Without any of these options, such rows would have been refused.
  const isForced = options.layout || options.header === false || options.skipColumns || options.delimiter;
  const request = { options, named: Object.keys(options.where ?? {}) };
  const headerKind = !header ? 'none' : options.layout ? 'heading' : 'names';
  const meant = isForced && suggestOptions(columns, rows, headerKind, request);
  if (meant && !isPlainBaskets(meant)) {
    return [
      say`Every cell was taken as an item. It looks as if ${optionSet({ ...(!header && meant.layout !== 'text' && { header }), ...meant })} was meant.`,
    ];
  }
  // Rows such as 1,tea may be order lines, in a file that is too short to be refused for it.
  const [first, second] = [0, 1].map((at) => cellsIn(rows, at));
  const mayBeKeyed =
    !header &&
    !isForced &&
    rows.length > 1 &&
    kindOfColumn(first) === 'integer' &&
    second.every(Boolean) &&
    kindOfColumn(second) === 'name';
  return mayBeKeyed
    ? [
        say`Its first column was read as items. If it holds keys, use ${optionSet({ header: false, basket: '1', item: '2' })}.`,
      ]
    : [];
}

export const shortRowNote = (count: number): string =>
  `In ${counted(count, 'row')} with fewer cells than the header, the rest were taken as empty.`;

/**
 * Notes baskets that came out useless, and items that differ only in case. `hasPair` is whether any basket has two
 * items.
 */
export function basketNotes(
  { rows, baskets, skipped, files }: ReadSummary,
  hasPair: boolean,
  items: readonly Item[],
  options: FileOptions,
): Message[] {
  const { layout, format } = files[0] ?? {};
  if (baskets === 0) {
    return skipped.where > 0
      ? [say`No row passed ${option('where')}. Its values must match whole cells, in the same case.`]
      : [];
  }
  if (layout === 'text') return [];
  if (items.length === 0) return ['Every basket is empty: the columns that should give items have none.'];
  const isFlawExpected = skipped.notTaken > 0 || rows < 2 || options.maxBasketSize === 1;
  const flaw = isFlawExpected ? undefined : flawOf(baskets, hasPair, items);
  const isLong = layout === 'long';
  const notes = {
    marks: say`The only items are ${listNames(items.map(String))}. If each column is an item, set ${option('layout', 'onehot')}.`,
    'one basket':
      isLong && rows > 3
        ? say`All rows made one basket. Check that ${option('basket')} names the column that tells baskets apart.`
        : '',
    'one item': say`No basket has more than one item. ${
      isLong
        ? say`Check that ${option('basket')} names a column whose values repeat, and ${option('item')} one that varies within a basket.`
        : layout === 'baskets'
          ? say`If they should have more, set ${option('delimiter')} or ${option('split')}.`
          : 'Check the columns that give items.'
    }`,
  };
  return [
    ...(flaw && notes[flaw] ? [notes[flaw]] : []),
    ...(options.ignoreCase || format === 'fimi' ? [] : nearDuplicateNotes(items)),
  ];
}

/** Notes items such as `Tea` and `tea`, which `ignoreCase` would merge. */
function nearDuplicateNotes(items: readonly Item[]): Message[] {
  const firsts = new Map<Item, Item>();
  const pairs = [];
  for (const item of items.slice(0, MAX_FOLDED_ITEMS)) {
    if (typeof item === 'number' || +item >= 0) continue;
    const folded = /^[!-~]*$/.test(item) ? item.toLowerCase() : foldItem(item);
    if (firsts.has(folded)) pairs.push(`${describe(firsts.get(folded))} and ${describe(item)}`);
    else firsts.set(folded, item);
  }
  const more = pairs.length > 1 ? `, like ${formatCount(pairs.length - 1)} more,` : '';
  return pairs.length > 0
    ? [
        say`The items ${pairs[0]}${more} differ only in case, width or spacing. To merge them, set ${option('ignoreCase', true)}.`,
      ]
    : [];
}
