import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mine, mineSync } from '../../src/index.js';
import { bruteForce, compareItems } from '../support/brute-force.js';
import { dropEnding, failure, letters, repeat, someBaskets, someItems, someOf, sourceOf, thrownBy } from './oracles.js';

const small = () => mineSync(letters('ab ab a c'), { minCount: 1 });

describe('Itemsets', () => {
  it('lists the same itemsets by iteration, toArray and top', () => {
    const baskets = [[...'abcdefghij'], [...'abc']];
    const itemsets = mineSync(baskets, { minCount: 1 });
    const all = bruteForce(baskets, { minCount: 1 });
    expect(itemsets).toMatchObject({ size: 1023, basketCount: 2, minCount: 1, exact: true, target: 'all', cut: false });
    expect([...itemsets]).toStrictEqual(all);
    expect(itemsets.toArray()).toStrictEqual(all);
    for (const n of [0, 3, 5000, Infinity]) expect(itemsets.top(n)).toStrictEqual(all.slice(0, n));
  });

  it.each([-1, 1.5, NaN, '3', null])('refuses top(%s)', (n) => {
    expect(thrownBy(() => small().top(n))).toMatchObject(failure('INVALID_OPTION', expect.stringMatching(/^n must/)));
  });

  it('is not changed by changes to what it handed out', () => {
    const itemsets = small();
    itemsets.toArray()[0].items.push('z');
    itemsets.rules().toArray()[0].antecedent.push('z');
    itemsets.toJSON().dictionary.fill('z');
    expect(itemsets.toArray()).toEqual(small().toArray());
    expect(itemsets.rules().toArray()).toEqual(small().rules().toArray());
  });

  it('gives the count of just the itemsets that it holds', () => {
    const options = someOf({ target: fc.constantFrom('closed', 'maximal'), minLength: fc.constant(2) });
    const property = fc.property(someBaskets, options, someItems(), (baskets, narrowing, items) => {
      const itemsets = mineSync(baskets, { minCount: 2, ...narrowing });
      itemsets.rules({ minConfidence: 0 });
      const held = itemsets
        .toArray()
        .find((itemset) => JSON.stringify(itemset.items) === JSON.stringify(items.toSorted(compareItems)));
      expect(itemsets.countOf(items.toReversed())).toBe(held?.count);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('reads the items of countOf as a basket', () => {
    expect(small().countOf(new Set(['b', 'a']))).toBe(2);
    expect(small().countOf(['b', null, 'a', 'b', ''])).toBe(2);
    expect(small().countOf(['a', 'z'])).toBeUndefined();
    expect(small().countOf([])).toBeUndefined();
    expect(thrownBy(() => small().countOf('ab'))).toMatchObject(
      failure('INVALID_INPUT', expect.stringMatching(/"ab"/)),
    );
    expect(thrownBy(() => small().countOf([{}])).message).toMatch(/an object as an item/);
  });

  it('takes any spelling of a stem', async () => {
    const baskets = [
      ['walked', 'dogs'],
      ['walked', 'dog'],
      ['walks', 'dogs'],
    ];
    const itemsets = await mine(sourceOf(baskets, { stem: dropEnding }), { minCount: 1 });
    expect(itemsets.countOf(['walking', 'dog', 'dogs'])).toBe(3);
    expect(itemsets.rules({ consequent: ['walking'] }).recommend(['dog'])).toMatchObject([{ item: 'walked' }]);
  });

  it('shows labels beside the ids', async () => {
    const itemsets = await mine(sourceOf([[1, 2, 3], [1, 2, 3], [4]], { labels: { 1: 'Ann', 2: 'Ann', 4: 'Bo' } }), {
      minCount: 2,
    });
    expect([...itemsets].at(-1)).toEqual({ items: [1, 2, 3], count: 2, support: 2 / 3, labels: ['Ann', 'Ann', '3'] });
    expect([1, 3, 4, 5].map((item) => itemsets.labelOf(item))).toEqual(['Ann', undefined, 'Bo', undefined]);
    const rules = itemsets.rules({ consequent: [3] });
    expect(rules.top(1)).toMatchObject([{ antecedent: [1], antecedentLabels: ['Ann'], consequentLabels: ['3'] }]);
    expect(rules.labelOf(2)).toBe('Ann');
    expect(small().labelOf('a')).toBeUndefined();
  });

  it('prints readably, and keeps control characters from the terminal', () => {
    expect(inspect(mineSync([['a\u001b', 1], [1], []], { minCount: 1 })).split('\n')).toEqual([
      'Itemsets: 3 in 3 baskets, minCount 1',
      '  [1]  count 2, support 0.667',
      '  ["a\\u001b"]  count 1, support 0.333',
      '  [1, "a\\u001b"]  count 1, support 0.333',
    ]);
    expect(inspect(mineSync([[...'abcdefghijk']], { minCount: 1 }))).toMatch(/\n {2}\.\.\. 2,037 more$/);
  });
});

describe('sweep', () => {
  const summary = (baskets, options) => {
    const lengths = bruteForce(baskets, options).map(({ items }) => items.length);
    const byLength = Array.from(
      { length: Math.max(0, ...lengths) + 1 },
      (_, k) => lengths.filter((l) => l === k).length,
    );
    return { total: lengths.length, byLength };
  };
  const options = someOf({
    target: fc.constantFrom('closed', 'maximal', 'generators'),
    topK: fc.integer({ min: 1, max: 40 }),
    maxLength: fc.integer({ min: 2, max: 4 }),
    include: someItems({ maxLength: 1 }),
  });

  it('either says what mining at a threshold finds, or refuses it', () => {
    let answered = 0;
    const property = fc.property(someBaskets, options, fc.integer({ min: 1, max: 20 }), (baskets, given, step) => {
      const itemsets = mineSync(baskets, { minCount: 2, ...given });
      const { topK, ...rest } = given;
      for (const row of itemsets.sweep())
        expect(row).toMatchObject(summary(baskets, { ...rest, minSupport: row.minSupport }));
      const minSupport = step / 20;
      try {
        expect(itemsets.sweep([minSupport])).toMatchObject([summary(baskets, { ...rest, minSupport })]);
        answered++;
      } catch (error) {
        expect(error).toMatchObject({ code: 'INVALID_OPTION' });
        expect(minSupport * baskets.length <= 1 || topK > 0 || given.target === 'maximal').toBe(true);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
    expect(answered).toBeGreaterThan(80);
  });

  it('keeps the order given, and is exact on the boundary', () => {
    const itemsets = mineSync([...repeat(7, ['a', 'b']), ...repeat(93, ['c'])], { minSupport: 0.07 });
    expect(itemsets.sweep([0.08, 1, 0.07])).toEqual([
      { minSupport: 0.08, minCount: 8, total: 1, byLength: [0, 1] },
      { minSupport: 1, minCount: 100, total: 0, byLength: [0] },
      { minSupport: 0.07, minCount: 7, total: 4, byLength: [0, 3, 1] },
    ]);
  });

  it('picks round, rising supports over the whole range', () => {
    const baskets = Array.from({ length: 1000 }, (_, at) => [2, 3, 7, 50].filter((divisor) => at % divisor === 0));
    const supports = mineSync(baskets, { minSupport: 0.01 })
      .sweep()
      .map((row) => row.minSupport);
    expect(supports).toEqual([0.01, 0.014, 0.02, 0.029, 0.041, 0.059, 0.084, 0.12, 0.17, 0.25, 0.35, 0.5]);
  });

  it.each([
    [{ minCount: 2 }, [0.25], /count of 1.*from 2 up/],
    [{ topK: 2 }, [0.5], /without topK/],
    [{ minCount: 1, target: 'maximal' }, [0.5], /maximal/],
    [{ minCount: 1, algorithm: 'sample', sampleFraction: 0.5 }, [0.5], /sample/],
    [{ minCount: 1 }, [5], /fraction.*received 5/],
    [{ minCount: 1 }, 0.5, /an array/],
  ])('after %j, refuses %j', (given, supports, message) => {
    const error = thrownBy(() => mineSync(letters('ab ab a c'), given).sweep(supports));
    expect(error).toMatchObject(failure('INVALID_OPTION', expect.stringMatching(message)));
  });
});
