import { describe, expect, it } from 'vitest';
import { encode, mine } from '../../src/index.js';
import { describeSummary, fromFile, inspectFile } from '../../src/io/index.js';
import { bytesOf, failureOf, parse, read } from './support.js';

const LONG = { basket: 'order', item: 'product' };
const readText = (text, options) => read(fromFile(bytesOf(text), options));

/** `'a b; c'` is the baskets [a, b] and [c]; `_` in an item is a space. */
const baskets = (text) =>
  text.split(';').map((basket) => basket.split(' ').flatMap((item) => (item ? item.replaceAll('_', ' ') : [])));

async function counts(text, options) {
  const found = await mine(fromFile(bytesOf(text), options), { minCount: 1 });
  return found.toArray().map(({ items, count }) => items.join('') + count);
}

describe('known cases', () => {
  it('skips the padding of a CSV', async () => expect(await counts('a,b,\na,,')).toEqual(['a2', 'b1', 'ab1']));
  it('detects one-hot', async () => expect(await counts('a,b\n1,0\n1,1')).toEqual(['a2', 'b1', 'ab1']));
  it('keeps the columns of a table apart', async () => {
    const found = await mine(fromFile(bytesOf('P,Q\ny,n\nn,y'), { layout: 'table' }), { minCount: 1 });
    expect([found.countOf(['P=y']), found.basketCount]).toEqual([1, 2]);
  });
});

describe('a basket a line', () => {
  it.each([
    ['commas', 'a,b\nc\na,c,d', 'a b; c; a c d'],
    ['semicolons, with commas in names', 'milk, whole;b\nmilk, whole\nb;c;d', 'milk,_whole b; milk,_whole; b c d'],
    ['tabs', 'whole milk\tb\nc\nb\tc, d\te', 'whole_milk b; c; b c,_d e'],
    ['pipes', 'a|b\nc\na|b|c', 'a b; c; a b c'],
    ['a sep= line', 'sep=;\na,b;c\nd,e,f', 'a,b c; d,e,f'],
    [
      'one column of names',
      'whole milk\nrye bread\nwhole milk\nskim milk',
      'whole_milk; rye_bread; whole_milk; skim_milk',
    ],
    ['words between spaces', 'bread milk\nbread jam milk\nbeer', 'bread milk; bread jam milk; beer'],
    ['letters between spaces', 'a b\nc  d \n', 'a b; c d'],
    ['FIMI', '1 2 3 \r\n\r\n 2\t3\r\n007\r\n', '1 2 3; 2 3; 007'],
    ['FIMI with comments', '# shop, 2020\n1 2\n% end\n3 4\n5', '1 2; 3 4; 5'],
    ['FIMI of 0 and 1', '2 3\n0 1\n1 0', '2 3; 0 1; 1 0'],
    ['hashtags', '#a,#b\n#c\n@d,5', '#a #b; #c; @d 5'],
    ['integers', '5,7,9\n1,2\n3,4,5', '5 7 9; 1 2; 3 4 5'],
    [
      'padded product codes',
      '85123A,71053,POST\n22633,22632,\n84879,22745,22748',
      '85123A 71053 POST; 22633 22632; 84879 22745 22748',
    ],
    ['mixed line ends', 'a,b\r\nc\rd,e\n\n,,\n \nf', 'a b; c; d e; f'],
    ['quotes and padding', ' "a, b" , "c ""d""" ,12" pizza\n"Jaws" 2,e', 'a,_b c_"d" 12"_pizza; "Jaws"_2 e'],
    ['repeats, \\N and no-break spaces', 'a,a,\\N,\u00a0b\u00a0\n\u00a0\nb', 'a b; b'],
    ['decomposed accents', 'cafe\u0301,caf\u00e9\nx', 'caf\u00e9; x'],
    ['awkward names', 'constructor,valueOf\ntoString', 'constructor valueOf; toString'],
    ['comments at the top', '# Exported: today,,\n// by us\na,b\n#c', 'a b; #c'],
    ['control characters', '\x1b[1m,\x07\nb', '\x1b[1m \x07; b'],
    ['a DOS end mark', 'a,b\r\nc\r\n\x1a', 'a b; c'],
    ['brackets that are not JSON', '[new] tea,b\nc', '[new]_tea b; c'],
  ])('reads %s', async (_, text, right) => expect(await parse(text)).toEqual(baskets(right)));

  it.each(['', '\n\n', '\ufeff', ',,\n'])('finds no baskets in %j', async (text) => {
    expect(await parse(text)).toEqual([]);
    expect(await parse(text, LONG)).toEqual([]);
  });

  it.each([
    [{ delimiter: 'space' }, 'whole milk\na,b', 'whole milk; a,b'],
    [{ delimiter: '::' }, 'a::"b::c"\r\nd:e\r', 'a b::c; d:e'],
    [{ delimiter: '¦' }, 'a¦é\nc', 'a é; c'],
    [{ delimiter: 'pipe' }, 'a|pipe,b', 'a pipe,b'],
    [{ delimiter: '<ten-long>' }, 'a<ten-long> "b"\n"c" d', 'a b; "c"_d'],
    [{ quote: '|' }, '|a,b|\n|c|\n|d|,e', 'a,b; c; d e'],
    [{ quote: "'" }, `'a,b',"c`, 'a,b "c'],
    [{ quote: false }, '"a,b"\n"c', '"a b"; "c'],
    [{ header: true }, 'Items\na,b\nc', 'a b; c'],
    [{ layout: 'baskets' }, 'a,b\n1,0', 'a b; 1 0'],
    [{ header: false }, 'a,b\n1,0', 'a b; 1 0'],
    [{ columns: ['x', 'y'] }, 'id,x,y\n1,a,b\n2,c,', 'a b; c'],
    [{ layout: 'baskets', where: { shop: 'n' } }, 'shop,x,y\nn,a,b\ns,c,d', 'a b'],
    [{ maxBasketSize: 2 }, 'a,a,b,c\nd', 'a b; d'],
  ])('obeys %j', async (options, text, right) => expect(await parse(text, options)).toEqual(baskets(right)));

  it('finds a comma that comes long after baskets of one item', async () => {
    expect((await parse(`${'tea\n'.repeat(100_000)}tea,jam`)).at(-1)).toEqual(['tea', 'jam']);
  });

  it('looks items up under any spelling that it would read', async () => {
    const found = await mine(fromFile(bytesOf('39,café\n39')), { minCount: 1 });
    expect([[39], [' cafe\u0301'], ['tea']].map((items) => found.countOf(items))).toEqual([2, 1, undefined]);
  });
});

describe('one-hot', () => {
  it.each([
    ['any spelling', 'a,b,c\nTRUE,no,1.0\nYes,False,0\n0,0,0', 'a c; a;'],
    ['an unnamed index', ',a,b\n0,1,0\n1,1,1', 'a; a b'],
    ['a named index', 'id,a,b\n0,1,0\n1,1,1', 'a; a b'],
    ['an index at the end, and NA', 'a,b,\nTRUE,NA,0\nTRUE,TRUE,1\nFALSE,TRUE,2', 'a; a b; b'],
    ['an index of names', 'shopper,a,b\nAnn,1,0\nBo,0,1', 'a; b'],
    ["R's row names", '"a","b"\n"1",1,0\n"2",1,1', 'a; a b'],
    ['blanks for unset', 'a,b,c\n1,,\n,,\n\n,1,1', 'a; ; b c'],
    ['blank rows among zeros', 'a,b\n1,0\n,\n0,0', 'a;'],
    ['a title', 'Sales, March\n\na,b,c\n1,0,1\n0,1,0', 'a c; b'],
    ['numbers for names', '101\t102\n1\t0\n1\t1', '101; 101 102'],
  ])('is detected with %s', async (_, text, right) => expect(await parse(text)).toEqual(baskets(right)));

  it('takes quantities when it is asked for', async () => {
    expect(await parse('a,b\n2,0\n3,0.5\n2,x', { layout: 'onehot' })).toEqual(baskets('a; a b; a b'));
  });

  it('keeps a row that looks like its header', async () => {
    expect(await parse('0,1\n0,1\n1,1', { layout: 'onehot' })).toEqual(baskets('1; 0 1'));
  });

  it('leaves out the columns of where', async () => {
    expect(await parse('a,shop,b\n1,n,0\n1,s,1\n0,n,1', { where: { shop: 'n' } })).toEqual(baskets('a; b'));
  });

  it('refuses a cell that is neither set nor unset, however late', async () => {
    const error = await failureOf(parse(`a,b\n${'1,0\n'.repeat(500)}1,maybe`));
    expect(error.message).toMatch(/line 502: The column "b" has "maybe"/);
  });
});

describe('long layout', () => {
  const right = baskets('tea jam; egg');
  it.each([
    ['rows in any order', 'order,product\n1,tea\n2,egg\n1,jam\n1,tea'],
    ['another case and padding', ' Order ; PRODUCT \n1 ; tea\n2;egg\n 1;jam'],
    ['a title and blank rows', 'Product\nSales, as of May\n\norder,product,price\n1,tea,1\n,,\n2,egg,2\n1,jam,3\n'],
    ['an invisible character in a name', '\u200border,product\n1,tea\n2,egg\n1,jam'],
    ['decimal commas', 'price;order;product\n1,5;1;tea\n2,5;2;egg\n3,5;1;jam'],
    ['a repeated header', 'order,product\n1,tea\n\ufefforder,product\n2,egg\n1,jam'],
    ['a repeated header in quotes', '"order","product"\n1,tea\n\ufeff"order","product"\n2,egg\n1,jam'],
    ['trailing delimiters', 'order,product\n1,tea,\n2,egg,,\n1,jam'],
    ['spaces', 'order product\n1 tea\n2   "egg"\n1 jam'],
    ['rows with no key', 'order,product\n1,tea\n,ham\n2,egg\n\\N,ham\n1,jam'],
    ['a quoted TSV', '"order"\t"product"\n1\t"tea"\n2\t"egg"\n1\t"jam"'],
  ])('reads %s', async (_, text) => expect(await parse(text, LONG)).toEqual(right));

  it('goes by number without a header', async () => {
    expect(await parse('1 tea\n2 egg\n1 jam', { header: false, basket: '1', item: '2', delimiter: ' ' })).toEqual(
      right,
    );
    expect(await parse('1 7\n2 8\n1 9', { header: false, basket: '1', item: '2' })).toEqual(baskets('7 9; 8'));
  });

  it('makes an empty basket of a key with no item', async () => {
    expect(await parse('order,product\n1,\n2,\\N\n3,tea\n4', LONG)).toEqual(baskets('; ; tea;'));
  });

  it('keeps the parts of a key apart', async () => {
    const text = 'a,b,product\n1,23,tea\n12,3,egg\n1,23,jam\n1,,ham';
    expect(await parse(text, { basket: ['a', 'b'], item: 'product' })).toEqual(right);
  });

  it('labels an item with its commonest name, and keeps two items of one name apart', async () => {
    const text = 'order,product,name\n1,7,tee\n2,7,tea\n3,7,tea\n3,8,tea\n4,9,z\n5,9,y\n5,6,\n6,7,\n7,7,\n8,7,';
    const { items, labels } = await readText(text, { ...LONG, label: 'name' });
    expect([items, labels]).toEqual([
      ['7', '8', '9', '6'],
      ['tea', 'tea', 'y', undefined],
    ]);
  });

  it('reads a stray quote that comes late in a TSV as a character, and a quoted line break as one', async () => {
    const rows = `order\tproduct\n${'0\tplain\n'.repeat(20_000)}`;
    const late = '1\t"Open\n2\t12"\n3\t"Giliap"\n4\t"two\nlines"\n5\t"a ""b"""';
    expect((await parse(rows + late, LONG)).slice(1).flat()).toEqual([
      '"Open',
      '12"',
      '"Giliap"',
      'two\nlines',
      'a "b"',
    ]);
    expect((await parse('order\tproduct\n1\t"Open\n2\t12"\n', LONG)).flat()).toEqual(['"Open', '12"']);
  });
});

describe('table', () => {
  it('gives column=value, without an unnamed index', async () => {
    const text = 'Survey\n,colour,size\n0,red,S\n1,,M\n';
    expect(await parse(text, { layout: 'table' })).toEqual(baskets('colour=red size=S; size=M'));
    expect(await parse(text, { layout: 'table', columns: ['size'] })).toEqual(baskets('size=S; size=M'));
  });
});

describe('text', () => {
  const posts =
    'id,lang,text\n1,en,"The cats,\nand ""dogs"""\n2,de,Hunde\n3,en,\n4,en," The cats,\nand ""dogs"""\n5,en,owls';

  it('reads a column, with where and unique', async () => {
    const { baskets: found, summary } = await readText(posts, { text: 'text', where: { lang: 'en' }, unique: true });
    expect(found).toEqual(baskets('cats dogs; ; owls'));
    expect(summary).toMatchObject({ rows: 5, baskets: 3, skipped: { where: 1, repeated: 1 } });
  });

  it('cuts a basket after its stop words are gone, and keeps no trace of the rest', async () => {
    const dataset = await encode(fromFile(bytesOf(posts), { text: 'text', maxBasketSize: 1, limit: 2 }));
    expect([[...dataset], dataset.itemCount]).toEqual([baskets('cats; hunde'), 2]);
  });

  it('reads a text a line, where quotes, commas and brackets mean nothing', async () => {
    expect(await parse('[deleted]\n"cats, dogs\n\nowls"', { layout: 'text' })).toEqual(
      baskets('deleted; cats dogs; owls'),
    );
  });

  it('reads one column whose commas are not quoted', async () => {
    expect(await parse('text\ncats, dogs\n"owls\nbats"\nbees; ants, elk', { text: 'text' })).toEqual(
      baskets('cats dogs; owls bats; bees ants elk'),
    );
  });
});

describe('JSON', () => {
  it.each([
    ['an array of arrays', '[\n ["a", 1],\n [],\n [null, " b]"]\n]\n', {}, 'a 1; ; b]'],
    ['lines of arrays', '["a","b"]\r\n\r\n["c\\"\\\\"]', {}, 'a b; c"\\'],
    ['objects with one list', '{"id":1,"items":["a","b"]}\n{"id":2}', {}, 'a b;'],
    ['a named list', '[{"x":["a"],"y":["b"]}]', { item: 'Y' }, 'b'],
    ['long rows', '[{"order":1,"product":"a"},{"product":"b","order":2},{"order":1,"product":["c"]}]', LONG, 'a c; b'],
    [
      'ids past 2^53',
      '{"order":1500000000000000001,"product":"a"}\n{"order":1500000000000000002,"product":"b"}',
      LONG,
      'a; b',
    ],
    [
      'nested keys',
      '{"u":{"lang":"en"},"t":"cats\\ndogs"} {"u":{},"t":"owls"}',
      { text: 't', where: { 'u.lang': 'en' } },
      'cats dogs',
    ],
    ['one-hot objects', '[{"a":true,"b":false},{"b":1},{}]', {}, 'a; b;'],
    ['a table', '{"a":"x","b":["y","z"]}\n{"a":null}', { layout: 'table' }, 'a=x b=y b=z;'],
    ['a wrapped list', '{"count":2,"data":[["a"],["b","c"]]}', {}, 'a; b c'],
    ['baskets by key', '{\n"t1":["a"],\n"t2":["b","c"]\n}', {}, 'a; b c'],
    ['rows under a header', '[["order","product"],[1,"a"],[1,"b"]]', LONG, 'a b'],
    ['an array of texts', '["cats and dogs", null, "owls"]', { layout: 'text' }, 'cats dogs; ; owls'],
  ])('reads %s', async (_, text, options, right) => expect(await parse(text, options)).toEqual(baskets(right)));

  it('reads an empty array', async () => expect(await parse('[ ]\n', LONG)).toEqual([]));

  it('does not lose a key that first comes late', async () => {
    expect((await parse(`${'{"a":1,"b":0}\n'.repeat(30_000)}{"c":true}`)).at(-1)).toEqual(['c']);
  });
});

describe('ARFF', () => {
  const header =
    "% a, b\n@RELATION r\n\n@attribute 'a b' {t}\n@Attribute c{x,'y, z'} % note\n@attribute n numeric\n@data\n";

  it('reads dense and sparse rows', async () => {
    expect(await parse(`${header}t,'y, z',1\n% note\n?, '?', ?\n{1 x, 2 5}\n{}\n?,'it\\'s',?`)).toEqual(
      baskets("a_b=t c=y,_z n=1; c=?; c=x n=5; ; c=it's"),
    );
  });

  it('takes options that name its attributes', async () => {
    expect(await parse(`${header}t,x,1\n?,y,1\nt,x,2`, { basket: 'n', item: 'c' })).toEqual(baskets('x y; x'));
  });
});

describe('ambiguous tables', () => {
  it.each([
    [
      'dates and prices',
      'Invoice,Day,Product,Price\n1,2020-01-02,tea,1.5\n1,2020-01-02,jam,2\n2,2020-01-03,jam,2',
      /basket: 'Invoice', item: 'Product'/,
    ],
    ['a title', 'Sales\n\nno;what\n1;tea\n1;jam\n2;tea', /basket: 'no', item: 'what'/],
    ['ids with letters', 'film\tactor\ntt1\tnm1\ntt1\tnm2\ntt2\tnm1', /basket: 'film', item: 'actor'/],
    [
      'a key by its name',
      'customer,product name\nAnn,tea\nAnn,jam\nBo,jam',
      /basket: 'customer', item: 'product name'/,
    ],
    [
      'no header',
      '1,02/01/2020,tea,1.5\n1,02/01/2020,jam,2.25\n2,03/01/2020,jam,2.25',
      /header: false, basket: '1', item: '3'/,
    ],
    ['one stray cell', 'a,b,c\nyes,no,no\nno,maybe,yes', /"b" has "maybe".*layout: 'onehot'/],
    [
      'objects',
      '{"order":1,"product":"tea"}{"order":1,"product":"jam"}{"order":2,"product":"tea"}',
      /basket: 'order', item: 'product'/,
    ],
  ])('are refused with %s', async (_, text, advice) => {
    const error = await failureOf(parse(text));
    expect(error).toMatchObject({ code: 'INVALID_INPUT', message: expect.stringMatching(advice) });
  });

  it('are shown by inspectFile', async () => {
    expect(await inspectFile(new File(['Order;Product\n1; tea\n1;jam\n2;tea'], 'a.csv'))).toEqual({
      name: 'a.csv',
      format: 'delimited',
      encoding: 'utf-8',
      delimiter: ';',
      quote: '"',
      header: true,
      columns: ['Order', 'Product'],
      layout: undefined,
      suggestion: { basket: 'Order', item: 'Product' },
      rows: [
        ['1', 'tea'],
        ['1', 'jam'],
        ['2', 'tea'],
      ],
      notes: [],
    });
  });
});

describe('the summary', () => {
  it('says what was detected, read and skipped', async () => {
    const text = 'Report\norder;product;shop\n1;caf\xe9;n\n\n2;tea;s\n;jam;n\n3;egg;n\n4\n';
    const file = new File([Buffer.from(text, 'latin1')], 'a\x1b.csv');
    const { summary } = await read(fromFile(file, { ...LONG, where: { shop: 'n' }, limit: 1 }));
    expect(describeSummary(summary)).toEqual([
      'a\\u001b.csv: windows-1252, semicolon-separated, header, long layout',
      'Read 5 rows into 1 basket.',
      'Skipped 1 blank row, 1 title, comment or header line, 2 rows by where, 1 row with no key, 1 basket not taken.',
      'a\\u001b.csv: It is not UTF-8, and was read as Windows-1252. See encoding.',
      'a\\u001b.csv: In 1 row with fewer cells than the header, the rest were taken as empty.',
    ]);
  });

  it.each([
    ['Item1,Item2\na,b\nc,', {}, /set header: false/],
    ['order,product\n1,', LONG, /Every basket is empty/],
    ['whole milk\nrye bread', {}, /set delimiter/],
    ['5\n7\n9', {}, /set delimiter/],
    ['1,tea\n1,jam', {}, /header: false, basket: '1'/],
    ['this line is long enough to be a sentence of prose\n'.repeat(30), { layout: 'baskets' }, /layout: 'text'/],
    ['order,product\n1,tea', { ...LONG, where: { product: 'Tea' } }, /No row passed where/],
  ])('warns of a likely mistake in %j', async (text, options, advice) => {
    expect((await readText(text, options)).summary.notes.join()).toMatch(advice);
  });
});

it('takes neither quantities nor flags for an index in ARFF, nor a repeated id in CSV', async () => {
  const arff = '@relation r\n@attribute milk numeric\n@attribute tea {0,1}\n@data\n1,0\n2,1\n';
  for (const text of [arff, arff.replace('2,1', '0,1').replace('milk', 'order'), 'index,tea\n3,0\n3,1']) {
    expect((await parse(text, { layout: 'onehot' }))[0]).toHaveLength(1);
  }
});
