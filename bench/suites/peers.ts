// basketmine with default options against PyFIM (Christian Borgelt's C code) and the npm miners.
// Arguments pick tables: itemsets, condensed, apriori, rules, npm. With none, all are run.
import { mine } from 'basketmine';
import { Peer, pythonWith, runCapped } from '../support/peer.js';
import {
  basketsOf,
  checkKnownAnswer,
  checksum,
  hasShared,
  nameOf,
  rowsOf,
  RULE_JOBS,
  type Row,
} from '../support/rows.js';
import { ms, printSummary, race, startTable, times, type OwnTime } from '../support/timing.js';

const VARIANTS = ['fpgrowth s', 'fpgrowth c', 'eclat a', 'eclat o'];
const ROUNDS = 5;
const CAP_MS = 10_000;

const timeOf = (pyfim: Peer, request: object) => async (): Promise<OwnTime> => ({
  overriddenDuration: (await pyfim.ask(request)).ms,
});

/** Loads a row on both sides, and checks that both give the same, known answer. This warms both up too. */
async function prepare(pyfim: Peer, row: Row, options: object, variant: string): Promise<[number[][], number]> {
  const baskets = basketsOf(row.file);
  await pyfim.ask({ load: baskets });
  const itemsets = await mine(baskets, options);
  await checkKnownAnswer(row, itemsets);
  const theirs = await pyfim.ask({ ...row, variant, report: 'a', check: true });
  if (theirs.size !== itemsets.size || theirs.checksum !== checksum(itemsets))
    throw new Error(`PyFIM differs on ${nameOf(row)}.`);
  return [baskets, itemsets.size];
}

async function compareItemsets(pyfim: Peer, title: string, rows: Row[]): Promise<void> {
  const printRow = startTable(
    `${title} (ms)`,
    'Job',
    'Itemsets',
    'Mined',
    'PyFIM',
    'Ratio',
    'Listed',
    'PyFIM',
    'Ratio',
    'Objects alone',
    'Its fastest',
  );
  const minedRatios: number[] = [];
  const listedRatios: number[] = [];
  for (const row of rows) {
    const options = { minCount: row.minCount, target: row.target };
    const [baskets, size] = await prepare(pyfim, row, options, VARIANTS[1]);
    const trials = await race(
      VARIANTS.map((variant) => timeOf(pyfim, { ...row, variant, report: '#' })),
      1,
    );
    // Variants that come close stay in the race, and the best of them counts.
    const close = VARIANTS.filter((_, at) => trials[at] <= 1.25 * Math.min(...trials));
    const against = (ours: () => unknown, report: string): Promise<number[]> =>
      race([ours, ...close.map((variant) => timeOf(pyfim, { ...row, variant, report }))], ROUNDS, report === 'a');
    const [mined, ...counted] = await against(() => mine(baskets, options), '#');
    const [listed, ...returned] = await against(async () => (await mine(baskets, options)).toArray(), 'a');
    // What is left of listing once mining and ordering are done.
    const ordered = await mine(baskets, options);
    ordered.toArray();
    const [objects] = await race([() => ordered.toArray()], 3, true);
    const [bestCounted, bestReturned] = [Math.min(...counted), Math.min(...returned)];
    minedRatios.push(bestCounted / mined);
    listedRatios.push(bestReturned / listed);
    printRow(
      nameOf(row),
      size,
      ms(mined),
      ms(bestCounted),
      times(bestCounted / mined),
      ms(listed),
      ms(bestReturned),
      times(bestReturned / listed),
      ms(objects),
      close[counted.indexOf(bestCounted)],
    );
  }
  printSummary('Mined', minedRatios);
  printSummary('Listed', listedRatios);
}

async function compareApriori(pyfim: Peer): Promise<void> {
  const printRow = startTable(
    "algorithm: 'apriori' against fim.apriori, mined (ms)",
    'Job',
    'basketmine',
    'PyFIM',
    'Ratio',
  );
  const ratios: number[] = [];
  for (const row of rowsOf('conformance').filter(({ target }) => target === 'all')) {
    const options = { minCount: row.minCount, algorithm: 'apriori' } as const;
    const [baskets] = await prepare(pyfim, row, options, 'apriori');
    const [ours, theirs] = await race(
      [() => mine(baskets, options), timeOf(pyfim, { ...row, variant: 'apriori', report: '#' })],
      5,
    );
    ratios.push(theirs / ours);
    printRow(nameOf(row), ms(ours), ms(theirs), times(theirs / ours));
  }
  printSummary('A-Priori', ratios);
}

async function compareRules(pyfim: Peer): Promise<void> {
  const printRow = startTable(
    'Baskets to rules, against fim.arules (ms)',
    'Job',
    'Confidence',
    'Rules',
    'PyFIM',
    'Made',
    'Ratio',
    'Listed',
    'Ratio',
  );
  for (const [file, minCount, minConfidence] of RULE_JOBS) {
    const baskets = basketsOf(file);
    await pyfim.ask({ load: baskets });
    const request = { variant: 'arules', minCount, minConfidence, report: 'ac' };
    const listRules = async (): Promise<unknown[]> =>
      (await mine(baskets, { minCount })).rules({ minConfidence }).toArray();
    const { length } = await listRules();
    if ((await pyfim.ask(request)).size !== length) throw new Error(`PyFIM finds other rules in ${file}.`);
    const makeRules = async (): Promise<unknown> => (await mine(baskets, { minCount })).rules({ minConfidence });
    // The shortest of these jobs take milliseconds, so the engine needs some runs to settle.
    await race([listRules], 10);
    const [made, listed, theirs] = await race([makeRules, listRules, timeOf(pyfim, request)], 2 * ROUNDS + 1);
    printRow(
      nameOf({ file, minCount, target: 'all' }),
      minConfidence,
      length,
      ms(theirs),
      ms(made),
      times(theirs / made),
      ms(listed),
      times(theirs / listed),
    );
  }
}

async function compareNpm(rows: Row[]): Promise<void> {
  const miners = ['node-fpgrowth', 'node-apriori'];
  const printRow = startTable(`npm miners, listed, capped at ${CAP_MS / 1000} s (ms)`, 'Job', 'basketmine', ...miners);
  const ratios = miners.map((): number[] => []);
  for (const row of rows) {
    const baskets = basketsOf(row.file);
    const { minCount } = row;
    const itemsets = await mine(baskets, { minCount });
    await checkKnownAnswer(row, itemsets);
    const [ours] = await race([async () => (await mine(baskets, { minCount })).toArray()], 5, true);
    const cells: string[] = [];
    for (const [at, miner] of miners.entries()) {
      const args = ['--max-old-space-size=8000', '--import', 'tsx', 'bench/peers/node-peers.ts'];
      const answer = await runCapped(process.execPath, args, baskets, { miner, minCount }, CAP_MS);
      if (typeof answer === 'string') cells.push(answer);
      else
        cells.push(
          `${ms(answer.ms)} (${times(answer.ms / ours)}${answer.checksum === checksum(itemsets) ? '' : ', another answer'})`,
        );
      if (typeof answer !== 'string') ratios[at].push(answer.ms / ours);
    }
    printRow(nameOf(row), ms(ours), ...cells);
  }
  miners.forEach((miner, at) => printSummary(`${miner}, on the ${ratios[at].length} rows it finished`, ratios[at]));
}

export async function run(args: string[]): Promise<void> {
  const wants = (table: string): boolean => args.length === 0 || args.includes(table);
  const rows = rowsOf('benchmark');
  const all = rows.filter(({ target }) => target === 'all');
  if (!hasShared) console.log('\n../shared is absent, so these run on generated data.');
  const python = pythonWith('pyfim');
  if (python) {
    const pyfim = new Peer(python, ['bench/peers/python_peers.py']);
    try {
      if (wants('itemsets')) await compareItemsets(pyfim, 'All itemsets', all);
      if (wants('condensed'))
        await compareItemsets(
          pyfim,
          'Closed and maximal itemsets',
          rows.filter((row) => !all.includes(row)),
        );
      if (wants('apriori')) await compareApriori(pyfim);
      if (wants('rules')) await compareRules(pyfim);
    } finally {
      pyfim.close();
    }
  }
  if (wants('npm')) await compareNpm(all);
}
