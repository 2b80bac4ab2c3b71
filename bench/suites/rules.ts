// mineRules against PyFIM, which only counts the rules; and topRules against mining at the threshold that it ends on.
// Arguments pick tables: all, top. With none, both are run.
import { BasketmineError, mine, mineRules, type MineRulesOptions } from 'basketmine';
import { Peer, pythonWith } from '../support/peer.js';
import { basketsOf, hasShared, nameOf, rowsOf } from '../support/rows.js';
import { ms, printSummary, race, startTable, times } from '../support/timing.js';

const ROUNDS = 5;
const MIN_CONFIDENCE = 0.9;
const VARIANTS = ['fpgrowth', 'eclat', 'arules'];
const RANKINGS: Record<string, MineRulesOptions> = {
  Leverage: {},
  'Count, confidence 0.5': { by: 'count', minConfidence: 0.5 },
  'P-value': { by: 'pValue' },
  'Leverage, confidence 0.9': { minConfidence: 0.9 },
};

/** `undefined` where the result would pass its limit. */
const withinLimit = <Result>(job: Promise<Result>): Promise<Result | undefined> =>
  job.catch((error: unknown) => {
    if (error instanceof BasketmineError && error.code === 'LIMIT_EXCEEDED') return undefined;
    throw error;
  });

async function compareAll(pyfim: Peer): Promise<void> {
  const printRow = startTable('Baskets to the best 100 by lift (ms)', 'Job', 'Rules', 'PyFIM', 'basketmine', 'Ratio');
  const ratios: number[] = [];
  for (const row of rowsOf('benchmark').filter(({ target }) => target === 'all')) {
    const baskets = basketsOf(row.file);
    const options = { minCount: row.minCount, minConfidence: MIN_CONFIDENCE };
    const size = (await withinLimit(mineRules(baskets, options)))?.size;
    if (size === undefined) continue;
    await pyfim.ask({ load: baskets });
    const theirs = VARIANTS.map((variant) => async () => {
      const answer = await pyfim.ask({ ...options, variant, report: '#' });
      if (answer.size !== size) throw new Error(`PyFIM finds other rules in ${nameOf(row)}.`);
      return { overriddenDuration: answer.ms };
    });
    const ours = async (): Promise<unknown> => (await mineRules(baskets, options)).top(100, 'lift');
    const [time, ...others] = await race([ours, ...theirs], ROUNDS);
    const fastest = Math.min(...others);
    ratios.push(fastest / time);
    printRow(nameOf(row), size, ms(fastest), ms(time), times(fastest / time));
  }
  printSummary("Against the fastest of PyFIM's three", ratios);
}

async function compareTop(): Promise<void> {
  const title = 'topRules: 100 in ms, and as a multiple of mine at the threshold that it ends on';
  const printRow = startTable(title, 'Data', ...Object.keys(RANKINGS));
  const files = new Set([...(hasShared ? ['shop/groceries.csv'] : []), ...rowsOf('benchmark').map(({ file }) => file)]);
  for (const file of files) {
    const baskets = basketsOf(file);
    const cells: string[] = [];
    for (const options of Object.values(RANKINGS)) {
      const best = (): ReturnType<typeof mineRules> => mineRules(baskets, { topRules: 100, ...options });
      const { minCount } = await best();
      const plain = (): Promise<unknown> => mine(baskets, { minCount });
      const contenders = (await withinLimit(plain())) ? [best, plain] : [best];
      await race(contenders, 3);
      const [time, mined] = await race(contenders, 2 * ROUNDS + 1);
      cells.push(`${ms(time)} (${mined ? times(time / mined) : 'too many to mine'})`);
    }
    printRow(file.replace(/^.*\/|\..*$/g, ''), ...cells);
  }
}

export async function run(args: string[]): Promise<void> {
  const wants = (table: string): boolean => args.length === 0 || args.includes(table);
  const python = wants('all') && pythonWith('pyfim');
  if (python) {
    const pyfim = new Peer(python, ['bench/peers/python_peers.py']);
    await compareAll(pyfim).finally(() => pyfim.close());
  }
  if (wants('top')) await compareTop();
}
