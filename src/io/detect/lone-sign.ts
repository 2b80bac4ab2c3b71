// Recognises items with a sign between spaces to part them, where a cut at each space would make the sign an item.
//
//   bagel + cream cheese
//   tea + bagel + jam
import { describe } from '../../common/errors.js';
import { option, say, type Message } from '../../common/message.js';
import { shareOf } from '../../rows/detect/kinds.js';
import { JUDGED_ROWS } from '../../rows/detect/layout.js';
import { Fault } from '../../rows/fault.js';
import type { FileOptions } from '../options.js';
import { countsOf } from './profile.js';

const SIGN = /^[-+/\\&<>=*~:–—→»·•]{1,3}$/;

/** The sign, with a space on each side, that stands between words in most of the lists which have room for one. */
export function loneSign(lists: readonly string[][]): string | undefined {
  const long = lists.filter((words) => words.length > 2);
  const signs = countsOf(long.flatMap((words) => [...new Set(words.slice(1, -1).filter((word) => SIGN.test(word)))]));
  const [sign, count = 0] = [...signs].sort((a, b) => b[1] - a[1])[0] ?? [];
  if (count < 2 || count <= long.length / 2) return undefined;
  // A sign that ends a list, or follows itself, is a value: a dash stands for an empty field in a log.
  const isValue = (words: string[]): boolean =>
    words.some((word, at) => word === sign && (at === 0 || (words[at + 1] ?? sign) === sign));
  return shareOf(lists, isValue) < 0.05 ? ` ${sign} ` : undefined;
}

/**
 * For rows that were cut at spaces and taken as baskets: a note if a sign parts their items. It throws instead if the
 * sign's parts come again, as items do, and no option says to read the rows as they stand.
 */
export function loneSignNotes(rows: readonly string[][], { layout, header }: FileOptions): Message[] {
  const judged = rows.slice(0, JUDGED_ROWS);
  const delimiter = loneSign(judged);
  if (!delimiter) return [];
  const doubt = `Its lines have ${describe(delimiter.trim())} between words`;
  const parts = judged.flatMap((words) => words.join(' ').split(delimiter));
  const counts = countsOf(parts);
  if (!layout && header === undefined && shareOf(parts, (part) => counts.get(part)! > 1) >= 0.5) {
    throw new Fault(
      say`${doubt}. If that parts the items, set ${option('delimiter', delimiter)}. If each word is an item, set ${option('delimiter', 'space')}.`,
      'INVALID_INPUT',
      { delimiter },
    );
  }
  return [say`${doubt}, and it was taken as an item. If it parts the items, set ${option('delimiter', delimiter)}.`];
}
