// Writes the samples in this folder: npx tsx examples/data/generate.ts [FOLDER]
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { seededRandom } from '../../src/common/random.js';

const random = seededRandom(1);
const happens = (chance: number): boolean => random() < chance;
const pick = <T>(choices: readonly T[]): T => choices[Math.floor(random() * choices.length)];
const quoted = (cell: string): string => (/[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
const csv = (rows: string[][]): string => rows.map((row) => `${row.map(quoted).join(',')}\n`).join('');

/** A reason to shop: the share of baskets that have it, and the chance of each product given that reason. */
type Errand = [share: number, products: Record<string, number>];

// prettier-ignore
const ERRANDS: Errand[] = [
  [1, { milk: 0.2, bread: 0.15, bananas: 0.17, apples: 0.11, eggs: 0.08, water: 0.09, chocolate: 0.07, rice: 0.05, tea: 0.06, onions: 0.07, tomatoes: 0.07, soap: 0.03, batteries: 0.015, yogurt: 0.08 }],
  [0.16, { bread: 0.85, butter: 0.7, jam: 0.45, coffee: 0.35 }],
  [0.11, { cereal: 0.9, milk: 0.9, bananas: 0.35 }],
  [0.12, { pasta: 0.92, 'tomato sauce': 0.75, parmesan: 0.5, basil: 0.25, 'red wine': 0.3 }],
  [0.07, { flour: 0.9, sugar: 0.8, eggs: 0.85, butter: 0.6 }],
  [0.08, { beer: 0.8, 'tortilla chips': 0.75, salsa: 0.55 }],
  [0.04, { gin: 0.85, 'tonic water': 0.92, limes: 0.6 }],
  [0.05, { diapers: 0.85, 'baby wipes': 0.8, beer: 0.3 }],
];

function basket(extra: Errand[] = []): string[] {
  const products = [...ERRANDS, ...extra]
    .filter(([share]) => happens(share))
    .flatMap(([, chances]) => Object.keys(chances).filter((product) => happens(chances[product])));
  return products.length > 0 ? [...new Set(products)] : basket(extra);
}

/** September to December: barbecues end, pumpkins come and go, and mulled wine arrives. */
function orders(): string[][] {
  const rows = [['order', 'date', 'country', 'product']];
  let order = 1000;
  for (let day = 0; day < 122; day++) {
    const date = new Date(Date.UTC(2024, 8, 1 + day));
    const month = date.getUTCMonth() - 8;
    for (let count = 0; count < 10; count++) {
      const country = pick(['France', 'Germany', 'Ireland']);
      const products = basket([
        [[0.22, 0.02, 0, 0][month], { charcoal: 0.85, sausages: 0.9, ketchup: 0.7 }],
        [[0.01, 0.2, 0.05, 0][month], { pumpkin: 0.95, candles: 0.75 }],
        [[0, 0, 0.04, 0.26][month], { 'red wine': 0.9, cinnamon: 0.85, oranges: 0.8 }],
        [country === 'France' ? 0.2 : 0.02, { baguette: 0.9, brie: 0.75 }],
        [country === 'Ireland' ? 0.2 : 0.02, { tea: 0.9, biscuits: 0.75 }],
      ]);
      order++;
      for (const product of products) rows.push([String(order), date.toISOString().slice(0, 10), country, product]);
    }
  }
  return rows;
}

/** What a town talks about: the weight on each of four days, and sentences in which {a|b} is a choice. */
const TOPICS: { weights: number[]; en: string[]; de: string[] }[] = [
  {
    weights: [4, 3, 3, 4],
    en: [
      '{Fresh|Warm|Cheap} {bread|coffee|apples|flowers} at the market {today|this morning}',
      "I'm {walking|running|cycling} {in the park|by the river|to work}",
      'The {bus|train} is {late|full|delayed} again',
      '{Coffee|Tea} &amp; cake with {friends|neighbours|the children}',
    ],
    de: ['{Frisches|Warmes} Brot auf dem Markt', 'Der {Bus|Zug} hat wieder Verspätung', 'Kaffee und Kuchen im Park'],
  },
  {
    weights: [3, 1, 0, 0],
    en: ['{Got|Selling|Looking for} tickets for the jazz festival', 'The jazz festival {opens|was "wonderful"} #music'],
    de: ['{Suche|Verkaufe} Karten für das Festival #music'],
  },
  {
    weights: [0, 1, 6, 1],
    en: [
      'The storm {flooded|is flooding|floods} the {harbour|station|high street}',
      'Power cut after the storm, {candles out|no heating|schools closed}\n#storm',
    ],
    de: ['Der Sturm hat den {Hafen|Bahnhof} überflutet', 'Stromausfall nach dem Sturm #storm'],
  },
  {
    weights: [0, 0, 1, 4],
    en: ['Volunteers {are cleaning|cleaned|clean} the {beach|harbour|park}, {thank you|join us} @council'],
    de: ['Freiwillige räumen den {Strand|Hafen} auf @council'],
  },
];

function posts(): string[][] {
  const rows = [['id', 'date', 'language', 'text']];
  for (let day = 0; day < 4; day++) {
    const topics = TOPICS.flatMap((topic) => Array<typeof topic>(topic.weights[day]).fill(topic));
    for (let count = 0; count < 200; count++) {
      const language = happens(0.75) ? 'en' : 'de';
      const sentence = pick(pick(topics)[language]).replace(/\{(.*?)\}/g, (_, words: string) => pick(words.split('|')));
      const ending = pick(['', '.', '!', '!!', '…', ' 🙂', ' 😮', ` https://example.com/${rows.length}`]);
      rows.push([String(rows.length), `2024-03-${14 + day}`, language, sentence + ending]);
    }
  }
  return rows;
}

const folder = process.argv[2] ?? fileURLToPath(new URL('.', import.meta.url));
writeFileSync(join(folder, 'shop.csv'), csv(Array.from({ length: 2000 }, () => basket())));
writeFileSync(join(folder, 'orders.csv'), csv(orders()));
writeFileSync(join(folder, 'posts.csv'), csv(posts()));
