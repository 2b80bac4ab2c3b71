// What comparing 30 groups costs, against mining the same groups one by one. The aim is at most three times.
import { compare, mine, type Item, type MineOptions } from 'basketmine';
import { seededRandom } from '../../src/common/random.js';
import { ms, race, startTable, times } from '../support/timing.js';

interface Shape {
  name: string;
  baskets: number;
  draws: number;
  vocabulary: number;
  item(rank: number): Item;
  options: MineOptions;
}

const GROUP_COUNT = 30;
const ROUNDS = 7;

const SHAPES: Shape[] = [
  {
    name: 'posts',
    baskets: 9000,
    draws: 14,
    vocabulary: 30_000,
    item: (rank) => `w${rank}`,
    options: { minSupport: 0.005 },
  },
  { name: 'posts', baskets: 9000, draws: 14, vocabulary: 30_000, item: (rank) => `w${rank}`, options: { topK: 100 } },
  { name: 'orders', baskets: 3000, draws: 10, vocabulary: 4000, item: (rank) => rank, options: { minSupport: 0.01 } },
  { name: 'orders', baskets: 3000, draws: 10, vocabulary: 4000, item: (rank) => rank, options: { minSupport: 0.002 } },
  { name: 'dense', baskets: 3000, draws: 30, vocabulary: 60, item: (rank) => rank, options: { minSupport: 0.05 } },
];

/** Items follow Zipf's law, and each group has an event of its own: four rare items in a twentieth of its baskets. */
function generate({ baskets, draws, vocabulary, item }: Shape, group: number): Item[][] {
  const random = seededRandom(group);
  const items = Array.from({ length: vocabulary }, (_, rank) => item(rank));
  const event = Array.from({ length: 4 }, () => items[Math.floor(random() * vocabulary)]);
  return Array.from({ length: baskets }, () => [
    ...Array.from({ length: draws }, () => items[Math.floor(vocabulary ** random())]),
    ...(random() < 0.05 ? event : []),
  ]);
}

async function measure(shape: Shape): Promise<(string | number)[]> {
  const { options } = shape;
  const groups = new Map(Array.from({ length: GROUP_COUNT }, (_, at) => [`day ${at + 1}`, generate(shape, at)]));
  const comparison = await compare(groups, options);
  for (const [name, baskets] of groups) {
    for (const { items, count } of (await mine(baskets, options)).top(500)) {
      if (comparison.countsOf(items)?.[name] !== count) throw new Error(`compare miscounts ${items} in ${name}.`);
    }
  }

  const contenders = [false, true].flatMap((isListed) => {
    const use = (result: { toArray(): unknown }): void => void (isListed && result.toArray());
    const oneByOne = async (): Promise<void> => {
      for (const baskets of groups.values()) use(await mine(baskets, options));
    };
    return [oneByOne, async () => use(await compare(groups, options))];
  });
  const [alone, together, aloneListed, togetherListed] = await race(contenders, ROUNDS);

  const found = Math.round(comparison.groups.reduce((sum, { size }) => sum + size, 0) / GROUP_COUNT);
  const sizes = [shape.baskets, Object.entries(options)[0].join(' '), found, comparison.size];
  return [shape.name, ...sizes, ms(alone), ms(together), times(together / alone), times(togetherListed / aloneListed)];
}

export async function run(): Promise<void> {
  const printRow = startTable(
    `Comparing ${GROUP_COUNT} generated groups, as arrays in memory`,
    ...['Data', 'Baskets a group', 'Threshold', 'Itemsets a group', 'In all'],
    ...['One by one, ms', 'compare, ms', 'Ratio', 'Ratio, listed'],
  );
  for (const shape of SHAPES) printRow(...(await measure(shape)));
  console.log('\n"One by one" awaits mine for each group in turn, and "compare" awaits one compare.');
  console.log(`Only the last column reads the results, by toArray. Medians of ${ROUNDS} runs.`);
}
