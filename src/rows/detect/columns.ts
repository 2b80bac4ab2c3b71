import { describe } from '../../common/errors.js';
import { option, say, type Message } from '../../common/message.js';
import { Fault, listNames } from '../fault.js';
import { cleanCell } from '../values.js';

/** Without case, line breaks, or the invisible characters that copying leaves. */
export const foldName = (name: string): string =>
  cleanCell(name.replace(/\p{Cf}/gu, '').replace(/\s+/g, ' ')).toLowerCase();

/** For each list of columns and each way to match a name. Thousands of columns may each be looked for. */
const placesIn = new WeakMap<readonly string[], Map<string, number[]>[]>();

/** The position of a column, or -1. One with no name goes by its number. Case and padding count only where two names differ in nothing else. */
export function findColumn(columns: readonly string[], name: string): number {
  if (!placesIn.has(columns)) placesIn.set(columns, []);
  for (const [at, fold] of [String, cleanCell, foldName].entries()) {
    const places = (placesIn.get(columns)![at] ??= placesByName(columns.map(fold))).get(fold(name));
    if (places?.length === 1) return places[0];
    const numbers = places?.map((place) => String(place + 1));
    if (numbers)
      throw new Fault(`The columns ${listNames(numbers, String)} are all named ${describe(name)}. Rename all but one.`);
  }
  return /^\d+$/.test(name) && columns[+name - 1] === '' ? +name - 1 : -1;
}

/** The ways to take a name as `first..last`. */
export const rangeEnds = (name: string): string[][] =>
  Array.from(name.matchAll(/(?=\.\.)/g), ({ index }) => [name.slice(0, index), name.slice(index + 2)]);

/** The position of a column or, unless one has that very name, those of a range. None if it is missing. */
export function findColumns(columns: readonly string[], name: string): number[] {
  const own = findColumn(columns, name);
  if (own >= 0) return [own];
  const places = rangeEnds(name).map((ends) => ends.map((end) => findColumn(columns, end)));
  const ends = places.find((both) => !both.includes(-1));
  return ends ? [...columns.keys()].slice(Math.min(...ends), Math.max(...ends) + 1) : [];
}

function placesByName(names: string[]): Map<string, number[]> {
  const places = new Map(names.map((name) => [name, new Array<number>()]));
  names.forEach((name, at) => places.get(name)!.push(at));
  return places;
}

export function missingColumn(name: string, columns: readonly string[], more: Message = ''): Fault {
  const found = columns.length > 0 ? `The columns are ${listNames(columns)}.` : 'It has no columns.';
  const hint = /^\d+$/.test(name) && columns[0] !== '1' ? say` To go by number, set ${option('header', false)}.` : '';
  return new Fault(say`There is no column ${describe(name)}. ${found}${more}${hint}`);
}
