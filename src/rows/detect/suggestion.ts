// What a table that came with no options most likely needs.
import { describe } from '../../common/errors.js';
import { joinMessages, option, optionSet, say, type Message, type OptionMention } from '../../common/message.js';
import { listNames } from '../fault.js';
import { isPlainFlag } from '../flags.js';
import type { TableOptions } from '../table.js';
import { columnOf, kindsOf } from './kinds.js';

const PERSON_NAME = /member|customer|client|user/i;
export const KEY_NAME =
  /^(order|invoice|transaction|trans|txn|basket|receipt|bill|cart|session|customer|user|member)[ _.-]?(id|no|nr|number)?$|^tid$/i;
const ITEM_NAME = /item|product|sku|stock|article|description/i;

/** In a sheet that is one-hot for the most part, the first cell that is not. */
export function strayFlag(
  header: readonly string[],
  rows: readonly string[][],
): { column: string; cell: string } | undefined {
  const cells = rows.flatMap((row) => row.map((cell, at) => ({ column: header[at], cell }))).filter(({ cell }) => cell);
  const strays = cells.filter(({ cell }) => !isPlainFlag(cell));
  const isSheet =
    header.filter(Boolean).length > 1 && !header.some(isPlainFlag) && !header.every((name) => /^\d*$/.test(name));
  return isSheet && strays.length <= cells.length / 2 && strays.every(({ column }) => column !== undefined)
    ? strays[0]
    : undefined;
}

/** The options that an ambiguous table most likely needs. */
export function suggestOptions(columns: readonly string[], rows: readonly string[][]): TableOptions {
  const kinds = kindsOf(rows, columns.length);
  const usable = columns.slice(0, kinds.length).filter((name, at) => name && !/date|amount/.test(kinds[at]));
  const repeats = (name: string): boolean => new Set(columnOf(rows, columns.indexOf(name))).size < rows.length;
  const key = usable.find((name) => KEY_NAME.test(name));
  const text = columns.find((name, at) => name && (kinds[at] === 'prose' || /^(text|tweet|review)$/i.test(name)));
  if (text && !key) return { text };
  const basket = key ?? usable.find(repeats);
  const others = usable.filter((name) => name !== basket);
  const item =
    others.find((name) => ITEM_NAME.test(name)) ??
    others.find((name) => kinds[columns.indexOf(name)] !== 'integer') ??
    others[0];
  return basket && item ? { basket, item } : { layout: 'table' };
}

/** Says why a table is not mined as it stands, and with which options it would be. */
export function ambiguity(columns: readonly string[], rows: readonly string[][], hasHeader: boolean): Message {
  const { basket = 'KEY', item = 'ITEM', text = 'COLUMN' } = suggestOptions(columns, rows);
  const withHeader = (options: TableOptions): OptionMention =>
    optionSet({ ...(!hasHeader && { header: false }), ...options });
  const table = hasHeader ? `with the columns ${listNames(columns)}` : `with no header, starting ${listNames(rows[0])}`;
  const stray = hasHeader ? strayFlag(columns, rows) : undefined;
  const nearly = stray
    ? `It is not plainly one-hot, since ${describe(stray.column)} has ${describe(stray.cell)}. `
    : '';
  const date = columns[kindsOf(rows, columns.length).indexOf('date')];
  const visits =
    date && PERSON_NAME.test(String(basket)) ? say` (${optionSet({ basket: [basket, date] })} for each visit)` : '';
  const readings = [
    say`${withHeader({ basket, item })} if each row is one item of a basket${visits}`,
    say`${withHeader({ text })} for a column of text`,
    say`${withHeader({ layout: 'table' })} for items such as column=value`,
    hasHeader ? say`${optionSet({ layout: 'onehot' })} (with ${option('columns')}) for a column an item` : '',
    say`or ${optionSet({ layout: 'baskets' })} to take every cell as an item`,
  ];
  return say`The layout is ambiguous: this is a table ${table}, and not a basket a line. ${nearly}Say how to read it: ${joinMessages(readings, '; ')}.`;
}
