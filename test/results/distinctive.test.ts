import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compare } from '../../src/index.js';
import { raisedNote } from '../../src/results/comparison/count-floor.js';
import { areCategories, haveOrder } from '../../src/results/comparison/group-order.js';
import { storiesOf } from '../../src/results/comparison/stories.js';
import { bruteForce } from '../support/brute-force.js';
import { countIn, exactFisher, failure, letters, repeat, someBaskets, someItems, thrownBy } from './oracles.js';

const keysOf = (rows) => rows.map(({ items }) => JSON.stringify(items)).sort();
const countFor = (support, basketCount) => {
  let count = 1;
  while (count / basketCount < support) count++;
  return count;
};

/** Runs of like baskets, so that groups differ by more than chance. */
const lumpy = fc
  .array(fc.tuple(fc.nat(15), someItems({ maxLength: 4 })), { maxLength: 4 })
  .map((runs) => runs.flatMap((run) => repeat(...run)));

describe('countFloor', () => {
  it('is the least count that minSupport or topK comes to in each group', async () => {
    const threshold = fc.constantFrom(
      { minSupport: 0.2 },
      { topK: 6 },
      {},
      { minSupport: 0.3, topK: 4 },
      { minCount: 2, topK: 9 },
    );
    const target = fc.constantFrom('all', 'closed', 'maximal');
    const groups = fc.record({ x: someBaskets, y: someBaskets, z: lumpy });
    const property = fc.asyncProperty(
      groups,
      threshold,
      target,
      fc.integer({ min: 1, max: 6 }),
      async (baskets, least, target, countFloor) => {
        const { minSupport, minCount = 1, topK = minSupport ? undefined : 100 } = least;
        const alone = (group, floor) =>
          bruteForce(group, {
            target,
            topK,
            minCount: Math.max(floor, minCount, countFor(minSupport ?? 0, group.length)),
          });
        const comparison = await compare(baskets, { ...least, target, countFloor });
        const found = Object.values(baskets).map((group) => alone(group, countFloor));
        expect(keysOf(comparison.toArray())).toEqual([...new Set(keysOf(found.flat()))]);
        comparison.groups.forEach(({ name, size, minCount }, at) => {
          expect(size).toBe(found[at].length);
          expect(minCount).toBeGreaterThanOrEqual(countFloor);
          if (comparison.floor.raised.has(name)) expect(minCount).toBeGreaterThan(1);
          else expect(found[at]).toEqual(alone(baskets[name], 1));
        });
      },
    );
    await fc.assert(property, { seed: 21, numRuns: 150 });
  });

  it('is 1 by default, and leaves a minCount as it is', async () => {
    const groups = { x: letters('ab a'), y: letters('c') };
    for (const options of [{ minSupport: 0.1 }, { minCount: 1, countFloor: 5 }]) {
      const comparison = await compare(groups, options);
      expect([comparison.size, raisedNote(comparison)]).toEqual([4, undefined]);
    }
  });

  it('is told in a note that names the groups that it raised', async () => {
    const groups = { big: repeat(100, ['a']), small: repeat(9, ['a']), tiny: [['b']] };
    const comparison = await compare(groups, { minSupport: 0.05, countFloor: 5 });
    expect(raisedNote(comparison)).toMatch(/raised to 5 baskets in 2 groups.*: "small", "tiny"\.$/);
    const many = new Map(Array.from({ length: 45 }, (_, at) => [`g${at}`, []]));
    expect(raisedNote(await compare(many, { countFloor: 2 }))).toMatch(/"g39" and 5 more\.$/);
  });

  it.each([0, 1.5, '5'])('cannot be %j', async (countFloor) => {
    await expect(compare({ x: [] }, { countFloor })).rejects.toMatchObject(
      failure('INVALID_OPTION', expect.stringMatching(/^countFloor must be a whole number, 1 or more/)),
    );
  });
});

describe('distinctive', () => {
  const groups = fc.record({ w: lumpy, x: lumpy, y: lumpy, z: lumpy });
  const threshold = fc.constantFrom({ minSupport: 0.3 }, { minSupport: 0.1, countFloor: 5 }, { minCount: 6 });

  it('tests one group against all the other baskets', async () => {
    const statuses = new Set();
    const property = fc.asyncProperty(groups, threshold, fc.constantFrom(...'wxyz'), async (baskets, options, name) => {
      const own = baskets[name];
      const rest = Object.entries(baskets).flatMap(([other, group]) => (other === name ? [] : group));
      const least = ({ length }) =>
        options.minCount ?? Math.max(options.countFloor ?? 1, countFor(options.minSupport, length));
      const comparison = await compare(baskets, options);
      const rows = comparison.distinctive(name);
      expect(keysOf(rows)).toEqual(keysOf(comparison.toArray()));

      const counts = rows.map(({ items }) => [countIn(rest, items), countIn(own, items)]);
      const exact = counts.map(([x, y]) => exactFisher(rest.length + own.length, rest.length, x + y, x).twoSided);
      rows.forEach((row, rank) => {
        const [x, y] = counts[rank];
        const adjusted = Math.min(...exact.map((p, at) => (p * exact.length) / (at + 1)).slice(rank));
        const growth = (y * rest.length) / (x * own.length);
        const [was, is] = [x >= least(rest), y >= least(own)];
        const way = growth > 1 ? (is && !was ? 'emerged' : 'rose') : was && !is ? 'vanished' : 'fell';
        expect(row).toMatchObject({
          counts: { rest: x, [name]: y },
          supports: { rest: x / rest.length || 0, [name]: y / own.length || 0 },
          growth,
          status: adjusted > 0.05 + 1e-12 ? 'steady' : way,
        });
        expect(row.pValue / exact[rank]).toBeCloseTo(1, 9);
        expect(row.adjustedPValue / adjusted).toBeCloseTo(1, 9);
        expect(row.pValue).toBeGreaterThanOrEqual(rows[rank - 1]?.pValue ?? 0);
        statuses.add(row.status);
      });
    });
    await fc.assert(property, { seed: 22, numRuns: 100 });
    expect(statuses.size).toBe(5);
  });

  it('is the change from the other group where there are two', async () => {
    const options = fc.oneof(threshold, fc.constant({ topK: 5 }));
    const property = fc.asyncProperty(lumpy, lumpy, options, fc.boolean(), async (rest, x, given, fold) => {
      const comparison = await compare({ rest, x }, given);
      expect(comparison.distinctive('x', { fold })).toStrictEqual(comparison.changes('rest', 'x', { fold }));
    });
    await fc.assert(property, { seed: 23, numRuns: 60 });
  });

  it('has the same significant rows where the steady ones are spared', async () => {
    const property = fc.asyncProperty(groups, threshold, fc.boolean(), async (baskets, options, fold) => {
      const comparison = await compare(baskets, options);
      const significant = (rows) => rows.filter(({ status }) => status !== 'steady');
      expect(comparison.significant(undefined, 'x', { fold })).toEqual(
        significant(comparison.distinctive('x', { fold })),
      );
      expect(comparison.significant('w', 'x', { fold })).toEqual(significant(comparison.changes('w', 'x', { fold })));
    });
    await fc.assert(property, { seed: 24, numRuns: 100 });
  });

  it('keeps the rest apart from a group of that name, and finds nothing in a group that is alone', async () => {
    const comparison = await compare({ rest: letters('a'), others: letters('a a'), ['__proto__']: letters('a a a a') });
    expect(comparison.groups.map(({ name }) => JSON.stringify(comparison.distinctive(name)[0].counts))).toEqual([
      '{"others":6,"rest":1}',
      '{"rest":5,"others":2}',
      '{"rest":3,"__proto__":4}',
    ]);
    expect((await compare({ x: letters('a') })).distinctive('x')).toMatchObject([{ growth: NaN, status: 'steady' }]);
  });

  it('refuses an unknown group or option', async () => {
    const comparison = await compare({ x: [], y: [] });
    expect(thrownBy(() => comparison.distinctive('z'))).toMatchObject(
      failure('INVALID_OPTION', 'group must be one of "x", "y"; received "z".'),
    );
    expect(() => comparison.distinctive('x', { folds: true })).toThrow('Did you mean fold?');
  });
});

describe('the stories that are shown', () => {
  it('do not rest on fewer baskets than the floor of a raised group', async () => {
    const groups = {
      big: [...repeat(5000, ['tea']), ...repeat(5, ['gold'])],
      small: [...repeat(6, ['tea']), ...repeat(2, ['gold', 'tea'])],
    };
    const comparison = await compare(groups, { minSupport: 0.0005, countFloor: 5 });
    expect(comparison.distinctive('small')[0]).toMatchObject({ items: ['gold'], status: 'rose' });
    for (const contrast of [{ to: 'small' }, { from: 'big', to: 'small' }, { from: 'small', to: 'big' }]) {
      expect(storiesOf(comparison, contrast)).toEqual([]);
    }
    const lower = await compare(groups, { minSupport: 0.0005, countFloor: 2 });
    expect(storiesOf(lower, { to: 'small' })[0].items).toContain('gold');
  });
});

describe('the order of groups', () => {
  it.each([
    '2011|2012|2014',
    '2024-11|2024-12|2025-01',
    '2024-W09|2024-W10|2025-W01',
    '2024-Q4|2025-Q1|2025-Q2',
    '08|09|10',
    '2024-03-01 09:00|2024-03-01 10:00|2024-03-02 08:00',
    '20240130|20240131|20240201',
    '-1|0.5|20',
    '3|2|1',
    'Monday|Tuesday|Friday',
    'sat.csv|sun.csv|mon.csv',
    'Nov|Dec|Jan',
    'day 9|day 10|day 11',
    'Q1|Q2|Q3',
    'sales-2024-01.csv.gz|sales-2024-02.csv.gz|sales-2024-03.csv.gz',
    '18-24|25-34|65+',
  ])('is seen in %s', (names) => expect(haveOrder(names.split('|'))).toBe(true));

  it.each([
    'Australia|Austria|Bahrain',
    'store 1|store 2|store 3',
    'a.csv|b.csv|c.csv',
    '12346.0|12347.0|12348.0',
    '1|2|other',
    'Friday|Monday|Saturday',
    'Apr|Aug|Feb|Jan',
    'day 1|day 10|day 2',
    '01/02/2024|01/03/2023|02/01/2024',
    '||',
  ])('is not seen in %s', (names) => expect(haveOrder(names.split('|'))).toBe(false));

  it('does not matter for two groups', () => {
    expect([[...'ab'], [...'abc']].map((names) => areCategories(names.map((name) => ({ name }))))).toEqual([
      false,
      true,
    ]);
  });
});
