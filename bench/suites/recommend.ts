// npm run bench -- recommend [PART OF A FILE'S NAME]: hit rates beside the best-sellers, and what a model costs.
import type { Item } from 'basketmine';
import { trainRecommender } from 'basketmine/recommend';
import { seededRandom } from '../../src/common/random.js';
import { otherSets, readBaskets, TUNING_SETS, type DataSet } from '../../test/recommend/data-sets.js';
import { bestSellerHitRate, hitRate, holdOut } from '../../test/recommend/protocol.js';
import { hasShared } from '../support/rows.js';
import { ms, startTable } from '../support/timing.js';

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const points = (lead: number): string => `${lead > 0 ? '+' : ''}${(100 * lead).toFixed(1)}`;

export async function run([filter = '']: string[]): Promise<void> {
  const chosen = (sets: DataSet[]): DataSet[] => sets.filter(([file]) => file.includes(filter));
  if (hasShared) {
    await printHitRates('Sets that the constants were chosen on', chosen(TUNING_SETS));
    await printHitRates('Other sets', chosen(otherSets()));
  } else {
    console.log('The hit rates need the data sets in ../shared.');
  }
  if ('generated'.includes(filter)) await printGrowth();
}

const COST_COLUMNS = ['Training', 'Longest stall', 'Weights', 'JSON', 'A suggestion'];

/** Trains a model, and tries it on `carts`. */
async function costsOf(baskets: Item[][], carts: Item[][]): Promise<(string | number)[]> {
  const start = performance.now();
  let [lastTurn, longestStall] = [start, 0];
  const noteTurn = (): void => {
    longestStall = Math.max(longestStall, performance.now() - lastTurn);
    lastTurn = performance.now();
  };
  const timer = setInterval(noteTurn, 1);
  const model = await trainRecommender(baskets).finally(() => clearInterval(timer));
  noteTurn();
  const trained = performance.now();
  for (const cart of carts) model.recommend(cart, 5);
  const microseconds = (1000 * (performance.now() - trained)) / carts.length;
  const size = `${(Buffer.byteLength(JSON.stringify(model)) / 1e6).toFixed(2)} MB`;
  return [
    `${ms(trained - start)} ms`,
    `${ms(longestStall)} ms`,
    model.ruleCount,
    size,
    `${microseconds.toFixed(0)} µs`,
  ];
}

/** The rates are for the last of each five baskets. The leads are over the five choices of which is held out. */
async function printHitRates(title: string, sets: DataSet[]): Promise<void> {
  const rates = ['Best-sellers', 'Model', 'Least lead', 'Mean lead'];
  const printRow = startTable(title, 'Data', 'Baskets', ...rates, ...COST_COLUMNS);
  for (const set of sets) {
    const baskets = await readBaskets(set);
    const fifths: { baseline: number; ours: number }[] = [];
    for (let fifth = 0; fifth < 5; fifth++) {
      const { training, trials } = holdOut(baskets, fifth);
      if (trials.length === 0) continue;
      const ours = hitRate(await trainRecommender(training), trials);
      fifths.push({ baseline: bestSellerHitRate(training, trials), ours });
    }
    if (fifths.length === 0) continue;
    const { baseline, ours } = fifths.at(-1)!;
    const leads = fifths.map((fifth) => fifth.ours - fifth.baseline);
    const mean = leads.reduce((sum, lead) => sum + lead) / leads.length;
    const cells = [percent(baseline), percent(ours), points(Math.min(...leads)), points(mean)];
    printRow(set[0], baskets.length, ...cells, ...(await costsOf(baskets, baskets.slice(0, 5000))));
  }
}

/** Baskets of about ten items, in runs of neighbours. Half of the runs begin at a popular item. */
function generated(basketCount: number, itemCount: number, hugeCount: number): number[][] {
  const random = seededRandom(1);
  const runOf = (): number[] => {
    const first = Math.floor(random() < 0.5 ? itemCount ** random() : itemCount * random());
    return Array.from({ length: 1 + 4 * random() }, (_, at) => (first + at) % itemCount);
  };
  return Array.from({ length: basketCount }, (_, index) =>
    Array.from({ length: index >= basketCount - hugeCount ? 4000 : 1 + 7 * random() }, runOf).flat(),
  );
}

async function printGrowth(): Promise<void> {
  const printRow = startTable('Generated shops', 'Baskets', 'Items', 'Baskets of 10,000 items', ...COST_COLUMNS);
  for (const [basketCount, itemCount, hugeCount] of [
    [25_000, 5000, 0],
    [100_000, 5000, 0],
    [400_000, 5000, 0],
    [1_600_000, 5000, 0],
    [100_000, 100_000, 0],
    [400_000, 100_000, 0],
    [100_000, 100_000, 20],
  ]) {
    const baskets = generated(basketCount, itemCount, hugeCount);
    printRow(basketCount, itemCount, hugeCount, ...(await costsOf(baskets, baskets.slice(0, 5000))));
  }
}
