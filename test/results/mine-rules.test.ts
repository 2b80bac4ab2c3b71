import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encode, loadItemsets, mine, mineRules, mineSync } from '../../src/index.js';
import { randomBaskets } from '../support/arbitraries.js';
import { describeShared, readFimi } from '../support/shared.js';
import {
  bruteForceRules,
  countsOf,
  failure,
  letters,
  range,
  repeat,
  ruleOptions,
  someBaskets,
  someItems,
  someOf,
  sourceOf,
} from './oracles.js';

/** Depends on the order of the rules, and on every item and count. */
function checksum(rules) {
  let sum = 0;
  for (const { antecedent, consequent, count, antecedentCount, consequentCount } of rules) {
    for (const number of [...antecedent, -1, ...consequent, count, antecedentCount, consequentCount]) {
      sum = (Math.imul(sum, 31) + number) | 0;
    }
  }
  return sum;
}

it('gives the rules of brute force, under any options of mine and of rules', async () => {
  const mineOptions = someOf({
    maxLength: fc.integer({ min: 3, max: 5 }),
    topK: fc.integer({ min: 5, max: 90 }),
    exclude: someItems({ maxLength: 1 }),
    target: fc.constantFrom('all', 'closed', 'maximal', 'generators'),
    minLength: fc.integer({ min: 2, max: 3 }),
    include: someItems({ maxLength: 1 }),
    algorithm: fc.constantFrom('apriori', 'son'),
    workers: fc.constantFrom(0, 2),
  });
  let ruleCount = 0;
  const property = fc.asyncProperty(someBaskets, mineOptions, ruleOptions, async (baskets, given, options) => {
    const rules = await mineRules(baskets, { minCount: 2, ...given, ...options });
    expect(countsOf(rules)).toEqual(bruteForceRules(baskets, { minCount: 2, ...given }, options));
    ruleCount += rules.size;
  });
  await fc.assert(property, { seed: 6, numRuns: 600 });
  expect(ruleCount).toBeGreaterThan(500);
});

describe('a result of many parts', () => {
  it.each([
    ['as bitmasks', randomBaskets(1, 300, range(19), 1), { minCount: 3 }],
    ['as lists', range(60).map((at) => range(13).map((step) => (7 * at + step * step) % 200)), { minCount: 1 }],
  ])('%s gives the same rules on any threads, and after saving', async (_, baskets, mining) => {
    const itemsets = mineSync(baskets, mining);
    expect(itemsets.size).toBeGreaterThan(70_000);
    const options = { minConfidence: 0.9, consequent: [0, 1, 2, 7] };
    // A loaded result is looked up by its items, and a mined one by their hash.
    const expected = loadItemsets(itemsets.toJSON()).rules(options);
    expect(expected.size).toBeGreaterThan(1000);
    const sum = checksum(expected);
    for (const workers of [0, 3]) {
      const rules = await mineRules(baskets, { ...mining, ...options, workers });
      expect(rules.top(20, 'lift')).toEqual(expected.top(20, 'lift'));
      expect([rules.size, checksum(rules)]).toEqual([expected.size, sum]);
    }
  });

  it('reports progress, and stops at an abort', async () => {
    const baskets = [range(18)];
    const progress = [];
    await mineRules(baskets, { minCount: 1, consequent: [0], onProgress: (step) => progress.push(step) });
    const steps = progress.filter(({ phase }) => phase === 'rules');
    expect(steps.map(({ done }) => done)).toEqual(range(steps[0].total + 1));
    expect(steps.length).toBeGreaterThan(4);

    const controller = new AbortController();
    const onProgress = ({ phase, done }) => phase === 'rules' && done === 2 && controller.abort('enough');
    await expect(mineRules(baskets, { minCount: 1, signal: controller.signal, onProgress })).rejects.toBe('enough');
  });

  it('allows exactly maxRules across threads', async () => {
    const options = { minCount: 1, consequent: [0], workers: 2 };
    expect((await mineRules([range(18)], { ...options, maxRules: 2 ** 17 - 1 })).size).toBe(2 ** 17 - 1);
    await expect(mineRules([range(18)], { ...options, maxRules: 2 ** 17 - 2 })).rejects.toMatchObject(
      failure('LIMIT_EXCEEDED', expect.stringMatching(/over 131,070 rules/)),
    );
  });

  it('finds each rule once where the first itemsets are searched before the rest are put in order', async () => {
    const rules = await mineRules([range(22), range(23)], { minCount: 1, maxAntecedent: 2 });
    // Only item 22 is not in both baskets, so only its 253 rules as the consequent of the others are not confident.
    expect(rules.size).toBe(23 * (22 + 231) - 253);
  });
});

it('counts the sides of closed itemsets in baskets that went to a temporary file', async () => {
  const baskets = repeat(200, letters('ab ab a')).flat();
  const rules = await mineRules(baskets, { minCount: 2, target: 'maximal', memoryLimit: 4000 });
  expect(rules.toArray()).toMatchObject([{ antecedent: ['b'], consequent: ['a'], consequentCount: 600 }]);
});

it('keeps labels, takes every value of a column, and leaves a Dataset usable', async () => {
  const dataset = await encode(sourceOf([['x', 'y=1'], ['x', 'y=2'], ['z']], { labels: { x: 'Tea' } }));
  for (const options of [{ minCount: 1, minConfidence: 0.5 }, { topRules: 5 }]) {
    const rules = await mineRules(dataset, { ...options, consequent: ['y=*'] });
    expect(rules.toArray()).toMatchObject(
      ['y=1', 'y=2'].map((item) => ({ antecedentLabels: ['Tea'], consequent: [item] })),
    );
    expect(rules.recommend(['x']).map(({ item }) => item)).toEqual(['y=1', 'y=2']);
    expect(rules.labelOf('x')).toBe('Tea');
  }
});

it.each([
  [{ confidence: 0.5 }, /Did you mean minConfidence/],
  [{ minSupport: 10 }, /for 10% write 0.1.*minCount/],
  [{ minSupport: 'some' }, /minSupport must be/],
  [{ topRules: 0 }, /topRules must be/],
  [{ by: 'lift' }, /by must be one of "leverage", "count", "pValue"/],
  [{ by: 'count', minCount: 2 }, /by has no effect without topRules/],
  [3, /must be an object/],
])('refuses %j before it reads', async (options, message) => {
  const unread = { [Symbol.iterator]: () => expect.unreachable() };
  await expect(mineRules(unread, options)).rejects.toMatchObject(
    failure('INVALID_OPTION', expect.stringMatching(message)),
  );
});

describeShared('as many rules as PyFIM finds at confidence 0.9', () => {
  it.each([
    ['fimi/mushroom.dat', 813, 3_859_788],
    ['fimi/T10I4D100K.dat.gz', 25, 148_852],
    ['fimi/abstracts.dat.gz', 15, 1_813_663],
  ])('in %s', async (file, minCount, size) => {
    const baskets = readFimi(file);
    const rules = await mineRules(baskets, { minCount, minConfidence: 0.9 });
    expect(rules.size).toBe(size);
    const best = rules.top(50, 'leverage');
    expect((await mine(baskets, { minCount })).rules({ minConfidence: 0.9, topRules: 50 }).top(50, 'leverage')).toEqual(
      best,
    );
    expect((await mineRules(baskets, { minCount, minConfidence: 0.9, topRules: 50 })).top(50, 'leverage')).toEqual(
      best,
    );
  });
});
