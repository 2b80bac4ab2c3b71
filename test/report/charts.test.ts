import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compare, mineSync } from '../../src/index.js';
import { fitted, textWidth } from '../../src/report/charts/text.js';
import { groupChart, groupHeatmap, itemsetChart, ruleGraph, ruleScatter, sweepChart } from '../../src/report/index.js';
import { denseBaskets, elementsOf, textOf } from './support.js';

const itemsets = mineSync(denseBaskets(300, 6), { minSupport: 0.1 });
const rules = itemsets.rules({ minConfidence: 0.5 });
const comparison = await compare(
  { jan: [['a'], ['a'], ['a', 'b'], ['a']], feb: [['a', 'b'], ['b']], mar: [['b'], ['b'], ['b'], ['a']] },
  { minCount: 1 },
);

/** Each position is where its value puts it on one straight axis. Returns the axis's slope. */
function expectProportional(positions, values) {
  const [low, high] = [values.indexOf(Math.min(...values)), values.indexOf(Math.max(...values))];
  const slope = (positions[high] - positions[low]) / (values[high] - values[low]);
  positions.forEach((position, at) =>
    expect(position).toBeCloseTo(positions[low] + slope * (values[at] - values[low]), 1),
  );
  return slope;
}

describe('charts', () => {
  it('draws bars as long as the supports', () => {
    const bars = elementsOf(itemsetChart(itemsets, { width: 500, top: 5, minLength: 2 }), 'rect').filter(
      ({ fill }) => fill,
    );
    const pairs = itemsets.toArray().filter(({ items }) => items.length > 1);
    expect(bars).toHaveLength(5);
    bars.forEach(({ width }, at) => expect(width).toBeCloseTo((500 * pairs[at].count) / pairs[0].count, 1));
  });

  it('stacks the lengths of a sweep end to end', () => {
    const [row] = itemsets.sweep([0.2]);
    const segments = elementsOf(sweepChart([row]), 'rect').filter(({ title }) => title);
    expect(segments.map(({ title }) => parseInt(title))).toEqual(row.byLength.slice(1));
    segments.slice(1).forEach(({ x }, at) => expect(x).toBeCloseTo(segments[at].x + segments[at].width, 1));
    expect(
      expectProportional(
        segments.map(({ width }) => width),
        row.byLength.slice(1),
      ),
    ).toBeGreaterThan(0);
  });

  it('joins lengths into bands where there are many, and loses none', () => {
    const rows = mineSync([Array.from({ length: 12 }, (_, at) => at)], { minCount: 1 }).sweep([1]);
    const segments = elementsOf(sweepChart(rows), 'rect').filter(({ title }) => title);
    expect(segments[0].title).toBe('78 itemsets of length 1–2');
    expect(segments.reduce((sum, { title }) => sum + parseInt(title.replace(',', '')), 0)).toBe(4095);
  });

  it('places rules by support and confidence, and colours them by lift', () => {
    const dots = elementsOf(ruleScatter(rules), 'circle');
    const nameOf = (rule) => `${rule.antecedent.join(' + ')} → ${rule.consequent[0]}:`;
    const drawn = dots.map(({ title }) => rules.toArray().find((rule) => title.startsWith(nameOf(rule))));
    expect(new Set(drawn.map(nameOf)).size).toBe(rules.size);
    expect(
      expectProportional(
        dots.map(({ cx }) => cx),
        drawn.map(({ support }) => support),
      ),
    ).toBeGreaterThan(0);
    expect(
      expectProportional(
        dots.map(({ cy }) => cy),
        drawn.map(({ confidence }) => confidence),
      ),
    ).toBeLessThan(0);
    const greens = dots.map(({ fill }) => Number(fill.split(',')[1]));
    expect(drawn.map(({ lift }) => lift)).toEqual(drawn.map(({ lift }) => lift).sort((a, b) => a - b));
    expect(greens).toEqual(greens.toSorted((a, b) => b - a));
    expect(greens[0]).toBeGreaterThan(greens.at(-1) + 100);
  });

  it('draws the strongest rules as a graph, and says how many', () => {
    const svg = ruleGraph(rules, { top: 7, sort: 'support' });
    const best = rules.top(7, 'support');
    expect(elementsOf(svg, 'circle').map(({ title }) => title.split(':')[0])).toEqual(
      best.map((rule) => `${rule.antecedent.join(' + ')} → ${rule.consequent}`),
    );
    expect(textOf(svg)).toContain(`The 7 strongest of ${rules.size} rules, by support.`);
  });

  it('keeps the nodes of any graph apart and in view', () => {
    const names = fc.uniqueArray(fc.string({ minLength: 1, maxLength: 60, size: 'max' }), {
      minLength: 12,
      maxLength: 12,
    });
    const baskets = fc.array(fc.uniqueArray(fc.nat(11), { minLength: 2, maxLength: 4 }), {
      minLength: 1,
      maxLength: 9,
    });
    const property = fc.property(names, baskets, fc.integer({ min: 280, max: 1200 }), (names, baskets, width) => {
      const found = mineSync(baskets.map((basket) => basket.map((at) => names[at])));
      const svg = ruleGraph(found.rules({ minConfidence: 0 }), { width });
      const boxes = [
        ...elementsOf(svg, 'rect').filter(({ stroke }) => stroke),
        ...elementsOf(svg, 'circle').map(({ cx, cy, r }) => ({ x: cx - r, y: cy - r, width: 2 * r, height: 2 * r })),
      ];
      expect(svg).not.toMatch(/="[^"]*NaN/);
      expect(boxes.length).toBeGreaterThan(2);
      expect(boxes.filter(({ x, y, width: own }) => x < -0.1 || y < -0.1 || x + own > width)).toEqual([]);
      const overlap = (a, b) =>
        a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
      expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
    });
    fc.assert(property, { seed: 6, numRuns: 40 });
  });

  it('draws supports over the groups', () => {
    const dots = elementsOf(groupChart(comparison, { itemsets: [['b']] }), 'circle');
    expect(dots.map(({ title }) => title)).toEqual(['b in jan: 25.0%', 'b in feb: 100%', 'b in mar: 75.0%']);
    expect(
      expectProportional(
        dots.map(({ cy }) => cy),
        [0.25, 1, 0.75],
      ),
    ).toBeLessThan(0);
    const cells = elementsOf(groupHeatmap(comparison, { top: 1 }), 'rect');
    expect(cells.map(({ title }) => title)).toEqual(['a in jan: 100%', 'a in feb: 50.0%', 'a in mar: 25.0%']);
    expect(cells.map(({ opacity }) => opacity)).toEqual([1, 0.39, 0.26]);
  });

  it('says so where there is nothing to draw, and copes with a single point', () => {
    const none = mineSync([]);
    expect(
      [itemsetChart(none), sweepChart([]), ruleScatter(none.rules()), ruleGraph(none.rules())].map(textOf),
    ).toEqual([' No itemsets ', ' No thresholds ', ' No rules ', ' No rules ']);
    const one = mineSync([['a', 'b']]).rules();
    expect(ruleScatter(one) + ruleGraph(one) + sweepChart(mineSync([['a'], ['b']]).sweep([1]))).not.toMatch(
      /NaN|undefined/,
    );
  });

  it('cuts any text to the width given', () => {
    const text = fc.string({ unit: 'binary', maxLength: 80 });
    const property = fc.property(text, fc.integer({ min: 30, max: 300 }), (text, width) => {
      expect(textWidth(fitted(text, width))).toBeLessThanOrEqual(width + 1e-9);
      expect(fitted(text, width).isWellFormed()).toBe(true);
    });
    fc.assert(property, { seed: 6 });
  });

  it.each([
    [() => itemsetChart(rules), 'itemsetChart takes the result of mine; received rules.'],
    [() => sweepChart(itemsets), 'sweepChart takes the result of itemsets.sweep(); received itemsets.'],
    [() => ruleScatter(itemsets), 'ruleScatter takes the result of itemsets.rules()'],
    [() => groupChart(itemsets), 'groupChart takes the result of compare'],
    [() => ruleGraph(rules, { top: 101 }), 'top must be a whole number from 1 to 100'],
    [() => ruleGraph(rules, { sort: 'best' }), 'sort must be one of'],
    [() => itemsetChart(itemsets, { width: '100%' }), 'width must be a number of pixels'],
    [() => groupHeatmap(comparison, { itemsets: [['c']] }), '["c"] is not in the comparison'],
    [() => groupChart(comparison, { itemsets: Array(9).fill(['a']) }), 'groupChart draws up to 8 itemsets'],
  ])('refuses a wrong call: %#', (call, message) => expect(call).toThrow(message));
});
