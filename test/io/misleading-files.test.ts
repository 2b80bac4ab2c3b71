// Files for which a near miss of a suggestion would give a plausible and wrong answer.
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { inspectFile } from '../../src/io/index.js';
import { bytesOf, failureOf, parse } from './support.js';

const GOODS = 'tea jam bun oats milk rice salt soap figs eggs'.split(' ');
const random = seededRandom(1);
const below = (count) => Math.floor(random() * count);
const pick = (choices) => choices[below(choices.length)];
const times = (length, make) => Array.from({ length }, (_, at) => make(at));
const BASKETS = times(600, () => [...new Set(times(1 + below(4), () => pick(GOODS)))]);

const csv = (header, rows) => [header, ...rows].join('\n');
const suggestionFor = async (text) => (await inspectFile(bytesOf(text))).suggestion;
const dayOf = (at) => `2024-03-${String(1 + Math.floor(at)).padStart(2, '0')}`;
const lines = (count, rowOf) =>
  BASKETS.slice(0, count).flatMap((items, at) => items.map((item, line) => rowOf(at, item, line)));

describe('the key of order lines', () => {
  const twoTills = (at) => [dayOf(at / 20), 1 + (at % 2), 1 + ((at % 20) >> 1)];

  // prettier-ignore
  it.each([
    ['two tills in step', 'date,till,receipt,item', 120, (at, item) => [twoTills(at), item], ['date', 'till', 'receipt']],
    ['orders with no restart, from one shop so far', 'shop,order,item', 600, (at, item, line) => [at < 550 || !line ? 'north' : 'south', 1 + at, item], 'order'],
    ['two tills, beside line numbers and quantities', 'Tag,Kasse,Bon,Pos,Artikel,Menge', 120, (at, item, line) => [twoTills(at), line + 1, item, 1 + below(3)], ['Tag', 'Kasse', 'Bon']],
    ['a second shop past the sample', 'shop,receipt,item', 600, (at, item) => [at < 550 ? 'north' : 'south', 1 + (at % 550), item], ['shop', 'receipt']],
    ['a second day late in the sample', 'date,receipt,item', 120, (at, item) => [dayOf(at / 110), 1 + (at % 110), item], ['date', 'receipt']],
    ['numbers that go on from day to day', 'date,receipt,item', 120, (at, item) => [dayOf(at / 20), 1 + at, item], 'receipt'],
    ['a shop only on first lines', 'shop,receipt,item', 120, (at, item, line) => [line ? '' : 'north', 1 + at, item], 'receipt'],
    ['a time for each line', 'time,receipt,item', 120, (at, item, line) => [`10:${10 + (at % 50)}:0${line}`, 1 + at, item], 'receipt'],
    ['orders from several shops', 'shop,order,item', 120, (at, item) => [pick(['north', 'south']), 1 + at, item], 'order'],
  ])('fits %s', async (_, header, count, rowOf, basket) => {
    const text = csv(header, lines(count, rowOf));
    const suggestion = await suggestionFor(text);
    expect(suggestion.basket).toEqual(basket);
    expect(await parse(text, suggestion)).toHaveLength(count);
  });

  it('leaves out a department, although every order has each', async () => {
    const rows = times(40, (at) => times(4, (line) => [at + 1, line < 2 ? 'food' : 'home', GOODS[(line < 2 ? 0 : 5) + ((at + line) % 5)]])); // prettier-ignore
    expect(await suggestionFor(csv('order,department,item', rows.flat()))).toEqual({ basket: 'order', item: 'item' });
  });

  it('leaves out the course of a meal, under which the orders also count 1, 2, 3', async () => {
    const rows = times(60, (at) => times(4, (line) => [5001 + at, line < 2 ? 'starter' : 'main', GOODS[(at + 3 * line) % 10]])); // prettier-ignore
    expect(await suggestionFor(csv('order,course,item', rows.flat()))).toEqual({ basket: 'order', item: 'item' });
  });

  it('wins over lists that describe the items', async () => {
    const rows = lines(60, (at, item) => {
      const id = GOODS.indexOf(item);
      return [100 + id, item, ['a|b', 'b|c|a', 'c'][id % 3], at + 1];
    });
    const suggestion = await suggestionFor(csv('filmId,title,genres,userId', rows));
    expect(suggestion).toEqual({ basket: 'userId', item: 'filmId', label: 'title' });
  });
});

describe('a one-hot sheet', () => {
  const sheet = (cellOf, more = () => [], names = []) =>
    csv(
      ['id', ...names, ...GOODS],
      BASKETS.slice(0, 80).map((items, at) => [at + 1, ...more(), ...GOODS.map((item) => cellOf(items.includes(item), item))]), // prettier-ignore
    );
  const ONE_HOT = { layout: 'onehot', skipColumns: ['id'] };

  it('does not count a code for no answer', async () => {
    const text = sheet((isIn) => (isIn ? 1 : pick([0, 0, 0, 0, 99])));
    expect(await suggestionFor(text)).toEqual({ ...ONE_HOT, missing: ['99'] });
    const baskets = await parse(text, await suggestionFor(text));
    expect(baskets.map((items) => items.toSorted())).toEqual(BASKETS.slice(0, 80).map((items) => items.toSorted()));
  });

  it('keeps products that come in packs', async () => {
    const text = sheet((isIn, item) => (isIn && item === 'eggs' ? pick([6, 12]) : +isIn));
    expect(await suggestionFor(text)).toEqual(ONE_HOT);
  });

  it('leaves out measures that are often blank or 0', async () => {
    const measures = () => [pick(['', '', '', 1000 + below(9000)]), pick([0, 4.5, 4.5, 4.5, 14.5])];
    const text = sheet(Number, measures, ['budget', 'score']);
    expect(await suggestionFor(text)).toEqual({ layout: 'onehot', skipColumns: ['id', 'budget', 'score'] });
  });

  it.each([
    ['quantities', () => pick([1, 1, 2, 3, 9])],
    ['amounts', () => pick([4.5, 12.25, 99])],
    ['counts and weights', (item) => (item === 'figs' ? pick([0.25, 0.4]) : item === 'eggs' ? pick([1, 2]) : 1)],
  ])('keeps every column of %s', async (_, quantityOf) => {
    expect(await suggestionFor(sheet((isIn, item) => (isIn ? quantityOf(item) : 0)))).toEqual(ONE_HOT);
  });
});

it('takes the items of numbered groups of columns, even of groups that are empty in the sample', async () => {
  const header = ['order', ...times(5, (at) => [`Name ${at + 1}`, `Qty ${at + 1}`, `Sum ${at + 1}`])];
  const baskets = BASKETS.slice(0, 60);
  const rows = baskets.map((items, at) => [at + 1, ...times(5, (n) => (items[n] ? [items[n], 1 + below(3), 2.5] : ',,'))]); // prettier-ignore
  const suggestion = await suggestionFor(csv(header, rows));
  expect(suggestion.columns).toEqual(times(5, (at) => `Name ${at + 1}`));
  expect((await parse(csv(header, rows), suggestion)).map((items) => items.toSorted())).toEqual(
    baskets.map((items) => items.toSorted()),
  );
});

describe('a table', () => {
  const answers = () => times(6, (at) => `${pick(['low', 'mid', 'high'])}${'abcdef'[at]}`);

  it('is not order lines for being sorted into classes', async () => {
    const rows = times(24, (at) => [['in', 'out'][at % 2], ['m', 'f'][(at >> 1) % 2], 'ABCDEF'[at >> 2], 'y', 20 + ((at * 7) % 22)]); // prettier-ignore
    expect((await suggestionFor(csv('result,sex,faculty,term,freq', rows))).layout).toBe('table');
  });

  it.each([
    ['seldom holds two values', (at) => (at % 8 ? pick(GOODS) : `"${pick(GOODS)}, ${pick(GOODS)}"`)],
    ['holds a few set phrases', () => pick(['L on R', 'R on L', 'Neither'])],
  ])('is not given up for a column that %s', async (_, cellOf) => {
    const rows = times(80, (at) => [cellOf(at), answers()]);
    expect((await suggestionFor(csv('odd,one,two,three,four,five,six', rows))).layout).toBe('table');
  });

  it('is given up for a column of real lists', async () => {
    const rows = BASKETS.slice(0, 80).map((items) => [items.join('|'), answers()]);
    expect(await suggestionFor(csv('likes,one,two,three,four,five,six', rows))).toEqual({ item: 'likes', split: '|' });
  });
});

describe('a refusal', () => {
  it('says how to save an object of columns again', async () => {
    const text = JSON.stringify({ order: { ...[1, 1, 2] }, product: { ...['tea', 'jam', 'tea'] } });
    expect((await failureOf(parse(text))).message).toContain('to_json(orient="records")');
  });

  it('does not call a title a header', async () => {
    const { message } = await failureOf(parse('Sales in March\nbun,tea\nbun,jam\ntea,jam\nbun,tea\n'));
    expect(message).toContain('a basket a row, below a title');
  });
});
