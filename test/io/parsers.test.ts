// Each parser against what was written, or against papaparse, with the input cut at any byte and blocks of any size.
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { countLines } from '../../src/common/bytes.js';
import { delimited } from '../../src/io/formats/delimited/delimited.js';
import { ByteStream } from '../../src/io/input/byte-stream.js';
import { cutBlocks } from '../../src/io/parse/blocks.js';
import { ListTable } from '../../src/common/list-table.js';
import { ItemTable } from '../../src/rows/steps/item-table.js';
import { hasKey, internKey } from '../../src/rows/steps/keys.js';
import { cleanCell } from '../../src/rows/values.js';
import { basketsOf, bytesOf, inChunks } from './support.js';
import { walkedRecords } from './walked-records.js';

const check = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 4, numRuns });

const textOf = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength, size: 'max' });
const cell = textOf([...'abc ,;\t|"\'\n\\%{}[]?é€😀', '\r\n', 'e\u0301', '\u00a0', '\\N', 'x'.repeat(30)], 5);
const rows = fc.array(fc.array(cell, { minLength: 1, maxLength: 5 }), { maxLength: 12 });
const lineEnds = fc.array(fc.constantFrom('\n', '\r\n', '\r'), { minLength: 1, maxLength: 3 });
const cutting = fc.record({
  sizes: fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 4 }),
  blockBytes: fc.integer({ min: 1, max: 90 }),
});

const valueOf = (text) => (text.trim() === '\\N' ? '' : text.trim().normalize());
const itemsOf = (cells) => [...new Set(cells.map(valueOf).filter(Boolean))];
const joinLines = (lines, ends) => lines.map((line, at) => line + ends[at % ends.length]).join('');
const readCut = (bytes, options, { sizes, blockBytes }) => basketsOf(inChunks(bytes, sizes), options, { blockBytes });

function recordsIn(bytes, dialect) {
  const found = [];
  try {
    for (const { row } of delimited.records(bytes, dialect, true)) found.push(row);
  } catch (error) {
    found.push(error.message);
  }
  return found;
}

describe('delimited text', () => {
  it('has the cells that papaparse finds in the decoded text', () =>
    check(
      500,
      rows,
      fc.constantFrom(...',;\t|'),
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.boolean(),
      async (table, delimiter, newline, quotes) => {
        const text = Papa.unparse([...table, ['end']], { delimiter, newline, quotes });
        expect(recordsIn(bytesOf(text), { format: 'delimited', delimiter, quote: '"' })).toEqual(
          Papa.parse(text, { delimiter, newline }).data,
        );
      },
    ));

  it('has the same cells where rows, and single cells, are longer than a piece', () =>
    check(25, rows, fc.constantFrom(',', '\t', '¦¦'), lineEnds, fc.nat(999), async (table, delimiter, ends, shift) => {
      const many = [['x'.repeat(shift + 1)], ...Array(400).fill(table).flat(), ['"a"\n'.repeat(20_000), 'end']];
      const lines = many.map((cells) => Papa.unparse([cells], { delimiter, quotes: cells.length === 1 }));
      const found = recordsIn(bytesOf(joinLines(lines, ends)), { format: 'delimited', delimiter, quote: '"' });
      expect(JSON.stringify(found)).toBe(JSON.stringify(many));
    }));

  it('is read as by a plain walk over its characters, however odd its quotes are', () => {
    const dialects = fc.constantFrom(
      ...[',', ' ', '', '\t', 'é', ',é', ',,', ', ', ' ,', '  ', ' , '].map((delimiter) => ({ delimiter, quote: '"' })),
      { delimiter: '\t', quote: '"', loose: true },
      ...[',', ' ', '', '\t'].map((delimiter) => ({ delimiter, quote: '' })),
    );
    return check(20_000, textOf([...'aé ,,\t""""\n\r\x1a\ufeff'], 16), dialects, async (text, dialect) => {
      const found = recordsIn(bytesOf(text), { format: 'delimited', ...dialect });
      expect(found.map((cells) => (Array.isArray(cells) ? cells.map(cleanCell) : 'unclosed'))).toEqual(
        walkedRecords(text, dialect),
      );
    });
  });

  it('gives the baskets that were written, in any encoding', () =>
    check(
      300,
      rows,
      fc.constantFrom(...',;\t| ', '::', '¦'),
      lineEnds,
      cutting,
      fc.nat(3),
      async (table, delimiter, ends, cuts, form) => {
        const text = joinLines(
          table.map((cells) => Papa.unparse([cells], { delimiter, quotes: delimiter === ' ' })),
          ends,
        );
        const bytes = [
          bytesOf(text),
          bytesOf(`\ufeff${text}`),
          Buffer.from(`\ufeff${text}`, 'utf16le'),
          gzipSync(text),
        ][form];
        const right = table.filter((cells) => cells.some((each) => each.trim())).map(itemsOf);
        expect(await readCut(bytes, { delimiter, quote: '"', layout: 'baskets' }, cuts)).toEqual(right);
      },
    ));

  it('is read alike in blocks and whole, however broken its quotes are', () => {
    const dialects = fc.constantFrom(
      ...[',', ' ', '', '\t', ', ', ',,'].map((delimiter) => ({ delimiter, quote: '"' })),
      { delimiter: '\t', quote: '"', loose: true },
      { delimiter: ',', quote: '' },
    );
    return check(
      1500,
      textOf([...'a ,\t"""\n\r'], 30),
      dialects,
      cutting,
      async (text, partial, { sizes, blockBytes }) => {
        const dialect = { format: 'delimited', ...partial };
        const stream = new ByteStream(inChunks(bytesOf(text), sizes));
        const found = [];
        let lines = 0;
        for await (const { bytes } of cutBlocks(stream, (part) => delimited.lastRecordEnd(part, dialect), blockBytes)) {
          if (typeof found.at(-1) !== 'string') found.push(...recordsIn(bytes, dialect));
          lines += countLines(bytes);
        }
        expect(found).toEqual(recordsIn(bytesOf(text), dialect));
        expect(lines).toBe(text.split(/\r\n?|\n/).length - 1);
      },
    );
  });
});

it('reads FIMI', () =>
  check(
    100,
    fc.array(fc.array(fc.integer({ min: 2, max: 1e6 }))),
    fc.constantFrom(' ', '  ', '\t'),
    lineEnds,
    cutting,
    async (table, gap, ends, cuts) => {
      const text = joinLines(
        table.map((items) => items.join(gap) + gap),
        ends,
      );
      const right = table.filter((items) => items.length > 0).map((items) => itemsOf(items.map(String)));
      expect(await readCut(bytesOf(text), {}, cuts)).toEqual(right);
    },
  ));

it('reads JSON, as one array or as a series', () =>
  check(200, rows, fc.boolean(), fc.boolean(), fc.nat(2), cutting, async (table, isArray, asObjects, indent, cuts) => {
    const records = asObjects ? table.map((items, id) => ({ id, note: { text: items[0] }, items })) : table;
    const text = isArray
      ? JSON.stringify(records, null, indent)
      : records.map((each) => JSON.stringify(each, null, indent)).join('\n');
    expect(await readCut(bytesOf(text), {}, cuts)).toEqual(table.map(itemsOf));
  }));

it('reads ARFF, dense and sparse', () =>
  check(
    200,
    fc.array(fc.tuple(fc.option(cell), fc.option(cell), fc.boolean())),
    lineEnds,
    cutting,
    async (table, ends, cuts) => {
      const quoted = (text) => `'${text.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}'`;
      const lines = table.map(([a, b, isSparse]) =>
        isSparse
          ? `{${[a, b].flatMap((value, at) => (value === null ? [] : `${at} ${quoted(value)}`))}} % note`
          : [a, b].map((value) => (value === null ? '?' : quoted(value))).join(', '),
      );
      const text = joinLines(['@relation r', '@attribute 0 string', "@attribute '1' string", '@data', ...lines], ends);
      const right = table.map((row) =>
        [0, 1].flatMap((at) => (valueOf(row[at] ?? '') ? `${at}=${valueOf(row[at])}` : [])),
      );
      expect(await readCut(bytesOf(text), {}, cuts)).toEqual(right);
    },
  ));

it('tells valid UTF-8 as TextDecoder does', () => {
  const byte = fc.constantFrom(
    0x61,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa1,
    0xbf,
    0xc1,
    0xc3,
    0xe0,
    0xe4,
    0xed,
    0xf0,
    0xf4,
    0xf5,
  );
  return check(500, fc.array(byte, { maxLength: 4 }), fc.integer({ min: 1, max: 5 }), async (tail, size) => {
    // The first 512 bytes are taken together, so the cuts come after them.
    const bytes = Buffer.concat([bytesOf(`\ufeff${'x'.repeat(520)}`), Uint8Array.from(tail)]);
    const text = new TextDecoder().decode(bytes);
    const reading = basketsOf(inChunks(bytes, [520, size, size, size, size]));
    if (text.includes('\ufffd')) await expect(reading).rejects.toThrow(/not UTF-8/);
    else expect(await reading).toEqual([[text.normalize()]]);
  });
});

it('numbers keys as a Map does', () =>
  check(
    50,
    fc.array(textOf([...'ab\0\x7fé\uffff', '\ud800', '\ud801'], 7), { maxLength: 2000, size: 'max' }),
    async (keys) => {
      const table = new ListTable();
      const ids = new Map([...new Set(keys)].map((key, id) => [key, id]));
      expect(keys.map((key) => internKey(table, key))).toEqual(keys.map((key) => ids.get(key)));
      expect([...keys, 'other'].map((key) => hasKey(table, key))).toEqual([...keys.map(() => true), false]);
    },
  ));

it('numbers items as a Map does', () =>
  check(
    50,
    fc.array(fc.oneof(textOf([...'01é'], 7), fc.nat(120), fc.constant(-0)), { maxLength: 2000, size: 'max' }),
    async (items) => {
      const table = new ItemTable();
      const ids = new Map([...new Set(items)].map((item, id) => [item, id]));
      expect(items.map((item) => table.intern(item))).toEqual(items.map((item) => ids.get(item)));
      expect([...ids.keys(), 'other'].map((item) => table.idOf(item))).toEqual([...ids.values(), undefined]);
      expect(table.items).toEqual([...ids.keys()]);
    },
  ));
