import { gzipSync } from 'node:zlib';
import * as flechette from '@uwdata/flechette';
import * as apache from 'apache-arrow';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { fromRows } from '../../src/index.js';
import { fromFile, inspectFile, splitFile } from '../../src/io/index.js';
import { arrowRows } from '../../src/rows/arrow-table.js';
import { lz4Block, lz4Frame, lz4Hadoop } from '../../src/io/formats/columnar/lz4.js';
import { zstdFrame } from '../../src/io/formats/columnar/zstd.js';
import { textRule } from '../../src/io/formats/parquet/schema.js';
import { decodeValues, hybridDecoder } from '../../src/io/formats/parquet/values.js';
import { writeArrow } from '../support/write-arrow.js';
import { writeParquet } from '../support/write-parquet.js';
import { writeWorkbook } from '../support/write-workbook.js';
import { basketsOf, failureOf, fixture, inChunks, read } from './support.js';

const LONG = { basket: 'order', item: 'product' };
const COLUMNS = ['order', 'product'];
const ROWS = Array.from({ length: 10 }, (_, at) => [String(at >> 1), `p${at}`]);
const BASKETS = [0, 2, 4, 6, 8].map((at) => [`p${at}`, `p${at + 1}`]);

/** Each column of the table in fixtures/make.py. */
const CELLS = {
  order: [['9007199254740993'], ['9007199254740993'], ['9007199254740992'], []],
  product: [['tea'], ['crème brûlée, large'], ['tea'], []],
  tags: [['hot', 'dry'], [], [], ['茶']],
  'lines.sku': [['A7', 'B2'], [], [], []],
  'lines.count': [['2', '1'], [], [], ['3']],
  'buyer.home.town': [['Oslo'], [], [], ['Bern']],
  price: [['12345678901234567890.12'], ['-0.05'], ['10'], []],
  weight: [['0.1'], ['17850'], [], []],
  card: [['18446744073709551615'], ['0'], ['1'], []],
  paid: [['true'], ['false'], ['true'], []],
  day: [['2022-03-14'], ['1969-12-31'], ['2022-03-14'], []],
  time: [['2022-03-14T08:26:00'], ['1969-12-31T23:59:59.0005'], [], []],
};
const PARQUET = ['snappy', 'gzip', 'brotli', 'lz4', 'zstd-v2', 'delta', 'duckdb', 'polars'].map(
  (name) => `${name}.parquet`,
);
const ARROW = ['lz4.feather', 'zstd.feather', 'stream.arrows', 'polars.arrow'];

async function cellsOf(bytes) {
  const cells = {};
  for (const name of (await inspectFile(bytes)).columns)
    cells[name] = await basketsOf(bytes, { layout: 'baskets', columns: [name] });
  return cells;
}

describe.each([...PARQUET, ...ARROW])('%s', (name) => {
  const bytes = fixture(name);

  it('has every column as it was written', async () => expect(await cellsOf(bytes)).toEqual(CELLS));

  it('keeps 64-bit keys apart, and reads a list as a basket', async () => {
    expect(await basketsOf(bytes, LONG)).toEqual([['tea', 'crème brûlée, large'], ['tea']]);
    expect(await basketsOf(bytes, { item: 'lines.sku' })).toEqual(CELLS['lines.sku']);
  });

  it('is refused wherever it is cut', async () => {
    for (let length = bytes.length - 1; length > 8; length -= length % 8 || 7) {
      expect((await failureOf(basketsOf(bytes.subarray(0, length), LONG))).message).toMatch(/damaged.*truncated/);
    }
  });
});

describe('Parquet and Arrow', () => {
  it.each(['rare.parquet', 'rare.feather'])('reads the rarer types of %s', async (name) => {
    expect(await cellsOf(fixture(name))).toEqual({
      id: [['00000000-0000-0000-0000-0000000000ff']],
      'counts.key': [['tea', 'jam']],
      'counts.value': [['2', '1']],
      bytes: [['ff00']],
      instant: [['1970-01-01T00:00:00.000000001Z']],
      clock: [['08:26:00']],
    });
  });

  it.each(['unnamed-index.parquet', 'named-index.feather'])("makes no items of pandas' index in %s", async (name) => {
    expect(await basketsOf(fixture(name))).toEqual([['tea', 'jam'], ['jam'], ['tea']]);
    expect((await basketsOf(fixture(name), { layout: 'table' }))[0]).toEqual(['tea=1', 'jam=1']);
  });

  it('says that a list is no key', async () => {
    const { message } = await failureOf(basketsOf(fixture('snappy.parquet'), { basket: 'tags', item: 'product' }));
    expect(message).toMatch(/row 1: The column "tags" holds an array/);
  });

  it('splits by a timestamp', async () => {
    const { names } = await splitFile(fixture('lz4.feather'), { ...LONG, by: 'time', period: 'month' });
    expect(names).toEqual(['1969-12', '2022-03']);
  });

  it.each([writeParquet, writeArrow])(
    'refuses two columns of one name, and reads no rows as no baskets',
    async (write) => {
      expect((await failureOf(basketsOf(write(['a', 'b', 'a'], ROWS), { layout: 'table' }))).message).toMatch(
        /named "a"/,
      );
      expect(await basketsOf(write(COLUMNS, []), LONG)).toEqual([]);
    },
  );

  it('refuses a file that gzip would make vast', async () => {
    const bomb = Buffer.concat([gzipSync('ARROW1\0\0'), ...Array(100).fill(gzipSync(Buffer.alloc(2 ** 20)))]);
    expect(await failureOf(basketsOf(bomb))).toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });
});

describe('Parquet', () => {
  it('does not touch a column that is not wanted, and checks the sum of one that is', async () => {
    const bytes = Buffer.from(fixture('snappy.parquet'));
    bytes.write('Bonn', bytes.indexOf('Bern'));
    expect(await basketsOf(bytes, { item: 'tags' })).toEqual(CELLS.tags);
    expect((await failureOf(basketsOf(bytes, { layout: 'table' }))).message).toMatch(/checksum/);
  });

  it.each([
    [{ codec: 3 }, 'INVALID_INPUT', /compressed with LZO/],
    [{ codec: 6 }, 'INVALID_INPUT', /cannot be unpacked \(ZSTD\)/],
    [{ rowCount: 3 }, 'INVALID_INPUT', /wrong number of rows/],
    [{ rowCount: 5 }, 'INVALID_INPUT', /wrong number of rows/],
    [{ rowCount: 2 ** 40 }, 'LIMIT_EXCEEDED', /1,000 for each byte/],
    [{ codec: 1, size: 2 ** 29 }, 'LIMIT_EXCEEDED', /256 MB/],
  ])('refuses a file that claims %j', async (lies, code, message) => {
    const failure = await failureOf(basketsOf(writeParquet(COLUMNS, ROWS, 4, lies), LONG));
    expect(failure).toMatchObject({ code, message: expect.stringMatching(message) });
  });
});

describe('Arrow', () => {
  it('refuses a buffer that would unpack past the limit', async () => {
    const bytes = Buffer.from(fixture('lz4.feather'));
    bytes.writeBigInt64LE(2n ** 31n, bytes.indexOf(Buffer.of(4, 0x22, 0x4d, 0x18)) - 8);
    expect(await failureOf(basketsOf(bytes, LONG))).toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });

  it('does not take two streams end to end for the first', async () => {
    const stream = writeArrow(COLUMNS, ROWS, 'stream');
    expect((await failureOf(basketsOf(Buffer.concat([stream, stream]), LONG))).message).toMatch(/other data follows/);
  });

  it('reads runs, and names a type that it does not read', async () => {
    const { runEndEncoded, int32, utf8, interval, tableFromArrays, tableToIPC } = flechette;
    const types = { run: runEndEncoded(int32(), utf8()), span: interval(flechette.IntervalUnit.YEAR_MONTH) };
    const bytes = tableToIPC(tableFromArrays({ run: ['a', 'a', null, 'b'], span: [1, 2, 3, 4] }, { types }));
    expect(await basketsOf(bytes, { layout: 'baskets', columns: ['run'] })).toEqual([['a'], ['a'], [], ['b']]);
    expect((await failureOf(basketsOf(bytes, { layout: 'table' }))).message).toMatch(/"span" is of the type Interval/);
  });
});

describe.each([
  ['flechette', (bytes) => flechette.tableFromIPC(bytes)],
  [
    'flechette with options',
    (bytes) =>
      flechette.tableFromIPC(bytes, {
        useBigInt: true,
        useDate: true,
        useProxy: true,
        useDecimalInt: true,
        useBigIntTimestamp: true,
      }),
  ],
  ['apache-arrow', (bytes) => apache.tableFromIPC(bytes)],
])('a table of %s', (_, decode) => {
  const table = decode(new Uint8Array(fixture('stream.arrows')));

  it('gives plain rows', () => {
    const [first, second, , last] = arrowRows(table);
    expect(first).toEqual({
      order: '9007199254740993',
      product: 'tea',
      tags: ['hot', null, 'dry'],
      lines: [
        { sku: 'A7', count: 2 },
        { sku: 'B2', count: 1 },
      ],
      buyer: { home: { town: 'Oslo' } },
      price: '12345678901234567890.12',
      weight: 0.1,
      card: '18446744073709551615',
      paid: true,
      day: new Date('2022-03-14'),
      time: new Date('2022-03-14T08:26Z'),
    });
    expect([second.price, last.order, last.price, last.day]).toEqual([-0.05, null, null, null]);
  });

  it('gives bytes, times and short floats as its file does', async () => {
    const { binary, columnFromArray, duration, field, fixedSizeBinary, float32, struct, timeSecond } = flechette;
    const uuid = field('id', fixedSizeBinary(16), true, new Map([['ARROW:extension:name', 'arrow.uuid']]));
    const columns = {
      bytes: columnFromArray([new TextEncoder().encode('tea')], binary()),
      time: columnFromArray([30_360], timeSecond()),
      wait: columnFromArray([3_600_000n], duration(flechette.TimeUnit.MILLISECOND)),
      weight: columnFromArray([2.3], float32()),
      buyer: columnFromArray([{ id: new Uint8Array(16) }], struct([uuid])),
    };
    const bytes = flechette.tableToIPC(flechette.tableFromColumns(columns), { format: 'stream' });
    expect([...arrowRows(decode(bytes))]).toEqual([
      {
        bytes: 'tea',
        time: '08:26:00',
        wait: '01:00:00',
        weight: 2.3,
        buyer: { id: '00000000-0000-0000-0000-000000000000' },
      },
    ]);
  });

  it('is read by fromRows, again and again', async () => {
    const source = fromRows(table, LONG);
    for (let round = 0; round < 2; round++)
      expect((await read(source)).baskets).toEqual([['tea', 'crème brûlée, large'], ['tea']]);
    expect((await read(fromRows(table, { item: 'tags' }))).baskets).toEqual(CELLS.tags);
  });
});

describe.each([
  ['a workbook', (rows) => writeWorkbook({ S: [COLUMNS, ...rows] })],
  ['Parquet', (rows) => writeParquet(COLUMNS, rows, 5000)],
  ['an Arrow file', (rows) => writeArrow(COLUMNS, rows, 'file', 5000)],
  ['an Arrow stream', (rows) => writeArrow(COLUMNS, rows, 'stream', 5000)],
])('%s', (_, write) => {
  const large = write(Array.from({ length: 30_000 }, (_, at) => [String(at), 'tea']));

  it('is read from gzip, a zip and a stream', async () => {
    const bytes = write(ROWS);
    for (const input of [gzipSync(bytes), zipSync({ a: bytes }), inChunks(bytes, [50]), new Blob([bytes])]) {
      expect(await basketsOf(input, LONG)).toEqual(BASKETS);
    }
  });

  it('stops at limit', async () => {
    const { baskets, summary } = await read(fromFile(large, { layout: 'table', limit: 2 }));
    expect([baskets.length, summary.rows < 10_000]).toEqual([2, true]);
  });

  it('tells its progress, and stops on an abort', async () => {
    const steps = [];
    await basketsOf(large, { layout: 'table' }, { onProgress: (step) => steps.push(step) });
    const done = steps.map((step) => step.done);
    expect([done.length > 4, done, done.at(-1)]).toEqual([true, done.toSorted((a, b) => a - b), steps[0].total]);

    const controller = new AbortController();
    const settings = { signal: controller.signal, onProgress: () => controller.abort() };
    expect(await failureOf(basketsOf(large, LONG, settings))).toMatchObject({ name: 'AbortError' });
  });
});

describe('the codecs', () => {
  // The literals "ab", a match of six bytes at a distance of two, and the literal "c".
  const block = [0x22, 97, 98, 2, 0, 0x10, 99];
  const unpacked = (codec, bytes, size) => {
    const output = Buffer.alloc(size);
    return output.toString('latin1', 0, codec(Uint8Array.from(bytes), output));
  };

  it("unpacks Hadoop's LZ4, with sizes before the blocks and without", () => {
    const sized = [0, 0, 0, 9, 0, 0, 0, block.length, ...block];
    expect(unpacked(lz4Hadoop, [...sized, ...sized], 18)).toBe('ababababcababababc');
    expect(unpacked(lz4Hadoop, [0x90, ...Buffer.from('green tea')], 9)).toBe('green tea');
  });

  it('unpacks an LZ4 frame with a checksum after each block, packed or not', () => {
    const sum = [9, 9, 9, 9];
    const frame = [
      4,
      0x22,
      0x4d,
      0x18,
      0x70,
      0x40,
      0,
      7,
      0,
      0,
      0,
      ...block,
      ...sum,
      1,
      0,
      0,
      0x80,
      100,
      ...sum,
      0,
      0,
      0,
      0,
    ];
    expect(unpacked(lz4Frame, frame, 10)).toBe('ababababcd');
  });

  it.each([
    ['literals past the input', lz4Block, [0x30, 97]],
    ['a match before the start', lz4Block, [0x10, 97, 2, 0]],
    ['a match past the output', lz4Block, [0x1e, 97, 1, 0]],
    ['a frame without its mark', lz4Frame, block],
  ])('refuses LZ4 with %s', (_, codec, bytes) => expect(() => unpacked(codec, bytes, 9)).toThrow('broken LZ4'));

  it('tells Zstandard that ends early from one that ends in any byte', () => {
    const frame = (last) => [0x28, 0xb5, 0x2f, 0xfd, 0x20, 2, 0x11, 0, 0, 97, last];
    expect([0xa5, 0x5a].map((last) => unpacked(zstdFrame, frame(last), 2))).toEqual(['a\xa5', 'aZ']);
    expect(unpacked(zstdFrame, frame(98), 3)).toBe('');
  });
});

describe('the values of Parquet', () => {
  it('reads doubles and half floats', () => {
    expect([0.1, 1e21, NaN].map(textRule({ type: 'DOUBLE' }))).toEqual(['0.1', `1${'0'.repeat(21)}`, '']);
    expect(textRule({ logical_type: { type: 'FLOAT16' } })(Uint8Array.of(0, 0xbe))).toBe('-1.5');
  });

  it('reads a row group of more rows than are held at once', async () => {
    const rows = Array.from({ length: 17_000 }, (_, at) => [`p${at % 7}`]);
    expect((await basketsOf(writeParquet(['a'], rows, rows.length), { layout: 'baskets' })).join()).toBe(rows.join());
  });

  it.each([
    ['PLAIN', 'INT32', [1, 0], /ends before its values/],
    ['PLAIN', 'BOOLEAN', [], /ends before its values/],
    ['PLAIN', 'BYTE_ARRAY', [2, 0, 0, 0, 97], /ends before its values/],
    ['RLE', 'BOOLEAN', [3, 0, 0, 0, 2, 1], /ends before its values/],
    ['RLE', 'BOOLEAN', [0, 0, 0, 0], /ends before its values/],
    ['BYTE_STREAM_SPLIT', 'FLOAT', [1, 2, 3], /ends before its values/],
    ['DELTA_BINARY_PACKED', 'INT32', [128, 1, 4, 2, 0], /false delta header/],
    ['DELTA_BYTE_ARRAY', 'BYTE_ARRAY', [128, 1, 4, 1, 2, 128, 1, 4, 1, 0], /shares more/],
    ['BIT_PACKED', 'INT32', [], /encoding BIT_PACKED, which is not read/],
    [undefined, 'INT32', [], /unknown encoding/],
  ])('refuses a page in %s of %s with the bytes %j', (encoding, type, bytes, message) => {
    expect(() => decodeValues(Uint8Array.from(bytes), encoding, 1, { type })()).toThrow(message);
  });

  it('refuses a false bit width, a false scale, and a string that is not UTF-8', () => {
    expect(() => hybridDecoder(Uint8Array.of(2, 1), 33)).toThrow('false bit width');
    expect(() => textRule({ converted_type: 'DECIMAL', scale: 1001 })).toThrow('the scale 1001');
    expect(() => textRule({ converted_type: 'UTF8' })(Uint8Array.of(0xe9))).toThrow('not UTF-8');
  });
});

describe('the values of Arrow', () => {
  const { columnFromArray, duration, int32, nullType, tableFromColumns, tableToIPC, union, UnionMode, utf8 } =
    flechette;
  const streamOf = (columns) => tableToIPC(tableFromColumns(columns), { format: 'stream' });

  it('reads nulls and a negative duration', async () => {
    const bytes = streamOf({
      none: columnFromArray([null], nullType()),
      wait: columnFromArray([-90_500n], duration(flechette.TimeUnit.MILLISECOND)),
    });
    expect(await cellsOf(bytes)).toEqual({ none: [[]], wait: [['-00:01:30.5']] });
  });

  it.each(['Sparse', 'Dense'])('reads the column after a %s union', async (mode) => {
    const type = union(UnionMode[mode], [int32(), utf8()], [0, 1], (value) => +(typeof value === 'string'));
    const bytes = streamOf({ either: columnFromArray([1, 'a'], type), item: columnFromArray(['tea', 'jam'], utf8()) });
    expect(await basketsOf(bytes, { layout: 'baskets', columns: ['item'] })).toEqual([['tea'], ['jam']]);
    expect((await failureOf(basketsOf(bytes, { layout: 'table' }))).message).toMatch(/"either" is of the type Union/);
  });

  it('reads a Buffer that starts at an odd address', async () => {
    const bytes = Buffer.concat([Buffer.of(0), writeArrow(COLUMNS, ROWS)]).subarray(1);
    expect(await basketsOf(bytes, LONG)).toEqual(BASKETS);
  });

  it.each([
    [/a string is not UTF-8/, (bytes) => bytes.writeUInt8(0xff, bytes.indexOf('teajam'))],
    [/an offset points outside/, (bytes) => bytes.writeUInt8(99, bytes.indexOf(Buffer.of(3, 0, 0, 0, 6, 0, 0, 0)))],
  ])('is refused with %s', async (message, damage) => {
    const bytes = Buffer.from(streamOf({ item: columnFromArray(['tea', 'jam'], utf8()) }));
    damage(bytes);
    expect((await failureOf(basketsOf(bytes, { layout: 'baskets' }))).message).toMatch(message);
  });
});
