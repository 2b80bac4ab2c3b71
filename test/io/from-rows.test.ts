import { describe, expect, it } from 'vitest';
import { encode, fromRows, mine } from '../../src/index.js';
import { failureOf, read } from './support.js';

const LONG = { basket: 'order', item: 'product' };
const basketsOf = async (rows, options) => [...(await encode(fromRows(rows, options)))];

describe('fromRows', () => {
  it('groups rows in any order, and keeps the type of an item', async () => {
    const rows = [
      { order: 1, product: 7 },
      { order: 2, product: '7' },
      { order: 3n, product: null },
      { order: null, product: 'x' },
      { order: 1, product: ['tea', 7, 0] },
    ].map(Object.freeze);
    expect(await basketsOf(rows, LONG)).toEqual([[7, 'tea', 0], ['7'], []]);
  });

  it('takes a key of several columns, and dates by their time', async () => {
    const rows = [1, 2, 1].map((time, product) => ({ who: 'ann', when: new Date(time), product }));
    expect(await basketsOf(rows, { basket: ['who', 'when'], item: 'product' })).toEqual([[0, 2], [1]]);
  });

  it('keeps keys that are objects apart', async () => {
    const keyOf = [
      (id) => ({ id }),
      (id) => ({ id: BigInt(id) }),
      (id) => new Map([['id', id]]),
      (id) => [new Set([id])],
    ];
    for (const key of keyOf) {
      const rows = [1, 2, 1].map((id, product) => ({ order: key(id), product }));
      expect(await basketsOf(rows, LONG)).toEqual([[0, 2], [1]]);
    }
  });

  it('reads each row as it comes, where one object is filled again and again', async () => {
    function* refilled(count) {
      const row = { items: [] };
      for (let at = 0; at < count; at++) yield Object.assign(row, { items: Object.assign(row.items, [at]) });
    }
    expect(await basketsOf(refilled(5000))).toEqual(Array.from({ length: 5000 }, (_, at) => [at]));
  });

  it('takes a column that is a getter, is nested, or first comes late', async () => {
    class Line {
      buyer = { id: 1 };
      get product() {
        return ' Tea ';
      }
    }
    const rows = [...Array(9000).fill({}), new Line()];
    expect(await basketsOf(rows, { basket: 'buyer.id', item: 'product' })).toEqual([[' Tea ']]);
  });

  it('labels an item with its commonest name', async () => {
    const rows = ['tee', 'tea', 'tea', null].map((name, order) => ({ order, product: 7, name }));
    const found = await mine(fromRows(rows, { ...LONG, label: 'name' }), { minCount: 1 });
    expect(found.toArray()).toEqual([{ items: [7], labels: ['tea'], count: 4, support: 1 }]);
  });

  it.each([
    [[{ a: true, b: 0 }, { a: 'No', b: 1 }, { a: null }], {}, [['a'], ['b'], []]],
    [
      [
        { id: 7, a: 1 },
        { id: 8, a: 0 },
      ],
      {},
      [['a'], []],
    ],
    [
      [
        { a: 3, b: 0, shop: 0 },
        { a: 1, shop: 1 },
      ],
      { layout: 'onehot', where: { shop: 0 } },
      [['a']],
    ],
    [[{ tea: 1, jam: 0, till: 7 }], { columns: ['tea', 'jam'] }, [['tea']]],
    [[{ id: 'x', a: 'NA', b: 'x' }], { layout: 'onehot' }, [['b']]],
    [[{ a: 'x', b: ['y'] }], { layout: 'baskets' }, [['x', 'y']]],
    [[Promise.resolve({ a: 1, b: 1 }), Promise.resolve({ a: 1, b: 0 })], {}, [['a', 'b'], ['a']]],
    [[...'aab'].map((key, product) => ({ order: Buffer.from(key), product })), LONG, [[0, 1], [2]]],
    [[2.5, 0, 1].map((milk) => ({ milk, tea: 1 })), { layout: 'onehot' }, [['milk', 'tea'], ['tea'], ['milk', 'tea']]],
    [[1, 0].map((basket) => ({ basket, ball: 1 })), {}, [['basket', 'ball'], ['ball']]],
    [[1001, 1002].map((order_id) => ({ order_id, tea: 1 })), {}, [['tea'], ['tea']]],
    [
      [
        { id: 1, tea: 1 },
        { id: 1, tea: 0 },
      ],
      {},
      [['tea'], []],
    ],
    [
      [
        { items: ['a'], buyer: { tags: ['vip'] } },
        { items: ['b'], more: [] },
      ],
      {},
      [['a'], ['b']],
    ],
    [
      [
        { kind: 'view', items: [{}] },
        { kind: 'buy', items: ['a'] },
      ],
      { item: 'items', where: { kind: 'buy' } },
      [['a']],
    ],
    [
      [
        { order: null, product: {} },
        { order: 1, product: 'a' },
      ],
      LONG,
      [['a']],
    ],
    [
      [
        { kind: 'a', tea: 1 },
        { kind: 'b', tea: 'no flag' },
      ],
      { where: { kind: 'a' } },
      [['tea']],
    ],
    [[{ a: 'x' }, { a: 'y', '': 2 }], { layout: 'table' }, [['a=x'], ['a=y', '2=2']]],
    [[{ P: 'y', Q: 2, R: '' }], { layout: 'table' }, [['P=y', 'Q=2']]],
    [[{ id: 1, a: 'x', b: 'y' }], { columns: ['a', 'b'] }, [['x', 'y']]],
    [[['x', 'y'], ['z']], {}, [['x', 'y'], ['z']]],
    [[{ id: 1, items: new Set(['x', 'y']) }, { id: 2 }], { item: 'items' }, [['x', 'y'], []]],
    [[{ id: 1, items: ['x', 'y'] }], {}, [['x', 'y']]],
    [[], LONG, []],
  ])('reads %j with %j', async (rows, options, right) => expect(await basketsOf(rows, options)).toEqual(right));

  it('reads an array again, and says that it cannot do so with a generator', async () => {
    const rows = [{ order: 1, product: 'tea' }];
    const again = fromRows(rows, LONG);
    const once = fromRows(
      (async function* () {
        yield* rows;
      })(),
      LONG,
    );
    for (const source of [again, again, once]) expect((await read(source)).baskets).toEqual([['tea']]);
    expect((await failureOf(read(once))).message).toMatch(/already read/);
  });

  it.each([LONG, { item: 'products' }, { columns: ['product'] }])(
    'reads no column that %j does not need',
    async (options) => {
      const row = { order: 1, product: 'tea', products: new Set(['tea']).values() };
      Object.defineProperty(row, 'other', { enumerable: true, get: () => expect.unreachable() });
      expect(await basketsOf([row], options)).toEqual([['tea']]);
    },
  );

  it.each([
    [5000, { item: 'items', limit: 5000 }],
    [19, { item: 'items', limit: 10, where: { odd: 0 } }],
  ])('asks for no more than the %i rows that %j needs', async (count, options) => {
    async function* live() {
      for (let at = 0; at < count; at++) yield { items: [at], odd: at % 2 };
      expect.unreachable();
    }
    expect(await basketsOf(live(), options)).toHaveLength(options.limit);
  });

  it('stops at the limit, and on an abort', async () => {
    function* endless() {
      for (;;) yield { a: 1 };
    }
    expect(await basketsOf(endless(), { limit: 2 })).toEqual([['a'], ['a']]);
    const signal = AbortSignal.timeout(10);
    expect(await failureOf(read(fromRows(endless()), { signal }))).toBe(signal.reason);
  });

  it.each([
    ['a,b', LONG, 'INVALID_INPUT', /received "a,b"/],
    [[{ order: 1, product: 1 }, 5], LONG, 'INVALID_INPUT', /Row 2: It is 5/],
    [[{ order: 1, item: 'a' }], LONG, 'INVALID_INPUT', /column "product".*"order", "item"/],
    [[{ order: 1, product: {} }], LONG, 'INVALID_INPUT', /Row 1: The column "product" holds an object/],
    [[{ order: 1, product: 'tea' }], {}, 'INVALID_INPUT', /ambiguous.*Say how to read it/],
    [[{ order: 1, product: 'tea' }], { item: 'product' }, 'INVALID_INPUT', /Set basket to the column/],
    [[new Map([['a', 1]])], { layout: 'table' }, 'INVALID_INPUT', /Row 1: It is a Map or Set/],
    [[{ order: new Date(NaN), product: 1 }], LONG, 'INVALID_INPUT', /Row 1: The column "order" holds an invalid date/],
    [[{ order: { at: new Date(NaN) }, product: 1 }], LONG, 'INVALID_INPUT', /Row 1: The column "order" holds/],
    [[{ order: 1, product: new Date(NaN) }], LONG, 'INVALID_INPUT', /"product" holds an invalid date/],
    [[], { layout: 'text' }, 'INVALID_OPTION', /fromText/],
    [[], { itme: 'a' }, 'INVALID_OPTION', /Did you mean item/],
  ])('refuses %j with %j', async (rows, options, code, message) => {
    expect(await failureOf(mine(fromRows(rows, options)))).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });
});

describe('iterators', () => {
  it('may fill one typed array again', async () => {
    const t = new Uint32Array(1);
    const rows = (function* () {
      for (t[0] of [1, 2, 3]) yield { t };
    })();
    expect((await read(fromRows(rows, { item: 't' }))).baskets).toEqual([[1], [2], [3]]);
  });

  it('give no row by what they return, and are not closed once they have ended', async () => {
    const steps = [{ value: ['a'] }, { done: true, value: Promise.resolve(['z']) }];
    let closings = 0;
    const rows = { [Symbol.iterator]: () => ({ next: () => steps.shift(), return: () => (closings++, {}) }) };
    expect([(await read(fromRows(rows))).baskets, closings]).toEqual([[['a']], 0]);
  });
});
