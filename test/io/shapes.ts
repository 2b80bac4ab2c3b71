// Seeded files in the shapes that people save, each with the baskets that it means.
import { seededRandom } from '../../src/common/random.js';

// prettier-ignore
const LANGUAGES = {
  en: { order: 'Order No', item: 'Product', code: 'SKU', qty: 'Qty', price: 'Price', date: 'Date', who: 'Customer', marks: ['yes', 'no'],
    goods: 'milk,bread,green tea,jam,rye flour,oats,butter,eggs,brown rice,salt,olive oil,honey,apples,soap,beans,red wine' },
  pl: { order: 'Paragon', item: 'Towar', code: 'Kod', qty: 'Ilość', price: 'Cena', date: 'Dzień', who: 'Nabywca', marks: ['tak', 'nie'],
    goods: 'mleko,chleb,zielona herbata,dżem,mąka,płatki,masło,jajka,ryż,sól,oliwa,miód,jabłka,mydło,fasola,wino' },
  tr: { order: 'Fiş', item: 'Ürün', code: 'Barkod', qty: 'Adet', price: 'Fiyat', date: 'Tarih', who: 'Müşteri', marks: ['evet', 'hayır'],
    goods: 'süt,ekmek,yeşil çay,reçel,un,yulaf,tereyağı,yumurta,pirinç,tuz,zeytin,bal,elma,sabun,fasulye,şarap' },
  el: { order: 'Απόδειξη', item: 'Είδος', code: 'Κωδικός', qty: 'Ποσότητα', price: 'Τιμή', date: 'Ημέρα', who: 'Πελάτης', marks: ['ναι', 'όχι'],
    goods: 'γάλα,ψωμί,πράσινο τσάι,μαρμελάδα,αλεύρι,βρώμη,βούτυρο,αυγά,ρύζι,αλάτι,λάδι,μέλι,μήλα,σαπούνι,φασόλια,κρασί' },
  ja: { order: '伝票', item: '品名', code: '品番', qty: '数量', price: '単価', date: '日付', who: '顧客', marks: ['はい', 'いいえ'],
    goods: '牛乳,パン,緑茶,ジャム,小麦粉,麦,バター,卵,米,塩,油,蜂蜜,りんご,石鹸,豆,ワイン' },
};
const PEOPLE = 'Ana Bo Cy Dee Eli Fay Gus Hal Ida Jo Kit Lou Max Nia Oz Pia'.split(' ');

class Shop {
  constructor(seed) {
    const random = (this.random = seededRandom(seed));
    this.words = this.pick(Object.values(LANGUAGES));
    this.delimiter = this.pick([',', ',', ';', '\t', '|']);
    const goods = this.words.goods.split(',');
    const size = this.pick([12, 30, 120, 700]);
    const kinds = Math.min(this.pick([8, 16, 60, 250]), Math.max(8, size >> 1));
    this.goods = Array.from({ length: kinds }, (_, at) =>
      at < 16 ? goods[at] : `${goods[at % 16]} ${PEOPLE[at >> 4]}`,
    );
    const most = this.pick([4, 6, 12]);
    this.baskets = Array.from({ length: size }, () => [
      ...new Set(Array.from({ length: 1 + this.below(most) }, () => this.goods[Math.floor(kinds * random() ** 1.7)])),
    ]);
    const first = this.pick([1, 101, 536_365]);
    this.keyOf = this.pick([(at) => `${first + at}`, (at) => `T${first + at}`, (at) => `${first + 3 * at}`]);
    const base = this.pick([1, 10, 22_000]);
    this.numberOf = (item) => `${base + ((this.goods.indexOf(item) * 7) % 251)}`;
  }

  below = (count) => Math.floor(this.random() * count);
  pick = (choices) => choices[this.below(choices.length)];
  shuffled = (values) =>
    values
      .map((value) => [this.random(), value])
      .sort(([a], [b]) => a - b)
      .map(([, value]) => value);
  dayOf = (at) => `2024-03-${String(1 + Math.floor((28 * at) / this.baskets.length / 4)).padStart(2, '0')}`;
  personOf = (at) => `${PEOPLE[at % 16]} ${PEOPLE[(at >> 4) % 16]}${PEOPLE[at >> 8].toLowerCase()}`;
  priceOf = (item) => `${1 + (this.goods.indexOf(item) % 9)}${this.delimiter === ';' ? ',' : '.'}95`;
  numbered = () => this.baskets.map((items) => items.map(this.numberOf));
  width = () => Math.max(...this.baskets.map((items) => items.length));
  padded = (items, filler = '') => [...items, ...new Array(this.width() - items.length).fill(filler)];

  /** A row for each item of each basket. */
  lines = (rowOf) => this.baskets.flatMap((items, at) => items.map((item, line) => rowOf(item, at, line)));

  file(rows, baskets = this.baskets, delimiter = this.delimiter) {
    const cell = (text) => (text.includes(delimiter) || /["\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    const end = this.pick(['\n', '\r\n']);
    return { text: rows.map((cells) => cells.map(String).map(cell).join(delimiter) + end).join(''), baskets };
  }

  listWriter() {
    const sign = this.pick(['|', ';', ',', ', '].filter((each) => each !== this.delimiter));
    return this.pick([
      (items) => items.join(sign),
      (items) => items.join(sign),
      (items) => `[${items.map((item) => `'${item}'`).join(', ')}]`,
      JSON.stringify,
      (items) => `{${items}}`,
    ]);
  }

  sheet(set, unset) {
    const goods = this.goods.filter((item) => this.baskets.some((items) => items.includes(item)));
    return [goods, this.baskets.map((items) => goods.map((item) => (items.includes(item) ? set() : unset)))];
  }

  /** Rows of coded answers. */
  survey(codes) {
    const levels = Array.from({ length: 4 + this.below(8) }, () => this.shuffled(codes).slice(0, 2 + this.below(4)));
    return this.baskets.map(() => levels.map((each) => this.pick(each)));
  }
}

const attributes = (names, rows) => rows.map((cells) => cells.map((cell, at) => `${names[at]}=${cell}`));

/** Shapes that must be read with no options. */
export const PLAIN = {
  names: (shop) => shop.file(shop.baskets),
  'padded names': (shop) => shop.file(shop.baskets.map((items) => shop.padded(items))),
  'sorted names': (shop) => shop.file(shop.baskets.map((items) => items.toSorted()).sort()),
  integers: (shop) => shop.file(shop.numbered(), shop.numbered(), shop.pick([' ', ','])),
  'sorted integers'(shop) {
    const baskets = shop.numbered().map((items) => items.sort((a, b) => a - b));
    return shop.file(baskets.sort(([a], [b]) => a - b), baskets, ' '); // prettier-ignore
  },
  'dense integers'(shop) {
    const width = 4 + shop.below(30);
    const rows = shop.baskets.map(() => Array.from({ length: width }, (_, at) => `${3 * at + 1 + shop.below(3)}`));
    return shop.file(shop.pick([rows, rows.toSorted()]), rows, shop.pick([' ', ',']));
  },
  'baskets of one size'(shop) {
    const rows = shop.baskets.map(() => shop.shuffled(shop.goods).slice(0, 3));
    return shop.file(shop.pick([rows, rows.map((items) => items.toSorted()).sort()]), rows);
  },
  'a numbered header'(shop) {
    const [prefix, first] = shop.pick([['', 0], [shop.words.item, 1], ['V', 1]]); // prettier-ignore
    const header = Array.from({ length: shop.width() }, (_, at) => prefix + (first + at));
    return shop.file([header, ...shop.baskets.map((items) => shop.padded(items))]);
  },
  'yes and no'(shop) {
    const [header, rows] = shop.sheet(() => shop.words.marks[0], shop.words.marks[1]);
    return shop.file([header, ...rows]);
  },
};

/** Shapes that may be refused, with a suggestion that reads them. */
export const SHAPES = {
  'order lines': (shop) =>
    shop.file([[shop.words.order, shop.words.item], ...shop.lines((item, at) => [shop.keyOf(at), item])]),
  'order lines, the item first': (shop) =>
    shop.file([[shop.words.item, shop.words.order], ...shop.lines((item, at) => [item, shop.keyOf(at)])]),
  'order lines in no order': (shop) =>
    shop.file([
      [shop.words.order, shop.words.item, shop.words.qty],
      ...shop.shuffled(shop.lines((item, at) => [shop.keyOf(at), item, 1 + shop.below(3)])),
    ]),
  'order lines by name': (shop) =>
    shop.file([[shop.words.who, shop.words.item], ...shop.lines((item, at) => [shop.personOf(at), item])]),
  'order lines with no header': (shop) => shop.file(shop.lines((item, at) => [shop.keyOf(at), item])),
  'order lines of integers with no header': (shop) =>
    shop.file(
      shop.lines((item, at) => [at + 1, 1 + shop.below(3), shop.numberOf(item)]),
      shop.numbered(),
    ),
  'an export of order lines'(shop) {
    const { order, item, code, qty, price, date, who } = shop.words;
    const order_ = shop.shuffled([0, 1, 2, 3, 4, 5, 6, 7, 8]);
    const arranged = shop.pick([(cells) => cells, (cells) => order_.map((at) => cells[at])]);
    let id = 0;
    const rows = shop.lines((each, at, line) => [
      ...[++id, shop.dayOf(at), shop.keyOf(at), line + 1, shop.personOf((at * 5) % 7), `P${shop.numberOf(each)}`],
      ...[each, 1 + shop.below(4), shop.priceOf(each)],
    ]);
    return shop.file([['#', date, order, 'Nr', who, code, item, qty, price], ...rows].map(arranged));
  },
  'the key on first lines only': (shop) =>
    shop.file([
      [shop.words.order, shop.words.date, shop.words.item],
      ...shop.lines((item, at, line) => (line ? ['', '', item] : [shop.keyOf(at), shop.dayOf(at), item])),
    ]),
  'lists in a column'(shop) {
    const write = shop.listWriter();
    const { order, date, who, item } = shop.words;
    const rows = shop.baskets.map((items, at) => [shop.keyOf(at), shop.dayOf(at), shop.personOf(at % 5), write(items)]);
    return shop.file([[order, date, who, item], ...rows]);
  },
  'lists with no header'(shop) {
    const write = shop.listWriter();
    return shop.file(shop.baskets.map((items, at) => [shop.keyOf(at), write(items)]));
  },
  'lines in quotes': (shop) => ({ text: shop.baskets.map((items) => `"${items}"\n`).join(''), baskets: shop.baskets }),
  'lists alone under a header': (shop) => ({
    text: `${shop.words.item}\n${shop.baskets.map((items) => `"${items}"\n`).join('')}`,
    baskets: shop.baskets,
  }),
  'an id before the items': (shop) => shop.file(shop.baskets.map((items, at) => [shop.keyOf(at), ...items])),
  'an id before integers': (shop) =>
    shop.file(
      shop.numbered().map((items, at) => [at + 1, ...items]),
      shop.numbered(),
      shop.pick([' ', ',']),
    ),
  'a date before the items': (shop) => shop.file(shop.baskets.map((items, at) => [shop.dayOf(at), ...items])),
  'an id and a header'(shop) {
    const places = Array.from({ length: shop.width() }, (_, at) => `${shop.words.item} ${at + 1}`);
    const rows = shop.baskets.map((items, at) => [shop.keyOf(at), ...shop.padded(items)]);
    return shop.file([[shop.words.order, ...places], ...rows]);
  },
  'rows filled up'(shop) {
    const filler = shop.pick(['NA', 'NaN', '?', 'NULL', 'None', '-']);
    return shop.file(shop.baskets.map((items) => shop.padded(items, filler)));
  },
  marks(shop) {
    const [set, unset] = shop.pick([['x', ''], ['t', '?'], ['Y', 'N'], ['●', ''], ['1', '']]); // prettier-ignore
    const [header, rows] = shop.sheet(() => set, unset);
    return shop.file([header, ...rows]);
  },
  'quantities beside other columns'(shop) {
    const [header, rows] = shop.sheet(() => 1 + shop.below(3), shop.pick(['', '0']));
    const lead = (at) => [shop.keyOf(at), shop.dayOf(at)];
    return shop.file([[shop.words.order, shop.words.date, ...header], ...rows.map((cells, at) => [...lead(at), ...cells])]); // prettier-ignore
  },
  'marks with no header'(shop) {
    const [header, rows] = shop.sheet(() => 1, '0');
    const baskets = shop.baskets.map((items) => items.map((item) => `${header.indexOf(item) + 2}`));
    return shop.file(rows.map((cells, at) => [at + 1, ...cells]), baskets); // prettier-ignore
  },
  'coded answers'(shop) {
    const rows = shop.survey(shop.pick([[...'abcegkpsw'], [...'12345'], PEOPLE.slice(0, 6)]));
    const names = shop.words.goods.split(',');
    return shop.file([names.slice(0, rows[0].length), ...rows], attributes(names, rows));
  },
  'line items in JSON'(shop) {
    const { order, item, qty, price } = shop.words;
    let id = 9000;
    const lineOf = (each) => ({ id: id++, [qty]: 1 + shop.below(3), [item]: each, [price]: shop.priceOf(each) });
    const orders = shop.baskets.map((items, at) => ({ [order]: shop.keyOf(at), lines: items.map(lineOf) }));
    return { text: JSON.stringify(shop.pick([orders, { orders }])), baskets: shop.baskets };
  },
};

export const fileOf = (shape, seed) => shape(new Shop(seed));
