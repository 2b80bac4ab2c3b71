// The refusal of a table that the options do not settle.
import { describe } from '../../common/errors.js';
import { joinMessages, option, optionSet, say, type Message } from '../../common/message.js';
import { Fault, listNames } from '../../rows/fault.js';
import { isPlainFlag } from '../../rows/flags.js';
import { splitter } from '../../rows/split.js';
import type { Table, TableOptions, TableRequest } from '../../rows/table.js';
import { cellsIn, kindOfColumn } from '../../rows/detect/kinds.js';
import { longReadings } from './long-readings.js';
import { namesItem, namesPerson } from './names.js';
import { profile } from './profile.js';
import { FEWEST_ROWS } from './reading.js';
import { likeliestList, suggestOptions } from './suggestion.js';

/** Lets a table say, if it is refused, how to read it. */
export function explainRefusals({ shape }: Table, request: TableRequest): void {
  // A record's only list may be beside the point, as its coordinates or its pictures are.
  if (shape.listColumn !== undefined && !request.options.layout && !namesItem(shape.listColumn)) {
    const at = shape.columns.indexOf(shape.listColumn);
    const lists = cellsIn(shape.rows, at).map(splitter(', '));
    const values = lists.flat();
    const isOdd =
      kindOfColumn(values) === 'amount' ||
      new Set(values).size === values.length ||
      lists.every((list) => list.length < 2);
    const other =
      isOdd &&
      lists.length >= FEWEST_ROWS &&
      suggestOptions(shape.columns, shape.rows, 'names', { ...request, named: [...request.named, shape.listColumn] });
    if (other && other.item && (other.basket || namesItem(other.item)))
      Object.assign(shape, { layout: undefined, listColumn: undefined, notes: [], suggestion: other });
  }
  const likeliest = (): TableOptions | undefined =>
    'suggestion' in shape
      ? shape.suggestion
      : (likeliestList(shape) ?? suggestOptions(shape.columns, shape.rows, 'names', request));
  shape.refusal = (item) => (item === undefined ? ambiguity(shape, likeliest()) : loneItem(shape, item));
}

const LOOKS = {
  baskets: 'a basket a row',
  onehot: 'a column for each item',
  table: 'a table of attributes',
  text: 'a text a line',
  long: '',
};

/** What a table is, if these options read it. */
function looksOf({ layout, basket, item, text, split, missing, skipColumns, header }: TableOptions): string {
  if (basket) return `a row for each ${describe(item)} of a basket`;
  if (item) return `a list of items in ${describe(item)}`;
  if (text) return `a text in ${describe(text)}`;
  if (layout !== 'baskets') return LOOKS[layout!];
  const details = [
    split && 'in one cell',
    header && 'below a header',
    skipColumns && `with no items in the column ${listNames(skipColumns)}`,
    missing && `filled up with ${listNames([missing].flat().map(String))}`,
  ];
  return [LOOKS.baskets, ...details.filter(Boolean)].join(', ');
}

/** In a sheet that is one-hot for the most part, the first cell that is not. */
function strayFlag(columns: readonly string[], rows: readonly string[][]): string {
  const cells = rows
    .flatMap((row) => row.map((cell, at) => ({ column: columns[at], cell })))
    .filter(({ cell }) => cell);
  const strays = cells.filter(({ cell }) => !isPlainFlag(cell));
  const [{ column, cell } = { column: '', cell: '' }] = strays;
  return column &&
    new Set(cells.filter((each) => isPlainFlag(each.cell)).map((each) => each.column)).size > 1 &&
    strays.length <= cells.length / 2
    ? `It is not plainly one-hot, since ${describe(column)} has ${describe(cell)}.`
    : '';
}

/** Says why a table is not mined as it stands, and with which options it would be. */
function ambiguity({ columns, rows, header, notes = [] }: Table['shape'], suggestion?: TableOptions): Fault {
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
    ...(header ? [strayFlag(columns, rows)] : notes),
    suggestion
      ? say`It looks like ${looksOf(suggestion)}, which ${optionSet(suggestion)} reads${visits}. Other ways:`
      : 'Say how to read it:',
    say`${joinMessages(others, '; ')}.`,
  ]);
  return new Fault(message, 'INVALID_INPUT', suggestion);
}

/** The refusal of an item column that comes with no key and holds no arrays. */
function loneItem({ columns, rows, header }: Table['shape'], at: number): Fault {
  const sample = profile(columns, rows, []);
  const item = sample.columns.find((column) => column.at === at);
  const [keyed] = longReadings(sample, header)
    .filter(({ uses }) => uses[1] === item)
    .sort((a, b) => b.score - a.score);
  const suggestion = item?.list && (item.list.isPlain || !keyed) ? { split: item.list.split } : keyed?.options;
  return new Fault(
    say`Each row has one item in ${describe(columns[at])}. Set ${option('basket')} to the column that says which rows belong together, or ${option('split')} if its cells hold lists. The columns are ${listNames(columns)}.`,
    'INVALID_OPTION',
    suggestion,
  );
}
