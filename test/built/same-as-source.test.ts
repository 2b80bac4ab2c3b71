// The library's build shortens names in its code, its workers and its binaries. Most other tests run src/.
import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import * as main from '../../src/index.js';
import * as io from '../../src/io/index.js';
import * as recommend from '../../src/recommend/index.js';
import * as report from '../../src/report/index.js';

const require = createRequire(import.meta.url);
const built = (main) => ({
  ...require('../../dist/io.js'),
  ...require('../../dist/recommend.js'),
  ...require('../../dist/report.js'),
  ...require(`../../dist/${main}`),
});
const source = { ...io, ...recommend, ...report, ...main };

const random = seededRandom(1);
const baskets = Array.from({ length: 3000 }, (_, at) => [
  ...new Set(Array.from({ length: 6 }, () => `i${Math.floor(30 * random() ** 2)}`)),
  ...(at % 7 ? [] : ['tea', 'milk', 'jam']),
]);
const rows = baskets.flatMap((items, order) =>
  items.map((item, at) => ({ order, item, name: item.toUpperCase(), day: `2024-0${1 + (order % 3)}-15`, at })),
);
const csv = Buffer.from([Object.keys(rows[0]), ...rows.map(Object.values)].join('\n'));
const LONG = { basket: 'order', item: 'item', label: 'name', where: { at: { lt: 8 }, day: { gte: '2024-01-01' } } };
const minCount = 40;

/** A job that names a number of workers uses them however small it is. */
const JOBS = {
  ...Object.fromEntries(
    ['depth-first', 'apriori', 'pcy', 'multistage', 'multihash', 'son', 'toivonen'].map((algorithm) => [
      algorithm,
      async ({ mine }, workers) => (await mine(baskets, { minCount, algorithm, workers })).toArray(),
    ]),
  ),
  'a search that spills': async ({ mine }, workers) =>
    (await mine(baskets, { minCount, target: 'closed', memoryLimit: 1 << 16, workers })).toArray(),
  'the top itemsets': async ({ mine }, workers) => (await mine(baskets, { topK: 50, minLength: 2, workers })).top(20),
  'saved itemsets': async ({ mine, loadItemsets }, workers) =>
    loadItemsets(JSON.stringify(await mine(baskets, { minCount, workers }))).rules({ minLift: 1.1 }),
  rules: ({ mineRules }, workers) => mineRules(baskets, { minCount, maxPValue: 0.01, workers }),
  'the top rules': ({ mineRules }, workers) => mineRules(baskets, { topRules: 20, by: 'leverage', workers }),
  associations: async ({ discover }, workers) => (await discover(baskets, { workers })).folded(),
  objects: async ({ mine, fromRows }, workers) =>
    (await mine(fromRows(rows, { ...LONG, ignoreCase: true, takeCount: 900 }), { minCount, workers })).toArray(),
  bins: async ({ mine, fromRows }, workers) =>
    (await mine(fromRows(rows, { columns: ['at', 'day'], bins: 3 }), { minCount, workers })).toArray(),
  'a file that spills': async ({ mine, fromFile }, workers) =>
    (await mine(fromFile(csv, LONG), { minCount, memoryLimit: 1 << 18, workers })).toArray(),
  words: async ({ mine, fromFile }, workers) =>
    (
      await mine(fromFile(Buffer.from(`text\n${'owls hunt mice\n'.repeat(50)}`), { text: 'text' }), {
        minCount,
        workers,
      })
    ).toArray(),
  'a comparison': async ({ compare, splitFile }, workers) =>
    compare((await splitFile(csv, { ...LONG, label: undefined, by: 'day', period: 'month', workers })).groups, {
      minCount,
      workers,
    }),
  'written results': async ({ mineRules, toCsv, ruleGraph }, workers) => {
    const rules = await mineRules(baskets, { minCount, workers });
    return [toCsv(rules), ruleGraph(rules)];
  },
  'a recommender': ({ trainRecommender }) => trainRecommender(baskets),
  'an error': ({ mine }, workers) =>
    mine(baskets, { minCount: 1, maxItemsets: 100, workers }).catch(({ code, message }) => [code, message]),
};

describe.each(Object.entries(JOBS))('%s', (_, job) => {
  it.each([
    ['index.js', 0],
    ['index.js', 2],
    ['basketmine.min.js', 2],
  ])('is the same from %s with %i workers', async (file, workers) => {
    expect(JSON.stringify(await job(built(file), workers))).toBe(JSON.stringify(await job(source, 0)));
  });
});
