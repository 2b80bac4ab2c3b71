import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mineRules, mineSync } from '../../src/index.js';
import { fromFile } from '../../src/io/index.js';
import { MEASURES } from '../../src/measures/measures.js';
import { randomBaskets } from '../support/arbitraries.js';
import { dataPath, describeShared, readFimi, readGroceries } from '../support/shared.js';
import {
  bruteForceRules,
  countsOf,
  failure,
  range,
  repeat,
  ruleOptions,
  someBaskets,
  someItems,
  someOf,
} from './oracles.js';

const EFFORT = Number(process.env.EFFORT ?? 1);
const SEED = Number(process.env.SEED ?? 7);

const names = (rules) => Array.from(rules, (rule) => `${rule.antecedent}>${rule.consequent}`);
const ranking = fc.record({
  topRules: fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 80 })),
  by: fc.constantFrom('leverage', 'count', 'pValue'),
});

/** The best of rules that are in rule order, left in that order. */
function bestOf(rules, n, { topRules, by }) {
  const score = (rule) =>
    MEASURES[by](n, rule.antecedentCount, rule.consequentCount, rule.count) * (by === 'pValue' ? 1 : -1);
  const best = new Set(rules.toSorted((x, y) => score(x) - score(y)).slice(0, topRules));
  return rules.filter((rule) => best.has(rule));
}

describe('topRules against brute force', () => {
  const plain = {
    minCount: fc.integer({ min: 2, max: 4 }),
    maxLength: fc.integer({ min: 1, max: 5 }),
    exclude: someItems({ maxLength: 1 }),
  };
  const narrowed = {
    target: fc.constantFrom('closed', 'maximal', 'generators'),
    minLength: fc.integer({ min: 2, max: 4 }),
    include: someItems({ maxLength: 2 }),
    topK: fc.integer({ min: 5, max: 90 }),
    algorithm: fc.constantFrom('apriori', 'son'),
  };
  it.each([
    ['straight from the baskets', plain],
    ['from narrowed itemsets', narrowed],
  ])('%s', async (_, mineOptions) => {
    let cutCount = 0;
    const property = fc.asyncProperty(
      someBaskets,
      someOf(mineOptions),
      ruleOptions,
      ranking,
      async (baskets, mining, options, top) => {
        const all = bruteForceRules(baskets, { minCount: 1, ...mining }, { minConfidence: 0, ...options });
        const expected = bestOf(all, baskets.length, top);
        expect(countsOf(await mineRules(baskets, { ...mining, ...options, ...top }))).toEqual(expected);
        expect(countsOf(mineSync(baskets, { minCount: 1, ...mining }).rules({ ...options, ...top }))).toEqual(expected);
        cutCount += Number(expected.length < all.length);
      },
    );
    await fc.assert(property, { seed: SEED, numRuns: 1000 * EFFORT });
    expect(cutCount).toBeGreaterThan(100);
  });
});

it('is the best of all rules where there are many baskets, twins and rare items', async () => {
  const shapes = fc.constantFrom([300, 9, 1], [40, 10, 1], [400, 70, 0.06], [1500, 30, 0.12]);
  const options = someOf({
    minConfidence: fc.constantFrom(0.3, 0.7, 1),
    minLift: fc.constantFrom(1.1, 3),
    maxPValue: fc.constantFrom(0.01, 0.7),
    maxAntecedent: fc.constantFrom(1, 2, 3),
    maxConsequent: fc.constantFrom(2, 3),
    antecedent: fc.constant(range(60, 2)),
    consequent: fc.subarray([0, 1, 2, 3, 4, -1], { minLength: 1 }),
    redundant: fc.boolean(),
    workers: fc.constantFrom(0, 1),
  });
  const property = fc.asyncProperty(
    shapes,
    fc.nat(),
    options,
    ranking,
    async ([size, width, density], seed, given, top) => {
      const { workers, ...filters } = given;
      // Items 0 to 2 each have a twin, which is in the same baskets.
      const baskets = randomBaskets(seed, size, range(width), density).map((basket) => [
        ...basket,
        ...basket.filter((item) => item < 3).map((item) => -1 - item),
      ]);
      const all = mineSync(baskets, { minCount: 1 }).rules({ minConfidence: 0, ...filters });
      const found = await mineRules(baskets, { ...filters, ...top, workers });
      expect(found.top(Infinity, top.by)).toEqual(all.top(top.topRules, top.by));
      expect(found.toArray().every(({ count }) => count >= found.minCount)).toBe(true);
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 150 * EFFORT });
});

it('is 100, by leverage, at any confidence, where no threshold is given', async () => {
  const baskets = randomBaskets(1, 200, range(12), 0.5);
  const expected = mineSync(baskets, { minCount: 1 }).rules({ minConfidence: 0 }).top(100, 'leverage');
  expect((await mineRules(baskets)).top(200, 'leverage')).toEqual(expected);
  expect((await mineRules([])).size).toBe(0);
});

it('ranks p-values that are too small for a double', async () => {
  // The second rule is the more significant, and the less confident.
  const baskets = [repeat(300, ['a', 'b']), repeat(900, ['c', 'd']), [['c'], ['d']], repeat(9000, [])].flat();
  expect(names(await mineRules(baskets, { topRules: 2, by: 'pValue' }))).toEqual(['c>d', 'd>c']);
  const all = mineSync(baskets, { minCount: 1 }).rules();
  expect(all.toArray().map(({ pValue }) => pValue)).toEqual([0, 0, 0, 0]);
  expect(names(all.top(4, 'pValue'))).toEqual(['c>d', 'd>c', 'a>b', 'b>a']);
});

it('refuses more than maxRules, and a search with too many branches', async () => {
  await expect(mineRules([range(9)], { topRules: 50, maxRules: 49 })).rejects.toMatchObject(
    failure('LIMIT_EXCEEDED', expect.stringMatching(/over 49 rules/)),
  );
  await expect(mineRules(randomBaskets(1, 200, range(12), 1), { maxItemsets: 20 })).rejects.toMatchObject(
    failure('LIMIT_EXCEEDED', expect.stringMatching(/maxItemsets/)),
  );
});

it('finds the same rules in baskets that do not fit in memory', async () => {
  const baskets = randomBaskets(2, 6000, range(40), 0.2);
  expect(names(await mineRules(baskets, { memoryLimit: 20_000 }))).toEqual(names(await mineRules(baskets)));
});

// The limit on branches stands in for a clock: a search that walked the ties would pass it.
describe.each(['leverage', 'count', 'pValue'])('astronomically many ties, by %s', (by) => {
  const best = (baskets, options) => mineRules(baskets, { by, maxItemsets: 20_000, ...options });
  const block = [range(40), range(40), ['other']];

  it('among the antecedents', async () => {
    expect(names(await best(block, { topRules: 3 }))).toEqual(['0>1', '0>2', '0>3']);
    expect(names(await best(block, { topRules: 1562 })).slice(-3)).toEqual(['39>38', '0,1>2', '0,1>3']);
    expect(names(await best(block.slice(0, 2), { topRules: 41, consequent: [0] })).slice(-3)).toEqual([
      '39>0',
      '1,2>0',
      '1,3>0',
    ]);
  });

  it('among the consequents', async () => {
    const rules = await best(block, { topRules: 41, maxConsequent: Infinity });
    expect(names(rules).slice(-3)).toEqual(['0>39', '0>1,2', '0>1,3']);
  });

  it('where fewer rules than are asked for pass', async () => {
    expect((await best(block, { topRules: 5000, redundant: false })).size).toBe(40 * 39);
    expect((await best(block, { minLift: 2 })).size).toBe(0);
  });

  it('where each of ten conditions has ten names', async () => {
    const allBut = (left) => range(100).filter((item) => Math.floor(item / 10) !== left);
    const baskets = [...repeat(3, [...range(100), 'y']), ...range(10).map(allBut)];
    const tens = range(9).map((at) => 10 * at);
    expect(names(await best(baskets, { topRules: 2, consequent: ['y'] }))).toEqual([`${tens},90>y`, `${tens},91>y`]);
  });

  it('where the best antecedent needs all of forty items', async () => {
    const baskets = [...repeat(3, [...range(40), 'y']), ...range(40).map((left) => range(40).toSpliced(left, 1))];
    expect(names(await best(baskets, { topRules: 1, consequent: ['y'], redundant: false }))).toEqual([
      `${range(40)}>y`,
    ]);
  });
});

describeShared('the best rules of public data', () => {
  it('have the known sums', async () => {
    const { topRules } = JSON.parse(readFileSync(dataPath('../findings.json'), 'utf8'));
    expect(topRules).toHaveLength(4);
    for (const { file, options, mineRules: given, sum } of topRules) {
      const rules = await mineRules(fromFile(dataPath(file), options), given);
      expect(rules.size).toBe(100);
      expect(rules.toArray().reduce((total, rule) => total + rule[given.by], 0)).toBeCloseTo(sum, 10);
    }
  });

  it('are those of SPMF and Kingfisher on the groceries', async () => {
    const baskets = readGroceries();
    const byCount = await mineRules(baskets, { by: 'count', minConfidence: 0.5, maxConsequent: Infinity });
    const counts = byCount.top(100, 'count').map(({ count }) => count);
    expect([counts[0], counts[99], counts.reduce((sum, count) => sum + count), byCount.minCount]).toEqual([
      219, 53, 7655, 53,
    ]);
    const [{ pValue }] = await mineRules(baskets, { topRules: 1, by: 'pValue' });
    expect(Math.log(pValue)).toBeCloseTo(-190.609146, 6);
  });

  it('are found in a dense table, where the itemsets at the threshold are far too many to list', async () => {
    const baskets = readFimi('fimi/chess.dat');
    const rules = await mineRules(baskets);
    expect(rules.minCount).toBeLessThan(1100);
    const listed = await mineRules(baskets, { minCount: 1800, minConfidence: 0.9 });
    expect(rules.top(100, 'leverage')).toEqual(listed.top(100, 'leverage'));
  });
});

it('gives all the rules, or an error, where topRules is above maxRules and a million', async () => {
  const baskets = [['a', 'b'], ['a', 'b'], ['a', 'c'], ['d']];
  const options = { minCount: 1, minConfidence: 0, topRules: 2_000_000 };
  expect(names(await mineRules(baskets, { ...options, maxRules: 4 })).sort()).toEqual(['a>b', 'a>c', 'b>a', 'c>a']);
  await expect(mineRules(baskets, { ...options, maxRules: 3 })).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
});
