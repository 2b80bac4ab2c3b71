// What kind of values a column holds, and what that says about a table that came with no options.
import { describe } from '../../common/errors.js';
import { joinMessages, option, optionSet, say, type Message, type OptionMention } from '../../common/message.js';
import { dayOf } from '../dates.js';
import { listNames } from '../fault.js';
import { isPlainFlag } from '../formats/flags.js';
import type { FileOptions } from '../options.js';

type Kind = 'integer' | 'amount' | 'date' | 'code' | 'prose' | 'name';

export const MAX_JUDGED_COLUMNS = 200;

const PERSON_NAME = /member|customer|client|user/i;
const KEY_NAME =
  /^(order|invoice|transaction|trans|txn|basket|receipt|bill|cart|session|customer|user|member)[ _.-]?(id|no|nr|number)?$|^tid$/i;
const ITEM_NAME = /item|product|sku|stock|article|description/i;

export function kindOf(cell: string): Kind {
  if (/^[+-]?\d+$/.test(cell)) return 'integer';
  if (cell.length > 40) return cell.length > 80 || cell.split(' ').length > 7 ? 'prose' : 'name';
  if (dayOf(cell, { period: 'day' }) && !/^[\d]+\.\d+$/.test(cell)) return 'date';
  if (/^[+-]?\p{Sc}? ?\d[\d,. ]* ?\p{Sc}?$/u.test(cell) && /[.,\p{Sc}]/u.test(cell)) return 'amount';
  return /^[\w-]*\d[\w-]*$/.test(cell) ? 'code' : 'name';
}

export const columnOf = (rows: readonly string[][], at: number): string[] => rows.map((cells) => cells[at] ?? '');

/** The kind of nearly all of a column's cells; `'name'` if it has none. */
export function kindOfColumn(cells: readonly string[]): Kind {
  const kinds = cells.filter(Boolean).map(kindOf);
  const share = (...some: Kind[]): number => kinds.filter((kind) => some.includes(kind)).length / kinds.length;
  if (kinds.length < cells.length / 2) return 'name';
  if (share('integer') >= 0.9) return 'integer';
  if (share('date') >= 0.9) return 'date';
  if (share('integer', 'amount') >= 0.9) return 'amount';
  if (kinds.length > 1 && share('integer', 'code') >= 0.9) return 'code';
  return share('prose') >= 0.3 ? 'prose' : 'name';
}

const kindsOf = (rows: readonly string[][], width: number): Kind[] =>
  Array.from({ length: Math.min(width, MAX_JUDGED_COLUMNS) }, (_, at) => kindOfColumn(columnOf(rows, at)));

/** Whether the first row plainly names the columns of those below it. */
export function isHeaderOf(header: readonly string[], rows: readonly string[][]): boolean {
  const width = header.findLastIndex(Boolean) + 1;
  const fitting = rows.filter((cells) => cells.length >= width && cells.findLastIndex(Boolean) <= width);
  if (width < 2 || fitting.length === 0 || fitting.length < 0.8 * rows.length) return false;
  if (header.some((name) => KEY_NAME.test(name) && !rows.some((cells) => cells.includes(name)))) return true;
  // Columns may be named for years. Other numbers make it a basket of product codes.
  if (header.some((name) => /^\d+[A-Z]?$/.test(name) && !/^(19|20)\d\d$/.test(name))) return false;
  return kindsOf(fitting, width).some((kind, at) => {
    const own = kindOf(header[at]);
    const isWord = header[at] !== '' && (own === 'name' || own === 'code') && !header[at].includes('  ');
    return isWord && kind !== 'name' && kind !== own && (kind !== 'prose' || header[at].split(' ').length < 4);
  });
}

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

/** Whether rows with no header have a column of dates or prices beside columns of another kind. */
export function isTableOfValues(rows: readonly string[][]): boolean {
  const width = rows[rows.length >> 1]?.length ?? 0;
  if (rows.length < 2 || rows.filter((cells) => cells.length === width).length < 0.9 * rows.length) return false;
  const kinds = kindsOf(rows, width).filter((_, at) => columnOf(rows, at).some(Boolean));
  return kinds.some((kind) => kind === 'date' || kind === 'amount') && new Set(kinds).size > 1;
}

/** What a user who mines these rows as baskets may have overlooked. */
export function basketNotes(rows: readonly string[][]): Message[] {
  const [first = []] = rows;
  const names = first.filter(Boolean);
  if (rows.length < 2) return [];
  if (names.length > 0 && names.every((name) => /^(item|product|col(umn)?)s?[ _]?\d*$/i.test(name))) {
    if (!rows.slice(1).some((cells) => cells.includes(names[0]))) {
      return [say`Its first row was read as a basket. If it is a header, set ${option('header', true)}.`];
    }
  }
  if (rows.filter((cells) => kindOf(cells.join(' ')) === 'prose' && cells.length < 4).length > rows.length / 2) {
    return [say`Its lines look like text. To mine their words, set ${option('layout', 'text')}.`];
  }
  if (rows.every((cells) => cells.filter(Boolean).length < 2)) {
    return [say`Each of its first rows has one item. If they should have more, set ${option('delimiter')}.`];
  }
  const second = columnOf(rows, 1).filter(Boolean);
  if (
    kindOfColumn(columnOf(rows, 0)) === 'integer' &&
    second.length >= rows.length / 2 &&
    kindOfColumn(second) === 'name'
  ) {
    const keyed = optionSet({ header: false, basket: '1', item: '2' });
    return [say`Its first column was read as items. If it holds keys, use ${keyed}.`];
  }
  return [];
}

/** The options that an ambiguous table most likely needs. */
export function suggestOptions(columns: readonly string[], rows: readonly string[][]): FileOptions {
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
  const withHeader = (options: FileOptions): OptionMention =>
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
