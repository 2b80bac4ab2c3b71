import fc from 'fast-check';
import { zipSync } from 'fflate';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { TempFile } from '../../src/baskets/temp-file.js';
import { seededRandom } from '../../src/common/random.js';
import { fromRows } from '../../src/index.js';
import { fromFile } from '../../src/io/index.js';
import { basketsOf, bytesOf, failureOf, parse, read } from './support.js';

const numbers = (count) => Array.from({ length: count }, (_, at) => `n${at}`);
const csvOf = (columns, rows) => bytesOf([columns, ...rows.map((row) => columns.map((name) => row[name]))].join('\n'));

afterEach(() => vi.restoreAllMocks());

describe('taking some baskets', () => {
  const take = async (count, options) => (await parse(numbers(count).join('\n'), options)).flat();

  it.each([
    [{ takeFraction: 0.1 }, 100],
    [{ takeFraction: 0.7 }, 700],
    [{ takeFraction: 1 }, 1000],
    [{ takeCount: 37 }, 37],
    [{ takeCount: 5000 }, 1000],
    [{ takeFraction: 0.1, takeCount: 500 }, 100],
    [{ takeCount: 50, limit: 20 }, 20],
  ])('%j keeps %i of 1,000, in their order', async (options, count) => {
    const taken = await take(1000, options);
    expect(taken).toHaveLength(count);
    expect(taken).toEqual(numbers(1000).filter((item) => taken.includes(item)));
  });

  it.each([{ takeFraction: 0.3 }, { takeCount: 3 }])('%j gives each basket the same chance', async (options) => {
    const rows = numbers(10).map((item) => ({ item }));
    const times = {};
    for (let seed = 0; seed < 1000; seed++) {
      for (const [item] of (await read(fromRows(rows, { layout: 'baskets', seed, ...options }))).baskets) {
        times[item] = (times[item] ?? 0) + 1;
      }
    }
    // 300 each, with a standard deviation of 15.
    expect(numbers(10).filter((item) => !(Math.abs(times[item] - 300) < 55))).toEqual([]);
  });

  it('follows the seed, and applies the limit last', async () => {
    const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => take(500, { takeCount: 30, seed })));
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
    expect(await take(500, { takeCount: 30, seed: 1, limit: 5 })).toEqual(first.slice(0, 5));
  });

  it('stops reading at the limit', async () => {
    async function* endless() {
      for (const chunk = bytesOf('a,b\n'.repeat(1e4)); ;) yield chunk;
    }
    expect(await basketsOf([endless(), 'no such file'], { limit: 2 })).toEqual([
      ['a', 'b'],
      ['a', 'b'],
    ]);
  });

  it('holds a large sample on disk', async () => {
    const appended = vi.spyOn(TempFile.prototype, 'append');
    const text = numbers(40_000).join(' cat\n');
    const options = { layout: 'text', takeCount: 20_000 };
    const spilled = await parse(text, options, { memoryLimit: 1 });
    expect(appended).toHaveBeenCalled();
    expect(String(spilled)).toBe(String(await parse(text, options)));
  });
});

describe('grouping', () => {
  const row = fc.record({
    key: fc.constantFrom('', ...'abcdef'),
    item: fc.constantFrom('', ...'uvwxyz'),
    kind: fc.nat(2),
  });

  it('agrees with a Map, from a file and from rows', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(row, { maxLength: 40 }),
        fc.integer({ min: 1, max: 7 }),
        fc.integer({ min: 1, max: 7 }),
        async (rows, limit, maxBasketSize) => {
          const groups = new Map();
          for (const { key, item, kind } of rows)
            if (key && kind < 2) groups.set(key, [...(groups.get(key) ?? []), item]);
          const baskets = [...groups.values()]
            .slice(0, limit)
            .map((items) => [...new Set(items.filter(Boolean))].slice(0, maxBasketSize));
          const options = { basket: 'key', item: 'item', where: { kind: [0, '1'] }, limit, maxBasketSize };
          const right = { baskets, items: [...new Set(baskets.flat())] };
          expect(await read(fromRows(rows, options))).toMatchObject(right);
          expect(await read(fromFile(csvOf(['key', 'item', 'kind'], rows), options), { blockBytes: 20 })).toMatchObject(
            right,
          );
        },
      ),
      { seed: 5, numRuns: 150 },
    ));

  it.each([
    ['many keys', 30_000],
    ['few keys', 7],
  ])('gives the same baskets in the same order through the disk, with %s', async (_, keyCount) => {
    const random = seededRandom(keyCount);
    const pick = (count) => Math.floor(random() * count);
    const rows = Array.from({ length: 100_000 }, () => ({ key: `é${pick(keyCount)}`, item: `i${pick(5000)}` }));
    const options = { basket: 'key', item: 'item' };
    const [appended, closed] = ['append', 'close'].map((method) => vi.spyOn(TempFile.prototype, method));
    const spilled = await basketsOf(csvOf(['key', 'item'], rows), options, { memoryLimit: 1, blockBytes: 50_000 });
    expect([appended.mock.calls.length > 20, closed.mock.calls.length]).toEqual([true, 1]);
    expect(spilled.join(';')).toBe((await read(fromRows(rows, options))).baskets.join(';'));
  });
});

describe('join', () => {
  const cast = bytesOf(
    'film,person,role\nf1,p1,actor\nf1,p2,actor\nf1,p3,writer\nf2,p1,actor\nf3,p4,actor\nf4,p2,actor',
  );
  const films = {
    file: bytesOf('Film\tkind\tyear\nf1\tmovie\t1999\nf2\tshort\t1999\nf4\tshort\t\\N\nf4\tmovie\t2001'),
    on: 'film',
  };
  const people = { file: bytesOf('{"person":"p1","name":"Ann Lee"}\n{"person":"p2","name":"Ann Lee"}'), on: 'person' };
  const join = (options) => read(fromFile(cast, { basket: 'film', item: 'person', join: [films, people], ...options }));

  it('filters by a joined column and labels from another, keeping two people of one name apart', async () => {
    expect(await join({ where: { role: 'actor', kind: 'movie' }, label: 'name' })).toMatchObject({
      baskets: [['p1', 'p2'], ['p2']],
      labels: ['Ann Lee', 'Ann Lee'],
      summary: { skipped: { where: 3 } },
    });
  });

  it('keeps a row with no match, with empty columns', async () => {
    expect(await join({ label: 'name' })).toMatchObject({ labels: ['Ann Lee', 'Ann Lee', undefined, undefined] });
    expect((await join({ where: { kind: '' } })).baskets).toEqual([['p4']]);
    expect((await join({ where: { year: ['', 2001] } })).baskets).toEqual([['p4'], ['p2']]);
  });

  it('wants one joined row to pass all its filters', async () => {
    expect((await join({ where: { kind: 'short', year: 2001 } })).baskets).toEqual([]);
  });

  it('labels through a key that is not the item, from a file that also filters', async () => {
    expect((await join({ where: { kind: ['movie', 'short'] }, label: 'kind' })).labels).toEqual([
      'movie',
      'movie',
      'movie',
    ]);
  });

  it('joins two members of one zip', async () => {
    const zip = zipSync({ cast, films: films.file });
    const options = { basket: 'film', item: 'person', member: 'cast', where: { year: 2001 } };
    expect(await basketsOf(zip, { ...options, join: [{ file: zip, member: 'films', on: 'film' }] })).toEqual([['p2']]);
  });

  it.each([
    [{ where: { genre: 'x' } }, /no column "genre".*"role".*"kind".*"name"/],
    [{ item: 'name' }, /no column "name".*For where and label/],
    [{ join: [{ ...films, on: 'person' }] }, /no column "person". The columns are "Film"/],
    [{ join: [{ ...films, on: 'kind' }] }, /no column "kind". The columns are "film"/],
    [{ join: [{ file: new File(['person,name\np1,"Ann'], 'b.csv'), on: 'person' }], label: 'name' }, /b\.csv, line 2/],
  ])('explains %j', async (options, message) => expect((await failureOf(join(options))).message).toMatch(message));
});
