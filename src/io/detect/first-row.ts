// What the first row of a file is: a header, a row of a table that has none, or a basket.
import { option, optionSet, say, type Message } from '../../common/message.js';
import { columnOf, kindOf, kindOfColumn, kindsOf } from '../../rows/detect/kinds.js';
import { KEY_NAME } from '../../rows/detect/suggestion.js';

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
