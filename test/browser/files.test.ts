import { zipSync } from 'fflate';
import { describe, expect, it, vi } from 'vitest';
import { compare, encode, mine } from '../../src/index.js';
import { fromFile, inspectFile, splitFile } from '../../src/io/index.js';
import { PARSE_WORKERS } from '../../src/io/parse/parse-workers.js';
import { writeWorkbook } from '../support/write-workbook.js';

const basketsOf = async (input, options, settings) => [...(await encode(fromFile(input, options), settings))];
const gzipped = (blob) => new Response(blob.stream().pipeThrough(new CompressionStream('gzip'))).blob();
const small = new File(['café,tea\njam\n'], 'shop.csv');
const RIGHT = [['café', 'tea'], ['jam']];

describe('files in a browser', () => {
  it('reads a File, a Response, gzip, a zip as a stream, and Windows-1252', async () => {
    const zip = new Blob([zipSync({ 'a.csv': new Uint8Array(await small.arrayBuffer()) })]);
    for (const input of [small, new Response(small), await gzipped(small), zip.stream()]) {
      expect(await basketsOf(input)).toEqual(RIGHT);
    }
    expect(await basketsOf(Uint8Array.of(0x80, 0x2c, 0xe9))).toEqual([['€', 'é']]);
    expect(await inspectFile(small)).toMatchObject({ name: 'shop.csv', layout: 'baskets', rows: RIGHT });
  });

  it('reads a workbook, from a File and from a stream', async () => {
    const book = new File([writeWorkbook({ Sales: RIGHT })], 'shop.xlsx');
    for (const input of [book, book.stream(), await gzipped(book)]) expect(await basketsOf(input)).toEqual(RIGHT);
  });

  it.each(['snappy.parquet', 'gzip.parquet', 'zstd-v2.parquet', 'lz4.feather', 'stream.arrows'])(
    'reads %s',
    async (name) => {
      const baskets = await basketsOf(await fetch(`/test/io/fixtures/${name}`), { basket: 'order', item: 'product' });
      expect(baskets).toEqual([['tea', 'crème brûlée, large'], ['tea']]);
    },
  );

  it('names the codec that only Node has', async () => {
    await expect(basketsOf(await fetch('/test/io/fixtures/brotli.parquet'))).rejects.toThrow(/BROTLI.*only in Node/);
  });

  it('suggests a legacy encoding, and reads it', async () => {
    const korean = Uint8Array.of(0xbf, 0xec, 0xc0, 0xaf, 0x2c, 0xb6, 0xf3, 0xb8, 0xe9);
    await expect(basketsOf(korean)).rejects.toMatchObject({ suggestion: { encoding: 'euc-kr' } });
    expect(await basketsOf(new Blob([korean, Uint8Array.of(0x8c, 0x63)]), { encoding: 'cp949' })).toEqual([
      ['우유', '라면똠'],
    ]);
  });

  it('finds the cells of CSV among characters of any length', async () => {
    const everyLastByte = String.fromCodePoint(...Array.from({ length: 64 }, (_, at) => 0x100 + at));
    const file = new Blob([`${everyLastByte}€"a€""😀""!"€b\n "c" €d`]);
    expect(await basketsOf(file, { delimiter: '€' })).toEqual([
      [everyLastByte, 'a€"😀"!', 'b'],
      ['c', 'd'],
    ]);
  });

  it('does not take several gzip files end to end for the first of them', async () => {
    const part = await gzipped(small);
    await expect(basketsOf(new Blob([part, part]))).rejects.toThrow(/several gzip files/);
  });

  it('explains a truncated archive, a stray byte and a path', async () => {
    await expect(basketsOf((await gzipped(small)).slice(0, -6))).rejects.toThrow(/line \d: .*truncated/);
    await expect(basketsOf(new Blob([small, Uint8Array.of(0xe9, 10)]))).rejects.toThrow(/line 3: .*not UTF-8/);
    await expect(basketsOf('shop.csv')).rejects.toThrow(/Pass a File/);
  });

  it('streams a File larger than memoryLimit through workers', async () => {
    const part = new Blob([`1,"${'owls and bats, '.repeat(60)}\n""élan"""\n2,bees\n`.repeat(1000)]);
    const file = new File(['id,text\n', ...Array(20).fill(part)], 'posts.csv');
    const borrow = vi.spyOn(PARSE_WORKERS.pool, 'borrow');
    const options = { minSupport: 0.5, minLength: 3, memoryLimit: 2 ** 22, workers: 2 };
    for (const input of [file, await gzipped(file)]) {
      const found = await mine(fromFile(input, { text: 'text' }), options);
      expect(found.toArray()).toEqual([{ items: ['bats', 'owls', 'élan'], count: 20_000, support: 0.5 }]);
    }
    expect(borrow.mock.settledResults.filter(({ value }) => value)).toHaveLength(4);
  });

  it('says that a long layout is past memoryLimit', async () => {
    const file = new Blob(['order,product\n', Array.from({ length: 50_000 }, (_, at) => `${at},tea`).join('\n')]);
    await expect(
      mine(fromFile(file, { basket: 'order', item: 'product' }), { memoryLimit: 2 ** 20 }),
    ).rejects.toMatchObject({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringMatching(/memoryLimit.*browser/),
    });
  });

  it('splits a file for compare', async () => {
    const file = new Blob(['day,text\n2022-03-01,owls\n2022-04-01,owls bats']);
    const { groups } = await splitFile(file, { text: 'text', by: 'day', period: 'month' });
    expect((await compare(groups, { minCount: 1 })).countsOf(['bats'])).toEqual({ '2022-03': 0, '2022-04': 1 });
  });

  it('stops on an abort, and cancels the stream', async () => {
    const cancel = vi.fn();
    const signal = AbortSignal.timeout(20);
    await expect(basketsOf(new ReadableStream({ cancel }), {}, { signal })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
    await vi.waitFor(() => expect(cancel).toHaveBeenCalled());
  });
});
