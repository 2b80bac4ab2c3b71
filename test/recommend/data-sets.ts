// The public data sets that can be read as baskets, with the options that read them.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { encode, type Item } from 'basketmine';
import { fromFile, type FileOptions } from 'basketmine/io';

export type DataSet = [file: string, options: FileOptions];

const shared = (path: string): string => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));

export const GROCERIES: DataSet = ['shop/groceries.csv', {}];
export const ONLINE_RETAIL: DataSet = ['shop/online-retail.csv.gz', { basket: 'InvoiceNo', item: 'StockCode' }];

/** The model's constants were chosen on these. */
export const TUNING_SETS: DataSet[] = [
  GROCERIES,
  ONLINE_RETAIL,
  ['shop/online-retail-2010-12.latin1.csv.gz', { basket: 'InvoiceNo', item: 'Description' }],
  ['shop/groceries-long.csv', { basket: ['Member_number', 'Date'], item: 'itemDescription' }],
  ['shop/onehot.csv', {}],
  ['shop/instacart-orders.csv', { basket: 'order_id', item: 'product_id' }],
  ['shop/supermarket.arff.gz', {}],
  ['fimi/retail.dat.gz', {}],
  ['fimi/BMS1.dat', {}],
  ['fimi/chess.dat', {}],
  ['as-saved/bakery-sales.csv', { layout: 'onehot', columns: ['angbutter..merinque cookies'] }],
  ['as-saved/quoted-lines.csv', { split: ',' }],
  ['as-saved/numbered-header.csv', { header: true }],
  ['as-saved/movies.csv', { item: 'genres', split: '|' }],
];

/** These had no part in choosing them. */
export function otherSets(): DataSet[] {
  const { cases } = JSON.parse(readFileSync(shared('inputs.json'), 'utf8')) as {
    cases: { file: string; options: FileOptions }[];
  };
  const asSaved = cases.filter(({ file }) => !TUNING_SETS.some(([tuned]) => tuned === file));
  return [
    ['fimi/mushroom.dat', {}],
    ['fimi/connect.dat.gz', {}],
    ['fimi/pumsb-2000.dat.gz', {}],
    ['fimi/T10I4D100K.dat.gz', {}],
    ['imdb/title.principals.tsv.gz', { basket: 'tconst', item: 'nconst' }],
    ['text/abstracts.csv.gz', { text: 'medical_abstract' }],
    ['text/medal-sample.csv', { text: 'TEXT' }],
    ['text/ukraine-tweets.csv.gz', { text: 'text' }],
    ['text/german.txt', { layout: 'text', language: 'de' }],
    ['text/ukrainian.txt', { layout: 'text', language: 'uk' }],
    ['text/chinese.csv', { text: 'review', language: 'zh' }],
    ...asSaved.map(({ file, options }): DataSet => [file, options]),
  ];
}

export const readBaskets = async ([file, options]: DataSet): Promise<Item[][]> => [
  ...(await encode(fromFile(shared(`data/${file}`), options))),
];
