import { describe, expect, it } from 'vitest';
import { fromRows } from '../../src/index.js';
import { fromFile } from '../../src/io/index.js';
import { bytesOf, failureOf, parse, read } from './support.js';

const NAMES = ['Bagel', 'Cream Cheese', 'Green Tea', 'Jam', 'Latte', 'Soup', 'Water'];
const basketsFrom = (names) =>
  Array.from({ length: 42 }, (_, row) =>
    Array.from({ length: 1 + (row % 3) }, (_, at) => names[(row + at * (1 + (row % 5))) % names.length]),
  );
const BASKETS = basketsFrom(NAMES);
const csvOf = (cells) => `order,items\n${cells.map((cell, at) => `${at},"${cell.replaceAll('"', '""')}"`).join('\n')}`;
const notesOf = async (text, options) => (await read(fromFile(bytesOf(text), options))).summary.notes.join('\n');

/** The items of one cell, which objects and a file must both give. */
async function itemsOf(items, options) {
  const { baskets } = await read(fromRows([{ items }], { item: 'items', ...options }));
  expect(await parse(csvOf([items]), { item: 'items', ...options })).toEqual(baskets);
  return baskets[0];
}

/** Checks that a file is refused with this suggestion, which gives these baskets and no note. */
async function expectSuggestion(text, suggestion, baskets) {
  expect((await failureOf(parse(text))).suggestion).toEqual(suggestion);
  expect(await parse(text, suggestion)).toEqual(baskets);
  expect(await notesOf(text, suggestion)).toBe('');
}

describe('ignoreQuantities', () => {
  const options = { split: '|', ignoreQuantities: true };

  it.each([
    ['2 x tea|3x tea|1× tea|12 × tea|2 * tea|1.5 x tea|tea x2|tea x 2|tea ×10|tea *2|tea', ['tea']],
    ['2× 7 Up|Xbox 360 x2|2× eggs x6|2 x Xbox 360', ['7 Up', 'Xbox 360', 'eggs x6']],
  ])('drops the counts in %s', async (cell, items) => {
    expect(await itemsOf(cell, options)).toEqual(items);
  });

  it('leaves the numbers in names', async () => {
    const names = ['2 x 4 lumber', 'lumber 2 x 4', '7 Up', '4x4', '4x4 tyre', 'Xbox 360', 'Poco X3', 'Box 2', '2 xmas'];
    expect(await itemsOf(names.join('|'), options)).toEqual(names);
    expect(await notesOf(csvOf(['2 x 7 Up|tea']), { item: 'items', ...options })).toMatch(/"2 x 7 Up" whole/);
  });

  it('needs no split, and counts an item once in a basket', async () => {
    const ignoring = { layout: 'baskets', ignoreQuantities: true };
    expect(await parse('2 x tea,tea,jam x3\njam,1 x tea', ignoring)).toEqual([
      ['tea', 'jam'],
      ['jam', 'tea'],
    ]);
    expect((await read(fromRows([{ items: ['2 x tea', 7, 'tea'] }], ignoring))).baskets).toEqual([['tea', 7]]);
  });

  it.each(['text', 'onehot'])('is refused in the %s layout', async (layout) => {
    const error = await failureOf(parse('a,b\n1,0', { layout, ignoreQuantities: true }));
    expect(error.message).toMatch(/ignoreQuantities has no effect/);
  });

  it.each([
    ['before', (name, count) => `${count}× ${name}`],
    ['only above one', (name, count) => (count > 1 ? `${count} x ${name}` : name)],
    ['after', (name, count) => `${name} x${count}`],
  ])('is suggested and noted for counts %s', async (_, write) => {
    const text = csvOf(BASKETS.map((items, row) => items.map((name) => write(name, 1 + (row % 4))).join(', ')));
    const suggestion = { item: 'items', split: ',', ignoreQuantities: true };
    await expectSuggestion(text, suggestion, BASKETS);
    expect((await failureOf(parse(text, { item: 'items' }))).suggestion).toEqual(suggestion);
    expect(await notesOf(text, { item: 'items', split: ',' })).toMatch(/hold a quantity.*ignoreQuantities: true/);
  });

  it('is not suggested for sizes of pack', async () => {
    const baskets = basketsFrom(['Eggs x6', 'Eggs x12', 'Eggs x18', 'Cola x6', 'Cola x24', ...NAMES.slice(5)]);
    await expectSuggestion(csvOf(baskets.map(String)), { item: 'items', split: ',' }, baskets);
  });
});

describe('brackets in a list', () => {
  it.each([
    ['a (b, c), d', ['a (b, c)', 'd']],
    ['a (b, (c, (d, e)), f), g (h)', ['a (b, (c, (d, e)), f)', 'g (h)']],
    ['[a (b, c), d]', ['a (b, c)', 'd']],
    ['a (b; c), d', ['a (b; c)', 'd']],
    ['a (b, c (d, e), f', ['a (b', 'c (d, e)', 'f']],
    ['sad :(, rain, sun :)', ['sad :(', 'rain', 'sun :)']],
    ['pipe (short|tea|cola 33cl)', ['pipe (short', 'tea', 'cola 33cl)']],
    ['1) a, 2) b', ['1) a', '2) b']],
  ])('split: true reads %s', async (cell, items) => {
    expect(await itemsOf(cell, { split: true })).toEqual(items);
  });

  it('split: true reads brackets of any depth', async () => {
    const cell = `${'(a,'.repeat(50_000)}${')'.repeat(50_000)}`;
    expect(await itemsOf(`${cell},b`, { split: true })).toEqual([cell, 'b']);
  });

  it('suggests split: true, and notes the halves that a separator makes', async () => {
    const baskets = basketsFrom(['Milk (latte, flat white)', ...NAMES.slice(1)]);
    const lines = baskets.map((items) => items.join(', '));
    await expectSuggestion(csvOf(lines), { item: 'items', split: true }, baskets);
    expect(await notesOf(csvOf(lines), { item: 'items', split: ',' })).toMatch(
      /"Milk \(latte" and "flat white\)" have unmatched brackets.*split: true/,
    );
    expect(await notesOf(lines.join('\n'))).toMatch(/unmatched brackets.*in quotes/);
  });

  it.each(['[{"name": "a", "qty": 1}]', "[{'name': 'a'}]", '[["a", 1]]', "[('a', 1)]", '{"a": 1, "b": 2}'])(
    'split: true refuses %s',
    async (items) => {
      const options = { item: 'items', split: true };
      expect((await failureOf(parse(csvOf(['a', items]), options))).message).toMatch(/line 3: A cell holds objects/);
      expect((await failureOf(read(fromRows([{ items }], options)))).message).toMatch(/Row 1: A cell holds objects/);
    },
  );

  it('suggests nothing for a column of objects', async () => {
    const text = csvOf(
      BASKETS.map((items) =>
        JSON.stringify(
          items.map((name) => ({ name, qty: 1 })),
          null,
          1,
        ),
      ),
    );
    for (const options of [undefined, { item: 'items' }]) {
      const error = await failureOf(parse(text, options));
      expect(error.message).toMatch(/"items" hold objects.*items\.name/);
      expect(error.suggestion).toBeUndefined();
    }
  });
});

describe('a lone sign between items', () => {
  it.each([' + ', ' / ', ' & ', ' - ', ' > ', ' -> '])('suggests "%s"', async (sign) => {
    const lines = BASKETS.map((items) => items.join(sign));
    await expectSuggestion(lines.join('\n'), { delimiter: sign }, BASKETS);
    const { suggestion } = await failureOf(parse(csvOf(lines)));
    expect(await parse(csvOf(lines), suggestion)).toEqual(BASKETS);
  });

  it('gives way to options', async () => {
    const text = BASKETS.map((items) => items.join(' + ')).join('\n');
    expect(await notesOf(text, { layout: 'baskets' })).toMatch(/"\+" between words.*delimiter ' \+ '/);
    expect((await parse(text, { delimiter: 'space' }))[1]).toContain('+');
  });

  it('leaves a sign that is an item like any other', async () => {
    const baskets = basketsFrom(['a', 'b', '+', 'c', 'd', 'e', 'f']);
    expect(await parse(baskets.map((items) => items.join(' ')).join('\n'))).toEqual(baskets);
  });
});
