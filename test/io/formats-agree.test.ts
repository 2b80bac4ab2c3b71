// One table, as objects and in every format, must give the same baskets in every layout.
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { fromRows } from '../../src/index.js';
import { fromFile } from '../../src/io/index.js';
import { fromText } from '../../src/text/index.js';
import { arrowTable, writeArrow } from '../support/write-arrow.js';
import { writeParquet } from '../support/write-parquet.js';
import { writeWorkbook } from '../support/write-workbook.js';
import { bytesOf, read } from './support.js';

const RUNS = 75 * Number(process.env.EFFORT ?? 1);
const COLUMNS = ['id', 'shop', 'tea', 'jam', 'oat milk'];
const objectsOf = (rows) => rows.map((cells) => Object.fromEntries(COLUMNS.map((name, at) => [name, cells[at]])));
const arffValue = (value) => (value === '' ? '?' : `'${value.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n')}'`);
const arff = (lines) =>
  ['@relation r', ...COLUMNS.map((name) => `@attribute '${name}' string`), '@data', ...lines].join('\n');

const FORMATS = {
  CSV: (rows) => Papa.unparse([COLUMNS, ...rows]),
  'quoted TSV': (rows) => Papa.unparse([COLUMNS, ...rows], { delimiter: '\t', quotes: true, newline: '\n' }),
  'padded CSV': (rows) =>
    [COLUMNS, ...rows].map((cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join('; ')).join('\n'),
  'gzipped UTF-16': (rows) => gzipSync(Buffer.from(`\ufeff${Papa.unparse([COLUMNS, ...rows])}`, 'utf16le')),
  JSON: (rows) => JSON.stringify(objectsOf(rows), null, 1),
  'JSON Lines': (rows) =>
    objectsOf(rows)
      .map((row) => JSON.stringify(row, (_, value) => (value === '' ? null : value)))
      .join('\n'),
  'JSON arrays': (rows) => JSON.stringify([COLUMNS, ...rows]),
  workbook: (rows) => writeWorkbook({ Sales: [COLUMNS, ...rows] }),
  Parquet: (rows) => writeParquet(COLUMNS, rows),
  'Arrow file': (rows) => writeArrow(COLUMNS, rows),
  'Arrow stream': (rows) => writeArrow(COLUMNS, rows, 'stream'),
  ARFF: (rows) => arff(rows.map((cells) => cells.map(arffValue).join(','))),
  'sparse ARFF': (rows) =>
    arff(rows.map((cells) => `{${cells.flatMap((cell, at) => (cell ? `${at} ${arffValue(cell)}` : []))}}`)),
};

const name = fc.constantFrom(
  '',
  'bun',
  'Bun',
  'crème',
  'a,b',
  'say "hi"',
  'two\nlines',
  "it's",
  '茶',
  '7',
  '__proto__',
);
const flag = fc.constantFrom('', '0', '1', 'TRUE', 'no', 'NA', 'x', '2');
const plainFlag = fc.constantFrom('0', '1', 'true', 'no');
const tableOf = (cell) =>
  fc
    .array(fc.tuple(fc.constantFrom('', 'north', 'south'), cell, cell, cell), { minLength: 1, maxLength: 15 })
    .map((rows) => rows.map((cells, at) => [`r${at}`, ...cells]));

const chosen = fc.shuffledSubarray(COLUMNS.slice(2), { minLength: 1 });
const anyShop = fc.constantFrom({ shop: 'north' }, { shop: ['south', ''] });
const selection = fc.record(
  {
    where: anyShop,
    takeFraction: fc.constant(0.6),
    takeCount: fc.integer({ min: 1, max: 8 }),
    seed: fc.nat(9),
    limit: fc.integer({ min: 1, max: 8 }),
    maxBasketSize: fc.integer({ min: 1, max: 3 }),
  },
  { requiredKeys: [] },
);

const withLayout = (layout, more) => fc.record({ layout: fc.constant(layout), ...more });
const LAYOUTS = {
  long: [
    name,
    fc.record({
      basket: fc.constantFrom('shop', 'tea', ['shop', 'tea']),
      item: fc.constant('jam'),
      label: fc.constantFrom(undefined, 'oat milk'),
    }),
  ],
  baskets: [name, fc.oneof(withLayout('baskets', { columns: chosen }), withLayout('baskets', { where: anyShop }))],
  table: [name, withLayout('table', { columns: fc.option(chosen, { nil: undefined }) })],
  'one-hot': [flag, fc.oneof(withLayout('onehot', { columns: chosen }), withLayout('onehot', { where: anyShop }))],
  // ARFF is a table unless told otherwise.
  'detected one-hot': [plainFlag, fc.oneof(fc.record({ columns: chosen }), fc.record({ where: anyShop })), /ARFF/],
};

async function fromFormat(write, rows, options) {
  const written = write(rows);
  const { baskets, items, labels } = await read(
    fromFile(typeof written === 'string' ? bytesOf(written) : written, options),
  );
  return { baskets, items, labels };
}

it.each(Object.keys(LAYOUTS))('gives the baskets of fromRows in the %s layout', (layout) => {
  const [cell, layoutOptions, skipped] = LAYOUTS[layout];
  const property = fc.asyncProperty(tableOf(cell), layoutOptions, selection, async (rows, own, taken) => {
    const options = { ...taken, ...own };
    const { baskets, items, labels } = await read(fromRows(objectsOf(rows), options));
    expect(await read(fromRows(arrowTable(COLUMNS, rows), options))).toMatchObject({ baskets, items, labels });
    for (const [format, write] of Object.entries(FORMATS)) {
      if (!skipped?.test(format))
        expect(await fromFormat(write, rows, options), format).toEqual({ baskets, items, labels });
    }
  });
  return fc.assert(property, { seed: 1, numRuns: RUNS });
});

it('gives the baskets of fromText in the text layout', () => {
  const text = fc.array(name, { maxLength: 3 }).map((words) => words.join(' ').trim());
  const property = fc.asyncProperty(tableOf(text), fc.boolean(), async (rows, unique) => {
    const { baskets, items } = await read(
      fromText(
        rows.map((cells) => cells[2]),
        { unique },
      ),
    );
    for (const [format, write] of Object.entries(FORMATS)) {
      expect(await fromFormat(write, rows, { text: 'tea', unique }), format).toEqual({ baskets, items });
    }
  });
  return fc.assert(property, { seed: 2, numRuns: RUNS });
});
