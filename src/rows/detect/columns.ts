import { describe } from '../../common/errors.js';
import { option, say, type Message } from '../../common/message.js';
import { Fault, listNames } from '../fault.js';
import { cleanCell } from '../values.js';

/** Without case, or the invisible characters that copying leaves. */
export const foldName = (name: string): string => cleanCell(name.replace(/\p{Cf}/gu, '')).toLowerCase();

/** The position of a column, or -1. Case and padding count only where two names differ in nothing else. */
export function findColumn(columns: readonly string[], name: string): number {
  for (const fold of [String, cleanCell, foldName]) {
    const wanted = fold(name);
    const matches = columns.flatMap((column, at) => (fold(column) === wanted ? [at] : []));
    if (matches.length === 1) return matches[0];
    if (matches.length > 1) {
      const places = listNames(
        matches.map((at) => String(at + 1)),
        String,
      );
      throw new Fault(`The columns ${places} are all named ${describe(name)}. Rename all but one.`);
    }
  }
  return -1;
}

export function missingColumn(name: string, columns: readonly string[], more: Message = ''): Fault {
  const found = columns.length > 0 ? `The columns are ${listNames(columns)}.` : 'It has no columns.';
  const hint = /^\d+$/.test(name) && columns[0] !== '1' ? say` To go by number, set ${option('header', false)}.` : '';
  return new Fault(say`There is no column ${describe(name)}. ${found}${more}${hint}`);
}
