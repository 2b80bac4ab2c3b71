// The refusal of a table that the options do not settle.
import { describe } from '../../common/errors.js';
import { joinMessages, option, optionSet, say, type Message } from '../../common/message.js';
import { Fault, listNames } from '../../rows/fault.js';
import { isPlainFlag } from '../../rows/flags.js';
import { NESTED, splitter } from '../../rows/split.js';
import type { Table, TableOptions, TableRequest } from '../../rows/table.js';
import { cellsIn, kindOfColumn, shareOf } from '../../rows/detect/kinds.js';
import { quantityAmong } from './list-flaws.js';
import { listsOf } from './list-guesses.js';
import { longGuesses } from './long-guesses.js';
import { namesItem, namesPerson } from './names.js';
import { profileTable } from './profile.js';
import { FEWEST_ROWS } from './layout-guess.js';
import { likeliestList, suggestOptions } from './suggestion.js';

/** Gives a table's shape its `refusal`, which makes the error that says how to read the table. */
export function explainRefusals({ shape }: Table, request: TableRequest): void {
  const suggestion = betterThanOnlyList(shape, request);
  if (suggestion) Object.assign(shape, { layout: undefined, listColumn: undefined, notes: [], suggestion });
  const likeliest = (): TableOptions | undefined =>
    'suggestion' in shape
      ? shape.suggestion
      : (likeliestList(shape) ?? suggestOptions(shape.columns, shape.rows, 'names', request));
  shape.refusal = (item) => {
    if (item !== undefined) return nestedCells(shape, item) ?? itemWithoutKey(shape, item);
    const options = likeliest();
    const source = options?.basket ? undefined : (options?.item ?? options?.text);
    return nestedCells(shape, shape.columns.indexOf(source!)) ?? ambiguousLayout(shape, options);
  };
}

/** The refusal of a column with cells such as `[{"name": "tea"}]`. Any option would make fragments of them. */
function nestedCells({ columns, rows }: Table['shape'], at: number): Fault | undefined {
  if (shareOf(cellsIn(rows, at).filter(Boolean), (cell) => NESTED.test(cell)) <= 0.5) return undefined;
  return new Fault(
    say`The cells of ${describe(columns[at])} hold objects or nested lists as text, which no option takes apart. Make each a list of names. Or save the rows as JSON with real lists of objects, and give a path such as ${option('item', `${columns[at]}.name`)}. The columns are ${listNames(columns)}.`,
  );
}

/**
 * Records with just one list are read as baskets of it. But the list may be beside the point, as coordinates or
 * pictures are. This gives the options for the other columns, if the list looks so and those hold items.
 *
 *     {"order": 1, "product": "tea", "place": [48.85, 2.35]}
 *     {"order": 1, "product": "jam", "place": [48.85, 2.35]}
 */
function betterThanOnlyList(
  { columns, rows, listColumn }: Table['shape'],
  request: TableRequest,
): TableOptions | undefined {
  if (listColumn === undefined || request.options.layout || namesItem(listColumn)) return undefined;
  const lists = cellsIn(rows, columns.indexOf(listColumn)).map(splitter(', '));
  const values = lists.flat();
  const isUnlikeBaskets =
    kindOfColumn(values) === 'amount' ||
    new Set(values).size === values.length ||
    lists.every((list) => list.length < 2);
  if (!isUnlikeBaskets || lists.length < FEWEST_ROWS) return undefined;
  const other = suggestOptions(columns, rows, 'names', { ...request, named: [...request.named, listColumn] });
  return other?.item && (other.basket || namesItem(other.item)) ? other : undefined;
}

const LAYOUT_WORDS = {
  baskets: 'a basket a row',
  onehot: 'a column for each item',
  table: 'a table of attributes',
  text: 'a text a line',
  long: '',
};

/** What a table is, if these options read it. `hasNames` is whether its first row names the columns. */
function describeLayout(
  { layout, basket, item, text, split, missing, columns, skipColumns, header }: TableOptions,
  hasNames: boolean,
): string {
  if (basket) return `a row for each ${describe(item)} of a basket`;
  if (item) return `a list of items in ${describe(item)}`;
  if (text) return `a text in ${describe(text)}`;
  if (layout !== 'baskets') return LAYOUT_WORDS[layout!];
  const details = [
    split && 'in one cell',
    header && (hasNames ? 'below a header' : 'below a title'),
    columns && 'with its items in numbered columns',
    skipColumns && `with no items in the column ${listNames(skipColumns)}`,
    missing && `filled up with ${listNames([missing].flat().map(String))}`,
  ];
  return [LAYOUT_WORDS.baskets, ...details.filter(Boolean)].join(', ');
}

/** For a sheet that is one-hot for the most part, a sentence that names the first cell which is not. Otherwise `''`. */
function whyNotOneHot(columns: readonly string[], rows: readonly string[][]): string {
  const cells = rows
    .flatMap((row) => row.map((cell, at) => ({ column: columns[at], cell })))
    .filter(({ cell }) => cell);
  const strays = cells.filter(({ cell }) => !isPlainFlag(cell));
  const [{ column, cell } = { column: '', cell: '' }] = strays;
  const markedColumns = new Set(cells.filter((each) => isPlainFlag(each.cell)).map((each) => each.column));
  const isMostlyOneHot = markedColumns.size > 1 && strays.length <= cells.length / 2;
  return column && isMostlyOneHot ? `It is not plainly one-hot, since ${describe(column)} has ${describe(cell)}.` : '';
}

/**
 * Whether a table is one JSON object of columns, each an object that goes by the numbers of the rows.
 *
 *     {"order": {"0": 1, "1": 1}, "product": {"0": "tea", "1": "jam"}}
 */
function isObjectOfColumns(columns: readonly string[], rows: readonly string[][]): boolean {
  if (rows.length !== 1) return false;
  const paths = columns.map((name) => /^(.+)\.(\d+)$/.exec(name));
  const [names, numbers] = [1, 2].map((at) => new Set(paths.map((path) => path?.[at])).size);
  return paths.every(Boolean) && numbers > 1 && names * numbers === columns.length;
}

/** Says why a table is not mined as it stands, and with which options it would be. */
function ambiguousLayout({ columns, rows, header, notes = [] }: Table['shape'], suggestion?: TableOptions): Fault {
  if (isObjectOfColumns(columns, rows)) {
    return new Fault(
      'This is one object with an object for each column, as pandas writes by default. Save the table as a list of records, with to_json(orient="records").',
    );
  }
  const table = header ? `It has the columns ${listNames(columns)}.` : `It starts ${listNames(rows[0])}.`;
  const { basket, text, layout } = suggestion ?? {};
  const date = columns.find((_, at) => kindOfColumn(cellsIn(rows, at)) === 'date');
  const visits =
    date && typeof basket === 'string' && namesPerson(basket)
      ? say` (${optionSet({ basket: [basket, date] })} for each visit)`
      : '';
  const naming = (options: TableOptions): Message => [optionSet({ ...(!header && { header }), ...options })];
  const others = [
    basket ? '' : say`${naming({ basket: 'KEY', item: 'ITEM' })} if each row is one item of a basket`,
    text ? '' : say`${naming({ text: 'COLUMN' })} for a column of text`,
    layout === 'table' ? '' : say`${naming({ layout: 'table' })} for items such as column=value`,
    layout === 'onehot' || !header
      ? ''
      : say`${naming({ layout: 'onehot' })} (with ${option('columns')}) for a column an item`,
    say`or ${optionSet({ layout: 'baskets' })} to take every cell as an item`,
  ];
  const message = joinMessages([
    `The layout is ambiguous. ${table}`,
    ...(header ? [whyNotOneHot(columns, rows)] : notes),
    suggestion
      ? say`It looks like ${describeLayout(suggestion, header)}, which ${optionSet(suggestion)} reads${visits}. Other ways:`
      : 'Say how to read it:',
    say`${joinMessages(others, '; ')}.`,
  ]);
  return new Fault(message, 'INVALID_INPUT', suggestion);
}

/** The refusal of an item column that comes with no key and holds no arrays. */
function itemWithoutKey({ columns, rows, header }: Table['shape'], at: number): Fault {
  const table = profileTable(columns, rows, []);
  const item = table.columns.find((column) => column.at === at);
  const [keyed] = longGuesses(table, header)
    .filter(({ usedColumns }) => usedColumns[1] === item)
    .sort((a, b) => b.score - a.score);
  const list = item && listsOf(item);
  const suggestion =
    list && (list.isCertain || !keyed)
      ? { split: list.split, ...(quantityAmong([...new Set(list.lists.flat())]) && { ignoreQuantities: true }) }
      : keyed?.options;
  return new Fault(
    say`Each row has one item in ${describe(columns[at])}. Set ${option('basket')} to the column that says which rows belong together, or ${option('split')} if its cells hold lists. The columns are ${listNames(columns)}.`,
    'INVALID_OPTION',
    suggestion,
  );
}
