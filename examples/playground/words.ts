// What the page calls the options and their values, in the form and in its messages alike.
import type { Choices, Name } from './choices.js';
import type { Offer } from './fields.js';

export const LABELS: Partial<Record<Name, string>> = {
  member: 'File in the zip',
  sheet: 'Sheet',
  layout: 'Each row is',
  basket: 'Basket',
  item: 'Item',
  label: 'Item name',
  listColumn: 'List column',
  split: 'List separator',
  text: 'Text',
  language: 'Language code',
  unique: 'Copies',
  ignoreAccents: 'Ignore accents',
  stopwords: 'Stop words',
  extraStopwords: 'More stop words',
  keepWords: 'Words to keep',
  bins: 'Cut numbers to',
  by: 'Compare by',
  period: 'Cut dates to',
  dateOrder: 'Date order',
  where: 'Keep rows where',
  decimal: 'Decimal mark',
  skipColumns: 'Leave out columns',
  fillDown: 'Fill blanks from above',
  missing: 'Treat as blank',
  ignoreCase: 'Ignore case and spacing',
  ignoreQuantities: 'Ignore quantities, as in 2 x tea',
  header: 'First row',
  delimiter: 'Cell separator',
  quote: 'Quotes',
  escape: 'Quote in a cell',
  encoding: 'Encoding',
  sparseDefaults: 'Fill sparse rows as Weka does',
};

const DETECT: Offer<unknown> = [undefined, '(detect)'];
// prettier-ignore
const SIGNS: Offer<unknown>[] = [[',', 'comma'], [';', 'semicolon'], ['|', 'bar (|)'], ['\t', 'tab'], [' ', 'space']];

// prettier-ignore
export const OFFERS: Partial<Record<Name, Offer<unknown>[]>> = {
  layout: [
    ['baskets', 'a basket of items'], ['long', 'one item of a basket'], ['text', 'a text'],
    ['onehot', 'yes or no for each item'], ['table', 'a record of attributes'],
  ],
  split: [[undefined, '(no lists in cells)'], [true, 'any usual kind'], ...SIGNS, ['/', 'slash'], ['+', 'plus'], ['\n', 'line break']],
  period: [
    [undefined, '(not dates)'], ['hour', 'hours of the day'], ['weekday', 'days of the week'], ['day', 'days'],
    ['week', 'weeks'], ['month', 'months'], ['quarter', 'quarters'], ['year', 'years'],
  ],
  unique: [[undefined, 'keep them'], [true, 'skip the same text'], ['words', 'skip the same words']],
  stopwords: [[undefined, 'skip “the”, “and”…'], [false, 'none']],
  dateOrder: [DETECT, ['dmy', 'day first'], ['mdy', 'month first'], ['ymd', 'year first']],
  decimal: [DETECT, ['.', 'point (1.5)'], [',', 'comma (1,5)']],
  header: [DETECT, [true, 'column names'], [false, 'data']],
  delimiter: [DETECT, ...SIGNS, [':', 'colon']],
  quote: [DETECT, ['"', 'double (")'], ["'", "single (')"], [false, 'ordinary characters']],
  escape: [DETECT, ['\\', 'after a backslash']],
};

// prettier-ignore
export const ENCODINGS: Offer<string>[] = [
  ['utf-8', 'Unicode'], ['utf-16le', 'Unicode, 16 bits'], ['windows-1252', 'Western European'],
  ['windows-1250', 'Central European'], ['windows-1251', 'Cyrillic'], ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'], ['windows-1255', 'Hebrew'], ['windows-1256', 'Arabic'], ['windows-874', 'Thai'],
  ['cp932', 'Japanese'], ['cp949', 'Korean'], ['gbk', 'Chinese, simplified'], ['big5', 'Chinese, traditional'],
];

export function valueInWords(name: Name, value: unknown): string {
  const offer = OFFERS[name]?.find(([offered]) => offered === value);
  if (offer) return offer[1];
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (Array.isArray(value)) return value.join(', ');
  if (name !== 'bins') return typeof value === 'object' ? JSON.stringify(value) : String(value);
  if (typeof value === 'number') return `${value} ranges`;
  return `${Object.values(value!)[0]} ranges in ${Object.keys(value!).join(', ')}`;
}

/** A phrase for each choice. One that has no control goes by its option's name. */
export const choicesInWords = (choices: Choices): string[] =>
  (Object.entries(choices) as [Name, unknown][])
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${LABELS[name] ?? name}${name === 'layout' ? '' : ':'} ${valueInWords(name, value)}`);
