// Notes on baskets that a key has merged or cut.
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { fromFile, splitFile } from '../../src/io/index.js';
import { bytesOf, read } from './support.js';

const ITEMS = ['tea', 'jam', 'bun', 'egg', 'ham'];
const LONG = { basket: 'receipt', item: 'item' };

/** Each day has receipts of two lines, numbered from 1. */
const linesOf = (days, receipts) =>
  days.flatMap((day, turn) =>
    Array.from({ length: 2 * receipts }, (_, line) => [day, 1 + (line >> 1), ITEMS[(line + 2 * turn) % 5]]),
  );
const csv = (lines) => bytesOf(['day,receipt,item', ...lines].join('\n'));
const notesOf = async (input, options = LONG, settings) =>
  (await read(fromFile(input, options), settings)).summary.notes.join('\n');

describe('keys that start again', () => {
  const lines = linesOf(['Mon', 'Tue', 'Wed'], 40);

  it('are noted, with the number of receipts that were merged', async () => {
    expect(await notesOf(csv(lines))).toMatch(/^The keys start again: 80 runs of rows .* tells them apart to basket/);
  });

  it('are noted across files, between tills that take turns, and within a period', async () => {
    const [first, second] = [linesOf(['A'], 40), linesOf(['B'], 40)];
    expect(await notesOf([csv(first), csv(second)])).toContain('start again: 40 runs');
    const inTurns = [0, 20, 40, 60].flatMap((at) => [...first.slice(at, at + 20), ...second.slice(at, at + 20)]);
    expect(await notesOf(csv(inTurns))).toContain('start again: 40 runs');
    const march = csv(linesOf(['2024-03-01', '2024-03-02'], 40));
    const { summary } = await splitFile(march, { ...LONG, by: 'day', period: 'month' });
    expect(summary.notes.join()).toContain('start again: 40 runs');
  });

  it('are not noted where the key, or the group, tells the days apart', async () => {
    expect(await notesOf(csv(lines), { ...LONG, basket: ['day', 'receipt'] })).toBe('');
    expect((await splitFile(csv(lines), { ...LONG, by: 'day' })).summary.notes).toEqual([]);
  });

  it('are not noted in rows that are shuffled or sorted by item, nor for customers who come back', async () => {
    const random = seededRandom(1);
    const shuffled = lines.map((line) => [random(), line]).sort(([a], [b]) => a - b);
    expect(await notesOf(csv(shuffled.map(([, line]) => line)))).toBe('');
    expect(await notesOf(csv(lines.toSorted((a, b) => a[2].localeCompare(b[2]))))).toBe('');
    for (const customers of [10, 200]) {
      const visits = Array.from({ length: 3000 }, () => Math.floor(random() * customers));
      expect(await notesOf(csv(visits.flatMap((id) => [`Mon,${id},tea`, `Mon,${id},jam`])))).toBe('');
    }
  });

  it("are not noted for customers' numbers, even in order", async () => {
    const text = ['month,customer,item', ...lines].join('\n');
    expect(await notesOf(bytesOf(text), { basket: 'customer', item: 'item' })).toBe('');
  });

  it('are not seen in groups that were only numbered anew on the disk', async () => {
    expect(await notesOf(csv(linesOf(['Mon'], 20_000)), LONG, { memoryLimit: 2 ** 16 })).toBe('');
  });
});

describe('a column that is filled only on the first line of a basket', () => {
  const lines = linesOf(['Mon'], 10).map(([day, ...rest], line) => [line % 2 ? '' : day, ...rest]);
  const NOTE = /"day" is filled only on the first line of each basket.*fillDown/;

  it('is noted in basket, where and by', async () => {
    expect(await notesOf(csv(lines), { ...LONG, basket: ['day', 'receipt'] })).toMatch(NOTE);
    expect(await notesOf(csv(lines), { ...LONG, where: { day: 'Mon' } })).toMatch(NOTE);
    expect((await splitFile(csv(lines), { ...LONG, by: 'day' })).summary.notes.join()).toMatch(NOTE);
  });

  it('gives whole baskets with fillDown', async () => {
    const { groups, summary } = await splitFile(csv(lines), { ...LONG, by: 'day', fillDown: 'day' });
    expect([[...groups.Mon].map((items) => items.length), summary.notes]).toEqual([Array(10).fill(2), []]);
  });
});
