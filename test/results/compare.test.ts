import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { compare, encode } from '../../src/index.js';
import { fromText } from '../../src/text/index.js';
import { stem } from '../../src/text/stem.js';
import { bruteForce, compareItemLists } from '../support/brute-force.js';
import {
  countIn,
  dropEnding,
  exactFisher,
  failure,
  letters,
  repeat,
  someBaskets,
  someItems,
  someOf,
  sourceOf,
  thrownBy,
} from './oracles.js';

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

/** `total` baskets, the first `counts[item]` of which hold each item. */
const withCounts = (total, counts) =>
  Array.from({ length: total }, (_, at) => Object.keys(counts).filter((item) => at < counts[item]));

describe('compare', () => {
  it('counts in every group each itemset that is frequent in any', async () => {
    const groups = fc.record({ x: someBaskets, y: someBaskets, z: someBaskets });
    const threshold = fc.constantFrom({ minSupport: 0.3 }, { minCount: 3 }, { topK: 12 });
    const options = someOf({
      target: fc.constantFrom('closed', 'maximal', 'generators'),
      maxLength: fc.integer({ min: 1, max: 4 }),
      include: someItems({ maxLength: 1 }),
      exclude: someItems({ maxLength: 1 }),
      algorithm: fc.constantFrom('apriori', 'son'),
    });
    const property = fc.asyncProperty(groups, threshold, options, async (baskets, least, rest) => {
      const given = { ...least, ...rest };
      const found = Object.values(baskets).flatMap((group) =>
        bruteForce(group, given).map(({ items }) => JSON.stringify(items)),
      );
      const total = ({ counts }) => counts.x + counts.y + counts.z;
      const wanted = Array.from(new Set(found), (text) => JSON.parse(text))
        .map((items) => ({
          items,
          counts: mapValues(baskets, (group) => countIn(group, items)),
          supports: mapValues(baskets, (group) => countIn(group, items) / group.length || 0),
        }))
        .sort((a, b) => total(b) - total(a) || compareItemLists(a.items, b.items));
      const comparison = await compare(baskets, given);
      expect([...comparison]).toStrictEqual(wanted);
      for (const { items, counts } of wanted.slice(0, 3))
        expect(comparison.countsOf(items.toReversed())).toEqual(counts);
    });
    await fc.assert(property, { seed: 7, numRuns: 120 });
  });

  it.each([{}, { workers: 2 }, { memoryLimit: 30_000 }])(
    'counts exactly in long, sparse groups that rank items differently, with %j',
    async (options) => {
      const group = (seed) => {
        const random = seededRandom(seed);
        const draw = () => (Math.floor(300 ** random()) * (random() < 0.5 ? 1 : seed)) % 307;
        return Array.from({ length: 3000 }, () => Array.from({ length: 5 }, draw));
      };
      const groups = { x: group(2), y: group(3), z: group(50) };
      const comparison = await compare(groups, { minCount: 3, ...options });
      const sample = comparison.toArray().filter((_, at) => at % 20 === 0);
      expect(sample.length).toBeGreaterThan(200);
      expect(sample.map(({ counts }) => counts)).toEqual(
        sample.map(({ items }) => mapValues(groups, (baskets) => countIn(baskets, items))),
      );
    },
  );

  it('takes one-shot iterators, async iterables and datasets, in memory or spilled', async () => {
    const [x, y, z] = ['ab ab c', 'ab c c c', 'ac ac b'].map((text) => repeat(300, letters(text)).flat());
    const wanted = (await compare({ x, y, z }, { minSupport: 0.5 })).toArray();
    expect(wanted).toContainEqual(expect.objectContaining({ items: ['a', 'b'], counts: { x: 600, y: 300, z: 0 } }));
    for (const memoryLimit of [undefined, 8000]) {
      const stream = (async function* () {
        yield* y;
      })();
      const comparison = await compare(
        { x: x.values(), y: stream, z: await encode(z) },
        { minSupport: 0.5, memoryLimit },
      );
      expect(comparison.toArray()).toEqual(wanted);
    }
  });

  it('keeps awkward group names, and the order of a Map', async () => {
    const names = ['2011', '__proto__', '7', 'constructor', ''];
    const comparison = await compare(new Map(names.map((name, at) => [name, repeat(at, ['a'])])), { minCount: 2 });
    expect(comparison.groups).toEqual(
      names.map((name, at) => ({ name, basketCount: at, minCount: 2, size: +(at >= 2) })),
    );
    expect(new Map(Object.entries(comparison.top(1)[0].counts))).toEqual(new Map(names.map((name, at) => [name, at])));
    expect(comparison.changes('__proto__', '')[0].growth).toBe(1);
    expect(comparison.countsOf(['b'])).toBeUndefined();
    expect(JSON.stringify(comparison)).toContain('"__proto__":1');
  });

  it('matches stems, and shows the spelling that is commonest over all groups', async () => {
    const stemmed = (text) =>
      sourceOf(
        text.split(', ').map((words) => words.split(' ')),
        { stem: dropEnding },
      );
    const groups = {
      x: stemmed('walks dog, walks dog, walked'),
      y: stemmed('walking, walking, walked dogs'),
      z: stemmed('walked, cat'),
    };
    const comparison = await compare(groups, { minCount: 2 });
    expect(comparison.toArray()).toMatchObject([
      { items: ['walked'], counts: { x: 3, y: 3, z: 1 } },
      { items: ['dog'], counts: { x: 2, y: 1, z: 0 } },
      { items: ['dog', 'walked'], counts: { x: 2, y: 1, z: 0 } },
    ]);
    expect(comparison.countsOf(['walk', 'dogs'])).toEqual({ x: 2, y: 1, z: 0 });
  });

  it('matches a word between groups that stem it differently', async () => {
    const english = sourceOf([['paris'], ['paris'], ['pari']], { stem: dropEnding });
    const other = sourceOf([['paris'], ['paris']], { stem: (word) => word.slice(0, 3) });
    const comparison = await compare({ plain: [['paris']], english, other }, { minCount: 1 });
    expect(comparison.toArray()).toMatchObject([{ items: ['paris'], counts: { plain: 1, english: 3, other: 2 } }]);
  });

  it('counts a word as each group reads it, whatever the order of the groups', async () => {
    const stemmed = sourceOf([['dogs'], ['dogs'], ['dogs']], { stem: dropEnding });
    const plain = [['dog', 'dogs'], ['dogs']];
    for (const groups of [
      { stemmed, plain },
      { plain, stemmed },
    ]) {
      expect((await compare(groups, { minCount: 1 })).toArray()).toMatchObject([
        { items: ['dogs'], counts: { stemmed: 3, plain: 2 } },
        { items: ['dog'], counts: { stemmed: 3, plain: 1 } },
        { items: ['dog', 'dogs'], counts: { stemmed: 3, plain: 1 } },
      ]);
    }
  });

  it('does the same for real text', async () => {
    const texts = {
      x: ['Attacks on cities', 'attacks', 'Attacked!'],
      y: ['attacking the city', 'attacking', 'attacked, attacked'],
    };
    const comparison = await compare(
      mapValues(texts, (group) => fromText(group, { normalize: stem })),
      { minCount: 2 },
    );
    expect(comparison.toArray()).toMatchObject([{ items: ['attacked'], counts: { x: 3, y: 3 } }]);
    expect(comparison.countsOf(['Attack'])).toEqual({ x: 3, y: 3 });
  });

  it('takes each label from the first group that has one', async () => {
    const groups = {
      x: [[1, 2]],
      y: sourceOf([[1]], { labels: { 1: 'One' } }),
      z: sourceOf([[1]], { labels: { 1: 'Uno' } }),
    };
    const comparison = await compare(groups, { minCount: 1 });
    expect(comparison.toArray().map(({ labels }) => labels)).toEqual([['One'], ['2'], ['One', '2']]);
    expect(comparison.changes('x', 'y')[0].labels).toEqual(['One']);
    expect([comparison.labelOf(1), comparison.labelOf(2)]).toEqual(['One', undefined]);
  });

  it('prints readably', async () => {
    const comparison = await compare({ mon: letters('a a b'), tue: letters('a') }, { minCount: 2 });
    expect(inspect(comparison)).toBe('Comparison: 1 itemset in "mon" (3), "tue" (1)\n  ["a"]  2, 1');
  });

  it.each([
    [undefined, {}, 'INVALID_INPUT', /string names/],
    [{}, {}, 'INVALID_INPUT', /one or more groups/],
    [[[['a']], [['b']]], {}, 'INVALID_INPUT', /an array/],
    [new Map([[1, []]]), {}, 'INVALID_INPUT', /not a string/],
    [{ x: [], y: [['a'], 'b'] }, {}, 'INVALID_INPUT', /^In group "y": Basket 2/],
    [{ x: [] }, { support: 0.1 }, 'INVALID_OPTION', /minSupport/],
    [
      { x: letters('ab'), y: letters('cd') },
      { minCount: 1, maxItemsets: 5 },
      'LIMIT_EXCEEDED',
      /over 5 itemsets between them/,
    ],
  ])('rejects %j with %j', async (groups, options, code, message) => {
    await expect(compare(groups, options)).rejects.toMatchObject(failure(code, expect.stringMatching(message)));
  });

  it('limits itemsets times groups', async () => {
    const groups = new Map(Array.from({ length: 1000 }, (_, at) => [`${at}`, at ? [] : [[...'abcdefghijklmnopqr']]]));
    await expect(compare(groups, { minCount: 1 })).rejects.toThrow(/over 250,000 itemsets.*fewer groups/);
  });

  it('reports progress, and stops with the reason for an abort', async () => {
    const controller = new AbortController();
    const seen = [];
    const onProgress = (progress) =>
      progress.phase === 'comparing' && seen.push(progress) && controller.abort('enough');
    await expect(compare({ x: letters('a'), y: letters('b') }, { signal: controller.signal, onProgress })).rejects.toBe(
      'enough',
    );
    expect(seen).toEqual([{ phase: 'comparing', done: 1, total: 2 }]);
  });
});

describe('changes', () => {
  it("are Fisher's two-sided test, adjusted by Benjamini–Hochberg, strongest first", async () => {
    const counts = fc.record(Object.fromEntries([...'abcde'].map((item) => [item, fc.nat(60)])));
    const group = fc.tuple(fc.integer({ min: 1, max: 60 }), counts).map((shape) => withCounts(...shape));
    const property = fc.asyncProperty(group, group, async (x, y) => {
      const comparison = await compare({ x, y }, { minSupport: 0.3 });
      const changes = comparison.changes('x', 'y');
      const exact = changes.map(
        ({ counts }) => exactFisher(x.length + y.length, x.length, counts.x + counts.y, counts.x).twoSided,
      );
      expect(changes).toHaveLength(comparison.size);
      changes.forEach(({ items, growth, pValue, adjustedPValue }, rank) => {
        const adjusted = Math.min(...exact.map((p, at) => (p * exact.length) / (at + 1)).slice(rank));
        expect(growth).toBeCloseTo(countIn(y, items) / y.length / (countIn(x, items) / x.length), 10);
        expect(pValue / exact[rank]).toBeCloseTo(1, 10);
        expect(adjustedPValue / adjusted).toBeCloseTo(1, 10);
        expect(pValue).toBeGreaterThanOrEqual(changes[rank - 1]?.pValue ?? 0);
      });
    });
    await fc.assert(property, { seed: 8, numRuns: 50 });
  });

  it('have a status for each way to go', async () => {
    const x = withCounts(1000, { emerged: 0, vanished: 200, rose: 200, fell: 600, steady: 99 });
    const y = withCounts(1000, { emerged: 100, vanished: 99, rose: 400, fell: 100, steady: 105 });
    const changes = (await compare({ x, y }, { minSupport: 0.1, maxLength: 1 })).changes('x', 'y');
    expect(changes.map(({ items, status, growth }) => [items[0], status, growth])).toEqual([
      ['fell', 'fell', 1 / 6],
      ['emerged', 'emerged', Infinity],
      ['rose', 'rose', 2],
      ['vanished', 'vanished', 0.495],
      ['steady', 'steady', 105 / 99],
    ]);
  });

  it('do not call a falling support an emergence', async () => {
    const comparison = await compare({ x: withCounts(10, { a: 9 }), y: withCounts(1000, { a: 10 }) }, { minCount: 10 });
    expect([comparison.changes('x', 'y')[0].status, comparison.changes('y', 'x')[0].status]).toEqual(['fell', 'rose']);
  });

  it('are steady where there is nothing to go on', async () => {
    const comparison = await compare({ x: [], y: [['b']], z: [['a']] });
    expect(comparison.changes('x', 'y')).toMatchObject(repeat(2, { growth: NaN, pValue: 1, status: 'steady' }));
  });

  it('list the groups when one is unknown', async () => {
    const comparison = await compare({ x: [], y: [] });
    expect(thrownBy(() => comparison.changes('x', 'toString'))).toMatchObject(
      failure('INVALID_OPTION', 'to must be one of "x", "y"; received "toString".'),
    );
  });
});

describe('folded changes', () => {
  /** A day of 2,000 posts. Each has some common words, and each event is in its share of them. */
  function day(seed, events) {
    const random = seededRandom(seed);
    const common = Object.entries({ the: 0.5, news: 0.4, today: 0.3, city: 0.2 });
    return Array.from({ length: 2000 }, () =>
      [...common, ...Object.entries(events)].flatMap(([words, share]) => (random() < share ? words.split(' ') : [])),
    );
  }
  const stories = async (x, y, options) =>
    (await compare({ x, y }, { minSupport: 0.02, ...options }))
      .changes('x', 'y', { fold: true })
      .filter(({ status }) => status !== 'steady');
  const titles = (rows) => rows.map(({ items, status }) => `${status}: ${items.join(' ')}`);

  it('give one row for the fifteen itemsets of an event', async () => {
    const [row, ...others] = await stories(repeat(100, []), withCounts(100, { a: 30, b: 30, c: 30, d: 30 }));
    expect([row.items, row.folded.length, others]).toEqual([[...'abcd'], 14, []]);
  });

  it.each([1, 2, 3, 4, 5])('give one row for each event among common words (seed %i)', async (seed) => {
    const before = day(seed, { 'cup final tonight': 0.08 });
    const after = day(-seed, { 'bridge closed flood river': 0.15, 'city mayor resigns': 0.06 });
    expect(titles(await stories(before, after))).toEqual([
      'emerged: bridge closed flood river',
      'vanished: cup final tonight',
      'emerged: city mayor resigns',
    ]);
  });

  it('keep a subset that changed for reasons of its own', async () => {
    const rows = await stories(withCounts(1000, { a: 200 }), withCounts(1000, { a: 800, b: 100 }));
    expect(titles(rows)).toEqual(['rose: a', 'emerged: a b']);
  });

  it('lose no change, and never mix rises with falls', async () => {
    const group = fc
      .array(fc.tuple(fc.nat(40), someItems()), { maxLength: 5 })
      .map((runs) => runs.flatMap((run) => repeat(...run)));
    const property = fc.asyncProperty(group, group, async (x, y) => {
      const comparison = await compare({ x, y }, { minSupport: 0.1 });
      const rows = comparison.changes('x', 'y', { fold: true });
      const keys = (changes) => changes.map(({ items }) => JSON.stringify(items)).sort();
      expect(keys(rows.flatMap((row) => [row, ...row.folded]))).toEqual(keys(comparison.changes('x', 'y')));
      const way = ({ status, growth }) => (status === 'steady' ? NaN : growth > 1);
      expect(rows.every((row) => row.folded.every((change) => way(change) === way(row)))).toBe(true);
    });
    await fc.assert(property, { seed: 9, numRuns: 80 });
  });
});
