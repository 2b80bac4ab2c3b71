import { checkOptions, fraction, limit, oneOf, wholeNumber, type Check } from '../common/checks.js';
import { NEEDS_ROW_ORDER, SEED, type Declarations } from '../common/declarations.js';
import { refuse } from '../common/errors.js';
import { option, say } from '../common/message.js';

const LAYOUTS = ['baskets', 'long', 'onehot', 'table', 'text'] as const;

/**
 * How rows become baskets. `'baskets'`: a row's cells are its items. `'long'`: a row puts one item in the basket that
 * its key names. `'onehot'`: a row holds the columns that are set. `'table'`: its items are `column=value`. `'text'`:
 * they are the words of a text.
 */
export type Layout = (typeof LAYOUTS)[number];

type Value = string | number | boolean;

/** Options of `fromRows`, which `fromFile` has too. */
export interface RowOptions {
  /** Follows from `basket`, `item` and `text`, or is detected. */
  layout?: Layout;
  /** Long layout: the column or columns that say which basket a row belongs to. Rows may come in any order. */
  basket?: string | readonly string[];
  /** Long layout: the item column. Without `basket`, a column that holds each row's list of items. */
  item?: string;
  /** Long layout: a column that names the item. Its commonest value is used. */
  label?: string;
  /** The columns that give items, where a row is a basket. All of them by default. */
  columns?: readonly string[];
  /** Keep the rows that have one of these values in each of these columns. `''` stands for an empty cell. */
  where?: Readonly<Record<string, Value | readonly Value[]>>;
  /** Keep a random share of the baskets. */
  takeFraction?: number;
  /** Keep so many baskets, chosen at random. */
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

const conditions: Check = {
  expected: 'an object of columns and their values',
  accepts: (value) =>
    Object.prototype.toString.call(value) === '[object Object]' &&
    Object.values(value as object)
      .flat()
      .every((wanted) => /^(string|number|boolean)$/.test(typeof wanted)),
  form: 'COLUMN=VALUES',
  columnsIn: Object.keys,
};

// prettier-ignore
export const ROW_CHECKS: Declarations<RowOptions> = {
  layout: { ...oneOf(LAYOUTS), help: 'baskets, long, onehot, table or text; detected by default' },
  basket: { ...columnNames, help: 'Long layout: the columns that identify a basket' },
  item: { ...columnName, help: 'Long layout: the item column' },
  label: { ...columnName, help: 'Long layout: a column that names the item' },
  columns: { ...columnNames, help: 'The columns that give items, in other layouts' },
  where: { ...conditions, help: 'Keep rows with one of these values' },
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

/** A checked copy, with the layout that the other options imply. */
export function checkRowOptions<Options extends RowOptions & { text?: string }>(
  options: Options | undefined,
  checks: Record<keyof Options, Check>,
): Partial<Options> {
  const checked = checkOptions(options, checks);
  const given = (name: string): boolean => name in checked;
  const implied = given('text') ? 'text' : given('basket') ? 'long' : given('item') ? 'baskets' : undefined;
  const layout = (checked.layout ??= implied);
  if (layout === 'long' && !(given('basket') && given('item')))
    refuse(
      say`${option(given('basket') ? 'item' : 'basket')} is missing: the long layout needs both ${option('basket')} and ${option('item')}.`,
    );
  const fits = {
    text: layout === 'text',
    basket: layout === 'long',
    item: layout === 'long' || layout === 'baskets',
    label: layout === 'long',
    columns: layout !== 'text' && !given('item'),
  };
  for (const [name, doesFit] of Object.entries(fits)) {
    if (given(name) && !doesFit) {
      refuse(
        say`${option(name)} has no effect ${layout ? `in the ${layout} layout` : say`without ${option('basket')} and ${option('item')}`}.`,
      );
    }
  }
  return checked;
}
