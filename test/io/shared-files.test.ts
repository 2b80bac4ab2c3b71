import { readdirSync, readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { encode, mine } from '../../src/index.js';
import { fromFile, inspectFile, splitFile } from '../../src/io/index.js';
import { fromText } from '../../src/text/index.js';
import { dataPath, describeShared, digest, expected, readFimi, readText } from '../support/shared.js';
import { basketsOf } from './support.js';

/** The flags of expected.json, as options. */
function optionsOf(flags) {
  const options = { where: {}, join: [] };
  let maxLength;
  for (const [, flag, value] of flags.matchAll(/--(\S+) (\S+)/g)) {
    const [name, rest] = value.split(/[=:]/);
    if (flag === 'where') options.where[name] = rest.split(',');
    else if (flag === 'join') options.join.push({ file: dataPath(name), on: rest });
    else if (flag === 'max-length') maxLength = Number(value);
    else options[flag] = flag === 'basket' ? value.split(',') : value;
  }
  return { options, maxLength };
}

const recordsOf = (file, config = {}) =>
  Papa.parse(readText(file), { header: true, skipEmptyLines: true, ...config }).data;

describeShared('public data sets', () => {
  it.each(expected.files)('mines $file $flags', async ({ file, flags, minCount, ...right }) => {
    const { options, maxLength } = optionsOf(flags);
    const found = await mine(fromFile(dataPath(file), options), { minCount, maxLength });
    expect([found.basketCount, found.size, digest(found)]).toEqual([right.baskets, right.itemsets, right.digest]);
  });

  it.each(['invoices.xlsx', 'transactions.parquet'])('mines %s', async (name) => {
    const { cases } = JSON.parse(readFileSync(dataPath('../inputs.json'), 'utf8'));
    const { file, options, minCount, maxLength, ...right } = cases.find((each) => each.file.endsWith(name));
    const found = await mine(fromFile(dataPath(file), options), { minCount, maxLength });
    expect([found.basketCount, found.size, digest(found)]).toEqual([right.baskets, right.itemsets, right.digest]);
  });

  it('groups through the disk, and on workers, to the same result', async () => {
    const { file, flags, minCount, digest: right } = expected.files.find((row) => row.file.includes('groceries-long'));
    const source = fromFile(dataPath(file), optionsOf(flags).options);
    expect(digest(await mine(source, { minCount, memoryLimit: 2 ** 20, workers: 2 }))).toBe(right);
  });

  it('reads csv-spectrum', async () => {
    const names = readdirSync(dataPath('csv-spectrum')).filter((name) => name.endsWith('.csv'));
    expect(names.length).toBeGreaterThan(10);
    for (const name of names) {
      const records = JSON.parse(readFileSync(dataPath(`csv-spectrum/${name.replace('.csv', '.json')}`), 'utf8'));
      const items = records.map((record) =>
        Object.entries(record).flatMap(([column, value]) => (value ? `${column}=${value}` : [])),
      );
      expect(await basketsOf(dataPath(`csv-spectrum/${name}`), { layout: 'table' }), name).toEqual(items);
    }
  });

  it.each([
    ['abstracts.csv.gz', { text: 'medical_abstract' }],
    ['ukraine-tweets.csv.gz', { text: 'text', unique: true }],
    ['medal-sample.csv', { text: 'TEXT', unique: true }],
    ['chinese.csv', { text: 'review', language: 'zh', limit: 3000 }],
    ['german.txt', { layout: 'text', language: 'de' }],
    ['ukrainian.txt', { layout: 'text', language: 'uk' }],
  ])('reads text/%s as papaparse and fromText do', async (name, options) => {
    const { text, layout, limit, ...textOptions } = options;
    const file = `text/${name}`;
    const texts = text
      ? recordsOf(file).map((record) => record[text])
      : readText(file)
          .split('\n')
          .filter((line) => line.trim());
    const trimmed = texts.slice(0, limit).map((each) => each.trim());
    const right = [...(await encode(fromText(trimmed, textOptions)))].map(String);
    expect(right.length).toBeGreaterThan(50);
    expect((await basketsOf(dataPath(file), options)).map(String)).toEqual(right);
  });

  it.each(['BMS1.dat', 'chess.dat', 'pumsb-2000.dat.gz'])('reads fimi/%s', async (name) => {
    const right = readFimi(`fimi/${name}`).map((basket) => String([...new Set(basket)]));
    expect((await basketsOf(dataPath(`fimi/${name}`))).map(String)).toEqual(right);
  });

  it("labels SPMF's items with their names", async () => {
    const found = await mine(fromFile(dataPath('fimi/spmf-named-items.txt')), { minCount: 4, minLength: 2 });
    expect(found.toArray()).toMatchObject([{ items: ['2', '5'], labels: ['orange', 'bread'], count: 4 }]);
  });

  it('keeps the quotes in IMDb titles', async () => {
    expect(await basketsOf(dataPath('imdb/stray-quotes.tsv'), { basket: 'tconst', item: 'primaryTitle' })).toEqual([
      ['"Rolling in the Deep Dish'],
      ['"Stranger Things" Seasons 1 & 2 in Under 4 Minutes'],
      ['"Giliap"'],
    ]);
  });

  it.each([
    ['imdb/title.principals.tsv.gz', 'tconst', 'nconst', 'imdb/name.basics.tsv.gz', 'primaryName'],
    ['shop/instacart-orders.csv', 'order_id', 'product_id', 'shop/instacart-products.csv', 'product_name'],
  ])('labels the items of %s from a joined file', async (file, basket, item, joined, label) => {
    const records = recordsOf(joined, { fastMode: joined.includes('tsv') });
    const names = new Map(records.map((record) => [record[item], record[label].trim()]));
    const source = fromFile(dataPath(file), { basket, item, label, join: [{ file: dataPath(joined), on: item }] });
    const found = (await mine(source, { minCount: 1, maxLength: 1 })).toArray();
    expect(found.length).toBeGreaterThan(1000);
    expect(found.map(({ labels }) => labels[0])).toEqual(found.map(({ items }) => names.get(items[0]) ?? items[0]));
  });

  it('offers the date as part of a key that names a person', async () => {
    await expect(basketsOf(dataPath('shop/groceries-long.csv'))).rejects.toThrow(
      "{ basket: ['Member_number', 'Date'] } for",
    );
  });

  it.each([
    ['shop/online-retail.csv.gz', { basket: 'InvoiceNo', item: 'StockCode', label: 'Description' }],
    ['shop/groceries-long.csv', { basket: 'Member_number', item: 'itemDescription' }],
    ['shop/instacart-orders.csv', { basket: 'order_id', item: 'product_id' }],
    ['imdb/title.principals.tsv.gz', { basket: 'tconst', item: 'nconst' }],
    ['text/abstracts.csv.gz', { text: 'medical_abstract' }],
    ['text/ukraine-tweets.csv.gz', { text: 'text' }],
    ['text/medal-sample.csv', { text: 'TEXT' }],
    ['text/chinese.csv', { text: 'review' }],
  ])('does not take %s for a basket a line', async (file, suggestion) => {
    await expect(basketsOf(dataPath(file))).rejects.toThrow(/ambiguous.*It looks like/);
    expect((await inspectFile(dataPath(file))).suggestion).toEqual(suggestion);
  });

  it('splits dd-mm-yyyy dates by month', async () => {
    const { names, summary } = await splitFile(dataPath('shop/groceries-long.csv'), {
      basket: ['Member_number', 'Date'],
      item: 'itemDescription',
      by: 'date',
      period: 'month',
    });
    expect([names.length, names[0], names.at(-1), summary.baskets]).toEqual([24, '2014-01', '2015-12', 14963]);
  });
});
