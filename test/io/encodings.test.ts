import { createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import { describe, expect, it } from 'vitest';
import { fromFile, inspectFile } from '../../src/io/index.js';
import { DOS_PAGES } from '../../src/io/input/encodings/dos.js';
import { SHOP_WORDS } from './shop-words.js';
import { basketsOf, bytesOf, failureOf, read } from './support.js';

function encoded(text, encoding) {
  if (encoding in DOS_PAGES) {
    return Uint8Array.from(text, (sign) =>
      sign < '\x80' ? sign.charCodeAt(0) : 128 + DOS_PAGES[encoding].indexOf(sign),
    );
  }
  return (/jis|euc|gbk|big5/.test(encoding) ? createMultibyteEncoder : createSinglebyteEncoder)(encoding)(text);
}

describe('names', () => {
  it.each([
    ['cp949 CP-949 euc_kr ms949 UHC', 'euc-kr', [0x8c, 0x63], '똠'],
    ['cp932 SJIS Shift-JIS windows-31j', 'shift_jis', [0x87, 0x40, 0x5c], '①\\'],
    ['cp936 GB2312', 'gbk', [0x80, 0xb2, 0xe8], '€茶'],
    ['cp950 Big5', 'big5', [0xaf, 0xf9, 0xa3, 0xe1], '茶€'],
    ['cp1250 windows_1250 Win1250', 'windows-1250', [0xb3], 'ł'],
    ['cp1251', 'windows-1251', [0xff], 'я'],
    ['latin-1 Latin_1 ISO-8859-1 cp1252', 'windows-1252', [0x80], '€'],
    ['cp1255', 'windows-1255', [0xe5, 0xca], 'ו\u05ba'],
    ['cp1258', 'windows-1258', [0x61, 0xd2], 'ả'],
    ['cp866 IBM-866', 'ibm866', [0xef], 'я'],
    ['cp874 tis_620', 'windows-874', [0xa1], 'ก'],
    ['mac-roman mac_roman MacRoman', 'macintosh', [0x8e], 'é'],
    ['latin-2 LATIN2 iso8859_2', 'iso-8859-2', [0xb1], 'ą'],
    ['latin9 latin-9', 'iso-8859-15', [0xa4], '€'],
    ['latin10', 'iso-8859-16', [0xba], 'ș'],
    ['koi8_u', 'koi8-u', [0xae], 'ў'],
    ['cp437 IBM437', 'ibm437', [0x84, 0x9b], 'ä¢'],
    ['cp850', 'ibm850', [0x84, 0x9b], 'äø'],
  ])('knows %s', async (names, standard, bytes, text) => {
    for (const encoding of names.split(' ')) {
      const { baskets, summary } = await read(fromFile(Uint8Array.from(bytes), { encoding }));
      expect([baskets, summary.files[0].encoding, summary.notes]).toEqual([[[text]], standard, []]);
    }
  });

  it.each(['cp1259', 'latin', 'iso-8859-12', 'constructor'])('refuses %s', async (encoding) => {
    expect(await failureOf(basketsOf(bytesOf('a'), { encoding }))).toMatchObject({ option: 'encoding' });
  });
});

describe('the guess', () => {
  const cases = Object.entries(SHOP_WORDS).flatMap(([language, [encodings, words]]) =>
    encodings.map((encoding) => [language, encoding, words.split(',')]),
  );
  const LONG = { basket: 'order', item: 'product' };
  const fileOf = (products) => `order,product\n${products.map((name, at) => `${at},${name}\n`).join('')}`;

  it.each(cases)('reads %s in %s, or suggests that', async (language, encoding, words) => {
    const long = Array.from({ length: 9000 }, (_, at) => words[(at * 7) % words.length]);
    // Half a list may not tell Latin alphabets apart.
    const isLatin = /^[\0-\u017f]/.test(words[0]);
    const fewest = encoding === 'windows-1252' ? 1 : isLatin ? words.length : 3;
    const short = words.map((_, at) => [...words, ...words].slice(at, at + fewest));
    for (const products of [long, ...short]) {
      const bytes = encoded(fileOf(products), encoding);
      const suggestion = encoding === 'windows-1252' ? {} : (await failureOf(basketsOf(bytes, LONG))).suggestion;
      expect(suggestion.encoding ?? 'windows-1252', products.slice(0, 3).join()).toBe(encoding);
      expect((await basketsOf(bytes, { ...LONG, encoding: suggestion.encoding })).flat()).toEqual(products);
    }
  });

  it('reads a file that mixes the Western languages', async () => {
    const products = cases.flatMap(([, encoding, words]) => (encoding === 'windows-1252' ? words : []));
    expect((await basketsOf(encoded(fileOf(products), 'windows-1252'), LONG)).flat()).toEqual(products);
  });

  it('does not pass a mix of UTF-8 and Windows-1252 for either', async () => {
    const mixed = Buffer.concat([bytesOf('café\n'), encoded(SHOP_WORDS.German[1].slice(0, 40), 'windows-1252')]);
    expect((await failureOf(basketsOf(mixed))).message).toMatch(/line 2: The byte 0xe4 is not UTF-8/);
  });

  it('is made however late the first such word comes', async () => {
    const bytes = encoded(fileOf([...Array(100_000).fill('pivo'), ...SHOP_WORDS.Polish[1].split(',')]), 'windows-1250');
    expect(await failureOf(basketsOf(bytes, LONG))).toMatchObject({
      message: expect.stringMatching(/line 100002: .*windows-1250/),
      suggestion: { encoding: 'windows-1250' },
    });
  });

  it("names the join's own option for a joined file, which then reads it", async () => {
    const file = encoded('product,name\n7,молоко\n8,хлеб белый\n', 'windows-1251');
    const withJoin = (more) =>
      fromFile(bytesOf(fileOf([7, 8])), { ...LONG, label: 'name', join: [{ file, on: 'product', ...more }] });
    const { message, suggestion } = await failureOf(read(withJoin()));
    expect([message, suggestion?.encoding]).toEqual([expect.stringMatching(/join.*windows-1251/), undefined]);
    expect((await read(withJoin({ encoding: 'cp1251' }))).labels).toEqual(['молоко', 'хлеб белый']);
  });

  it('leaves inspectFile to read a given encoding', async () => {
    expect(await inspectFile(encoded('우유,식빵\n', 'euc-kr'), { encoding: 'cp949' })).toMatchObject({
      encoding: 'euc-kr',
      rows: [['우유', '식빵']],
    });
  });
});
