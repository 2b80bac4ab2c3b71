import { describe, expect, it } from 'vitest';
import { compare, fromRows, loadItemsets, mine, mineSync } from '../../src/index.js';
import { decimal, percent, roundedDown } from '../../src/report/format.js';
import { report } from '../../src/report/index.js';
import { changesCard, findChanges } from '../../src/report/page/changes.js';
import { denseBaskets, HOSTILE_NAMES, pairsOf, rowsOf, sectionOf, textOf } from './support.js';

const times = (count, basket) => Array(count).fill(basket);
const SHOP = [...times(3, ['bread', 'milk']), ['bread'], ...times(2, ['milk']), ...times(4, ['beer'])];
const shop = mineSync(SHOP, { minCount: 1 });
const tagsOf = (html) => new Set(html.replace(/<script>.*<\/script>/s, '').match(/<[a-z!]\w*|\s[\w-]+(?==")/g));

describe('a report on itemsets', () => {
  it('gives the summary, and the figures of each itemset and rule', () => {
    const html = report(shop, { title: 'Monday', notes: ['From the till'], rules: { minConfidence: 0.6 } });
    expect(html).toContain('<title>Monday</title>');
    expect(textOf(html)).toMatch(
      /From the till Baskets 10 .* Minimum support 10% at least 1 basket Itemsets 4 .* Rules 2/,
    );
    expect(rowsOf(sectionOf(html, 'Itemsets'))).toEqual([
      ['milk', '1', '5', '50.0%', '–'],
      ['beer', '1', '4', '40.0%', '–'],
      ['bread', '1', '4', '40.0%', '–'],
      ['bread milk', '2', '3', '30.0%', '1.50'],
    ]);
    expect(rowsOf(sectionOf(html, 'Rules'))).toEqual([
      ['bread', 'milk', '1.50', '75.0%', '0.25', '30.0%', '3', '0.26'],
      ['milk', 'bread', '1.50', '60.0%', '0.20', '30.0%', '3', '0.26'],
    ]);
  });

  it('is the same page whatever the order of the baskets, and after saving', () => {
    const baskets = denseBaskets(200, 7);
    const page = report(mineSync(baskets, { minSupport: 0.2 }));
    expect(report(mineSync(baskets.toReversed(), { minSupport: 0.2 }))).toBe(page);
    expect(report(loadItemsets(JSON.stringify(mineSync(baskets, { minSupport: 0.2 }))))).toBe(page);
  });

  it('lowers the confidence until there are rules, unless it was given', () => {
    expect(textOf(report(shop))).toContain('Rules 2 confidence 50% or more');
    const strict = textOf(report(shop, { rules: { minConfidence: 0.8 } }));
    expect(strict).toContain('Rules 0 confidence 80% or more');
    expect(strict).toMatch(/No rules .* lower minConfidence/);
  });

  it("takes the caller's rules, another measure and other thresholds", () => {
    const html = report(shop, { rules: shop.rules({ minConfidence: 0.7 }), sort: 'conviction', supports: [0.45] });
    expect(rowsOf(sectionOf(html, 'Rules')).map((row) => row.slice(0, 3))).toEqual([['bread', 'milk', '2.00']]);
    expect(textOf(sectionOf(html, 'Threshold sweep'))).toContain('In at least 5 baskets: 1 itemset 45%');
    expect(sectionOf(report(shop, { rules: false }), 'Rules')).toBeUndefined();
  });

  it('keeps the strongest of over 100,000 rules, and says what it left out', () => {
    const itemsets = mineSync(denseBaskets(400, 16), { minCount: 8 });
    const rules = itemsets.rules({ minConfidence: 0.3 });
    expect(rules.size).toBeGreaterThan(100_000);
    const html = report(itemsets, { rules });
    const total = rules.size.toLocaleString('en');
    expect(html.length).toBeLessThan(3e6);
    expect(rowsOf(sectionOf(html, 'Rules')).map((row) => row[2])).toEqual(
      rules.top(1000, 'lift').map(({ lift }) => lift.toFixed(2)),
    );
    expect(textOf(sectionOf(html, 'Rules'))).toContain(`The 1,000 strongest of ${total} rules, by lift.`);
    expect(textOf(sectionOf(html, 'Support and confidence'))).toContain(`The 100,000 strongest of ${total} rules`);
    expect(textOf(sectionOf(html, 'Strongest rules'))).toContain(`strongest of ${total} rules`);
    expect(textOf(sectionOf(html, 'Itemsets'))).toContain(`${(itemsets.size - 1000).toLocaleString('en')} of`);
  });

  it('marks the pairs that avoid each other, and not those that are under 1 by chance', () => {
    const bakery = (scale) => [
      ...times(9 * scale, ['bread', 'coffee']),
      ...times(24 * scale, ['bread']),
      ...times(38 * scale, ['coffee']),
      ...times(29 * scale, ['tea']),
    ];
    const html = report(mineSync(bakery(10), { minCount: 2 }));
    expect(rowsOf(sectionOf(html, 'Itemsets')).at(-1)).toEqual([
      'bread coffee',
      '2',
      '90',
      '9.00%',
      'avoid each other 0.58',
    ]);
    expect(rowsOf(sectionOf(html, 'Rules')).map((row) => row[2])).toEqual(Array(2).fill('avoid each other 0.58'));
    expect(textOf(sectionOf(html, 'Top combinations'))).toContain('avoid each other, lift 0.58');
    const few = report(mineSync(bakery(1), { minCount: 2 }));
    expect(rowsOf(sectionOf(few, 'Itemsets')).at(-1).at(-1)).toBe('0.58');
  });

  it('gives a combination the least lift of its splits, from the baskets where the result is narrowed', () => {
    const baskets = denseBaskets(300, 6);
    const countOf = (items) => baskets.filter((basket) => items.every((item) => basket.includes(item))).length;
    const leastLift = (items) =>
      Math.min(
        ...Array.from({ length: 2 ** items.length - 2 }, (_, at) => {
          const [a, b] = [1, 0].map((side) => countOf(items.filter((_, bit) => (((at + 1) >> bit) & 1) === side)));
          return (300 * countOf(items)) / (a * b);
        }),
      );
    const liftsIn = (html) => rowsOf(sectionOf(html, 'Itemsets')).map((row) => row[4]);
    const all = mineSync(baskets, { minCount: 20 });
    const long = mineSync(baskets, { minCount: 20, minLength: 3 });
    const expected = (itemsets) =>
      [...itemsets].map(({ items }) => (items.length > 1 ? decimal(leastLift(items)) : '–'));
    expect(liftsIn(report(all))).toEqual(expected(all));
    expect(liftsIn(report(long, { baskets }))).toEqual(expected(long));
    expect(new Set(liftsIn(report(long)))).toEqual(new Set(['–']));
    expect(textOf(sectionOf(report(long), 'Method'))).toContain('lacks the counts of its parts');
  });

  it('follows maxRows', () => {
    expect(rowsOf(sectionOf(report(shop, { maxRows: 3 }), 'Itemsets'))).toHaveLength(3);
    expect(textOf(report(shop, { maxRows: 3 }))).toContain('1 of 4 itemsets');
    expect(report(shop, { maxRows: Infinity })).not.toContain('Left out');
  });

  it('proposes a threshold that is lower, where nothing is frequent', () => {
    const text = textOf(report(mineSync(SHOP, { minSupport: 0.9 })));
    expect(text).toContain('No frequent itemsets');
    const minSupport = Number(text.match(/try minSupport: ([\d.]+)/)[1]);
    expect(mineSync(SHOP, { minSupport }).size).toBeGreaterThan(0);
    expect(textOf(report(mineSync([])))).toContain('No baskets');
    expect(textOf(report(mineSync(SHOP, { minCount: 4 })))).toContain('No combinations');
  });

  it('explains what a narrowed or sampled result cannot show', () => {
    const maximal = mineSync(SHOP, { minCount: 1, target: 'maximal' });
    expect(textOf(report(maximal))).toContain('Each threshold has maximal itemsets of its own');
    const loaded = loadItemsets(maximal.toJSON());
    expect(textOf(report(loaded))).toContain('Rules could not be found');
    expect(() => report(loaded, { rules: { minConfidence: 0.5 } })).toThrow(/mine/i);
    const sample = mineSync(denseBaskets(500, 5), { minSupport: 0.3, algorithm: 'sample', sampleFraction: 0.5 });
    expect(textOf(report(sample))).toContain('some itemsets may be missing');
  });

  it('shows labels, and keeps two items with one label apart', async () => {
    const rows = [1, 2].flatMap((film) => ['nm1', 'nm2'].map((id) => ({ film, id, name: 'Sam Lee' })));
    const html = report(await mine(fromRows(rows, { basket: 'film', item: 'id', label: 'name' }), { minCount: 2 }));
    expect(sectionOf(html, 'Itemsets')).toContain('<bdi title="nm1">Sam Lee</bdi> <bdi title="nm2">Sam Lee</bdi>');
    expect(
      sectionOf(html, 'Strongest rules')
        .split('<svg')[1]
        .match(/class="item"/g),
    ).toHaveLength(2);
  });

  it('keeps names, titles and notes as text', () => {
    const pageOf = (names) => report(mineSync(pairsOf(names), { minCount: 2 }), { title: names[1], notes: names });
    const html = pageOf(HOSTILE_NAMES);
    expect(tagsOf(html)).toEqual(tagsOf(pageOf(HOSTILE_NAMES.map((_, at) => `a harmless name, rather long ${at}`))));
    expect(html.match(/<script/g)).toHaveLength(1);
    const names = rowsOf(sectionOf(html, 'Itemsets')).map(([items]) => items);
    expect(names).toEqual(expect.arrayContaining(HOSTILE_NAMES));
  });

  it('spells out control characters, and cuts a name of any length', () => {
    const html = report(mineSync(times(2, ['a\0\u202eb', 'x'.repeat(1e6), '\ud800'])));
    expect(html).toContain('a\\u0000\\u202eb');
    expect(html.isWellFormed()).toBe(true);
    expect(html.length).toBeLessThan(200_000);
  });
});

describe('a report on a comparison', () => {
  const quiet = times(100, ['tea']);
  const stormy = [...times(60, ['tea']), ...times(40, ['storm', 'flood', 'tea'])];

  it('gives each event one row, and every support', async () => {
    const html = report(await compare({ mon: quiet, tue: stormy, wed: quiet }, { minSupport: 0.2 }));
    expect(rowsOf(sectionOf(html, 'What changed')).map((row) => row.slice(0, 7))).toEqual([
      ['flood storm tea +5 similar', 'emerged', 'mon', 'tue', '0%', '40.0%', 'new'],
      ['flood storm tea +5 similar', 'vanished', 'tue', 'wed', '40.0%', '0%', '×0.00'],
    ]);
    expect(rowsOf(sectionOf(html, 'Itemsets'))).toContainEqual(['storm', '0%', '40.0%', '0%']);
    expect(rowsOf(sectionOf(html, 'Groups'))[1]).toEqual(['tue', '100', '20', '7']);
  });

  it('steps over a group with no baskets', async () => {
    const html = report(await compare({ mon: quiet, tue: [], wed: stormy }, { minSupport: 0.2 }));
    expect(rowsOf(sectionOf(html, 'What changed'))[0].slice(2, 4)).toEqual(['mon', 'wed']);
    expect(rowsOf(sectionOf(html, 'Itemsets'))[0]).toEqual(['tea', '100%', '–', '100%']);
    expect(textOf(html)).not.toContain('NaN');
  });

  it('says so where nothing changed or nothing is frequent', async () => {
    expect(textOf(report(await compare({ mon: quiet, tue: quiet })))).toContain('No significant changes');
    expect(textOf(report(await compare({ mon: quiet })))).toContain('It takes two groups');
    expect(textOf(report(await compare({ mon: SHOP, tue: SHOP }, { minSupport: 0.9 })))).toContain(
      'Lower the threshold',
    );
  });

  it('tests only the last pairs where there are too many, and says so', async () => {
    const comparison = await compare({ a: quiet, b: stormy, c: quiet, d: stormy }, { minSupport: 0.2 });
    const card = changesCard(findChanges(comparison, 2 * comparison.size), comparison, 10).source;
    expect(rowsOf(card).map((row) => row[2] + row[3])).toEqual(['bc', 'cd']);
    expect(textOf(card)).toContain('Only the last 2 of 3 pairs of groups were tested');
  });

  it('has fewer rows of supports where there are very many groups', async () => {
    const groups = new Map(Array.from({ length: 100 }, (_, day) => [`day ${day}`, [[...'abcdefghi']]]));
    expect(textOf(report(await compare(groups, { minCount: 1 })))).toContain('211 of 511 itemsets');
  });

  it('keeps group names as text', async () => {
    const groups = new Map(HOSTILE_NAMES.map((name, at) => [name, at % 2 ? stormy : quiet]));
    const html = report(await compare(groups, { minSupport: 0.2 }));
    expect(html).not.toMatch(/<img|<!--|<script>window|" onmouseover="/);
    expect(rowsOf(sectionOf(html, 'Groups')).map(([name]) => name)).toEqual(HOSTILE_NAMES);
  });

  it('refuses the options of rules', async () => {
    const comparison = await compare({ mon: quiet, tue: stormy });
    expect(() => report(comparison, { sort: 'lift' })).toThrow('sort has no effect in a report on a comparison');
  });
});

describe('wrong calls', () => {
  it.each([
    [[undefined], 'INVALID_INPUT', 'received undefined'],
    [[Promise.resolve(shop)], 'INVALID_INPUT', 'await it first'],
    [[shop.rules()], 'INVALID_INPUT', 'received rules'],
    [[shop, { titel: 'x' }], 'INVALID_OPTION', 'Did you mean title?'],
    [[shop, { maxRows: 0 }], 'INVALID_OPTION', 'maxRows must be'],
    [[shop, { notes: 'x' }], 'INVALID_OPTION', 'notes must be'],
    [[shop, { sort: 'best' }], 'INVALID_OPTION', 'sort must be one of'],
    [[shop, { rules: shop }], 'INVALID_OPTION', 'rules must be'],
    [[shop, { rules: false, sort: 'lift' }], 'INVALID_OPTION', 'sort has no effect'],
    [[shop, { rules: { minConfidence: 80 } }], 'INVALID_OPTION', 'minConfidence must be'],
    [[mineSync(SHOP, { minCount: 4 }), { supports: [0.1] }], 'INVALID_OPTION', 'Cannot sweep'],
  ])('refuses call %#', (call, code, message) => {
    expect(() => report(...call)).toThrow(expect.objectContaining({ code, message: expect.stringContaining(message) }));
  });
});

it('writes figures without rounding them to all or nothing', () => {
  expect([0, 0.00000123, 0.0123, 0.5, 0.99999, 1].map(percent)).toEqual([
    '0%',
    '0.00012%',
    '1.23%',
    '50.0%',
    '99.9%',
    '100%',
  ]);
  expect([Infinity, NaN, 0.0042, 12345.6].map(decimal)).toEqual(['∞', '–', '0.0042', '12,346']);
  expect([roundedDown(0.07, 1), roundedDown(0.0199, 1), roundedDown(0.0199, 2)]).toEqual([0.07, 0.01, 0.019]);
});
