import fc from 'fast-check';
import papaparse from 'papaparse';
import { describe, expect, it } from 'vitest';
import { compare, mineSync } from '../../src/index.js';
import { toCsv, toFimi, toJsonLines } from '../../src/io/index.js';

const text = (chunks) => [...chunks].join('');
const records = (csv) => papaparse.parse(csv, { header: true, delimiter: ',', skipEmptyLines: true }).data;
const itemsets = mineSync([['a', 'b'], ['a', 'b'], ['a'], [7]], { minCount: 1 });

/** Reads a list back: an item is a JSON string, or else runs to the separator. */
function itemsOf(list, separator) {
  const parts = list.matchAll(new RegExp(`("(?:[^"\\\\]|\\\\.)*"|.+?)(?:${separator}|$)`, 'gy'));
  return [...parts].map(([, part]) => (part[0] === '"' ? JSON.parse(part) : part));
}

describe('writers', () => {
  it('write itemsets', () => {
    expect(text(toCsv(itemsets))).toBe('items,count,support\na,3,0.75\nb,2,0.5\n"a, b",2,0.5\n7,1,0.25\n');
    expect(text(toFimi(itemsets))).toBe('a (3)\nb (2)\na b (2)\n7 (1)\n');
    expect(text(toJsonLines(itemsets.top(1)))).toBe('{"items":["a"],"count":3,"support":0.75}\n');
  });

  it('write every field of a rule', () => {
    const rules = itemsets.rules();
    const [rule] = rules;
    expect(records(text(toCsv(rules)))).toEqual([
      Object.fromEntries(Object.entries(rule).map(([name, value]) => [name, String(value)])),
    ]);
    expect(JSON.parse(text(toJsonLines(rules)))).toEqual({ ...rule, conviction: null });
    expect(text(toFimi(rules))).toBe('b ==> a (2, 1)\n');
  });

  it('write labels, comparisons and changes as CSV', async () => {
    const labelled = { items: ['n1'], count: 1, support: 1, labels: ['=Jo'] };
    expect(records(text(toCsv([labelled])))).toEqual([{ items: 'n1', count: '1', support: '1', labels: '"=Jo"' }]);
    const comparison = await compare({ x: [['a']], y: [['a'], []] });
    expect(text(toCsv(comparison))).toBe('items,count x,support x,count y,support y\na,1,1,1,0.5\n');
    expect(records(text(toCsv(comparison.changes('x', 'y'))))).toMatchObject([{ growth: '0.5', status: 'steady' }]);
  });

  it('give an empty result its CSV header', () => {
    expect(text(toCsv(mineSync([])))).toBe('items,count,support\n');
    expect(text(toCsv(mineSync([]).rules()))).toMatch(/^antecedent,consequent,.*pValue\n$/);
  });

  it('keep any item one item, and keep it text', () => {
    const awkward = fc.constantFrom(...'=+-@,; "\\(\t\n\r\x1b\x9b\u2028\u202eaé', '==>', '🙂');
    const items = fc.array(fc.string({ unit: awkward, minLength: 1, maxLength: 4 }), { minLength: 1 });
    const property = fc.property(items, (items) => {
      const rows = [{ items, count: 1, support: 1 }];
      const [csv, fimi, jsonl] = [toCsv, toFimi, toJsonLines].map((write) => text(write(rows)));
      const [{ items: cell }] = records(csv);
      expect(cell).not.toMatch(/^[=+\-@\s]/);
      expect(itemsOf(cell, ', ')).toEqual(items);
      expect(itemsOf(fimi.slice(0, -' (1)\n'.length), ' ')).toEqual(items);
      expect(JSON.parse(jsonl).items).toEqual(items);
      expect((csv + fimi + jsonl).match(/[\p{Cc}\u2028\u202e]/gu)).toEqual(Array(4).fill('\n'));
    });
    fc.assert(property, { seed: 6, numRuns: 1000 });
  });

  it('stream, in chunks of whole rows', () => {
    function* endless() {
      for (;;) yield itemsets.top(1)[0];
    }
    for (const write of [toCsv, toFimi, toJsonLines]) expect(write(endless()).next().value.at(-1)).toBe('\n');
  });

  it.each([
    [Promise.resolve(itemsets), /received a promise/],
    [[['a']], /an array as row 1/],
    [[...itemsets, ...itemsets.rules()], /Row 5 has no items/],
  ])('refuse what is not one kind of result', (rows, message) => expect(() => text(toCsv(rows))).toThrow(message));
});
