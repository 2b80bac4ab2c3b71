import { describe, expect, it } from 'vitest';
import { compare } from '../../src/index.js';
import { report } from '../../src/report/index.js';
import { differencesCard, findDifferences } from '../../src/report/page/differences.js';
import { elementsOf, rowsOf, sectionOf, textOf } from './support.js';

const times = (count, basket) => Array(count).fill(basket);
const plain = times(100, ['tea']);
const fishy = [...times(60, ['tea']), ...times(40, ['cod', 'chips', 'tea'])];
const hasLines = (html) => elementsOf(html, 'path').some(({ fill }) => fill === 'none');

describe('a report on groups with no order', () => {
  it('sets each against the rest, and draws no lines', async () => {
    const html = report(await compare({ Bath: plain, Hull: fishy, York: plain }, { minSupport: 0.2 }));
    expect(rowsOf(sectionOf(html, 'Each group against the rest')).map((row) => row.slice(0, 6))).toEqual([
      ['chips cod tea +5 similar', 'Hull', 'more', '40.0%', '0%', 'only here'],
      ['chips cod tea +5 similar', 'Bath', 'less', '0%', '20.0%', '×0.00'],
      ['chips cod tea +5 similar', 'York', 'less', '0%', '20.0%', '×0.00'],
    ]);
    expect(rowsOf(sectionOf(html, 'Each group against the rest')).map((row) => row.at(-1))).toEqual(['1.00', '–', '–']);
    expect(sectionOf(html, 'What is typical of each group')).toContain('chips + cod + tea in Hull: 40.0%');
    expect(hasLines(html)).toBe(false);
    expect(hasLines(report(await compare({ 2021: plain, 2022: fishy, 2023: plain })))).toBe(true);
  });

  it('says so where none differs', async () => {
    expect(textOf(report(await compare({ Bath: plain, Hull: plain, York: [] })))).toContain(
      'No significant differences',
    );
  });

  it('names the groups that the floor raised', async () => {
    const comparison = await compare(
      { Bath: plain, Hull: fishy, Wick: [['gold']] },
      { minSupport: 0.2, countFloor: 5 },
    );
    expect(textOf(report(comparison))).toMatch(/raised to 5 baskets in 1 group[^"]*"Wick"/);
  });

  it('says which groups it leaves undrawn or untested', async () => {
    const shops = new Map(Array.from({ length: 20 }, (_, at) => [`shop ${at}`, times(20 + at, [`item ${at}`])]));
    const comparison = await compare(shops);
    expect(textOf(report(comparison))).toContain('in the 18 largest of 20 groups');
    const card = differencesCard(findDifferences(comparison, 2 * comparison.size), comparison, 10).source;
    expect(new Set(rowsOf(card).map((row) => row[1]))).toEqual(new Set(['shop 19', 'shop 18']));
    expect(textOf(card)).toContain('Only the largest 2 of 20 groups were tested');
  });
});
