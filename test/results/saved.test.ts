import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadItemsets, mine, mineSync } from '../../src/index.js';
import { save } from '../../src/results/saved/format.js';
import { dropEnding, failure, letters, repeat, someBaskets, someOf, sourceOf, thrownBy } from './oracles.js';

const fixture = readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8');
const reload = (itemsets) => loadItemsets(JSON.stringify(itemsets));
const refusal = (message) => failure('INVALID_INPUT', expect.stringMatching(message));

/** As another program might write it: no checksum, and nothing in order. */
const unordered = () => ({
  format: 1,
  basketCount: 4,
  minCount: 2,
  target: 'all',
  exact: true,
  cut: false,
  stats: { algorithm: 'son', workers: 2, partitions: 2, passes: [] },
  dictionary: ['b', 'a'],
  lengths: [2, 1, 1],
  items: [0, 1, 1, 0],
  counts: [2, 2, 3],
});

describe('saving and loading', () => {
  it('gives the same result back', () => {
    const options = someOf({
      minCount: fc.integer({ min: 1, max: 30 }),
      topK: fc.integer({ min: 1, max: 20 }),
      target: fc.constantFrom('closed', 'maximal', 'generators'),
      algorithm: fc.constantFrom('apriori', 'pcy', 'multistage', 'multihash', 'son', 'toivonen'),
    });
    const property = fc.property(someBaskets, options, (baskets, given) => {
      const itemsets = mineSync(baskets, given);
      for (const loaded of [reload(itemsets), loadItemsets(itemsets.toJSON())]) {
        expect({ ...loaded }).toEqual({ ...itemsets });
        expect(loaded.toArray()).toStrictEqual(itemsets.toArray());
        expect(loaded.toJSON()).toStrictEqual(itemsets.toJSON());
        if (!given.target) expect(loaded.rules().toArray()).toEqual(itemsets.rules().toArray());
      }
    });
    fc.assert(property, { seed: 6, numRuns: 100 });
  });

  it('keeps awkward items, with their types', () => {
    const loaded = reload(mineSync(repeat(2, ['a,b', 'c"d'])));
    expect([loaded.size, loaded.rules().size, loaded.countOf(['c"d', 'a,b'])]).toEqual([3, 2, 2]);
    const items = [-Infinity, -1.5, 0, 1e21, Infinity, '0', 'Infinity', '__proto__', '\ud800'];
    expect(reload(mineSync([items], { target: 'closed' })).toArray()).toEqual([{ items, count: 1, support: 1 }]);
  });

  it('keeps labels, and the spellings seen of each stem', async () => {
    const source = sourceOf([['dogs', 'cat'], ['dogs'], ['dog']], { labels: { dogs: 'Dog' }, stem: dropEnding });
    const loaded = reload(reload(await mine(source)));
    expect(loaded.toArray().map(({ labels }) => labels)).toEqual([['Dog'], ['cat'], ['cat', 'Dog']]);
    expect([loaded.labelOf('dog'), loaded.labelOf('cat'), loaded.countOf(['dog'])]).toEqual(['Dog', undefined, 3]);
  });

  it('reads a file saved by version 1.0.0, and still writes it the same way', () => {
    const loaded = loadItemsets(`\ufeff${fixture}`);
    expect(loaded.toArray()).toEqual([
      { items: ['walked'], count: 3, support: 0.75, labels: ['Walking'] },
      { items: [7], count: 2, support: 0.5, labels: ['7'] },
      { items: [Infinity], count: 2, support: 0.5, labels: ['Infinity'] },
      { items: [7, 'walked'], count: 2, support: 0.5, labels: ['7', 'Walking'] },
    ]);
    expect(loaded.countOf(['walks'])).toBe(3);
    expect(loaded.toJSON()).toEqual(JSON.parse(fixture));
  });

  it('keeps its length limits', () => {
    const saved = mineSync(letters('abc abc'), { minCount: 2, minLength: 2, maxLength: 2 }).toJSON();
    expect(saved).toMatchObject({ minLength: 2, maxLength: 2 });
    expect(loadItemsets(saved).toJSON()).toEqual(saved);
    expect(thrownBy(() => loadItemsets({ ...saved, maxLength: 3 }))).toMatchObject(refusal(/checksum/));
  });

  it('puts unordered input in order, and leaves it as it was', () => {
    const saved = unordered();
    expect(loadItemsets(saved).toArray()).toEqual(mineSync(letters('ab ab b c'), { minCount: 2 }).toArray());
    expect(saved).toEqual(unordered());
  });

  it.each([
    [999, 100_000_001],
    [1000, 80_000_001],
  ])('refuses to save more items than fit one string, of %i distinct', (length, itemCount) => {
    const findings = { size: 1, ordered: () => ({ dictionary: { length }, offsets: [0, itemCount] }) };
    expect(thrownBy(() => save(findings, {}))).toMatchObject(
      failure('LIMIT_EXCEEDED', expect.stringMatching(/JSON Lines/)),
    );
  });
});

describe('a damaged file', () => {
  it.each([
    [{ format: 2 }, /format 2.*Upgrade/],
    [{ format: '1' }, /format must be 1/],
    [{ basketCount: -1 }, /basketCount/],
    [{ minCount: undefined }, /minCount/],
    [{ target: 'rules' }, /target/],
    [{ exact: 1 }, /exact/],
    [{ stats: null }, /stats must be an object/],
    [{ stats: { ...unordered().stats, passes: [{ name: 'items' }] } }, /stats.passes\[0\].candidates/],
    [{ dictionary: ['a', 'a'] }, /"a" twice/],
    [{ dictionary: ['a', null] }, /dictionary\[1\]/],
    [{ dictionary: ['a', { number: 'NaN' }] }, /dictionary\[1\]/],
    [{ labels: ['A'] }, /labels has 1 entries, not 2/],
    [{ spellings: [[], [1]] }, /spellings\[1\]/],
    [{ lengths: [2, 1, 4e9] }, /lengths\[2\]/],
    [{ lengths: [2, 2, 0] }, /lengths\[2\]/],
    [{ items: [0, 1, 1] }, /items has 3 entries, not 4/],
    [{ items: [0, 1, 1, 2] }, /items\[3\]/],
    [{ items: [1, 1, 1, 0] }, /itemset 1 has an item twice/],
    [{ items: [0, 1, 1, 1] }, /itemset 3 repeats/],
    [{ counts: [2, 2, 5] }, /counts\[2\].*found 5/],
    [{ counts: [1, 2, 3] }, /counts\[0\]/],
    [{ counts: '223' }, /counts must be an array/],
    [{ minLength: 0 }, /minLength/],
    [{ maxLength: '2' }, /maxLength/],
    [{ maxLength: 1 }, /lengths\[0\]/],
    [{ checksum: 1 }, /checksum/],
  ])('with %j is refused', (change, message) => {
    expect(thrownBy(() => loadItemsets({ ...unordered(), ...change }))).toMatchObject(refusal(message));
  });

  it.each([undefined, null, 5, [], {}, '', 'null', 'result.json'])('%j is not a saved result', (json) => {
    expect(thrownBy(() => loadItemsets(json))).toMatchObject(refusal(/toJSON/));
  });

  it('is refused wherever it is cut', () => {
    const text = fixture.trim();
    for (let end = 1; end < text.length; end++) {
      expect(thrownBy(() => loadItemsets(text.slice(0, end)))).toMatchObject(refusal(/not valid JSON/));
    }
  });

  it('is refused, or gives the same itemsets, whichever character is changed', () => {
    const text = JSON.stringify(JSON.parse(fixture));
    const contents = (itemsets) => JSON.stringify({ ...itemsets.toJSON(), stats: null });
    const original = contents(loadItemsets(text));
    const outcomes = new Set();
    for (let at = 0; at < text.length; at++) {
      for (const replacement of ['', '0', '1', '3', '-', 'x', '"', '[', ',', '1e999']) {
        try {
          outcomes.add(contents(loadItemsets(text.slice(0, at) + replacement + text.slice(at + 1))));
        } catch (error) {
          outcomes.add(error.code);
        }
      }
    }
    expect(outcomes).toEqual(new Set([original, 'INVALID_INPUT']));
  });

  it('gives no rules from counts that contradict each other', () => {
    const loaded = loadItemsets({ ...unordered(), counts: [3, 2, 3] });
    expect(thrownBy(() => loaded.rules())).toMatchObject(refusal(/contradict/));
  });
});
