// The scanner against papaparse: whatever block the scanner takes, both must give the same batch.
import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { listAt } from '../../src/common/lists.js';
import { BlockParser } from '../../src/io/parse/block-parser.js';
import { CellScanner } from '../../src/io/parse/cell-scanner.js';
import { cleanCell } from '../../src/rows/values.js';
import { ScannedDictionary } from '../../src/scanner/dictionary.js';
import { scannerModule } from '../../src/scanner/module.js';
import { WordScanner } from '../../src/text/scanner.js';
import { bytesOf } from './support.js';

afterEach(() => vi.restoreAllMocks());

const textOf = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength, size: 'max' });
const UNITS = [
  ...'aabKé;, \t"\'\n\r#\\\x1aЯ茶😀\u00a0\u3000\ufeff\u212a\u037e',
  'e\u0301',
  '\r\n',
  '\\N',
  'x'.repeat(17),
  'y'.repeat(61),
];
const cell = fc.oneof(
  textOf(UNITS, 4),
  fc.constantFrom('', 'a', 'b', 'é', 'e\u0301', 'K', '\u212a', ';', '\u037e', ' a'),
);

const dialects = fc.constantFrom(
  ...[',', ';', '\t', ' ', ''].flatMap((delimiter) => ['"', "'", ''].map((quote) => ({ delimiter, quote }))),
  { delimiter: '\t', quote: '"', loose: true },
  { delimiter: ' ', quote: '', comments: true },
);

const SCAN = { hashtags: 'word', mentions: 'word', segment: false, dotlessI: false, keepsRepeats: true };
const field = fc.nat(2);
const plans = fc.record({
  hasHeaderRow: fc.boolean(),
  blankBelow: fc.constantFrom(2, Infinity),
  scanOptions: fc.boolean().map((fingerprints) => ({ ...SCAN, fingerprints })),
  projection: fc.record({
    cells: fc.uniqueArray(field, { maxLength: 2 }),
    list: fc.oneof(
      fc.constant(undefined),
      fc.record({ kind: fc.constantFrom('values', 'named'), except: fc.subarray([0, 1, 2]) }),
      fc.record({
        kind: fc.constantFrom('values', 'named'),
        only: fc.subarray([0, 1, 2], { minLength: 1 }),
        except: fc.constant([]),
      }),
      fc.record({ kind: fc.constantFrom('text', 'words'), only: fc.tuple(field), except: fc.constant([]) }),
    ),
  }),
});

/** The batch with its ids spelled out. */
function parsed(text, plan, isLast) {
  const parser = new BlockParser(scannerModule(), WordScanner);
  parser.perform({ plan });
  const {
    size,
    cells,
    cellValues,
    lists,
    dictionary: own,
    newValues,
    isDistinct,
    ...rest
  } = parser.perform({ block: { bytes: bytesOf(text), isLast } });
  parser.release();
  const dictionary = newValues ? ScannedDictionary.extended(undefined, newValues) : own;
  const listOf = (row) =>
    Array.from(listAt(lists, row), (id) => [dictionary.values.at(id), dictionary.columns[id]]).filter(
      // The scanner may drop a repeat, as a later step would.
      ([value], at, all) =>
        value && (plan.projection.list.kind !== 'values' || all.findIndex(([other]) => other === value) === at),
    );
  for (let row = 0; isDistinct && row < size; row++)
    expect(new Set(listAt(lists, row)).size).toBe(listAt(lists, row).length);
  return {
    ...rest,
    cells: cells.map((ids) => Array.from(ids.subarray(0, size), (id) => cellValues[id])),
    lists: Array.from({ length: size }, (_, row) => listOf(row)),
  };
}

/** Returns whether the scanner took the block. */
function expectTheSame(text, plan, isLast) {
  const scan = vi.spyOn(CellScanner.prototype, 'scan');
  const scanned = parsed(text, plan, isLast);
  const wasTaken = scan.mock.results[0].value !== undefined;
  scan.mockReturnValue(undefined);
  expect(scanned).toEqual(parsed(text, plan, isLast));
  scan.mockRestore();
  return wasTaken;
}

const planOf = (plan, dialect, header) => ({
  ...plan,
  dialect: { format: 'delimited', loose: false, comments: false, ...dialect },
  columns: header.map(cleanCell),
});

it('takes every well-formed block, and gives what papaparse does', () => {
  const row = fc.array(fc.tuple(cell, fc.boolean()), { maxLength: 4 });
  const lines = fc.array(fc.tuple(fc.option(row, { freq: 8 }), fc.constantFrom('\n', '\r\n', '\r')), {
    minLength: 1,
    maxLength: 12,
  });
  const property = fc.property(
    lines,
    fc.tuple(cell, cell, cell),
    dialects,
    plans,
    fc.boolean(),
    (table, header, dialect, plan, isLast) => {
      const { delimiter, quote, loose } = dialect;
      const written = ([value, isQuoted]) =>
        quote && !loose && (isQuoted || /[\n\r"', ;\t]/.test(value))
          ? quote + value.replaceAll(quote, quote + quote) + quote
          : value;
      const text = table
        .map(
          ([cells, end]) =>
            (cells ?? header.map((name) => [name]))
              .slice(0, delimiter ? 4 : 1)
              .map(written)
              .join(delimiter) + end,
        )
        .join('');
      const wasTaken = expectTheSame(isLast ? `${text}z` : text, planOf(plan, dialect, header), isLast);
      expect(wasTaken || !!loose).toBe(true);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 6000 });
});

it('declines a block with odd quotes, or gives what papaparse does', () => {
  const taken = [0, 0];
  const padding = fc.nat(70).map((length) => 'p'.repeat(length));
  const property = fc.property(
    padding,
    textOf([...'a ,,\t""\n\r\x1a\ufeff'], 12),
    dialects,
    plans,
    (first, text, dialect, plan) => {
      taken[Number(expectTheSame(`${first}\n${text}`, planOf(plan, dialect, ['a', 'b', 'c']), true))]++;
    },
  );
  fc.assert(property, { seed: 2, numRuns: 6000 });
  expect(Math.min(...taken)).toBeGreaterThan(500);
});

it('tells values apart that differ in any one byte', () => {
  const values = [];
  for (let length = 1; length < 70; length++) {
    for (let at = 0; at <= length; at++) values.push('a'.repeat(length).replace(new RegExp(`(?<=^.{${at}}).`), 'b'));
  }
  const projection = { cells: [0], list: { kind: 'values', except: [] } };
  const plan = planOf({ projection, blankBelow: Infinity }, { delimiter: ',', quote: '' }, ['value']);
  const { cells, lists } = parsed([...values, ...values].join('\n'), plan, true);
  expect([cells[0], lists.map(([[value]]) => value)]).toEqual(Array(2).fill([...values, ...values]));
});
