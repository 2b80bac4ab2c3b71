import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readBaskets } from '../../src/baskets/encode.js';
import { BasketmineError, encode } from '../../src/index.js';
import { fromFile } from '../../src/io/index.js';
import { evaluateRecommender, loadRecommender, trainRecommender } from '../../src/recommend/index.js';
import { Selector } from '../../src/recommend/selector.js';
import { runPaced } from '../../src/recommend/paced-work.js';
import { trainingSetOf } from '../../src/recommend/training-set.js';
import { fromText } from '../../src/text/index.js';
import { stem } from '../../src/text/stem.js';
import { RuleList } from '../../src/recommend/rule-list.js';
import { liftOf, regressionOf, shop, suggestionsOf, weightsOf } from './reference.js';

const ITEMS = [1, '1', 2, 3, 'a', 'b', 'c', '__proto__', 0.5, '\ud800'];
const basket = fc.uniqueArray(fc.constantFrom(...ITEMS), { maxLength: 6 });
const baskets = fc.array(basket, { maxLength: 25, size: 'max' });
const holds = (property, numRuns = 100) => fc.assert(property, { seed: 1, numRuns });
const itemsOf = (suggestions) => suggestions.map(({ item }) => item);
const times = (count, each) => Array(count).fill(each);

describe('against the definitions', () => {
  it('fits the non-negative ridge regression of each item', () =>
    holds(
      fc.asyncProperty(baskets, async (data) => {
        const rows = weightsOf((await trainRecommender(data)).toJSON());
        for (const target of rows.keys()) {
          for (const [item, weight] of regressionOf(data, target, 6)) {
            expect(Math.abs((rows.get(item).get(target) ?? 0) / 10_000 - weight)).toBeLessThan(0.002);
          }
        }
      }),
      30,
    ));

  it('suggests by the saved weights, before and after saving', () => {
    const options = fc.record({ minLift: fc.constantFrom(0, 1.2), maxRules: fc.constantFrom(3, 10, Infinity) });
    const queries = fc.array(fc.tuple(basket, fc.constantFrom(0, 1, 2, 5, Infinity), basket), { minLength: 5 });
    return holds(
      fc.asyncProperty(baskets, options, queries, async (data, options, queries) => {
        const model = await trainRecommender(data, options);
        const loaded = loadRecommender(JSON.stringify(model));
        expect(model.ruleCount).toBeLessThanOrEqual(options.maxRules);
        for (const [cart, n, exclude] of queries) {
          const expected = suggestionsOf(model.toJSON(), cart, n, exclude);
          expect(model.recommend(cart, n, { exclude })).toEqual(expected);
          expect(loaded.recommend([...cart, 'unknown', null, ...cart].reverse(), n, { exclude })).toEqual(expected);
          expect(expected.map(({ score }) => score)).toEqual(expected.map(({ score }) => score).sort((a, b) => b - a));
        }
      }),
    );
  });

  it('gives reasons only for pairs that reach minLift', () =>
    holds(
      fc.asyncProperty(baskets, fc.constantFrom(0.5, 1, 1.5, 2), async (data, minLift) => {
        for (const [item, row] of weightsOf((await trainRecommender(data, { minLift })).toJSON())) {
          for (const companion of row.keys()) expect(liftOf(data, item, companion)).toBeGreaterThanOrEqual(minLift);
        }
      }),
    ));

  it('treats excluded items as absent, and the order within a basket as nothing', () =>
    holds(
      fc.asyncProperty(baskets, basket, async (data, exclude) => {
        const without = data.map((each) => each.filter((item) => !exclude.includes(item)).reverse());
        expect((await trainRecommender(data, { exclude })).toJSON()).toEqual(
          (await trainRecommender(without)).toJSON(),
        );
      }),
    ));

  it('selects the largest values as a stable sort does', () =>
    holds(
      fc.property(fc.array(fc.nat(9), { maxLength: 60, size: 'max' }), fc.integer({ min: 1, max: 60 }), (values, k) => {
        const selector = new Selector(values.length);
        selector.values.set(values);
        const best = [...values.keys()].sort((a, b) => values[b] - values[a]).slice(0, k);
        const count = selector.keepLargest(values.length, k);
        expect([...selector.places.subarray(0, count)]).toEqual(best.sort((a, b) => a - b));
      }),
    ));
});

describe('a model', () => {
  it('puts a companion before the best-sellers, even of a few baskets', async () => {
    const model = await trainRecommender([...times(2, ['flour', 'sugar']), ...times(6, ['beer']), ['tea']]);
    expect(model.recommend(['flour'])).toMatchObject([
      { item: 'sugar', because: ['flour'] },
      { item: 'beer', because: [] },
      { item: 'tea', because: [] },
    ]);
    for (const cart of [[], ['unknown']]) expect(itemsOf(model.recommend(cart, 2))).toEqual(['beer', 'flour']);
  });

  it('gives reasons where the best-sellers happen to be right too', async () => {
    const model = await trainRecommender(times(300, ['a', 'b']));
    expect(model.recommend(['a'])).toMatchObject([{ item: 'b', because: ['a'] }]);
  });

  it('learns nothing from independent items, and still finds one pair among them', async () => {
    const noise = await trainRecommender(shop(2000, { pairShare: 0 }));
    for (const item of noise.items) {
      expect(itemsOf(noise.recommend([item]))).toEqual(noise.items.filter((each) => each !== item).slice(0, 5));
    }
    const model = await trainRecommender(shop(2000, { pairCount: 1, pairShare: 0.03 }));
    expect(model.recommend([1000, 7], 1)).toMatchObject([{ item: 2000, because: [1000] }]);
  });

  it.each([
    [120, 0.1],
    [200, 0.1],
    [1000, 0.02],
  ])('keeps a sure pair among %i baskets, although it hardly moves the hit rate', async (size, pairShare) => {
    for (const seed of [1, 2, 3, 4]) {
      const model = await trainRecommender(shop(size, { seed, pairCount: 1, pairShare }));
      expect(model.recommend([1000], 2)).toContainEqual(expect.objectContaining({ item: 2000, because: [1000] }));
    }
  });

  it('puts a sure pair before what nearly everyone buys', async () => {
    const model = await trainRecommender([...times(200, ['milk', 'bread']), ...times(8, ['flour', 'sugar'])]);
    expect(model.recommend(['flour'], 1)).toMatchObject([{ item: 'sugar', because: ['flour'] }]);
  });

  it('suggests an accessory with each of more items than it has neighbours', async () => {
    const toys = Array.from({ length: 200 }, (_, at) => `toy${at}`);
    const trained = await trainRecommender([
      ...toys.flatMap((toy) => times(30, [toy, 'battery'])),
      ...times(30_000, ['tea']),
    ]);
    const model = loadRecommender(JSON.stringify(trained));
    for (const toy of toys) expect(model.recommend([toy], 1)).toMatchObject([{ item: 'battery', because: [toy] }]);
  });

  it('with minLift fills only the list of a basket that it knows nothing of', async () => {
    const model = await trainRecommender(shop(2000), { minLift: 3 });
    expect(itemsOf(model.recommend([1000]))).toEqual([2000]);
    expect(model.recommend([0])).toEqual([]);
    expect(itemsOf(model.recommend(['unknown'], 2))).toEqual([0, 1]);
  });

  it('keeps a pair whose lift is exactly minLift', async () => {
    const model = await trainRecommender([...times(7, ['a', 'b']), ...times(42, ['c'])], { minLift: 7 });
    expect(model.ruleCount).toBe(2);
  });

  it('keeps the weights that matter most under maxRules', async () => {
    const model = await trainRecommender(shop(2000, { pairCount: 3, pairShare: 0.9 }), { maxRules: 6 });
    expect(model.ruleCount).toBe(6);
    for (const pair of [0, 1, 2]) expect(model.recommend([1000 + pair], 1)[0].item).toBe(2000 + pair);
  });

  it('copes with 100,000 items, one of them in every basket, and with huge baskets', async () => {
    const pairs = Array.from({ length: 150_000 }, (_, at) => ['bag', `a${at % 50_000}`, `b${at % 50_000}`]);
    const huge = Array.from({ length: 5000 }, (_, at) => `a${at}`);
    const model = await trainRecommender([...pairs, huge, huge]);
    const rest = new Set(pairs.flat());
    for (const item of ['bag', ...huge]) rest.delete(item);
    expect(model.items).toEqual(['bag', ...huge.toSorted(), ...[...rest].sort()]);
    expect(model.recommend(['bag', 'a49999'], 1)).toMatchObject([{ item: 'b49999' }]);
    expect(Math.max(...new Set(model.toJSON().lengths))).toBe(100);
  }, 120_000);

  it('counts all baskets, and fits a sample of them, where they hold too many items', async () => {
    const encoded = await readBaskets(times(5000, ['a', 'b']), {});
    const set = await runPaced(trainingSetOf(encoded, [], undefined, 2000), {});
    expect([...set.counts, set.sampleShare]).toEqual([5000, 5000, 0.2]);
    expect(Math.abs(set.baskets.items.length - 2000)).toBeLessThan(200);
  });

  it('of no baskets suggests nothing', async () => {
    expect(loadRecommender(JSON.stringify(await trainRecommender([]))).recommend(['a'])).toEqual([]);
  });
});

describe('training', () => {
  const data = shop(3000);

  it('gives one model from an array, a generator, a Dataset and a temporary file', async () => {
    async function* streamed() {
      yield* data;
    }
    const expected = JSON.stringify(await trainRecommender(data));
    const dataset = await encode(data);
    for (const [input, options] of [[streamed()], [dataset], [dataset], [data, { memoryLimit: 1 }]]) {
      expect(JSON.stringify(await trainRecommender(input, options))).toBe(expected);
    }
  });

  it('keeps labels, and the spellings of stems', async () => {
    const orders = Buffer.from('order,sku,name\n1,7,Tea\n1,8,Milk\n2,7,Tea\n2,9,\n');
    const labelled = await trainRecommender(fromFile(orders, { basket: 'order', item: 'sku', label: 'name' }));
    const stemmed = await trainRecommender(fromText(['cats dogs', 'cats dogs', 'cat owls'], { normalize: stem }));
    for (const copy of [(model) => model, (model) => loadRecommender(JSON.stringify(model))]) {
      expect(
        copy(labelled)
          .recommend(['7'])
          .map(({ label }) => label),
      ).toEqual(['Milk', undefined]);
      expect(copy(labelled).labelOf('7')).toBe('Tea');
      expect(copy(stemmed).recommend(['cat', 'cats'], 1)).toMatchObject([{ item: 'dogs', because: ['cats'] }]);
    }
  });

  it('reports its phases, and stops in any of them', async () => {
    const reports = [];
    await evaluateRecommender(data, { onProgress: (progress) => reports.push(progress) });
    const phases = [...new Set(reports.map(({ phase }) => phase))];
    expect(phases).toEqual(['reading', 'counting', 'encoding', 'validating', 'training', 'evaluating']);
    for (const last of phases) {
      const stop = new AbortController();
      const onProgress = ({ phase }) => phase === last && stop.abort(new Error(last));
      await expect(evaluateRecommender(data, { signal: stop.signal, onProgress })).rejects.toThrow(last);
    }
  });
});

describe('evaluateRecommender', () => {
  it('never trains on what it hides', async () => {
    const strangers = Array.from({ length: 500 }, (_, at) => [`a${at}`, `b${at}`]);
    expect(await evaluateRecommender(strangers)).toEqual({
      hitRate: 0,
      bestSellerHitRate: 0,
      coverage: 5 / 800,
      baskets: 100,
    });
  });

  it('tries only baskets of two items, and shows the best-sellers beside the model', async () => {
    const pairs = Array.from({ length: 2000 }, (_, at) => [`a${at % 20}`, `b${at % 20}`]);
    const evaluation = await evaluateRecommender([...pairs, ...times(1000, ['bag'])], { n: 1 });
    expect(evaluation).toEqual({ hitRate: 1, bestSellerHitRate: 0, coverage: 40 / 41, baskets: 400 });
  });

  it('repeats for a seed, and differs for another', async () => {
    const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => evaluateRecommender(shop(1000), { seed })));
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });
});

describe('a wrong call', async () => {
  const model = await trainRecommender([['a', 'b']]);
  it.each([
    [() => trainRecommender([], { minSupport: 0.1 }), 'INVALID_OPTION', /minSupport .* needs no threshold/],
    [() => trainRecommender([], { maxRules: 0 }), 'INVALID_OPTION', /maxRules must be/],
    [() => trainRecommender([], { minLift: NaN }), 'INVALID_OPTION', /minLift must be/],
    [() => trainRecommender('shop.csv'), 'INVALID_INPUT', /use fromFile/],
    [() => evaluateRecommender([], { n: 0 }), 'INVALID_OPTION', /n must be/],
    [() => evaluateRecommender(times(20, ['a'])), 'INVALID_INPUT', /nothing to evaluate/],
    [() => model.recommend('a'), 'INVALID_INPUT', /basket must be an array/],
    [() => model.recommend([{ id: 'a' }]), 'INVALID_INPUT', /an object as an item/],
    [() => model.recommend(['a'], 1.5), 'INVALID_OPTION', /number of suggestions/],
    [() => model.recommend(['a'], 5, ['b']), 'INVALID_OPTION', /must be an object/],
    [() => model.recommend(['a'], 5, { exclude: 'b' }), 'INVALID_OPTION', /exclude must be/],
    [() => model.recommend(['a'], 5, { except: [] }), 'INVALID_OPTION', /Did you mean exclude/],
  ])('is refused: %s', async (call, code, message) => {
    const error = await (async () => call())().catch((error) => error);
    expect(error).toBeInstanceOf(BasketmineError);
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  });
});

it('keeps the best weights in order of companion, though some are added after a pruning', () => {
  const rules = new RuleList(Uint32Array.of(1, 1, 1, 1), 3);
  for (const [companion, weight] of [
    [2, 20],
    [3, 30],
  ])
    rules.add(0, companion, weight, 1);
  rules.add(1, 0, 5, 1);
  rules.add(2, 0, 4, 1);
  Array.from(rules.prune());
  rules.addMissing(Uint32Array.of(1, 0, 0, 0), Uint32Array.of(10, 0, 0, 0));
  Array.from(rules.prune());
  const work = rules.toRows(false);
  let step;
  while (!(step = work.next()).done);
  expect(Object.values(step.value).map((list) => [...list])).toEqual([
    [0, 3, 3, 3, 3],
    [1, 2, 3],
    [10, 20, 30],
  ]);
});
