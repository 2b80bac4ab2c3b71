// Readers of flags' values. They check the form; the library checks the range.
import type { Form } from '../common/checks.js';
import type { Declaration } from '../common/declarations.js';
import { describe, refuse } from '../common/errors.js';
import type { Item } from '../index.js';
import { FILE_CHECKS } from '../io/options.js';
import type { Flag } from './command.js';

type Reader = NonNullable<Flag['parse']>;

const DECIMAL = String.raw`-?(?:\d+(?:_\d+)*\.?\d*|\.\d+)`;
const NUMBER = new RegExp(`^${DECIMAL}(?:e[-+]?\\d+)?$`, 'i');

export function refuseText(flag: string, expected: string, text: string): never {
  refuse(`${flag} must be ${expected}; received ${describe(text)}.`);
}

function number(text: string, flag: string): number {
  if (/^(?:inf|infinity)$/i.test(text)) return Infinity;
  if (!NUMBER.test(text)) refuseText(flag, 'a number, such as 1000 or 0.5', text);
  return Number(text.replaceAll('_', ''));
}

/** `0.07` or `7%`. Moving the point in the text keeps the two equal, which dividing by 100 would not. */
function share(text: string, flag: string): number {
  if (!text.endsWith('%')) return number(text, flag);
  const percent = Number(`${text.slice(0, -1).trim()}e-2`);
  return percent >= 0 && percent <= 1 ? percent : refuseText(flag, 'a fraction, or a percentage up to 100%', text);
}

function bytes(text: string, flag: string): number {
  const match = new RegExp(`^(${DECIMAL}) ?(?:([kmgt])i?)?b?$`, 'i').exec(text);
  if (!match) return /^inf/i.test(text) ? number(text, flag) : refuseText(flag, 'a size, such as 512MB or 2GB', text);
  return Math.round(number(match[1], flag) * 1024 ** ' kmgt'.indexOf(match[2]?.toLowerCase() ?? ' '));
}

/** Values between commas, added to those of earlier uses. `\,` is a comma inside a value. */
function list(text: string, _flag?: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(/(?<!\\),/).map((part) => part.replaceAll('\\,', ',').trim().normalize())];
}

/** One column. A second is refused, since the user means both and would get only the last. */
function column(text: string, flag: string, earlier: string = text): string {
  if (earlier === text) return text;
  refuse(`${flag} takes one column; received ${describe(earlier)} and ${describe(text)}.`);
}

/** A list of words. A file's name would be taken as a word that matches nothing. */
function words(text: string, flag: string, earlier?: string[]): string[] {
  if (/^[^,]*\.(?:txt|csv|tsv|json)$/i.test(text)) refuseText(flag, 'words with commas between them, not a file', text);
  return list(text, flag, earlier);
}

/** One of some names, in any case, with or without hyphens. */
export function choice(names: readonly string[]): Reader {
  const plain = (name: string): string => name.toLowerCase().replaceAll('-', '');
  return (text, flag) =>
    names.find((name) => plain(name) === plain(text)) ?? refuseText(flag, `one of ${names.join(', ')}`, text);
}

const OPERATORS = { '>': 'gt', '>=': 'gte', '<': 'lt', '<=': 'lte' } as const;

type WhereFlags = Record<string, string[] | { not?: string[] }>;

/** `column=a,b`, `column!=a,b` or `column>0`. What is given again for a column is added to it. */
function condition(text: string, flag: string, earlier: WhereFlags = {}): WhereFlags {
  // A column's name may hold < or >, where an = follows.
  const [, name, sign, value] =
    /^([^=]+?)(!=|[<>]=|=)(.*)$/s.exec(text) ??
    /^([^=]+?)([<>])(.*)$/s.exec(text) ??
    refuseText(flag, "COLUMN=VALUE,VALUE or a comparison in quotes, such as 'COLUMN>0'", text);
  const before = Object.hasOwn(earlier, name.trim()) ? earlier[name.trim()] : undefined;
  if (before && Array.isArray(before) !== (sign === '='))
    refuse(`${flag} gives ${describe(name)} both values and a comparison. Keep one.`);
  if (sign === '=') return { ...earlier, [name.trim()]: list(value, flag, before as string[]) };
  const operator = OPERATORS[sign as '>'];
  if (operator && before && operator in before)
    refuse(`${flag} gives ${describe(name)} two bounds with ${sign}. Keep one.`);
  if (operator && !FILE_CHECKS.where.accepts({ column: { [operator]: value } }))
    refuseText(flag, `a number or a date like 2024-03-01 after ${sign}`, text);
  const added = operator
    ? { [operator]: value.trim() }
    : { not: list(value, flag, (before as { not?: string[] })?.not) };
  return { ...earlier, [name.trim()]: { ...before, ...added } };
}

/**
 * `3` for all columns, or for each a number of bins or the breaks: `age=4,income=20000,50000`. A single break needs a
 * comma after it, as in `age=65,`.
 */
function bins(text: string, flag: string, earlier?: number | object): number | object {
  if (!text.includes('=') && earlier === undefined) return number(text, flag);
  if (!text.includes('=') || typeof earlier === 'number')
    refuse(`${flag} takes one number for all columns, or COLUMN=N for each.`);
  const columns = text.split(/(?<=\d,?),(?=[^,]*=)/).map((part) => {
    const [, name, numbers] =
      /^(.+)=([^=]+)$/s.exec(part) ?? refuseText(flag, 'N, COLUMN=N or COLUMN=BREAK,BREAK', text);
    return [
      name,
      numbers.includes(',') ? list(numbers.replace(/,$/, '')).map((each) => number(each, flag)) : number(numbers, flag),
    ];
  });
  return { ...earlier, ...Object.fromEntries(columns) };
}

const separator = (text: string): string | boolean => (/^(auto|true)$/.test(text) ? true : text !== 'false' && text);

/** `file:column`, cut at the last colon, since a path may have its own. */
function join(text: string, flag: string, earlier: object[] = []): object[] {
  const [, file, on] = /^(.+):([^:/\\]+)$/s.exec(text) ?? refuseText(flag, 'FILE:COLUMN', text);
  return [...earlier, { file, on }];
}

/** `word=other,word=other`. */
function wordPairs(text: string, flag: string, earlier: Record<string, string> = {}): Record<string, string> {
  const pairs = list(text).map((pair) => /^(.+?)[=:](.+)$/.exec(pair)?.slice(1) ?? refuseText(flag, 'WORD=WORD', pair));
  return { ...earlier, ...Object.fromEntries(pairs) };
}

const shares = (text: string, flag: string, earlier: number[] = []): number[] => [
  ...earlier,
  ...list(text).map((part) => share(part, flag)),
];

const asTyped = (text: string): string => text;

// prettier-ignore
const READERS: Record<Form, Reader> = {
  N: number, X: number, SHARE: share, SHARES: shares, SIZE: bytes, TEXT: asTyped, CHAR: asTyped, NAME: asTyped,
  NAMES: list, ITEMS: list, WORDS: words, 'WORD=WORD': wordPairs,
  COLUMN: column, COLUMNS: list, 'COLUMN=VALUES': condition, 'FILE:COLUMN': join, VALUES: list, SEPARATOR: separator, BINS: bins,
};

/** The reader for a declared option. A switch has none. */
export function readerOf({ form, choices = [], negatable }: Declaration): Reader | undefined {
  if (!form) return undefined;
  const read = form === 'NAME' && choices.length > 0 ? choice(choices) : READERS[form];
  return (text, flag, earlier) => {
    if (negatable && (text === 'false' || text === 'none')) return false;
    return choices.includes(text) ? text : read(text, flag, earlier);
  };
}

/** A flag's values are text, but a result or a model that a program saved may have numbers as items. */
export const withNumber = (item: Item): Item[] =>
  item !== 'NaN' && String(Number(item)) === item ? [item, Number(item)] : [item];
