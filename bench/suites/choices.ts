// Whether 'auto' chooses well, and what a second worker gains. Arguments pick tables: auto, workers.
import { mine, type Algorithm, type MineOptions } from 'basketmine';
import { basketsOf, hasShared, nameOf, rowsOf, type Row } from '../support/rows.js';
import { ms, printSummary, race, startTable, times } from '../support/timing.js';

const OTHERS: Algorithm[] = ['apriori', 'pcy', 'multistage', 'multihash', 'son', 'toivonen'];

/** Jobs of a second or more on one thread. */
const LONG_JOBS: (Row & MineOptions)[] = hasShared
  ? [
      { file: 'fimi/chess.dat', minCount: 480, target: 'closed', maxItemsets: 1e8 },
      { file: 'fimi/chess.dat', minCount: 480, target: 'maximal' },
      { file: 'fimi/online-retail.dat.gz', minCount: 40, target: 'maximal' },
      { file: 'fimi/abstracts.dat.gz', minCount: 7, target: 'all', maxItemsets: 4e8 },
    ]
  : [{ file: 'generated-dense', minCount: 150, target: 'maximal' }];

async function compareAuto(): Promise<void> {
  const printRow = startTable(
    "'auto' against every choice, mined (ms)",
    'Job',
    'auto',
    '0 workers',
    '1 worker',
    '2 workers',
    'Best other algorithm',
    'auto ÷ best',
  );
  for (const row of rowsOf('benchmark')) {
    const baskets = basketsOf(row.file);
    const options = { minCount: row.minCount, target: row.target };
    const [auto, ...direct] = await race(
      [{}, ...[0, 1, 2].map((workers) => ({ algorithm: 'depth-first', workers }) as const)].map(
        (choice) => () => mine(baskets, { ...options, ...choice }),
      ),
      21,
    );

    // The others run once each, on two workers, and are stopped when they are far behind.
    let best = { name: 'all over 10× slower', time: Infinity };
    for (const algorithm of OTHERS) {
      const start = performance.now();
      const signal = AbortSignal.timeout(Math.ceil(10 * auto));
      const isDone = await mine(baskets, { ...options, algorithm, workers: 2, signal }).then(Boolean, () => false);
      const time = performance.now() - start;
      if (isDone && time < best.time) best = { name: `${algorithm}, ${ms(time)}`, time };
    }
    printRow(nameOf(row), ms(auto), ...direct.map(ms), best.name, (auto / Math.min(...direct, best.time)).toFixed(2));
  }
}

async function compareWorkers(): Promise<void> {
  const printRow = startTable('A second worker on long jobs (ms)', 'Job', '1 worker', '2 workers', 'Ratio');
  const ratios: number[] = [];
  for (const row of LONG_JOBS) {
    const { file, ...options } = row;
    const baskets = basketsOf(file);
    const [one, two] = await race(
      [1, 2].map((workers) => () => mine(baskets, { ...options, workers })),
      3,
    );
    ratios.push(one / two);
    printRow(nameOf(row), ms(one), ms(two), times(one / two));
  }
  printSummary('Two workers', ratios);
}

export async function run(args: string[]): Promise<void> {
  if (args.length === 0 || args.includes('auto')) await compareAuto();
  if (args.length === 0 || args.includes('workers')) await compareWorkers();
}
