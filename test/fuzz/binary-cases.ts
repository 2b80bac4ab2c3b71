// Workbooks, Parquet and Arrow. Damage that keeps a file's length, or lies within a zip's member, gets past the first checks.
import { fixture } from '../io/support.js';
import { sheetXml, workbookParts, zipParts } from '../support/write-workbook.js';

const COLUMNAR = [
  ...['gzip', 'lz4', 'brotli', 'zstd-v2', 'delta', 'duckdb', 'polars'].map((name) => `${name}.parquet`),
  ...['lz4.feather', 'zstd.feather', 'stream.arrows', 'polars.arrow'],
].map(fixture);
const LONG = { basket: 'order', item: 'product' };
const TABLE = { layout: 'table' };

const rows = [
  ['Sales'],
  ['order', 'product', 'day'],
  [1, { xml: '<c r="B3" t="s"><v>0</v></c>' }, { xml: '<c s="1"><v>44634.5</v></c>' }],
  [null, { xml: '<c t="str"><f>A1</f><v>j_x0041_m</v></c>' }, { xml: '<c s="2"><v>7</v></c>' }],
  [2.5, { xml: '<c t="e"><v>#N/A</v></c>' }, { xml: '<c t="b"><v>1</v></c>' }],
];
const PARTS = workbookParts(
  { Sales: sheetXml(rows, ['A1:C1', 'A3:A4']).replace('<row>', '<row r="1">'), Empty: [] },
  { strings: ['<r><t>t&amp;</t></r><rPh><t>x</t></rPh>'], formats: ['d/m/yy h:mm', '"N"000'] },
);
const VALUES = [
  '',
  '0',
  '-1',
  '1e999',
  '99999999999',
  'XFD1048576',
  'A1:XFD1048576',
  'ZZZZ1',
  's',
  'd',
  '&#0;',
  '__proto__',
  '[h]',
  '../..',
];
const EDGES = [
  [0],
  [1],
  [0x7f],
  [0x80],
  [0xff],
  [0xff, 0xff, 0xff, 0x7f],
  [0xff, 0xff, 0xff, 0xff, 0x0f],
  [0xfe, 0xff, 0xff, 0x0f],
  [0, 0, 0, 1],
];

function overwritten(original, random, pick) {
  const bytes = Buffer.from(original);
  for (let round = pick([1, 1, 1, 2, 4]); round > 0; round--) {
    const at = Math.floor(random() * bytes.length);
    const change = pick([
      pick(EDGES),
      [bytes[at] ^ (1 << (8 * random()))],
      [bytes[at] + pick([-2, -1, 1, 2])],
      [256 * random()],
    ]);
    bytes.set(change.slice(0, bytes.length - at), at);
  }
  return bytes;
}

/** Another value for an attribute or an element, which keeps the XML well-formed. */
function withValue(xml, pick) {
  const found = pick([...xml.matchAll(/(?<==")[^"]*|(?<=>)[^<]+/g)]);
  return found ? xml.slice(0, found.index) + pick(VALUES) + xml.slice(found.index + found[0].length) : xml;
}

export function binaryCase(random, pick, damage) {
  const inspects = random() < 0.1;
  if (random() < 0.65) {
    const bytes = (random() < 0.9 ? overwritten : damage)(pick(COLUMNAR), random, pick);
    const options = pick([TABLE, TABLE, TABLE, LONG, { text: 'product' }, { ...LONG, by: 'time', period: 'day' }]);
    return { bytes, options, inspects, ...(options === TABLE && { basketCount: 4 }) };
  }
  const options = pick([{}, TABLE, LONG, { ...LONG, sheet: 1 }, { layout: 'onehot' }, { text: 'product' }]);
  if (random() < 0.15) return { bytes: overwritten(zipParts(PARTS), random, pick), options, inspects };
  const name = pick([...Object.keys(PARTS), ...Array(8).fill('xl/worksheets/sheet1.xml')]);
  const part = random() < 0.6 ? withValue(PARTS[name], pick) : damage(Buffer.from(PARTS[name]), random);
  return { bytes: Buffer.from(zipParts({ ...PARTS, [name]: part })), options, inspects };
}
