import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { mine } from '../../src/index.js';
import { fromFile } from '../../src/io/index.js';
import { internKey } from '../../src/rows/steps/keys.js';
import { basketsOf, bytesOf, failureOf, parse } from './support.js';

const LONG = { basket: 'order', item: 'product' };
const MB = 2 ** 20;

describe('a broken file', () => {
  it.each([
    ['an unclosed quote', 'a,b\r\n"x\ny",c\rd,"e\nf,g\n', {}, /^a\.csv, line 4: A quote opens here/],
    ['a quote that a later one closes', 'order,product\n1,"tea\n2,egg\n3,"jam"\n', LONG, /line 2: A quote/],
    ['an unclosed quote in the header', 'order,"product\n1,tea', LONG, /line 1: A quote/],
    ['an unclosed quote with a long delimiter', 'a::b\n"c::d\ne', { delimiter: '::' }, /line 2: A quote/],
    [
      'a row wider than the header',
      'Title\norder,product\n1,tea\n2,salt, coarse',
      LONG,
      /line 4: This row has 3 cells/,
    ],
    ['a missing column', 'Order;Item\n1;tea', LONG, /no column "product". The columns are "Order", "Item"/],
    ['a missing column in where', 'a,b\nx,y', { where: { c: 1 } }, /no column "c". The columns are "a", "b"/],
    ['columns by number', 'x,y\nz,w', { basket: '1', item: '2' }, /header: false/],
    ['two columns of one name', 'order,product,product\n1,a,b', LONG, /columns 2, 3 are all named "product"/],
    ['an item with no basket', 'order,product\n1,tea', { item: 'product' }, /Set basket/],
    ['objects with no text column', '{"id":1,"body":"owls"}', { layout: 'text' }, /Set text.*"id", "body"/],
    ['a truncated JSON array', '[["a"],\n["b"],\n', {}, /line 3: .*truncated/],
    ['a truncated JSON record', '["a"]\n["b",\n', {}, /line 2: This is not valid JSON/],
    ['two JSON arrays', '[["a"]]\n[["b"]]', {}, /line 2: More follows/],
    ['Python lists', "['a', 'b']\n['c']", {}, /split: true/],
    ['an object for an item', '["a"]\n[{"id":1}]', {}, /line 2: The column "\d" holds an object/],
    ['a string for a basket', '[["a"],\n"b"]', {}, /line 2: This record is "b"/],
    ['a list for a key', '{"order":[1],"product":"a"}', LONG, /"order" holds an array/],
    [
      'a short ARFF row',
      '@relation r\n@attribute a {t}\n@attribute b {t}\n@data\nt,t\nt',
      {},
      /line 6: .*1 values for 2/,
    ],
    ['a wrong ARFF index', '@relation r\n@attribute a {t}\n@data\n{1 t}', {}, /line 4: The index "1"/],
    ['an ARFF file with no data', '@relation r\n@attribute a {t}\n', {}, /no @data/],
    ['SPMF sequences', '1 2 -1 3 -1 -2\n1 -1 -2', {}, /sequences/],
    ['SPMF utilities', '1 2:30:10 20\n1 3:5:2 3', {}, /utilities/],
  ])('is refused for %s', async (_, text, options, message) => {
    const error = await failureOf(basketsOf(new File([text], 'a.csv'), options));
    expect(error).toMatchObject({ name: 'BasketmineError', message: expect.stringMatching(message) });
  });

  it('is read up to a limit that comes before the damage', async () => {
    expect(await parse('a,b\nc\n"d', { limit: 2 })).toEqual([['a', 'b'], ['c']]);
    await expect(parse('a,b\nc\n"d', { limit: 3 })).rejects.toThrow(/line 3/);
  });

  it('puts no control character in a message', async () => {
    expect((await failureOf(parse('order,\x1b[2J\u202e\n1,a', LONG))).message).toMatch(/^[ -~]+$/);
  });
});

describe('limits', () => {
  it('reads a record of 16 MB, and refuses a longer one', async () => {
    const file = (size) => `id,text\n1,owl\n2,${' '.repeat(size - 5)}elk\r\n3,bee\n`;
    expect(await parse(file(16 * MB), { text: 'text' })).toEqual([['owl'], ['elk'], ['bee']]);
    expect(await failureOf(parse(file(16 * MB + 2), { text: 'text' }))).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringMatching(/line 3: The record that starts here is over 16 MB/),
    });
  });

  it.each([
    ['quote', 'a,b\n"', /line 2: .*over 16 MB/],
    ['bracket', '\n[{"a":[', /line 2: .*over 16 MB/],
    ['list of SPMF names', '@ITEM=1=', /over 16 MB/],
    ['list of ARFF attributes', '@relation r\n@attribute a {t}\n%', /over 16 MB/],
  ])('stops an endless stream at an open %s', async (_, start, message) => {
    async function* endless() {
      yield bytesOf(start);
      for (const chunk = bytesOf('x'.repeat(MB)); ;) yield chunk;
    }
    expect(await failureOf(basketsOf(endless()))).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringMatching(message),
    });
  });

  it('reads a JSON file that is one object up to 16 MB', async () => {
    const file = (size) => `{"data":[["a"],${' '.repeat(size)}["b"]]}`;
    expect(await parse(file(15 * MB))).toEqual([['a'], ['b']]);
    expect(await failureOf(parse(file(17 * MB)))).toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });

  it("knows JSON's columns from 2,000 records, in the first 256 KB", async () => {
    const lateKey = (count, padding) => parse(`${`{"a":"x"}${padding}\n`.repeat(count)}{"b":"y"}`, { columns: ['b'] });
    expect((await lateKey(1999, '')).at(-1)).toEqual(['y']);
    await expect(lateKey(2000, '')).rejects.toThrow(/no column "b"/);
    await expect(lateKey(300, ' '.repeat(1000))).rejects.toThrow(/no column "b"/);
  });

  it('takes a sheet for one-hot by 200 rows', async () => {
    const lateWord = (count) => failureOf(parse(`a,b\n${'1,0\n'.repeat(count)}1,maybe`));
    expect((await lateWord(199)).message).toMatch(/ambiguous/);
    expect((await lateWord(200)).message).toMatch(/line 202: .*one-hot sheet/);
  });

  it('reads archives 3 deep', async () => {
    expect(await basketsOf(gzipSync(gzipSync(gzipSync('a,b'))))).toEqual([['a', 'b']]);
  });

  it('gets through megabytes of stray quotes in one cell', async () => {
    expect((await parse(`a,${'"x'.repeat(2 * MB)}\nb`)).map((basket) => basket.length)).toEqual([2, 1]);
  });

  it('reads 100,000 columns, and refuses more', async () => {
    const sheet = (width) => `${Array.from({ length: width }, (_, at) => `c${at}`)}\n${'0,'.repeat(width - 1)}1`;
    expect(await parse(sheet(100_000))).toEqual([['c99999']]);
    expect(await failureOf(parse(sheet(100_001)))).toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });

  it('refuses keys past 2 GB before it makes room for them', () => {
    expect(() => internKey({ size: 1, offsets: [0, 2 ** 29] }, 'a')).toThrow(/over 2 GB/);
  });

  it('leaves a run of 256 or more accents as it is, which NFC would take hours over', async () => {
    const [short, long] = [127, 500_000].map((count) => `a${'\u0301\u0323'.repeat(count)}`);
    expect(String(await parse(`${short},${long}`)) === `${short.normalize()},${long}`).toBe(true);
  });

  it('reads a basket with more items than that', async () => {
    expect((await parse(`${Array.from({ length: 150_000 }, (_, at) => `c${at}`)}\na,b`))[0]).toHaveLength(150_000);
  });
});

describe('a wrong option', () => {
  it.each([
    [{ bascet: 'a' }, /Did you mean basket\?/],
    [{ basket: 'a' }, /needs both basket and item/],
    [{ layout: 'long' }, /needs both basket and item/],
    [{ ...LONG, text: 'a' }, /basket has no effect in the text layout/],
    [{ ...LONG, layout: 'table' }, /basket has no effect in the table layout/],
    [{ label: 'a' }, /label has no effect without basket and item/],
    [{ language: 'de' }, /language applies only to text/],
    [{ unique: true }, /unique applies only to text/],
    [{ layout: 'text', language: 'xx' }, /xx/],
    [{ layout: 'text', delimiter: ';' }, /delimiter has no effect/],
    [{ where: 'a=b' }, /where must be/],
    [{ where: { a: [null] } }, /where must be/],
    [{ join: [{ file: 'a.csv' }] }, /join must be/],
    [{ join: [{ file: 'a.csv', on: 'a', as: 'b' }] }, /Unknown option "as"/],
    [{ encoding: 'klingon' }, /encoding must be/],
    [{ delimiter: '' }, /delimiter must be/],
    [{ delimiter: 'elevenchars' }, /delimiter must be/],
    [{ quote: "'", delimiter: "'" }, /must not hold the quote/],
    [{ takeFraction: 10 }, /takeFraction must be/],
    [{ limit: 0 }, /limit must be/],
    [{ member: 'a.csv' }, /no file is a zip/],
  ])('%j is refused when the source is mined', async (options, message) => {
    const source = fromFile(bytesOf('a,b'), options);
    expect(await failureOf(mine(source))).toMatchObject({
      code: 'INVALID_OPTION',
      message: expect.stringMatching(message),
    });
  });
});

describe('a file that cannot be read as it is', () => {
  const arff = (header, row = 'x') => `@relation r\n@attribute a string\n${header}@data\n${row}\n`;

  it.each([
    [/Git LFS pointer/, 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n'],
    [/line 3: An ARFF header has only/, arff('@atribute b string\n')],
    [/line 3: Relational attributes/, arff('@attribute b relational\n')],
    [/line 4: A quote opens here/, arff('', "'x")],
    [/line 4: .*rows with weights are not read/, arff('', 'x, {2}')],
    [/must be a JSON array of their own/, '{"rows": [["order", "product"], [1, "tea"], [1, "jam"]]}', LONG],
  ])('is refused with %s', async (message, text, options?) => {
    expect((await failureOf(parse(text, options))).message).toMatch(message);
  });

  const packed = gzipSync('tea,jam\n'.repeat(9));

  it('is refused if other data follows its gzip', async () => {
    const { message } = await failureOf(basketsOf(Buffer.concat([packed, Buffer.of(0, 0), packed])));
    expect(message).toMatch(/other data follows its end/);
  });

  it.each([
    ['within', packed.subarray(0, -4)],
    ['after', packed],
  ])('gives the error of a stream that fails %s its gzip', async (_, bytes) => {
    async function* failing() {
      yield bytes;
      throw new Error('connection lost');
    }
    expect((await failureOf(basketsOf(failing()))).message).toMatch(/connection lost/);
  });
});
