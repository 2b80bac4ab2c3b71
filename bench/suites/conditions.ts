// The same jobs in other conditions: string items, the first call of a process, Chromium; and how a long job behaves.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { mine, type MineOptions } from 'basketmine';
import { chromium, type Page } from 'playwright';
import { chromiumOptions } from '../../test/support/chromium.js';
import { basketsOf, hasShared, nameOf, rowsOf } from '../support/rows.js';
import { median, ms, race, startTable, type OwnTime } from '../support/timing.js';

interface FreshRun {
  ms: number;
  outcome: string;
  stallMs: number;
  megabytes: number;
  megabytesBefore: number;
}

interface InPage {
  library: { mine: typeof mine };
  baskets: number[][];
}

function inFreshProcess(job: object): FreshRun {
  const args = ['--import', 'tsx', 'bench/peers/fresh-process.ts', JSON.stringify(job)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

async function openPage(): Promise<Page | undefined> {
  if (!chromiumOptions().executablePath) return void console.log('\nChromium is missing, so it is left out.');
  const page = await (await chromium.launch(chromiumOptions())).newPage();
  const source = JSON.stringify(readFileSync('dist/basketmine.min.js', 'utf8'));
  await page.evaluate(
    `import(URL.createObjectURL(new Blob([${source}], { type: 'text/javascript' }))).then((found) => { globalThis.library = found; })`,
  );
  return page;
}

const timeInPage = (page: Page | undefined, options: MineOptions) => async (): Promise<OwnTime> => ({
  overriddenDuration:
    (await page?.evaluate(async (options) => {
      const { library, baskets } = globalThis as unknown as InPage;
      const start = performance.now();
      await library.mine(baskets, options);
      return performance.now() - start;
    }, options)) ?? 0,
});

/** The strings are split from lines for each run, as a user's would be. V8 remembers the hash of one that it has met. */
const timeWithStrings = (lines: string[], options: MineOptions) => async (): Promise<OwnTime> => {
  const baskets = lines.map((line) => line.split(','));
  const start = performance.now();
  await mine(baskets, options);
  return { overriddenDuration: performance.now() - start };
};

export async function run(): Promise<void> {
  const page = await openPage();
  let printRow = startTable(
    'Mined (ms), and peak memory of the process (MB)',
    'Job',
    'Integers',
    'Strings',
    'Chromium',
    'First call',
    'MB before',
    'MB mined',
    'MB listed',
  );
  for (const row of rowsOf('benchmark').filter(({ target }) => target === 'all')) {
    const options = { minCount: row.minCount };
    const baskets = basketsOf(row.file);
    const lines = baskets.map((basket) => basket.map((item) => `item ${item}`).join());
    await page?.evaluate(`globalThis.baskets = JSON.parse('${JSON.stringify(baskets)}'); 0`);
    const [integers, strings, browser] = await race(
      [() => mine(baskets, options), timeWithStrings(lines, options), timeInPage(page, options)],
      7,
    );
    const first = [0, 1, 2].map(() => inFreshProcess({ file: row.file, options }));
    const listed = inFreshProcess({ file: row.file, options, isListed: true });
    printRow(
      nameOf(row),
      ms(integers),
      ms(strings),
      page ? ms(browser) : '',
      ms(median(first.map((run) => run.ms))),
      ...[first[0].megabytesBefore, first[0].megabytes, listed.megabytes].map(Math.round),
    );
  }
  await page?.context().browser()?.close();

  printRow = startTable(
    'Long and hopeless jobs, in a new process',
    'Job',
    'Outcome',
    'ms',
    'Longest stall (ms)',
    'Peak MB',
  );
  const file = hasShared ? 'fimi/chess.dat' : 'generated-dense';
  const jobs: [string, MineOptions, number?][] = [
    ['dense at 1%', { minSupport: 0.01 }],
    ['dense at 1%, closed', { minSupport: 0.01, target: 'closed' }],
    ['dense at 1%, apriori', { minSupport: 0.01, algorithm: 'apriori' }],
    ['dense at 1%, maximal, aborted at 1,000 ms', { minSupport: 0.01, target: 'maximal' }, 1000],
  ];
  for (const [name, options, abortAfterMs] of jobs) {
    const result = inFreshProcess({ file, options, abortAfterMs });
    printRow(name, result.outcome, ms(result.ms), ms(result.stallMs), Math.round(result.megabytes));
  }
}
