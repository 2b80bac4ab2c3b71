import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { compare, fromRows, loadItemsets, mine } from '../../src/index.js';
import { fromFile, fromRows as fromRowsOfIo, inspectFile, splitFile, toCsv } from '../../src/io/index.js';
import { bytesOf, failureOf, parse, read } from './support.js';

const LONG = { basket: 'order', item: 'product' };
const baskets = (text) => text.split('; ').map((basket) => basket.split(' ').filter(Boolean));
const quoted = (cell) => `"${String(cell).replaceAll('"', '""')}"`;
const csvOf = (rows) => [Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => row.map(quoted)).join('\n');
const notesOf = async (text, options) => (await read(fromFile(bytesOf(text), options))).summary.notes.join('\n');
const column = (name, cells) => cells.map((cell, at) => ({ order: `o${at}`, product: `p${at}`, [name]: cell }));

/** The baskets of a table, which objects, JSON and CSV in small blocks must all give. */
async function basketsOf(rows, options) {
  const found = (await read(fromRows(rows, options))).baskets;
  expect(await parse(JSON.stringify(rows), options)).toEqual(found);
  expect(await parse(csvOf(rows), options, { blockBytes: 16 })).toEqual(found);
  return found;
}

describe('split', () => {
  it.each([
    ['a,b', ['a', 'b']],
    ['a | b|', ['a', 'b']],
    ['milk, whole;b', ['milk, whole', 'b']],
    [`['a, x', "b's", None]`, ['a, x', "b's"]],
    ['["a\\"","\\u00e9"]', ['a"', 'é']],
    ['{a,"b c",NULL}', ['a', 'b c']],
    ["['a' 'b']", ['a', 'b']],
    ['[1, 2]', ['1', '2']],
    ['[]', []],
    ['[new] tea', ['[new] tea']],
  ])('detects %s', async (tags, items) => {
    expect(await basketsOf([{ id: '1', tags }], { item: 'tags', split: true })).toEqual([items]);
  });

  it('keeps to one separator for the whole column', async () => {
    const rows = ['a|b', 'milk, whole', 'b|c'].map((tags, id) => ({ id: `${id}`, tags }));
    expect((await basketsOf(rows, { item: 'tags', split: true }))[1]).toEqual(['milk, whole']);
  });

  it('works in the long and table layouts, and with missing', async () => {
    const rows = [
      { order: '1', product: 'a|NA' },
      { order: '1', product: 'b|a' },
    ];
    expect(await basketsOf(rows, { ...LONG, split: 'pipe', missing: 'NA' })).toEqual(baskets('a b'));
    expect((await basketsOf(rows, { layout: 'table', split: '|' }))[1]).toEqual(['order=1', 'product=b', 'product=a']);
  });

  it('is suggested for a lone item column of lists, and a key for one of names', async () => {
    const suggested = async (text) => (await failureOf(parse(text, { item: 'b' }))).suggestion;
    expect(await suggested('a,b\n1,x|y\n2,y|x\n3,x')).toEqual({ item: 'b', split: '|' });
    expect(await suggested('a,b\n1,x\n1,y\n2,x\n3,y\n3,x')).toEqual({ item: 'b', basket: 'a' });
  });
});

it('follows a path through lists of objects', async () => {
  const rows = [
    { id: 1, lines: [{ of: { name: 'a' } }, null, { of: { name: 'b' } }] },
    { id: 2, lines: [] },
  ];
  expect((await read(fromRows(rows, { item: 'lines.of.name' }))).baskets).toEqual(baskets('a b; '));
  expect(await parse(JSON.stringify(rows), { item: 'lines.of.name' })).toEqual(baskets('a b; '));
});

describe('where', () => {
  const kept = async (cells, condition, options) =>
    (await basketsOf(column('v', cells), { ...LONG, where: { v: condition }, ...options })).map(([p]) => cells[p.slice(1)]); // prettier-ignore

  // prettier-ignore
  it.each([
    [['-1', '0', '1', '', 'n/a', '(2)', '3-', '1e1'], { gt: 0 }, ['1', '1e1']],
    [['1', '2', '3'], { gte: 2, lt: 3 }, ['2']],
    [['1', '2', '3'], { lte: '2', not: 1 }, ['2']],
    [['0,5', '1.234', '1.234,5', '2 000', '12 €'], { gt: 100 }, ['1.234', '1.234,5', '2 000']],
    [['0.5', '1,234', '1.234', '$1,00,000'], { gt: 100 }, ['1,234', '$1,00,000']],
    [['300', '2.500'], { gt: 1000 }, ['2.500']],
    [['a', 'b', '', 'c'], { not: ['a', ''] }, ['b', 'c']],
    [['2024-01-31 23:59', '2024-02-01', 'soon'], { lte: '2024-01-31' }, ['2024-01-31 23:59']],
    [['1 May 2024 9:00 AM', '1 May 2024 1:00 PM'], { gt: '2024-05-01 12:00' }, ['1 May 2024 1:00 PM']],
    [['01/02/2024', '13/01/2024'], { gte: new Date('2024-02-01') }, ['01/02/2024']],
  ])('keeps of %j by %j', async (cells, condition, expected) => expect(await kept(cells, condition)).toEqual(expected));

  it('counts the cells that it cannot compare', async () => {
    const notes = await notesOf(csvOf(column('v', ['1', 'x', ''])), { ...LONG, where: { v: { gt: 0 } } });
    expect(notes).toMatch(/left out 2 rows with no number in "v"/);
  });

  it('asks where day and month cannot be told apart, but only if it matters', async () => {
    const cells = ['01/02/2024', '02/01/2024'];
    await expect(kept(cells, { gte: '2024-02-01' })).rejects.toThrow(/cannot be told apart/);
    expect(await kept(cells, { gte: '2024-02-01' }, { dateOrder: 'mdy' })).toEqual(['02/01/2024']);
    expect(await kept(cells, { gte: '2024-01-01' })).toEqual(cells);
  });

  it.each([
    ['01/02/2024', '02/13/2024', { gte: '2024-02-01' }, { dateOrder: 'mdy' }],
    ['1.234', '0,5', { gt: 100 }, { decimal: ',' }],
  ])('does not keep to a guess about %s that a late %s refutes', async (early, late, v, cure) => {
    const options = { ...LONG, where: { v } };
    const error = await failureOf(parse(csvOf(column('v', [...new Array(1500).fill(early), late])), options));
    expect(error.suggestion).toEqual({ ...options, ...cure });
  });

  it.each([{}, { gt: 'soon' }, { gt: '01/02/2024' }, { gt: 1, lt: '2024-01-01' }, { above: 1 }, { gt: NaN }])(
    'refuses %j',
    async (v) => expect(await failureOf(parse('v\n1', { where: { v } }))).toMatchObject({ option: 'where' }),
  );

  it('compares the columns of a joined file', async () => {
    const join = [{ file: bytesOf('product,price\na,1\nb,5\n'), on: 'product' }];
    const options = { ...LONG, join, where: { price: { gt: 2 } } };
    expect(await parse('order,product\n1,a\n1,b\n2,c', options)).toEqual(baskets('b'));
  });
});

describe('fillDown', () => {
  const rows = [
    { order: '1', state: 'void', product: 'a' },
    { order: '', state: '', product: 'b' },
    { order: '2', state: 'paid', product: '' },
    { order: 'NA', state: ' ', product: 'c' },
  ];

  it('fills keys, conditions and items, also from rows that are dropped', async () => {
    const options = { ...LONG, fillDown: ['order..product'], missing: ['NA'], where: { state: 'paid' } };
    expect(await parse(csvOf(rows), options, { blockBytes: 16 })).toEqual(baskets('b c'));
  });

  it('fills the columns of a table', async () => {
    const options = { layout: 'table', columns: ['state', 'product'], fillDown: ['state'] };
    expect((await basketsOf(rows.slice(0, 2), options))[1]).toEqual(['state=void', 'product=b']);
  });

  it('is named where most lines of each order are dropped', async () => {
    const text = 'order,state,product\n1,paid,a\n1,,b\n2,paid,a\n2,,c\n';
    expect(await notesOf(text, { ...LONG, where: { state: 'paid' } })).toMatch(/fillDown: \['state'\]/);
    expect(await notesOf(text.replace(/^\d,,/gm, ',,'), LONG)).toMatch(/fillDown: \['order'\]/);
    expect(await notesOf(text, LONG)).toBe('');
  });
});

describe('ignoreCase', () => {
  const text = 'TEA,Ice  Cream\ntea,ice cream\nｔｅａ,Ice  Cream\ntea,STRASSE,Straße\n';

  it('merges twins under the commonest spelling, and a note names it', async () => {
    const merged = [['tea', 'Ice  Cream'], ['tea', 'Ice  Cream'], ['tea', 'Ice  Cream'], ['tea', 'STRASSE']]; // prettier-ignore
    expect(await parse(text, { ignoreCase: true })).toEqual(merged);
    expect(await notesOf(text)).toMatch(/"TEA" and "tea".*ignoreCase/);
  });

  it('finds an item by any spelling, also once saved, and across groups', async () => {
    const source = (each) => fromFile(bytesOf(each), { ignoreCase: true, header: false });
    const result = await mine(source(text), { minCount: 1 });
    expect([result.countOf(['Tea']), loadItemsets(JSON.stringify(result)).countOf(['TEA'])]).toEqual([4, 4]);
    const comparison = await compare({ a: source('TEA\nTEA'), b: source('tea') }, { minCount: 1 });
    expect(comparison.toArray()).toMatchObject([{ items: ['TEA'], counts: { a: 2, b: 1 } }]);
  });

  it('merges within a key, and keeps numbers', async () => {
    const rows = ['Tea', 'tea', 7].map((product) => ({ order: 1, product }));
    expect((await read(fromRows(rows, { ...LONG, ignoreCase: true }))).baskets).toEqual([['Tea', 7]]);
  });
});

describe('columns and skipColumns', () => {
  const rows = [{ id: 'k', 'a.x': 'p', b: 'q', 'a..b': 'r', c: 's' }];

  it.each([
    [{ columns: ['a.x..b'] }, 'p q'],
    [{ columns: ['a..b'] }, 'r'],
    [{ skipColumns: ['id', 'b..c'] }, 'p'],
    [{ columns: ['id..c'], skipColumns: ['b'] }, 'k p r s'],
  ])('take %j', async (options, expected) => expect(await basketsOf(rows, options)).toEqual(baskets(expected)));

  it('refuse a range with an end that is missing', async () => {
    await expect(parse(csvOf(rows), { skipColumns: ['id..z'] })).rejects.toThrow(/no column "id..z"/);
    await expect(read(fromRows(rows, { skipColumns: ['id..z'] }))).rejects.toThrow(/no column "id..z"/);
  });
});

describe('bins', () => {
  const cut = async (cells, bins, options) =>
    (await basketsOf(cells.map((v) => ({ v: `${v}`, k: 'a' })), { bins, ...options })).map(([item]) => item.slice(2)); // prettier-ignore

  // prettier-ignore
  it.each([
    [[1, 2, 3, 4], 2, ['[1,2.5)', '[1,2.5)', '[2.5,4]', '[2.5,4]']],
    [[0, 0, 0, 0, 0, 0, 1, 2, 3], { v: 3 }, [...new Array(6).fill('[0,0.333)'), '[0.333,3]', '[0.333,3]', '[0.333,3]']],
    [[1, 2, 1, 2], 2, ['1', '2', '1', '2']],
    [[5, 5], { v: 2 }, ['[5,5]', '[5,5]']],
    [[1001, 1002, 1003], 2, ['[1001,1002)', '[1002,1003]', '[1002,1003]']],
    [[10, 12_345, 99], { v: [5, 12_345] }, ['[10,12345)', '[12345,12345]', '[10,12345)']],
    [['0,5', '1,5', '1.000'], 2, ['[0.5,1.5)', '[1.5,1000]', '[1.5,1000]']],
  ])('cut %j by %j', async (cells, bins, expected) => expect(await cut(cells, bins)).toEqual(expected));

  it('refuse a word among numbers, and suggest missing', async () => {
    const cells = [1, 2, 3, 4, '?'];
    expect((await failureOf(cut(cells, 2))).suggestion).toEqual({ bins: 2, missing: ['?'] });
    expect((await cut(cells, 2, { missing: '?' }))[0]).toBe('[1,2.5)');
  });

  it('are the same in every group', async () => {
    const { groups } = await splitFile(bytesOf('g,v\na,1\na,2\nb,3\nb,4'), { by: 'g', bins: 2 });
    expect([[...groups.a].flat(), [...groups.b].flat()].map((items) => items[0])).toEqual(['v=[1,2.5)', 'v=[2.5,4]']);
  });
});

describe('escape', () => {
  const text = 'order,product\n1,"12\\" \\"x\\", y"\n1,"C:\\\\"\n2,5\\" nail\n';
  const expected = [['12" "x", y', 'C:\\'], ['5" nail']];

  it('is taken, and detected', async () => {
    expect(await parse(text, { ...LONG, escape: '\\' }, { blockBytes: 16 })).toEqual(expected);
    expect(await parse(text, LONG)).toEqual(expected);
    expect(await parse('"a^"b",c', { escape: '^' })).toEqual([['a"b', 'c']]);
  });

  it('is not seen in a backslash that ends a cell, and is suggested where it comes late', async () => {
    expect(await parse('"C:\\",b\n"D:\\",c')).toEqual(baskets('C:\\ b; D:\\ c'));
    const late = `order,product\n${'1,a\n'.repeat(30_000)}2,"x \\"y, z\\""\n`;
    expect((await failureOf(parse(late, LONG))).suggestion).toEqual({ ...LONG, escape: '\\' });
  });
});

describe('groups', () => {
  const namesOf = async (cells, period) => {
    const { names, groups } = await splitFile(bytesOf(csvOf(column('v', cells))), { ...LONG, by: 'v', period });
    expect((await compare(groups, { minCount: 1 })).groups.map(({ name }) => name)).toEqual(names);
    return names;
  };
  const dates = ['2024-03-31 13:05', '2023-12-29T08:00:00Z', '1 April 2024 12:30 AM'];

  it.each([
    ['hour', ['00', '08', '13']],
    ['weekday', ['Monday', 'Friday', 'Sunday']],
    ['quarter', ['2023-Q4', '2024-Q1', '2024-Q2']],
    ['year', ['2023', '2024']],
  ])('by %s', async (period, names) => expect(await namesOf(dates, period)).toEqual(names));

  it('need a time for hours, and no order of day and month for years', async () => {
    await expect(namesOf(['2024-03-31'], 'hour')).rejects.toThrow(/no time of day/);
    expect(await namesOf(['01/02/2024'], 'year')).toEqual(['2024']);
  });

  it('of numbers come in order of size', async () => {
    expect(await namesOf(['9', '20', '-1', '10.5', '2.5'])).toEqual(['-1', '2.5', '9', '10.5', '20']);
  });
});

describe.each([
  ['the main entry', fromRows],
  ['basketmine/io', fromRowsOfIo],
])('fromRows of %s', (_, fromRows) => {
  it('takes text', async () => {
    const rows = [{ t: 'The cats sat', n: 1 }, { t: 'The cats sat', n: 1 }, { t: 'owls', n: 0 }, { t: null, n: 1 }]; // prettier-ignore
    const options = { text: 't', unique: true, where: { n: 1 } };
    expect((await read(fromRows(rows, options))).baskets).toEqual(baskets('cats sat; '));
  });

  it('takes a join', async () => {
    const rows = [1, 2].map((product) => ({ order: 1, product }));
    const join = [{ file: bytesOf('product,name,kind\n1,tea,drink\n2,jam,food\n'), on: 'product' }];
    const { baskets, labels } = await read(fromRows(rows, { ...LONG, join, label: 'name', where: { kind: 'food' } }));
    expect([baskets, labels]).toEqual([[[2]], ['jam']]);
  });

  it('suggests options, with those that were given', async () => {
    const rows = [...'aabbc'].map((key, at) => ({ key, what: 'xy'[at % 2] }));
    const suggested = async (options) => (await failureOf(read(fromRows(rows, options)))).suggestion;
    expect(await suggested({ limit: 9 })).toEqual({ limit: 9, basket: 'key', item: 'what' });
    expect(await suggested({ item: 'what' })).toEqual({ basket: 'key', item: 'what' });
  });
});

describe("the user's own options", () => {
  it.each([
    ['order,product\n1,a\n1,b\n1,c\n1,d', LONG, /All rows made one basket/],
    ['order,product\n1,a\n2,b\n3,c', LONG, /No basket has more than one item/],
    ['1,0,1\n0,0,1\n1,1,0', { layout: 'baskets' }, /only items are "1", "0".*onehot/],
    ['a,b,NA\na,NA,NA\nb,c,a', { header: false }, /missing: \['NA'\]/],
  ])('get a note for %j', async (text, options, note) => expect(await notesOf(text, options)).toMatch(note));
});

describe('odd formats', () => {
  it.each(['1 3 4:9:-5 2 12\n1 2:3:1 2', '1 3 4|1\n1 2|2'])(
    "give the items of SPMF's %j by a suggestion",
    async (text) => {
      expect(await parse(text, (await failureOf(parse(text))).suggestion)).toEqual(baskets('1 3 4; 1 2'));
    },
  );

  it("say what Weka would read in ARFF's sparse rows, and can do the same", async () => {
    const text = '@relation r\n@attribute outlook {sunny, rainy}\n@attribute n numeric\n@data\n{1 2}\n{0 ?}\n';
    expect(await notesOf(text)).toMatch(/Weka would read "sunny".*sparseDefaults/);
    expect(await parse(text, { sparseDefaults: true })).toEqual(baskets('outlook=sunny n=2; n=0'));
    expect(await notesOf(text.replace('sunny', 'no'))).not.toMatch(/Weka/);
  });

  it('keep all of a text that holds the delimiter, where there is no header', async () => {
    const options = { header: false, delimiter: ';', text: '2' };
    expect(await parse('x;owls; bats\ny;mice', options)).toEqual(baskets('owls bats; mice'));
  });
});

it('suggests a key of two columns where numbers start afresh each day', async () => {
  const lines = [1, 2, 3].flatMap((day) => [1, 2, 3, 4, 5, 6, 7, 8].flatMap((no) => [`2024-01-0${day},${no},i${no}`, `2024-01-0${day},${no},i${no + day}`])); // prettier-ignore
  const { suggestion } = await inspectFile(bytesOf(`day,receipt,item\n${lines.join('\n')}`));
  expect(suggestion).toEqual({ basket: ['day', 'receipt'], item: 'item' });
});

it('suggests a member of a zip with all that it needs, as inspectFile does', async () => {
  const zip = zipSync({ 'README.txt': bytesOf('hello'), 'a.csv': bytesOf('order,product\n1,a\n1,b\n2,a') });
  const { suggestion } = await failureOf(read(fromFile(zip)));
  expect([suggestion, (await inspectFile(zip)).suggestion]).toEqual([0, 1].map(() => ({ ...LONG, member: 'a.csv' })));
});

it('does not suggest leaving out a column of marks for one odd cell', async () => {
  const { suggestion, message } = await failureOf(parse(`a,b,c\n${'1,0,1\n0,1,1\n0,0,0\n'.repeat(3)}1.,1,0`));
  expect([suggestion, message]).toEqual([{ layout: 'table' }, expect.stringMatching(/"a" has "1\."/)]);
});

it('does not take ages for keys, nor doubt a reading that skips row names', async () => {
  const rows = Array.from({ length: 200 }, (_, at) => [18 + ((at * 7) % 50), 'ab'[at % 2], 'xyz'[at % 3]]);
  expect((await failureOf(parse(`age,smoker,town\n${rows.join('\n')}`))).suggestion.layout).toBe('table');
  const named = `,list\n${['a,b', 'b,c,a', 'a', 'c,b', 'b,a', 'c,a,b'].map((items, at) => `${at + 1},${items}`).join('\n')}`;
  expect(await notesOf(named, { layout: 'baskets', header: true })).toBe('');
});

describe('with no options', () => {
  const BASKETS = Array.from({ length: 300 }, (_, at) =>
    ['tea', 'jam', 'rye', 'egg', 'oat'].filter((_, item) => ((at % 31) + 1) & (1 << item)),
  );
  const LINES = BASKETS.flatMap((items, at) => items.map((item, line) => ({ at, item, line })));
  const text = (rows, write) => rows.map(write).join('\n');
  const random = (at, most) => 1 + ((Math.imul(at + 1, 0x9e3779b1) >>> 8) % most);
  const NUMBERED = { header: false, basket: '1', item: '2' };

  // prettier-ignore
  it.each([
    ['ratings in no order', text(LINES, (_, at) => `${random(at, 397)}\t${random(at * at, 811)}\t${1 + (at % 5)}\t${881_000_000 + random(at, 1e6)}`), NUMBERED],
    ['ratings between double colons', text(LINES, ({ at, item }) => `${at}::${item}::5`), NUMBERED],
    ['numbered pairs with gaps, below comments', `# From\tTo\n${text(LINES, ({ at, line }) => `${3 * at}\t${random(at + 7 * line, 50)}`)}`, NUMBERED],
    ['a key on first lines, and quantities', `Order,Product,Qty\n${text(LINES, ({ at, item, line }) => `${line ? '' : at},${item},${1 + (at % 2)}`)}`, { basket: 'Order', item: 'Product', fillDown: ['Order'] }],
    ['lines sorted by product', `order_id,product\n${text(LINES.slice(0, 600), (_, at) => `${random(at % 250, 5000)},${1 + Math.floor(at / 250)}`)}`, { basket: 'order_id', item: 'product' }],
    ['measures with no header', text(BASKETS, (_, at) => `${random(at, 9)}.${at % 7},${random(at * at, 9)}.${at % 3},${'xyz'[at % 3]}`), { header: false, layout: 'table', bins: 3 }],
    ['ids before colons', text(BASKETS, (items, at) => `T${at}: ${items.join(', ')}`), { header: false, item: '2', split: ',' }],
    ['a heading in any language', `zakupy\n${text(BASKETS, String)}`, { layout: 'baskets', header: true }],
    ['marks and their total', `a,b,c,d,Total\n${text(BASKETS, (_, at) => `${at % 2},1,${+(at % 3 === 0)},0,${1 + (at % 2) + +(at % 3 === 0)}`)}`, { layout: 'onehot', skipColumns: ['Total'] }],
    ['JSON arrays of order lines', JSON.stringify(LINES.map(({ at, item }) => [at, item])), NUMBERED],
    ['order lines with coordinates', text(LINES, ({ at, item }) => JSON.stringify({ at, item, place: [0.5, at + 0.5] })), { basket: 'at', item: 'item' }],
    ['baskets that end in a date', text(BASKETS, (items) => `${items},2024-01-01`), undefined],
    ['ids before spaces', text(BASKETS, (items, at) => `${at} ${items}`), undefined],
    ['JSON with a list for each column', JSON.stringify({ order: LINES.map(({ at }) => at), product: LINES.map(({ item }) => item) }), undefined],
  ])('refuses %s', async (_, file, suggestion) => {
    expect((await failureOf(parse(file))).suggestion).toEqual(suggestion);
    if (suggestion) expect((await parse(file, suggestion)).flat().join()).not.toMatch(/To\b|zakupy/);
  });

  it.each([
    '1,2,3\n1,2,36\n1,4,15\n2,3,9\n2,4,5\n3,4,9\n3,5,36',
    '272.4;401.9;\n311;401.9;V58\n311;272.4;V58\nV58;311;\n401.9;272.4;311\n311;V58;',
  ])('reads the baskets %j', async (file) => expect(await parse(file)).toHaveLength(file.split('\n').length));
});

it('takes a number for an unnamed column, and not for a cell below it', async () => {
  expect(await parse(',a,b\n1,tea,jam\n2,tea,egg', { layout: 'baskets', header: true, skipColumns: ['1'] })).toEqual(
    baskets('tea jam; tea egg'),
  );
});

it('follows a path in a file of one record, and suggests an item for a key', async () => {
  expect(await parse('{"id":1,"li":[{"t":"a"},{"t":"b"}]}', { item: 'li.t' })).toEqual(baskets('a b'));
  expect((await failureOf(parse('order,product\n1,a\n1,b\n2,a', { basket: 'order' }))).suggestion).toEqual(LONG);
});

it.each(['package.json/x', 'no such file', new URL('https://example.com/a.csv')])(
  'refuses a lone key as such, also for %s',
  async (path) => {
    expect(await failureOf(read(fromFile(path, { basket: 'a' })))).toMatchObject({
      code: 'INVALID_OPTION',
      option: 'item',
    });
  },
);

it('begins a CSV file with a byte-order mark on request', async () => {
  const result = await mine([['é']], { minCount: 1 });
  for (const rows of [result, result.toArray(), []]) {
    expect([...toCsv(rows, { bom: true })].join('')).toBe(`\ufeff${[...toCsv(rows)].join('')}`);
  }
});

describe('rarer options and headers', () => {
  it('takes a quote of none, and a split of false, as off', async () => {
    expect(await parse('"a|b",c\n', { layout: 'baskets', quote: 'none', split: false })).toEqual([['"a|b"', 'c']]);
  });

  it.each([
    [/escape needs a quote/, { quote: false, escape: '\\' }],
    [/decimal has no effect/, { ...LONG, decimal: ',' }],
    [/"order", which gives no items/, { layout: 'table', skipColumns: ['order'], bins: { order: 2 } }],
    [/cannot fill the text column/, { text: 'product', fillDown: ['product'] }],
    [/under split a row has several/, { ...LONG, split: '|', label: 'name' }],
    [/joined file is empty/, { ...LONG, join: [{ file: bytesOf(''), on: 'product' }] }],
  ])('refuses with %s', async (message, options) => {
    await expect(parse('order,product,name\n1,tea,Tea\n', options)).rejects.toThrow(message);
  });

  it.each([
    ['roles', 'd\td\n\tclass'],
    ['a blank row of roles', 'discrete\tstring\n\t'],
  ])("makes no basket of Orange's types and %s, in any layout", async (_, rows) => {
    const text = `age\tsex\n${rows}\nold\tmale\nyoung\tfemale\n`;
    expect(await parse(text, { layout: 'table' })).toEqual(baskets('age=old sex=male; age=young sex=female'));
    expect(await parse(text, { basket: 'age', item: 'sex' })).toEqual(baskets('male; female'));
    expect(await parse(text, { text: 'sex' })).toEqual(baskets('male; female'));
    const marks = `tea\tjam\n${rows}\n1\t\n\t1\n`;
    expect(await parse(marks, { layout: 'onehot' })).toEqual(baskets('tea; jam'));
  });

  it("keeps a table's first row of codes that look like Orange's types", async () => {
    expect(await parse('q1,q2\nd,c\na,b\n', { layout: 'table' })).toEqual(baskets('q1=d q2=c; q1=a q2=b'));
  });

  it('notes a character that the encoding lacks', async () => {
    expect(await notesOf(`tea,jam\n${'\x80'},jam\n`, { layout: 'baskets', encoding: 'iso-2022-jp' })).toMatch(
      /U\+FFFD/,
    );
  });
});
