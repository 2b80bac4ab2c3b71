// A case is a small good input, damaged at random. Its number decides it wholly, so a find can be run again.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { seededRandom } from '../../src/common/random.js';
import { BasketmineError, discover, encode, loadItemsets, mineRules, mineSync } from '../../src/index.js';
import { describeSummary, fromFile, inspectFile, splitFile } from '../../src/io/index.js';
import { loadRecommender, trainRecommender } from '../../src/recommend/index.js';
import { report } from '../../src/report/index.js';
import { binaryCase } from './binary-cases.js';

const LONG = { basket: 'order', item: 'product' };
const ORDERS =
  'order,day,product,name\n1,01/02/2022,7,café\n2,13/02/2022 8:26,8,"salt, ""sea"""\n1,2022-03-01,9,"two\nlines"\n';
const NAMES = { file: Buffer.from('product\tkind\n7\t"Hot\n8\tdry\n'), on: 'product' };

const FILES = [
  ['a,b,\r\n"c, d",é\r\n\r\ne\r\n', {}],
  ['sep=;\n# note\nmilk;rye bread\nmilk\n', { maxBasketSize: 1 }],
  ['a::"b"::c\nd::e\n', { delimiter: '::' }],
  ['@CONVERTED_FROM_TEXT\n@ITEM=1=tea\n1 2 3\n2 3\n', {}],
  ['Title\n,a,b\n0,TRUE,FALSE\n1,1,0\n', {}],
  ['a,b,c\n1,,2\n,1,0\n', { layout: 'onehot', columns: ['a', 'c'] }],
  [ORDERS, {}],
  [ORDERS, { layout: 'table', takeCount: 2 }],
  [ORDERS, { ...LONG, label: 'name', where: { kind: ['dry', ''] }, join: [NAMES] }],
  [ORDERS, { ...LONG, by: 'day', period: 'week' }],
  [ORDERS.replaceAll(',', '\t'), { ...LONG, takeFraction: 0.5 }],
  [ORDERS, { ...LONG, where: { day: { gte: '2022-02-02' }, product: { not: 9, lt: 9 } }, fillDown: ['order'] }],
  [ORDERS, { ...LONG, by: 'day', period: 'hour' }],
  ["id,tags\n1,\"['a', 'B']\"\n2,b|NA\n3,{a}\n", { item: 'tags', split: true, missing: 'NA', ignoreCase: true }],
  ['id,tags\n1,"2 x a (b, c), d x3"\n2,1× d\n', { item: 'tags', split: true, ignoreQuantities: true }],
  ['a + b c\nb c + d\na + d\n', {}],
  ['age,pay,town\n18,"1,5",a\n40,2e3,b\n75,,a\n33,-4,c\n', { layout: 'table', bins: 2, skipColumns: ['pay..town'] }],
  ['"a\\"b",c\nc,d\n', { escape: '\\' }],
  ['{"lines":[{"sku":"a"},{"sku":"b"}]}\n{"lines":[]}\n', { item: 'lines.sku' }],
  ['<p>C++ &amp; les écoles</p>\nles écoles, C++\n', { layout: 'text', unique: 'words', language: 'auto' }],
  ['1 7\n1 8\n2 7\n', { header: false, basket: '1', item: '2' }],
  ['lang,text\nen,"Cats &amp; #dogs https://a.b"\nzh,味道很好\n', { text: 'text', by: 'lang', byLanguage: true }],
  ['Cats and "dogs"\nowls\nowls\n', { layout: 'text', unique: true }],
  ['["cats", null, "owls"]', { layout: 'text' }],
  ['[["a",1],[],["b\\u00e9",null]]', {}],
  ['[["order","product"],[1,"a"]]', LONG],
  ['{"order":12345678901234567,"product":["a"],"u":{"v":1}}\n{"order":2,"product":"b"}\n', LONG],
  ['[{"a":true,"b":0},{"b":1,"c":{"d":1}}]', {}],
  ['{"n":2,"data":[{"items":["a","b"]},{"items":[]}]}', {}],
  ["@relation r\n@attribute 'a b' {t}\n@attribute c string\n@data\nt,'x\\'y' % z\n{1 v}\n", {}],
];

const PIECES = [
  ...'",;\t|\n\r []{}:\\\'#%@?=-01\0\x1a\ufeff\u0301\u00a0é😀',
  ...['""', '\r\n', '\\N', 'null', '-1', '1e999', '4294967296', '0.5', '__proto__', 'constructor', 'order', '[]', '{}'],
];
const OPTIONS = [
  ...['baskets', 'onehot', 'table', 'text'].map((layout) => ({ layout })),
  ...[',', 'tab', 'space', '||'].map((delimiter) => ({ delimiter })),
  ...['utf-8', 'utf-16le', 'shift_jis', 'cp949', 'cp437'].map((encoding) => ({ encoding })),
  ...[{ quote: false }, { header: true }, { header: false }, { limit: 1 }, { item: 'items' }, { where: { a: 1 } }],
];

const SAVED = ['all', 'closed'].map((target) => {
  const saved = mineSync([['a', 'b', 1], ['a', 'b'], ['a', 1], []], { minCount: 1, target }).toJSON();
  // Without its checksum, damage reaches the checks behind it.
  return JSON.stringify(target === 'all' ? { ...saved, checksum: undefined } : saved);
});

const MODEL = readFileSync(new URL('../recommend/fixtures/format-1.json', import.meta.url), 'utf8');

function damage(bytes, random) {
  const below = (count) => Math.floor(random() * count);
  for (let round = below(4); round >= 0; round--) {
    const at = below(bytes.length + 1);
    const end = at + below(12);
    const piece = Buffer.from(PIECES[below(PIECES.length)]);
    const times = random() < 0.03 ? 2 ** below(17) : 2;
    const [middle, resume] = [
      [piece, at],
      [piece, at + 1],
      [Buffer.of(below(256)), at + 1],
      [Buffer.alloc(0), end],
      [Buffer.alloc(0), random() < 0.3 ? bytes.length : at],
      [Buffer.concat(Array(times).fill(bytes.subarray(at, end))), end],
      [Buffer.concat(Array(times).fill(piece)), at],
    ][below(7)];
    bytes = Buffer.concat([bytes.subarray(0, at), middle, bytes.subarray(resume)]);
  }
  return bytes;
}

/** Changes one value in place, which keeps the JSON valid. */
function damageValue(saved, pick) {
  const holders = [saved, saved.stats ?? saved, ...Object.values(saved).filter(Array.isArray)];
  const holder = pick(holders);
  holder[pick(Object.keys(holder))] = pick([null, -1, 0, 1, 2, 3, 0.5, 2 ** 31, 2 ** 53, 'a', '', true, [], {}, [0]]);
  return saved;
}

export function makeCase(number) {
  const random = seededRandom(number);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  if (random() < 0.4) return binaryCase(random, pick, damage);
  if (random() < 0.15) {
    const text = pick([...SAVED, MODEL]);
    const saved = random() < 0.5 ? String(damage(Buffer.from(text), random)) : damageValue(JSON.parse(text), pick);
    return { saved, isModel: text === MODEL };
  }
  const [text, options] = pick(FILES);
  const encoded = Buffer.from(text, random() < 0.9 ? 'utf8' : pick(['latin1', 'utf16le']));
  const pack =
    random() < 0.8
      ? (bytes) => bytes
      : pick([gzipSync, (bytes) => Buffer.from(zipSync({ 'a.csv': bytes }, { mtime: 1e12 }))]);
  const bytes = random() < 0.5 ? damage(pack(encoded), random) : pack(damage(encoded, random));
  return {
    bytes,
    options: { ...options, ...(random() < 0.25 && pick(OPTIONS)) },
    inspects: random() < 0.1,
    mines: random() < 0.2,
  };
}

async function attempt({ saved, isModel, bytes, options, inspects, mines, basketCount }) {
  if (isModel) {
    const model = loadRecommender(saved);
    const suggestions = model.items.flatMap((item) => model.recommend([item], Infinity));
    if (suggestions.some(({ item, score }) => !model.has(item) || !Number.isFinite(score))) {
      throw new Error('A damaged model gave a suggestion with no item or no score.');
    }
    return loadRecommender(JSON.stringify(model));
  }
  if (saved !== undefined) {
    const itemsets = loadItemsets(saved);
    return [itemsets.toArray(), itemsets.sweep(), JSON.stringify(itemsets), itemsets.rules().toArray()];
  }
  if (options.by) return splitFile(bytes, options);
  if (inspects) return inspectFile(bytes, options);
  const source = fromFile(bytes, options);
  const dataset = await encode(source);
  const items = new Set([...dataset].flat());
  const isSound = [...items].every((item) => typeof item === 'string' && item !== '');
  if (!isSound || items.size !== dataset.itemCount || dataset.basketCount !== source.summary.baskets) {
    throw new Error('The baskets disagree with their dictionary or their summary.');
  }
  if (dataset.basketCount !== (basketCount ?? dataset.basketCount))
    throw new Error('Damage changed the number of rows.');
  if (mines) {
    // Damage may make one basket of thousands of items.
    const findings = await discover(dataset, { alpha: 1, maxLength: 2 });
    const rules = await mineRules(dataset, { topRules: 3, maxLength: 2 });
    const model = await trainRecommender(dataset);
    return [report(findings), rules.toArray(), model.recommend([...items].slice(0, 1))];
  }
  return describeSummary(source.summary);
}

/** Gives `'result'` or the code of a `BasketmineError`. Anything else that is thrown is a find. */
export async function runCase(fuzzCase) {
  try {
    await attempt(fuzzCase);
    return 'result';
  } catch (error) {
    if (error instanceof BasketmineError && !/\p{Cc}/u.test(error.message)) return error.code;
    throw error;
  }
}
