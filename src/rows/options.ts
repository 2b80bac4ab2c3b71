import { checkOptions, fraction, limit, ofType, oneOf, wholeNumber, type Check } from '../common/checks.js';
import { NEEDS_ROW_ORDER, SEED, type Declarations } from '../common/declarations.js';
import { refuse } from '../common/errors.js';
import { option, say } from '../common/message.js';
import { DATE_ORDERS, type DateOrder } from './dates.js';
import { DECIMAL_MARKS, type DecimalMark } from './numbers.js';
import { kindOfBound, OPERATORS, type Bounds } from './steps/bounds.js';

const LAYOUTS = ['baskets', 'long', 'onehot', 'table', 'text'] as const;

/**
 * How rows become baskets. `'baskets'`: a row's cells are its items. `'long'`: a row puts one item in the basket that
 * its key names. `'onehot'`: a row holds the columns that are set. `'table'`: its items are `column=value`. `'text'`:
 * they are the words of a text.
 */
export type Layout = (typeof LAYOUTS)[number];

type Value = string | number | boolean;

/**
 * A test of a cell in `where`, of which every part must hold: `gt` (above), `gte` (at least), `lt` (below), `lte` (at
 * most) and `not`. The first four take a number or a date, and a cell that is not of that kind fails them.
 */
export interface Condition extends Bounds {
  /** The cell is none of these. */
  not?: Value | readonly Value[];
}

/** Options of `fromRows`, which `fromFile` has too. */
export interface RowOptions {
  /** How rows become baskets. By default it follows from `basket`, `item` and `text`, or is detected. */
  layout?: Layout;
  /** Long layout: the column or columns that say which basket a row belongs to. Rows may come in any order. */
  basket?: string | readonly string[];
  /** Long layout: the item column. Without `basket`, a column that holds each row's list of items. */
  item?: string;
  /** Long layout: a column that names the item. Its commonest value is used. */
  label?: string;
  /** A cell that gives items holds a list: its separator, or `true` to detect `a,b`, `a|b`, `['a', 'b']` and their like. */
  split?: string | boolean;
  /** Drops a count before or after each item, as in `2 x tea`, `2× tea` and `tea x2`. A size such as `2 x 4` stays. */
  ignoreQuantities?: boolean;
  /** The columns that give items, where a row is a basket. All of them by default. `'first..last'` is a range. */
  columns?: readonly string[];
  /** Columns, or ranges of them, that give no items. */
  skipColumns?: readonly string[];
  /** Keep the rows that have one of these values, or meet this condition, in each column. `''` stands for an empty cell. */
  where?: Readonly<Record<string, Value | readonly Value[] | Condition>>;
  /** Columns in which an empty cell takes the value above it. This comes before `where`. */
  fillDown?: string | readonly string[];
  /** Values that stand for an empty cell, such as `'NA'` or `'?'`. */
  missing?: Value | readonly Value[];
  /** Items that differ only in case, character width or inner spacing are one, shown in its commonest spelling. */
  ignoreCase?: boolean;
  /**
   * Cuts the numbers of a table into ranges. A number gives every numeric column that many ranges of equal frequency.
   * An object gives each column that it names such a number, or the breaks between its ranges.
   */
  bins?: number | Readonly<Record<string, number | readonly number[]>>;
  /** How `where` and `bins` read a number such as `1,234`. Needed only if its column does not tell. */
  decimal?: DecimalMark;
  /** How to read a date such as `01/02/2022`. Needed only if its column does not tell. */
  dateOrder?: DateOrder;
  /** Keep a random share of the baskets. */
  takeFraction?: number;
  /** Keep this many baskets, chosen at random. */
  takeCount?: number;
  /** Seeds `takeFraction` and `takeCount`; 0 by default. */
  seed?: number;
  /** Keep the first n baskets. It applies last. */
  limit?: number;
  /** Keep the first n items of each basket. */
  maxBasketSize?: number;
}

export const listOf = <T>(value: T | readonly T[] | undefined): T[] => [value ?? []].flat() as T[];

export const columnName: Check = {
  expected: 'a column name',
  accepts: (value) => typeof value === 'string',
  form: 'COLUMN',
  columnsIn: listOf<string>,
};

export const nameList: Check = {
  expected: 'a name, or an array of them',
  accepts: (value) => listOf(value).length > 0 && listOf(value).every(columnName.accepts),
  form: 'NAMES',
};

const columnNames: Check = {
  ...nameList,
  expected: 'a column name, or an array of them',
  form: 'COLUMNS',
  columnsIn: listOf<string>,
};

const isPlainObject = (value: unknown): value is object => Object.prototype.toString.call(value) === '[object Object]';

export const isCondition = (wanted: unknown): wanted is Condition => isPlainObject(wanted);

const areValues = (values: unknown): boolean =>
  [values].flat().every((value) => /^(string|number|boolean)$/.test(typeof value));

const boundsOf = (condition: Condition): unknown[] =>
  OPERATORS.map((name) => condition[name]).filter((bound) => bound !== undefined);

/** Whether `where` may give this for a column: values, or a `Condition` whose bounds are all numbers or all dates. */
function isValidCondition(wanted: unknown): boolean {
  if (!isCondition(wanted)) return areValues(wanted);
  const bounds = boundsOf(wanted);
  const kinds = new Set(bounds.map(kindOfBound));
  const size = bounds.length + (wanted.not === undefined ? 0 : 1);
  const hasOnlyKnownParts = size > 0 && size === Object.values(wanted).filter((part) => part !== undefined).length;
  return hasOnlyKnownParts && kinds.size < 2 && !kinds.has(undefined) && areValues(wanted.not ?? []);
}

const conditions: Check = {
  expected:
    'an object that gives each column its values, or any of gt, gte, lt, lte (numbers, or dates like 2024-03-01) and not',
  accepts: (value) => isPlainObject(value) && Object.values(value).every(isValidCondition),
  form: 'COLUMN=VALUES',
  columnsIn: Object.keys,
};

const isBinCount = wholeNumber(2, 1000).accepts;
const areBreaks = (breaks: unknown): boolean =>
  Array.isArray(breaks) &&
  breaks.length > 0 &&
  breaks.every((value, at) => Number.isFinite(value) && !(value <= breaks[at - 1]));

const bins: Check = {
  expected:
    'a number of bins from 2 to 1000, or an object that gives each column such a number or its breaks in ascending order',
  accepts: (value) =>
    isPlainObject(value)
      ? Object.values(value).every((each) => isBinCount(each) || areBreaks(each))
      : isBinCount(value),
  form: 'BINS',
  columnsIn: Object.keys,
};

const separator: Check = {
  expected: 'a separator of up to 10 characters, or true',
  accepts: (value) => typeof value === 'boolean' || (typeof value === 'string' && /^.{1,10}$/s.test(value)),
  form: 'SEPARATOR',
};

/** Names for the signs that are awkward to type. */
export const SIGN_NAMES: Record<string, string> = {
  tab: '\t',
  '\\t': '\t',
  newline: '\n',
  '\\n': '\n',
  space: ' ',
  comma: ',',
  semicolon: ';',
  pipe: '|',
};

export const signNamed = (name: string): string => (Object.hasOwn(SIGN_NAMES, name) ? SIGN_NAMES[name] : name);

// prettier-ignore
export const ROW_CHECKS: Declarations<RowOptions> = {
  layout: { ...oneOf(LAYOUTS), help: 'baskets, long, onehot, table or text; detected by default' },
  basket: { ...columnNames, help: 'Long layout: the columns that identify a basket' },
  item: { ...columnName, help: 'Long layout: the item column' },
  label: { ...columnName, help: 'Long layout: a column that names the item' },
  split: { ...separator, help: "A cell holds a list: its separator, or auto for a,b a|b a;b ['a', 'b'] and {a,b}" },
  ignoreQuantities: { ...ofType('boolean'), help: 'Drop the count in 2 x tea or tea x2' },
  columns: { ...columnNames, help: 'The columns that give items, in other layouts; FIRST..LAST is a range' },
  skipColumns: { ...columnNames, help: 'Columns or ranges that give no items' },
  where: { ...conditions, help: "Keep rows with one of these values; also != and, for numbers and dates, > >= < <=, as in 'Quantity>0'" },
  fillDown: { ...columnNames, help: 'Columns where an empty cell takes the value above it', notOnSpark: 'goes by the order of the rows, which Spark does not keep. Fill the cells first.' },
  missing: { expected: 'a value, or an array of them', accepts: areValues, form: 'VALUES', help: 'Values that stand for an empty cell, such as NA' },
  ignoreCase: { ...ofType('boolean'), help: 'Merge items that differ only in case, width or spacing' },
  bins: { ...bins, help: 'Cut the numbers of a table into N ranges; or by column: age=4 or income=20000,50000', notOnSpark: 'needs all of a column at once. Cut the numbers first, or use basketmine itemsets.' },
  decimal: { ...oneOf(DECIMAL_MARKS), form: 'CHAR', help: 'The decimal mark, where numbers like 1,234 leave it open' },
  dateOrder: { ...oneOf(DATE_ORDERS), help: 'dmy, mdy or ymd, where dates like 01/02/2024 leave it open' },
  takeFraction: { ...fraction, help: 'Take a random share of the baskets', notOnSpark: NEEDS_ROW_ORDER },
  takeCount: { ...wholeNumber(1), help: 'Take N baskets at random', notOnSpark: NEEDS_ROW_ORDER },
  seed: SEED,
  limit: { ...limit, help: 'Take the first N baskets', notOnSpark: NEEDS_ROW_ORDER },
  maxBasketSize: { ...limit, help: 'Keep the first N items of each basket', notOnSpark: NEEDS_ROW_ORDER },
};

/** Every column that the options name. */
export function namedColumns<Options extends object>(options: Options, checks: Record<keyof Options, Check>): string[] {
  const named = Object.entries<Check>(checks).flatMap(([name, { columnsIn }]) => {
    const value = options[name as keyof Options];
    return columnsIn && value !== undefined ? columnsIn(value as never) : [];
  });
  return [...new Set(named)];
}

/** The layout that each option implies. The first of them that is given decides. */
const IMPLIED_LAYOUTS: Record<string, Layout> = { text: 'text', basket: 'long', item: 'baskets', bins: 'table' };

/** A checked copy, with the layout that the other options imply. */
export function checkRowOptions<Options extends RowOptions & { text?: string }>(
  options: Options | undefined,
  checks: Record<keyof Options, Check>,
): Partial<Options> {
  const checked = checkOptions(options, checks);
  const given = (name: string): boolean => name in checked;
  for (const name of ['split', 'ignoreQuantities', 'ignoreCase'] as const)
    if (checked[name] === false) delete checked[name];
  if (typeof checked.split === 'string') checked.split = signNamed(checked.split);
  const implied = Object.entries(IMPLIED_LAYOUTS).find(([name]) => given(name))?.[1];
  const layout = (checked.layout ??= implied);
  if (layout === 'long' && !(given('basket') && given('item')))
    refuse(
      say`${option(given('basket') ? 'item' : 'basket')} is missing: the long layout needs both ${option('basket')} and ${option('item')}.`,
    );
  // Whether each option has an effect in this layout.
  const fits = {
    text: layout === 'text',
    basket: layout === 'long',
    item: layout === 'long' || layout === 'baskets',
    label: layout === 'long',
    columns: layout !== 'text' && !given('item'),
    skipColumns: layout !== 'text' && !given('item'),
    split: layout !== 'text' && layout !== 'onehot',
    ignoreQuantities: layout !== 'text' && layout !== 'onehot',
    missing: layout !== 'text',
    ignoreCase: layout !== 'text',
    bins: layout === 'table',
  };
  for (const [name, doesFit] of Object.entries(fits)) {
    if (given(name) && !doesFit) {
      refuse(
        say`${option(name)} has no effect ${layout ? `in the ${layout} layout` : say`without ${option('basket')} and ${option('item')}`}.`,
      );
    }
  }
  const compared = Object.values(checked.where ?? {}).flatMap((wanted) =>
    isCondition(wanted) ? boundsOf(wanted).map(kindOfBound) : [],
  );
  if (given('decimal') && !given('bins') && !compared.includes('number'))
    refuse(
      say`${option('decimal')} has no effect unless ${option('where')} compares numbers, or with ${option('bins')}.`,
    );
  if (given('dateOrder') && !given('period') && !compared.includes('date'))
    refuse(
      say`${option('dateOrder')} has no effect without ${option('period')}, unless ${option('where')} compares dates.`,
    );
  return checked;
}
