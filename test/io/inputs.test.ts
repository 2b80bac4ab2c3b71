import { execFileSync } from 'node:child_process';
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { afterAll, describe, expect, it } from 'vitest';
import { fromFile, inspectFile } from '../../src/io/index.js';
import { basketsOf, bytesOf, failureOf, inChunks, read } from './support.js';

const TEXT = 'café,“tea” €\njam\n';
const RIGHT = [['café', '“tea” €'], ['jam']];
const bytes = bytesOf(TEXT);
const utf16 = Buffer.from(TEXT, 'utf16le');
const windows1252 = Buffer.from('caf\xe9,\x93tea\x94 \x80\njam\n', 'latin1');

const folder = mkdtempSync(join(tmpdir(), 'basketmine-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

describe('kinds of input', () => {
  it.each([
    ['a path', () => saved('a.csv', TEXT)],
    ['a file: URL', () => pathToFileURL(saved('b.csv', TEXT))],
    ['a File', () => new File([TEXT], 'a.csv')],
    ['an ArrayBuffer', () => bytes.slice().buffer],
    ['part of a Buffer', () => Buffer.from(`xx${TEXT}yy`).subarray(2, -2)],
  ])('reads %s, and again', async (_, make) => {
    const source = fromFile(make());
    expect(source.summary).toBeUndefined();
    expect([(await read(source)).baskets, (await read(source)).baskets]).toEqual([RIGHT, RIGHT]);
  });

  it.each([
    ['a Response', () => new Response(TEXT)],
    ['a web stream', () => new Blob([TEXT]).stream()],
    ['a Node stream', () => createReadStream(saved('c.csv', TEXT), { highWaterMark: 3 })],
    ['a stream of strings', () => Readable.from([...TEXT])],
    ['a generator', () => inChunks(bytes, [1])],
  ])('reads %s, and says that it cannot do so twice', async (_, make) => {
    const source = fromFile(make());
    expect((await read(source)).baskets).toEqual(RIGHT);
    expect((await failureOf(read(source))).message).toMatch(/already read/);
  });

  it('joins an emoji that string chunks cut in two', async () => {
    expect(await basketsOf(Readable.from('a😀'.split('')))).toEqual([['a😀']]);
  });

  it.skipIf(process.platform === 'win32')('reads a named pipe', async () => {
    const path = join(folder, 'pipe');
    execFileSync('mkfifo', [path]);
    const [baskets] = await Promise.all([basketsOf(path), writeFile(path, gzipSync(TEXT))]);
    expect(baskets).toEqual(RIGHT);
  });

  it("never changes the caller's bytes", async () => {
    const quoted = Buffer.from('"a ""b""",c');
    await basketsOf(quoted);
    expect(quoted.toString()).toBe('"a ""b""",c');
  });

  it('reads several files as one, each in its own way', async () => {
    const files = [bytesOf('order,product\n1,tea\n2,egg'), bytesOf(''), gzipSync('{"Product":"jam","Order":1}')];
    expect(await basketsOf(files, { basket: 'order', item: 'product' })).toEqual([['tea', 'jam'], ['egg']]);
  });

  it.each([
    ['a missing file', () => join(folder, 'none.csv'), /none\.csv: There is no such file/],
    ['a folder', () => folder, /This is a folder/],
    ['text for a path', () => 'a,b\nc', /new Blob/],
    ['a link', () => 'https://example.com/a.csv', /fetch/],
    ['a failed response', () => new Response('Not found', { status: 404 }), /status 404/],
    ['a number', () => 7, /received 7/],
    ['no files', () => [], /list of files is empty/],
    ['a stream of rows', () => Readable.from([{ a: 1 }]), /fromRows/],
  ])('explains %s', async (_, make, message) => {
    expect(await failureOf(basketsOf(make()))).toMatchObject({
      code: 'INVALID_INPUT',
      message: expect.stringMatching(message),
    });
  });

  it('does not take a stream that breaks for a short file', async () => {
    async function* broken() {
      yield bytesOf('a,b\nc,d\ne');
      throw new Error('connection reset');
    }
    expect((await failureOf(basketsOf(broken()))).message).toMatch(/line 3: .*connection reset/);
  });
});

describe('encodings', () => {
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['UTF-16LE without a mark', utf16],
    ['UTF-16BE without a mark', Buffer.from(utf16).swap16()],
    ['Windows-1252', windows1252],
  ])('reads %s, in chunks of any size', async (_, encoded) => {
    for (const size of [1, 2, 3, 100]) expect(await basketsOf(inChunks(encoded, [size]))).toEqual(RIGHT);
  });

  it('finds Windows-1252 megabytes into a file', async () => {
    const { baskets, summary } = await read(
      fromFile(Buffer.concat([bytesOf(`${'x'.repeat(999)},y\n`.repeat(3000)), windows1252])),
    );
    expect([baskets.slice(-2), summary.files[0].encoding]).toEqual([RIGHT, 'windows-1252']);
  });

  it('asks for the encoding of another script, and takes it', async () => {
    const cyrillic = Uint8Array.of(0x61, 0x0a, 0xec, 0xee, 0xeb, 0xee, 0xea, 0xee);
    expect((await failureOf(basketsOf(cyrillic))).message).toMatch(/line 2: .*Set encoding/);
    expect(await basketsOf(cyrillic, { encoding: 'windows-1251' })).toEqual([['a'], ['молоко']]);
  });

  it('refuses a stray byte in UTF-8, unless told to replace it', async () => {
    const mixed = Buffer.concat([bytes, Buffer.from('caf\xe9\n', 'latin1')]);
    expect((await failureOf(basketsOf(mixed))).message).toMatch(/line 3: The byte 0xe9 is not UTF-8/);
    const { baskets, summary } = await read(fromFile(mixed, { encoding: 'utf8' }));
    expect([baskets[2], summary.notes.join()]).toEqual([['caf\ufffd'], expect.stringMatching(/replaced/)]);
  });

  it('does not take a short file with one zero byte for UTF-16', async () => {
    expect((await basketsOf(Buffer.from('tea,jam\0\ntea,milk\n'))).at(-1)).toEqual(['tea', 'milk']);
  });

  it('refuses UTF-16 that ends within a character', async () => {
    expect((await failureOf(basketsOf(utf16.subarray(0, -1)))).message).toMatch(/truncated/);
  });
});

describe('archives', () => {
  const lines = bytesOf(Array.from({ length: 200_000 }, (_, at) => `${at},${at % 97}\n`).join(''));
  const several = zipSync({ 'data/a.csv': bytes, 'b.csv': bytesOf('egg'), 'notes.txt': bytesOf('x') });

  it.each([
    ['gzip under any name', () => saved('plain.csv', gzipSync(TEXT))],
    ['plain text named .gz', () => saved('plain.gz', TEXT)],
    [
      'gzip in several members, padded',
      () => Buffer.concat([gzipSync(bytes.subarray(0, 4)), gzipSync(bytes.subarray(4)), Buffer.alloc(9)]),
    ],
    ['gzip twice', () => gzipSync(gzipSync(TEXT))],
    ['a zip with clutter', () => zipSync({ d: { 'a.csv': bytes }, '__MACOSX/._a.csv': bytes, '.DS_Store': bytes })],
    ['a stored zip', () => zipSync({ 'a.csv': bytes }, { level: 0 })],
    ['gzip in a zip that comes as a stream', () => inChunks(zipSync({ 'a.gz': gzipSync(utf16) }), [7])],
  ])('reads %s', async (_, make) => expect(await basketsOf(make())).toEqual(RIGHT));

  it('reads a zip64 archive', async () => {
    const zip = Buffer.from(zipSync({ a: bytes }));
    const entry = zip.indexOf('PK\x01\x02');
    const uint64 = (...values) => Buffer.from(BigUint64Array.from(values, BigInt).buffer);
    const extra = Buffer.concat([Buffer.of(1, 0, 24, 0), uint64(bytes.length, zip.readUInt32LE(entry + 20), 0)]);
    const directory = Buffer.concat([zip.subarray(entry, entry + 47), extra])
      .fill(255, 20, 28)
      .fill(255, 42, 46);
    directory.writeUInt16LE(extra.length, 30);
    const record = Buffer.concat([Buffer.from('PK\x06\x06'), Buffer.alloc(36), uint64(directory.length, entry)]);
    const locator = Buffer.concat([
      Buffer.from('PK\x06\x07\0\0\0\0'),
      uint64(entry + directory.length),
      Buffer.alloc(4),
    ]);
    const end = Buffer.from(zip.subarray(-22)).fill(255, 8, 20);
    expect(await basketsOf(Buffer.concat([zip.subarray(0, entry), directory, record, locator, end]))).toEqual(RIGHT);
  });

  it('lists the members where there are several, and reads those chosen', async () => {
    expect((await failureOf(basketsOf(several))).message).toMatch(/"data\/a.csv", "b.csv", "notes.txt".*with member/);
    expect((await failureOf(basketsOf(several, { member: 'c.csv' }))).message).toMatch(/no file "c.csv".*b\.csv/);
    expect(await basketsOf(several, { member: ['b.csv', 'a.csv'] })).toEqual([['egg'], ...RIGHT]);
    expect(await inspectFile(several)).toMatchObject({ members: ['data/a.csv', 'b.csv', 'notes.txt'], rows: RIGHT });
  });

  it('is not misled by text or names that look like a signature', async () => {
    const spanish = `${'pan,leche\n'.repeat(25)}me va gustar mucho,pan\n`;
    expect([spanish.indexOf('gustar'), (await basketsOf(bytesOf(spanish))).length]).toEqual([256, 26]);
    for (const others of [{}, { mimetype: bytes }]) {
      expect(
        await basketsOf(zipSync({ 'content.xml': bytes, 'a.csv': bytes, ...others }), { member: 'a.csv' }),
      ).toEqual(RIGHT);
    }
  });

  it('lists and chooses a member whose name is in code page 437, or in a Unicode field', async () => {
    const extra = { 0x7075: Buffer.from('\x01....чай.csv') };
    const packed = Buffer.from(zipSync({ 'Verk#ufe.csv': bytes, '___.csv': [bytes, { extra }] }));
    const zip = Buffer.from(packed.toString('latin1').replaceAll('Verk#', 'Verk\x84'), 'latin1');
    expect((await inspectFile(zip)).members).toEqual(['Verkäufe.csv', 'чай.csv']);
    expect(await basketsOf(zip, { member: 'Verkäufe.csv' })).toEqual(RIGHT);
  });

  it.each([1000, 20_000])('finds ARFF below %i lines of comments', async (count) => {
    const text = `${`% ${'about the data '.repeat(6)}\n`.repeat(count)}@relation r\n@attribute a {x}\n@data\nx\n`;
    expect(await basketsOf(gzipSync(text))).toEqual([['a=x']]);
  });

  it('refuses a gzip cut anywhere', async () => {
    const packed = gzipSync(TEXT);
    for (let length = 2; length < packed.length; length++) {
      expect((await failureOf(basketsOf(packed.subarray(0, length)))).message).toMatch(/line \d: .*truncated/);
    }
  });

  it('gives the line at which a large gzip is cut, however it arrives', async () => {
    const cut = gzipSync(lines).subarray(0, 400_000);
    const messages = [];
    for (const input of [cut, inChunks(cut, [9001])]) messages.push((await failureOf(basketsOf(input))).message);
    expect(messages).toEqual([expect.stringMatching(/^input, line 1\d{5}: .*truncated/), messages[0]]);
  });

  it.each([
    [
      'a gzip with a damaged second member',
      () => Buffer.concat([gzipSync(TEXT), gzipSync(TEXT).fill(9, 0, 1)]),
      /damaged/,
    ],
    ['a truncated zip', () => several.subarray(0, -30), /truncated/],
    [
      'a changed byte in a stored zip',
      () => zipSync({ a: lines }, { level: 0 }).fill(55, 5000, 5004),
      /input\/a, line \d+: .*damaged/,
    ],
    ['an empty zip', () => zipSync({}), /no files/],
    ['gzip four deep', () => gzipSync(gzipSync(gzipSync(gzipSync(TEXT)))), /nested over 3 deep/],
    ['an old Excel workbook', () => Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1), /Excel workbook.*CSV/],
    ['the signature of Parquet alone', () => bytesOf('PAR1'), /Parquet.*truncated/],
    ['the signature of Arrow alone', () => bytesOf('ARROW1'), /Arrow.*truncated/],
    ['Parquet', () => bytesOf('PAR1\x15\x04\x15'), /Parquet.*truncated/],
    ['bzip2', () => bytesOf('BZh91AY&SY'), /bzip2/],
    ['tar in gzip', () => gzipSync(`a.csv${'\0'.repeat(252)}ustar\0`), /tar archive/],
    ['binary data', () => Uint8Array.of(1, 0, 0, 0, 2, 0, 0, 0), /binary/],
    ['a web page', () => bytesOf('<!DOCTYPE html>\n<p>Sign in'), /web page/],
  ])('names %s', async (_, make, message) => {
    expect(await failureOf(basketsOf(make()))).toMatchObject({
      name: 'BasketmineError',
      message: expect.stringMatching(message),
    });
  });

  it('names an encrypted member, and a method that it cannot unpack', async () => {
    for (const [offset, value, message] of [
      [8, 1, /encrypted/],
      [10, 12, /method 12/],
    ]) {
      const zip = Buffer.from(zipSync({ a: bytes }));
      zip[zip.indexOf('PK\x01\x02') + offset] = value;
      expect((await failureOf(basketsOf(zip))).message).toMatch(message);
    }
  });

  it("refuses a zip's list of files past 16 MB", async () => {
    const end = Buffer.from(zipSync({}));
    end.writeUInt32LE(2 ** 24 + 1, 12);
    const zip = Buffer.concat([Buffer.from('PK\x03\x04'), Buffer.alloc(2 ** 24), end]);
    expect(await failureOf(basketsOf(zip))).toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });
});

it('takes an accent before a no-break space for Windows-1252', async () => {
  const bytes = Buffer.from(`«\xa0café\xa0»,pain\n${'thé\xa0!,pain\n'.repeat(5)}`, 'latin1');
  expect((await basketsOf(bytes, { header: false }))[0]).toEqual(['«\xa0café\xa0»', 'pain']);
});
