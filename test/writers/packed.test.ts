// A result is written from its packed form, and an array row by row. The text must be the same.
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { loadItemsets, mineSync } from '../../src/index.js';
import { MEASURES } from '../../src/measures/measures.js';
import { writeNumber } from '../../src/writers/number-text.js';
import { toCsv, toFimi, toJsonLines } from '../../src/writers/public.js';
import { randomBaskets } from '../support/arbitraries.js';

const WRITERS = [toCsv, toFimi, toJsonLines];
const text = (chunks) => [...chunks].join('');

function expectSameText(result) {
  const rows = [...result];
  // An empty array does not tell CSV its columns.
  for (const write of rows.length > 0 ? WRITERS : [toFimi, toJsonLines]) {
    const chunks = [...write(result)];
    expect(chunks.join('')).toBe(text(write(rows)));
    expect(chunks.filter((chunk) => !chunk.endsWith('\n'))).toEqual([]);
  }
}

const units = [...'=+-@,; "\\(\t\n\x7f\x9b\u2028\ufeffaé語🙂', '==>', 'a rather long piece of a name'];
const words = (...more) => fc.string({ unit: fc.constantFrom(...units, ...more), minLength: 1, maxLength: 4 });
const item = fc.oneof(
  { arbitrary: words(), weight: 30 },
  { arbitrary: fc.oneof(fc.integer(), fc.double({ noNaN: true })), weight: 10 },
  { arbitrary: words('\ud800'), weight: 1 },
);

describe('a packed result', () => {
  it('gives the text of its rows', () => {
    const property = fc.property(
      fc.uniqueArray(item, { minLength: 1, maxLength: 6 }),
      fc.option(fc.array(fc.option(words('\udc00')), { minLength: 6, maxLength: 6 }), { freq: 2 }),
      fc.nat(),
      fc.constantFrom(3, 40, 3000),
      fc.constantFrom(...Object.keys(MEASURES)),
      (items, labels, seed, basketCount, measure) => {
        let itemsets = mineSync(randomBaskets(seed, basketCount, items), { minCount: 1 });
        if (labels) {
          const { checksum: _, ...saved } = itemsets.toJSON();
          itemsets = loadItemsets({ ...saved, labels: labels.slice(0, saved.dictionary.length) });
        }
        const rules = itemsets.rules({ minConfidence: 0, maxConsequent: 2 });
        for (const result of [itemsets, rules, rules.sortedBy(measure)]) expectSameText(result);
      },
    );
    fc.assert(property, { seed: 11, numRuns: 200 });
  });

  it('gives it across blocks and chunks, and for lines longer than a chunk', () => {
    const names = Array.from({ length: 90 }, (_, at) => `itém ${at}`);
    const itemsets = mineSync(randomBaskets(1, 300, names, 0.25), { minCount: 5, maxLength: 3 });
    expect([...toFimi(itemsets)].length).toBeGreaterThan(2);
    const long = mineSync([['a'.repeat(70_000), '語"'.repeat(50_000), 'c']], { minCount: 1 });
    for (const result of [itemsets, itemsets.rules({ minConfidence: 0.5 }), long, long.rules()]) expectSameText(result);
  });

  it('is written without its row objects', () => {
    const itemsets = mineSync([['a', 'b']], { minCount: 1 });
    for (const result of [itemsets, itemsets.rules(), itemsets.rules().sortedBy('lift')]) {
      const expected = WRITERS.map((write) => text(write([...result])));
      result[Symbol.iterator] = () => expect.unreachable();
      expect(WRITERS.map((write) => text(write(result)))).toEqual(expected);
    }
  });

  it('may come from another copy of the library', () => {
    const other = createRequire(import.meta.url)('../../dist/basketmine.min.js');
    const [ours, theirs] = [mineSync, other.mineSync].map((mine) => mine([['a', 'b'], ['a']], { minCount: 1 }));
    for (const write of WRITERS) {
      expect([text(write(theirs)), text(write(theirs.rules()))]).toEqual([
        text(write(ours)),
        text(write(ours.rules())),
      ]);
    }
  });
});

it('writes every number as String does', () => {
  const bytes = Buffer.alloc(25);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const wrong = [];
  const check = (value) => {
    if (bytes.toString('latin1', 0, writeNumber(view, 0, value)) !== String(value)) wrong.push(value);
  };
  const bits = new DataView(new ArrayBuffer(8));
  const checkAround = (value) => {
    for (let step = -2n; step <= 2n; step++) {
      bits.setFloat64(0, value);
      bits.setBigInt64(0, bits.getBigInt64(0) + step);
      check(bits.getFloat64(0));
    }
  };

  [0, -0, NaN, Infinity, -Infinity, 2 ** 31 - 1, -(2 ** 31), Number.MIN_VALUE, -Number.MAX_VALUE].forEach(check);
  for (let exponent = -1074; exponent < 80; exponent++) checkAround(2 ** exponent);
  for (let exponent = -323; exponent < 25; exponent++) {
    for (const digits of [1, 2, 5, 1.5, 9.999, 1.000_000_01]) checkAround(Number(`${digits}e${exponent}`));
  }
  const random = seededRandom(Number(process.env.SEED ?? 1));
  const upTo = (bound) => Math.ceil(bound ** random());
  for (let round = 0; round < 100_000 * Number(process.env.EFFORT ?? 1); round++) {
    check(upTo(1e9) / upTo(1e9));
    check(-upTo(1e12) / 2 ** upTo(60));
    check(10 ** (10 - 300 * random()));
    check(Number(`${upTo(1e16)}e-${upTo(290)}`));
  }
  expect(wrong).toEqual([]);
});
