// The inputs of the recorded cases. They come from a fixed seed, and any change to them needs a new recording.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { writeArrow } from '../support/write-arrow.js';
import { writeParquet } from '../support/write-parquet.js';
import { writeWorkbook } from '../support/write-workbook.js';

let state = 1;
const below = (bound: number): number => (state = (state * 48_271) % 2_147_483_647) % bound;
const skewed = <T>(values: T[]): T => values[Math.min(below(values.length), below(values.length))];
const times = <T>(count: number, make: (index: number) => T): T[] => Array.from({ length: count }, (_, at) => make(at));

const PRODUCTS = ['milk', 'bread', 'tea', 'jam', 'café', 'red wine', 'eggs', 'rice'];
const WORDS = `the storm storms flooded flooding harbour and mayor's #Storm @port_news trains delayed again 2024 &amp;
  caf&eacute; https://example.com/a ＴＥＡ not don't 🙂 covid19 o'clock Київ`.split(/\s+/);

export const baskets: string[][] = times(120, () => {
  const items = times(1 + below(5), () => skewed(PRODUCTS));
  return [...new Set(items.includes('tea') && below(4) ? [...items, 'jam'] : items)];
});
export const numberBaskets: number[][] = baskets.map((items) => items.map((item) => PRODUCTS.indexOf(item) * 7));
export const awkwardBaskets: (string | number)[][] = [
  ['=1+1', 'salt, coarse', 'a;b', 7, '7'],
  ['say "hi"', ' padded ', '\u001b[2J\u0085\u202e', '-3', -3],
  ['__proto__', '==>', '(x)', 'line\nbreak', '😀'],
  [0.5, Infinity, '\ud800', '@home', 'back\\slash'],
];

/** Order lines, of which some lie far from the rest of their order. */
export const lines = baskets
  .flatMap((items, order) =>
    items.map((product) => ({
      order: 1000 + order,
      date: `2024-0${1 + (order % 3)}-${10 + (order % 17)}`,
      country: ['France', 'Spain', 'Peru', 'Spain'][order % 4],
      sku: `P${PRODUCTS.indexOf(product)}`,
      product,
      position: below(10) ? order : below(baskets.length),
    })),
  )
  .sort((a, b) => a.position - b.position)
  .map(({ position: _, ...line }) => line);

export const onehot = baskets.map((items) => Object.fromEntries(PRODUCTS.map((name) => [name, +items.includes(name)])));
export const survey = times(60, () => ({
  outlook: skewed(['sunny', 'rainy', 'overcast']),
  wind: skewed(['weak', 'strong']),
  play: skewed(['often', 'never']),
}));
export const texts: string[] = times(50, () => times(3 + below(8), () => skewed(WORDS)).join(skewed([' ', ', '])));
texts.push(...texts.slice(0, 10));
const posts = texts.map((text, id) => ({ id, language: id % 5 ? 'en' : 'es', text }));

const linesOf = (rows: string[], end = '\n'): string => rows.map((row) => row + end).join('');
const cell = (value: unknown): string => (/[",\n]/.test(`${value}`) ? JSON.stringify(value) : `${value}`);
const table = (rows: object[], delimiter = ',', end = '\n'): string =>
  linesOf(
    [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.map(cell).join(delimiter)),
    end,
  );
const delimited = (rows: unknown[][], delimiter: string): string => linesOf(rows.map((row) => row.join(delimiter)));
const jsonLines = (rows: unknown[]): string => linesOf(rows.map((row) => JSON.stringify(row)));
const zip = (members: Record<string, string>): Uint8Array =>
  zipSync(Object.fromEntries(Object.entries(members).map(([name, text]) => [name, Buffer.from(text)])));

const arffHead = `% weather\n@relation survey\n@attribute outlook {sunny,rainy,overcast}
@attribute wind {weak,strong}\n@attribute play {often,never}\n@data\n`;

export const files: Record<string, string | Uint8Array> = {
  'baskets.csv': delimited(baskets, ','),
  'baskets.tsv': delimited(baskets, '\t'),
  'baskets-pipe.txt': delimited(baskets, '|'),
  'baskets-padded.csv': `# exported\n${delimited(baskets, ' , ').replaceAll('\n', ',,\r\n')}\r\n`,
  'baskets-quoted.csv': '"salt, coarse",tea\n"say ""hi""",tea,"two\nlines"\n"salt, coarse",=1+1,cafe\u0301,\\N\n',
  'baskets.csv.gz': gzipSync(delimited(baskets, ',')),
  'baskets.zip': zip({ 'baskets.csv': delimited(baskets, ',') }),
  'baskets-utf16.csv': Buffer.from(`\ufeff${delimited(baskets, ',')}`, 'utf16le'),
  'baskets-1252.csv': Buffer.from(delimited(baskets, ','), 'latin1'),
  'baskets.json': JSON.stringify(baskets),
  'baskets.jsonl': jsonLines(baskets),
  'carts.jsonl': jsonLines(baskets.map((items, id) => ({ id, user: { country: id % 2 ? 'FR' : 'ES' }, items }))),
  'numbers.dat': delimited(numberBaskets, ' '),
  'spmf.txt': '@CONVERTED_FROM_TEXT\n@ITEM=1=apple\n@ITEM=2=orange\n@ITEM=3=milk\n1 2\n1 2 3\n2 3\n',
  'lines.csv': table(lines),
  'lines.tsv': table(lines, '\t'),
  'lines-excel.csv': `\ufeffsep=;\r\n${table(lines, ';', '\r\n')}`,
  'lines-titled.csv': `Sales report\n\n${table(lines.slice(0, 150))}${table(lines.slice(150))}`,
  'lines.json': JSON.stringify({ data: lines }),
  'lines.jsonl': jsonLines(lines),
  'lines-headless.csv': delimited(lines.map(Object.values), ','),
  'lines-gaps.csv': 'order,product\n1,tea\n,jam\n2,\n\n1,jam\n3,tea\n3,tea\n',
  'lines-dmy.csv': table(lines.map((line) => ({ ...line, date: line.date.split('-').reverse().join('/') }))),
  'skus.csv': table(lines.map(({ order, sku }) => ({ order, sku }))),
  'products.tsv': table(
    PRODUCTS.slice(0, -1).map((name, at) => ({ sku: `P${at}`, name, aisle: at % 3 ? 'pantry' : 'fresh' })),
    '\t',
  ),
  'two.zip': zip({ 'a.csv': delimited(baskets.slice(0, 50), ','), 'b.csv': delimited(baskets.slice(50), ',') }),
  'onehot.csv': table(onehot),
  'onehot-words.csv': table(onehot.map((row, id) => ({ '': id, ...row }))).replace(/,([01])/g, (_, set) =>
    +set ? ',TRUE' : ',FALSE',
  ),
  'onehot.jsonl': jsonLines(onehot),
  'survey.csv': table(survey),
  'survey.jsonl': jsonLines(survey),
  'survey.arff': `${arffHead}${delimited(survey.map(Object.values), ',')}sunny,?,never\n`,
  'posts.csv': table(posts),
  'posts.jsonl': jsonLines(posts),
  'posts.txt': linesOf(texts),
  'cut.csv.gz': gzipSync(delimited(baskets, ',')).subarray(0, 200),
  'unclosed.csv': 'order,product\n1,tea\n2,"jam\n3,tea\n',
  'broken.jsonl': '["a","b"]\n["a",\n',
};

export const people = survey.map(({ outlook }, id) => ({ id, age: 18 + below(60), outlook }));
/** The order lines as rows of text, below their header. */
export const lineCells: string[][] = [Object.keys(lines[0]), ...lines.map((line) => Object.values(line).map(String))];
/** As a pivot table shows them: an order's number stands only on the first of its neighbouring lines. */
const outlined = lineCells.map(([order, ...rest], at) => [order === lineCells[at - 1]?.[0] ? null : order, ...rest]);

/** The files that only releases after 1.0.0 read. */
const laterFiles: typeof files = {
  'lines.xlsx': writeWorkbook({ Lines: outlined, Notes: [['made by'], ['the till']] }),
  'lines.parquet': writeParquet(lineCells[0], lineCells.slice(1), 100),
  'lines.arrow': writeArrow(lineCells[0], lineCells.slice(1), 'file', 100),
  'lists.csv': table(
    baskets.map((items, id) => ({ id, tags: id % 9 ? items.join('|') : `NA|${items[0].toUpperCase()}` })),
  ),
  'people.csv': table(people),
  'escaped.csv': 'order,product\n1,"12\\" pizza"\n1,cola\n2,"12\\" pizza"\n',
  'orders.jsonl': jsonLines(baskets.map((items, id) => ({ id, line_items: items.map((title) => ({ title })) }))),
};

export function writeInputs(folder: string): void {
  for (const [name, content] of Object.entries({ ...files, ...laterFiles })) writeFileSync(join(folder, name), content);
}
