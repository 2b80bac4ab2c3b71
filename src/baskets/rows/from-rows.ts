import { isAsyncIterable, isIterable } from '../../common/checks.js';
import { BasketmineError, describe, refuse } from '../../common/errors.js';
import { option, say, type Message } from '../../common/message.js';
import { Pacer } from '../../common/pacing.js';
import { ChunkWriter } from '../chunk-writer.js';
import { Dictionary } from '../dictionary.js';
import { isPadding, type Item } from '../items.js';
import { READ, type Reading, type Source, type Vocabulary } from '../source.js';
import { Chains } from './chains.js';
import { LabelCounts } from './labels.js';
import { checkRowOptions, columnName, listOf, ROW_CHECKS, type RowOptions } from '../../rows/options.js';
import { Sampler } from './sampler.js';

type Row = Record<string, unknown>;

const FLAG = /^(?:(1|true|yes)|0|false|no|)$/i;

/** Dates and other objects go by their JSON, since `String` makes one text of many. */
const textOf = (value: unknown): string =>
  isPadding(value) ? '' : typeof value === 'object' ? JSON.stringify(value).replace(/^"|"$/g, '') : String(value);

function reject(message: Message): never {
  throw new BasketmineError('INVALID_INPUT', message);
}

/** A source that makes baskets of objects, such as the rows of a query. The rows are grouped in memory. */
export function fromRows(rows: Iterable<object> | AsyncIterable<object>, options?: RowOptions): Source {
  let isUsedUp = false;
  return {
    async [READ](reading) {
      const checked = checkRowOptions(options, { ...ROW_CHECKS, text: columnName } as typeof ROW_CHECKS);
      if (checked.layout === 'text') refuse('For a text column, pass its values to fromText from basketmine/text.');
      if (!isIterable(rows) && !isAsyncIterable(rows)) reject(`fromRows takes rows; received ${describe(rows)}.`);
      if (isUsedUp) reject('These rows come from an iterator or stream that was already read. Keep encode(source).');
      isUsedUp = 'next' in rows || 'getReader' in rows || 'pipe' in rows;
      return readRows(rows as Iterable<Row>, checked, reading);
    },
  };
}

async function readRows(
  rows: Iterable<Row> | AsyncIterable<Row>,
  options: RowOptions,
  { signal, onProgress, write }: Reading,
): Promise<Vocabulary> {
  const { label, limit = Infinity, maxBasketSize = Infinity } = options;
  const keyColumns = listOf(options.basket);
  let itemColumns = listOf(options.item ?? options.columns);
  const where = Object.entries(options.where ?? {}).map(
    ([name, values]) => [name, listOf(values).map(textOf)] as const,
  );
  const unseen = new Set([...keyColumns, ...itemColumns, ...listOf(label), ...where.map(([name]) => name)]);
  const keys = new Dictionary();
  const found = new Dictionary();
  const labels = new LabelCounts();
  const baskets = new Chains();
  const pacer = new Pacer(signal);
  let basketCount = 0;
  let done = 0;
  let first: Row | undefined;

  const pause = (): Promise<void> => {
    onProgress?.({ phase: 'reading', done });
    return pacer.pause();
  };

  for await (const row of rows) {
    if (pacer.isDue()) await pause();
    done++;
    if (typeof row !== 'object' || !row) reject(`Row ${done} is ${describe(row)}, not an object.`);
    if (row instanceof Map || row instanceof Set) reject(`Row ${done} is a Map or Set, not an object with columns.`);
    if (!first && !options.layout) {
      const lists = Object.keys(row).filter((name) => isIterable(row[name]));
      if (options.columns || Array.isArray(row) || lists.length === 1) options.layout = 'baskets';
      if (!options.columns && lists.length === 1) itemColumns = lists;
    }
    first ??= row;
    for (const name of unseen) if (name in row) unseen.delete(name);
    const key = keyColumns.map((name) => textOf(row[name]));
    if (key.includes('') || !where.every(([name, values]) => values.includes(textOf(row[name])))) continue;

    const basket = key.length ? keys.intern(key.length > 1 ? JSON.stringify(key) : key[0]) : basketCount;
    if (basket === limit && !key.length && !options.takeCount && !options.takeFraction) break;
    if (basket === basketCount) basketCount++;
    const names = itemColumns.length
      ? itemColumns
      : Object.keys(row).filter((name) => !Object.hasOwn(options.where ?? {}, name));
    for (const name of names) {
      for (const item of itemsOf(name, row[name], options, done)) {
        const id = found.intern(item);
        baskets.add(basket, id);
        if (label !== undefined && textOf(row[label])) labels.add(id, textOf(row[label]));
      }
    }
  }
  for (const name of first ? unseen : []) {
    reject(`No row has a column ${describe(name)}. The first has ${Object.keys(first!).map(describe).join(', ')}.`);
  }

  const sampler = new Sampler(options);
  let kept: number[] = [];
  for (let basket = 0; basket < basketCount; basket++) if (sampler.accepts()) kept.push(basket);
  if (options.takeCount) kept = sampler.reservoir.sort((a, b) => a - b).map((at) => kept[at]);

  // A second dictionary, so that the items of baskets that were left out leave no trace.
  const dictionary = new Dictionary();
  const writer = new ChunkWriter(write);
  for (const basket of kept.slice(0, limit)) {
    for (const id of baskets.valuesOf(basket)) {
      if (writer.basketSize < maxBasketSize) writer.add(dictionary.intern(found.items[id]));
    }
    if (writer.endBasket() && pacer.isDue()) await pause();
  }
  writer.flush();
  if (label === undefined) return dictionary;
  return Object.assign(dictionary, { labels: dictionary.items.map((item) => labels.commonest(found.idOf(item)!)) });
}

function itemsOf(name: string, cell: unknown, { layout, item: itemColumn, basket }: RowOptions, row: number): Item[] {
  const wrong = (value: unknown, advice: Message): never =>
    reject(say`Row ${row} has ${describe(value)} in column ${describe(name)}. ${advice}`);

  if (!layout || layout === 'onehot') {
    if (/^(id|index|)$/i.test(name)) return [];
    const flag = FLAG.exec(textOf(cell));
    if (!flag && !(layout && (cell as number) > 0))
      wrong(cell, say`It is not one-hot: set ${option('basket')} and ${option('item')}, or ${option('layout')}.`);
    return !flag || flag[1] ? [name] : [];
  }
  if (itemColumn && !basket && !isPadding(cell) && !isIterable(cell))
    wrong(cell, say`It is no list: set ${option('basket')} too.`);
  return (isIterable(cell) ? [...cell] : [cell])
    .filter((value) => !isPadding(value))
    .map((value) => {
      if (value === Object(value) && !(value instanceof Date)) wrong(value, 'An item must be a string or a number.');
      return layout === 'table' ? `${name}=${textOf(value)}` : typeof value === 'number' ? value : textOf(value);
    });
}
