import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encode, loadItemsets, mine, mineSync } from '../../src/index.js';
import { describeShared, readGroceries } from '../support/shared.js';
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
  thrownBy,
} from './oracles.js';

const names = (rules) => Array.from(rules, (rule) => `${rule.antecedent.join('')}>${rule.consequent.join('')}`);
const rulesOf = (text, mineOptions, options) => mineSync(letters(text), mineOptions).rules(options);

describe('rules against brute force', () => {
  it.each([
    [
      'whole',
      someOf({
        maxLength: fc.integer({ min: 2, max: 5 }),
        topK: fc.integer({ min: 5, max: 90 }),
        exclude: someItems({ maxLength: 1 }),
      }),
    ],
    [
      'narrowed',
      someOf({
        target: fc.constantFrom('closed', 'maximal', 'generators'),
        minLength: fc.integer({ min: 2, max: 4 }),
        include: someItems({ maxLength: 2 }),
      }),
    ],
  ])('from %s results', (_, mineOptions) => {
    let ruleCount = 0;
    const property = fc.property(
      someBaskets,
      fc.integer({ min: 1, max: 3 }),
      mineOptions,
      ruleOptions,
      (baskets, minCount, given, options) => {
        const rules = mineSync(baskets, { minCount, ...given }).rules(options);
        expect(countsOf(rules)).toEqual(bruteForceRules(baskets, { minCount, ...given }, options));
        ruleCount += rules.size;
      },
    );
    fc.assert(property, { seed: 3, numRuns: 600 });
    expect(ruleCount).toBeGreaterThan(2000);
  });

  it('ranks by every measure', () => {
    const property = fc.property(someBaskets, fc.nat(30), (baskets, n) => {
      const rules = mineSync(
        baskets.map((basket) => [...basket.slice(0, 3), 'always']),
        { minCount: 1 },
      ).rules({ minConfidence: 0.3 });
      const all = [...rules];
      for (const measure of Object.keys(all[0] ?? {}).filter((key) => !/^(antecedent|consequent)/.test(key))) {
        const sign = measure === 'pValue' ? 1 : -1;
        const ranked = all.toSorted(
          (x, y) => isNaN(x[measure]) - isNaN(y[measure]) || sign * (x[measure] - y[measure]) || 0,
        );
        expect(names(rules.top(n, measure))).toEqual(names(ranked.slice(0, n)));
        const sorted = rules.sortedBy(measure);
        expect([names(sorted), names(sorted)].join()).toBe([names(ranked), names(ranked)].join());
      }
    });
    fc.assert(property, { seed: 4, numRuns: 40 });
  });

  it('recommends what a scan of every rule would', () => {
    const property = fc.property(someBaskets, someItems({ maxLength: 4 }), fc.nat(4), (baskets, basket, n) => {
      const rules = mineSync(baskets, { minCount: 2 }).rules({ minConfidence: 0.5, maxConsequent: 2 });
      const scanned = [...rules]
        .filter((rule) => rule.antecedent.every((item) => basket.includes(item)))
        .flatMap((rule) => rule.consequent.map((item) => ({ item, rule })))
        .filter(({ item }, at, all) => !basket.includes(item) && all.findIndex((other) => other.item === item) === at);
      expect(rules.recommend([...basket.toReversed(), 'unknown', null])).toEqual(scanned);
      expect(rules.recommend(new Set(basket), n)).toEqual(scanned.slice(0, n));
    });
    fc.assert(property, { seed: 5, numRuns: 150 });
  });
});

describe('measures', () => {
  const ruleWith = (n, a, b, c) => {
    const baskets = range(n).map((at) => [at < a ? 'a' : null, at >= a - c && at < a - c + b ? 'b' : null]);
    return mineSync(baskets, { minCount: 1 })
      .rules({ minConfidence: 0, antecedent: ['a'] })
      .top(1)[0];
  };

  it.each([
    ['support', 0.3, 0.4],
    ['confidence', 0.75, 1],
    ['interest', 0.25, 0.5],
    ['lift', 1.5, 2],
    ['leverage', 0.1, 0.2],
    ['conviction', 2, Infinity],
    ['jaccard', 0.5, 0.8],
    ['cosine', 0.67082, 0.894427],
    ['kulczynski', 0.675, 0.9],
    ['certainty', 0.5, 1],
    ['imbalance', 0.166667, 0.2],
    ['zhang', 0.555556, 0.833333],
    ['chiSquared', 1.666667, 6.666667],
    ['pValue', 0.261905, 0.02381],
  ])('%s', (measure, three, four) => {
    expect(ruleWith(10, 4, 5, 3)[measure]).toBeCloseTo(three, 6);
    expect(ruleWith(10, 4, 5, 4)[measure]).toBeCloseTo(four, 6);
  });

  it('are signed where the sides repel', () => {
    expect(ruleWith(10, 4, 5, 1)).toMatchObject({ interest: -0.25, leverage: -0.1, certainty: -0.5, zhang: -0.625 });
  });

  it('divide by zero with no epsilon', () => {
    const rule = ruleWith(4, 2, 4, 2);
    expect(rule).toMatchObject({ conviction: NaN, certainty: NaN, chiSquared: NaN, lift: 1, pValue: 1 });
    expect(ruleWith(2, 2, 2, 2).zhang).toBe(0);
    expect(JSON.parse(JSON.stringify(rule))).toMatchObject({ conviction: null, lift: 1 });
  });

  it('are plain fields', () => {
    const rule = ruleWith(10, 4, 5, 3);
    expect(Object.keys(rule)).toHaveLength(19);
    expect({ ...rule }).toStrictEqual(rule);
    expect(JSON.parse(JSON.stringify(rule))).toStrictEqual(rule);
    expect(inspect(rule)).toContain('lift: 1.5');
  });

  it('keep a rule that is exactly on a threshold', () => {
    expect(names(rulesOf('ab ab b', { minCount: 2 }, { minConfidence: 1 }))).toEqual(['a>b']);
    expect(names(rulesOf('ab ab ab a c', { minCount: 1 }, { minConfidence: 0.75 }))).toEqual(['b>a', 'a>b']);
    expect(rulesOf('ab ab ab b b c', { minCount: 1 }, { minLift: 1.2 }).top(1)[0].lift).toBe(1.2);
    expect(rulesOf('ab ab ab c c c', { minCount: 1 }, { maxPValue: 0.05 }).size).toBe(2);
  });
});

describe('known answers', () => {
  it('has no rules where nothing is frequent', () => {
    const rules = rulesOf('a b', { minSupport: 1 });
    expect([rules.toArray(), rules.top(3, 'lift'), rules.recommend(['a'])]).toEqual([[], [], []]);
    expect(mineSync([]).rules().size).toBe(0);
  });

  it('keeps rules that share a side', () => {
    expect(names(rulesOf('abc abc', { minCount: 2 })).join(' ')).toBe('a>b a>c b>a b>c c>a c>b ab>c ac>b bc>a');
    expect(rulesOf('abc abc', { minCount: 2 }, { maxConsequent: 2 }).size).toBe(12);
  });

  it('counts the sides of maximal itemsets', () => {
    expect(rulesOf('ab ab a', { minCount: 2, target: 'maximal' }, { minConfidence: 0.5 }).toArray()).toMatchObject([
      { antecedent: ['b'], confidence: 1 },
      { antecedent: ['a'], confidence: 2 / 3 },
    ]);
  });

  it('drops a redundant rule', () => {
    const kept = names(rulesOf('abc abc ac b', { minCount: 1 }, { redundant: false }));
    expect(kept).toContain('a>c');
    expect(kept).not.toContain('ab>c');
  });

  it('recommends an item once', () => {
    expect(rulesOf('abc abc', { minCount: 2 }).recommend(['a', 'b'])).toMatchObject([{ item: 'c' }]);
  });

  it('prints readably, and is an array in JSON', () => {
    const rules = rulesOf('ab ab b c', { minCount: 2 });
    expect(inspect(rules)).toBe('Rules: 1 in 4 baskets\n  ["a"] => ["b"]  count 2, confidence 1, lift 1.33');
    expect(JSON.parse(JSON.stringify(rules))).toMatchObject([{ antecedent: ['a'], count: 2 }]);
  });
});

describe('limits and errors', () => {
  const tooMany = (message) => failure('LIMIT_EXCEEDED', expect.stringMatching(message));
  const longItemset = () => mineSync(repeat(2, range(40)), { minCount: 2, target: 'closed' });

  it('allows exactly maxRules, counted after redundant rules are dropped', () => {
    expect(rulesOf('abc abc', { minCount: 2 }, { maxRules: 9 }).size).toBe(9);
    expect(rulesOf('abc abc', { minCount: 2 }, { maxRules: 6, redundant: false }).size).toBe(6);
    expect(thrownBy(() => rulesOf('abc abc', { minCount: 2 }, { maxRules: 8 }))).toMatchObject(
      tooMany(/over 8 rules.*minConfidence/),
    );
  });

  it('stops at ten million rules by default', () => {
    const itemsets = mineSync([range(16)], { minCount: 1 });
    expect(thrownBy(() => itemsets.rules({ maxConsequent: Infinity }))).toMatchObject(tooMany(/over 10,000,000 rules/));
  });

  it('stops where a long itemset has too many subsets to count, and works afterwards', () => {
    const itemsets = mineSync(repeat(2, range(500)), { minCount: 2, target: 'closed' });
    expect(thrownBy(() => itemsets.rules({ maxConsequent: 2 }))).toMatchObject(tooMany(/subsets/));
    expect(itemsets.rules().size).toBe(500);
  });

  it('goes straight to the few splits of a long itemset that the options allow', () => {
    expect(longItemset().rules({ maxAntecedent: 1, maxConsequent: Infinity }).size).toBe(40);
    expect(longItemset().rules({ antecedent: [38, 39], maxConsequent: Infinity }).size).toBe(3);
    expect(longItemset().rules({ antecedent: range(25), maxConsequent: 16 }).size).toBe(26);
  });

  it('says what to mine where the baskets are gone', async () => {
    const baskets = repeat(200, letters('ab ab a')).flat();
    const options = { minCount: 2, target: 'maximal' };
    const gone = failure('INVALID_INPUT', expect.stringMatching(/target 'all'/));
    const spilled = await mine(baskets, { ...options, memoryLimit: 4000 });
    expect(thrownBy(() => spilled.rules())).toMatchObject(gone);
    expect(thrownBy(() => loadItemsets(mineSync(baskets, options).toJSON()).rules())).toMatchObject(gone);
    expect(names((await mine(await encode(baskets), options)).rules())).toEqual(['b>a']);
    expect(names((await mine(baskets, { minCount: 2, memoryLimit: 4000 })).rules())).toEqual(['b>a']);
  });

  it.each([
    [{ minConfidence: 80 }, /minConfidence must be a fraction.*80/],
    [{ minConfidence: NaN }, /minConfidence/],
    [{ minLift: -1 }, /minLift/],
    [{ maxPValue: '0.05' }, /maxPValue/],
    [{ maxConsequent: 0 }, /maxConsequent/],
    [{ consequent: 'a' }, /consequent must be an array/],
    [{ confidence: 0.5 }, /Did you mean minConfidence/],
    [0.5, /must be an object/],
  ])('refuses %j', (options, message) => {
    expect(thrownBy(() => rulesOf('ab', {}, options))).toMatchObject(
      failure('INVALID_OPTION', expect.stringMatching(message)),
    );
  });

  it('refuses an unknown measure, and a string for a basket', () => {
    expect(thrownBy(() => rulesOf('ab').top(1, 'constructor')).message).toMatch(/one of .*"lift"/);
    expect(thrownBy(() => rulesOf('ab').recommend('a')).code).toBe('INVALID_INPUT');
  });
});

describeShared('the results that R arules gives for the groceries', () => {
  it('at support 0.001 and confidence 0.8', () => {
    const itemsets = mineSync(readGroceries(), { minSupport: 0.001 });
    expect(itemsets.rules().size).toBe(410);
    expect(itemsets.rules({ redundant: false }).size).toBe(410 - 18);
    expect(itemsets.rules().top(1, 'lift')).toMatchObject([
      { antecedent: ['liquor', 'red/blush wine'], consequent: ['bottled beer'], lift: expect.closeTo(11.23527, 5) },
    ]);
  });

  it('at support 0.006 and confidence 0.25', () => {
    const rules = mineSync(readGroceries(), { minSupport: 0.006 }).rules({ minConfidence: 0.25 });
    expect(rules.size).toBe(463);
    expect(rules.top(1, 'lift')).toMatchObject([
      { antecedent: ['herbs'], consequent: ['root vegetables'], lift: expect.closeTo(3.956477, 6) },
    ]);
  });
});
