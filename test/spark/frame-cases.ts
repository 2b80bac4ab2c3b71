import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { mine } from '../../src/index.js';
import { fromText } from '../../src/text/index.js';
import { lemmatize } from '../../src/text/lemma.js';
import { rowsOf, sorted } from './cluster.js';

const AWKWARD = [
  'a b',
  'a,b',
  'a\nb',
  'a\r\nb',
  'a\tb',
  ' a',
  '"',
  '\\',
  '\\N',
  'é',
  'e\u0301',
  '\u2028',
  '😀',
  'baskets',
];

/** The common items drift, as they do in sorted input. */
function awkwardBaskets(count) {
  const random = seededRandom(3);
  const drifting = (basket) => (_, at) => random() < ((at + Math.floor((4 * basket) / count)) % 4 ? 0.2 : 0.8);
  return Array.from({ length: count }, (_, basket) => AWKWARD.filter(drifting(basket)));
}

/** Tests of the driver as a library. */
export function frameCases(cluster) {
  const { ask, nodeAfter } = cluster;
  const tableOf = (values, type = 'ARRAY<STRING>') =>
    cluster.tableOf(
      values.map((items) => ({ items })),
      `items ${type}`,
    );
  const onSpark = (table, options) => ask({ do: 'frame', table, options });

  describe('frequent_itemsets', () => {
    const baskets = awkwardBaskets(3000);

    it("equals mine and MLlib's FPGrowth, on two executor processes", async () => {
      const table = tableOf([...baskets, null]);
      const node = nodeAfter('echo "$2 $PPID" >> "$0.calls"');
      const ours = await onSpark(table, { min_support: 0.07, partitions: 4, node });
      const mllib = await ask({ do: 'mllib', table, support: 0.0699 });

      expect(ours.schema).toBe(mllib.schema);
      expect(ours.rows.length).toBeGreaterThan(100);
      expect(sorted(ours.rows)).toEqual(rowsOf(await mine(baskets, { minSupport: 0.07 })));
      expect(sorted(ours.rows)).toEqual(sorted(mllib.rows));
      const calls = readFileSync(`${node}.calls`, 'utf8');
      for (const step of ['encode', 'mine', 'count']) expect(calls.split(step)).toHaveLength(1 + 4);
      expect(new Set(calls.match(/\d+/g)).size).toBe(2);
    });

    it('copes with empty partitions, and keeps numbers as numbers', async () => {
      const table = tableOf([[10, 9, 9], [9, null, 10], [], [0]], 'ARRAY<BIGINT>');
      const { schema, rows } = await onSpark(table, { min_count: 1, partitions: 7 });
      expect(schema).toBe('struct<items:array<bigint>,freq:bigint>');
      expect(rows.map((row) => JSON.stringify(row)).sort()).toEqual(['[[0],1]', '[[10],2]', '[[9,10],2]', '[[9],2]']);
    });

    it('finds nothing in no baskets', async () => {
      expect((await onSpark(tableOf([]), { min_support: 0.5 })).rows).toEqual([]);
    });

    it('splits a column of strings into words', async () => {
      const texts = ['The men gave &amp; gave', 'A man gives', 'A man gives', 'https://example.com/x giving'];
      const options = { min_count: 2, text: { normalize: 'lemmatize', unique: 1 } };
      const expected = await mine(fromText(texts, { normalize: lemmatize, unique: true }), { minCount: 2 });
      expect(expected.size).toBe(3);
      expect(sorted((await onSpark(tableOf(texts, 'STRING'), options)).rows)).toEqual(rowsOf(expected));
    });

    it("skips texts with the same words under unique: 'words'", async () => {
      const texts = ['men give https://a.b/1', 'Gives, the man! https://a.b/2', 'man\tgave tea', 'tea tea', 'Tea', ''];
      const options = { min_count: 1, text: { normalize: 'lemmatize', unique: 'words' } };
      const expected = await mine(fromText(texts, { normalize: lemmatize, unique: 'words' }), { minCount: 1 });
      expect([expected.basketCount, expected.countOf(['man']), expected.countOf(['tea'])]).toEqual([4, 2, 2]);
      expect(sorted((await onSpark(tableOf(texts, 'STRING'), options)).rows)).toEqual(rowsOf(expected));
    });

    // 99 copies are below a threshold of 100, but the half that gets 50 of them has 2^40 frequent itemsets.
    const long = Array.from({ length: 40 }, (_, item) => `item ${item}`);
    const nearBlowUp = [...Array(99).fill(long), ...long.map((item) => [item]), []];

    it('survives a partition that blows up, where the true result is small', async () => {
      const node = nodeAfter('echo "$2" >> "$0.calls"');
      const { rows } = await onSpark(tableOf(nearBlowUp), { min_count: 100, partitions: 2, max_itemsets: 1e5, node });
      expect(sorted(rows)).toEqual(sorted(long.map((item) => [[item], 100])));
      expect(readFileSync(`${node}.calls`, 'utf8').match(/mine/g)).toHaveLength(2 + 1);
    });

    it('finds closed itemsets where all the frequent ones are too many', async () => {
      const table = tableOf([...Array(60).fill([...long.keys()]), [1, 2], [3]], 'ARRAY<INT>');
      const { rows } = await onSpark(table, { min_count: 50, target: 'closed', include: [1], max_itemsets: 1000 });
      expect(sorted(rows)).toEqual(
        sorted([
          [[1, 2], 61],
          [[...long.keys()], 60],
        ]),
      );
    });

    it('refuses to include what no item could be', async () => {
      await expect(onSpark(tableOf([[3]], 'ARRAY<INT>'), { min_count: 1, include: [3.7] })).rejects.toThrow(
        /include has 3\.7/,
      );
    });

    it('caps candidates with a clear error', async () => {
      await expect(onSpark(tableOf(nearBlowUp), { min_count: 99, partitions: 2 })).rejects.toMatchObject({
        code: 'LIMIT_EXCEEDED',
        message: expect.stringMatching(/10,000,000 itemsets.*--min-support/),
      });
    });

    it.each([
      [{}, /min_support or min_count/],
      [{ min_support: 10 }, /use min_count/],
      [{ min_count: 0.5 }, /min_count must be a whole number/],
      [{ min_count: 1, target: 'generators' }, /target must be/],
      [{ min_count: 1, include: 'a' }, /include must be a list/],
      [{ min_count: 1, min_length: 3, max_length: 2 }, /must not be above/],
      [{ min_count: 1, text: {} }, /text has no effect/],
    ])('refuses %j', async (options, message) => {
      await expect(onSpark(tableOf([['a']]), options)).rejects.toThrow(message);
    });

    it('refuses Spark Connect', async () => {
      await expect(ask({ do: 'connect' })).rejects.toMatchObject({
        code: 'INVALID_INPUT',
        message: 'Spark Connect is not supported. Use a classic Spark session.',
      });
    });

    it("brings an executor's own error to the driver", async () => {
      await expect(onSpark(tableOf(['a'], 'STRING'), { min_count: 1, text: { langage: 'de' } })).rejects.toMatchObject({
        code: 'INVALID_OPTION',
        message: 'Unknown option "langage". Did you mean language?',
      });
    });

    it('says that Node is missing on an executor', async () => {
      const node = cluster.path('no-node');
      await expect(onSpark(tableOf([['a']]), { min_count: 1, node })).rejects.toThrow(
        /^Node is missing on an executor/,
      );
    });

    it('fails when Node does, though its output looks whole', async () => {
      const node = nodeAfter(`"${process.execPath}" "$@"; exit 3`);
      await expect(onSpark(tableOf([['a']]), { min_count: 1, node })).rejects.toThrow(/^Node exited with status 3/);
    });
  });
}
