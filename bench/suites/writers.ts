// The writers against `toArray()`, on results that are already in order.
// npm run bench -- writers [ROUNDS]
import { mine, type Itemsets, type Rules } from 'basketmine';
import { toCsv, toFimi, toJsonLines } from 'basketmine/io';
import { basketsOf, nameOf, rowsOf, RULE_JOBS } from '../support/rows.js';
import { ms, printSummary, race, startTable, times } from '../support/timing.js';

const WRITERS = Object.entries({ toFimi, toCsv, toJsonLines });

type Job = [name: string, find: () => Promise<Itemsets | Rules>];

function lengthOf(chunks: Iterable<string>): number {
  let length = 0;
  for (const chunk of chunks) length += chunk.length;
  return length;
}

async function compareWriters(kind: string, jobs: Job[], rounds: number): Promise<void> {
  const printRow = startTable(
    `Writing ${kind} (ms; targets 1.5×, 1× and 1×)`,
    ...['Job', 'Rows', 'toArray', ...WRITERS.map(([name]) => name)],
  );
  const ratios = WRITERS.map((): number[] => []);
  for (const [name, find] of jobs) {
    const result = await find();
    for (const [writer, write] of WRITERS) {
      const [first] = write(result);
      const [start] = write(result.top(100));
      if (!first.startsWith(start)) throw new Error(`${writer} writes the rows of ${name} in another way.`);
    }
    const contenders = [
      () => result.toArray(),
      ...WRITERS.map(
        ([, write]) =>
          () =>
            lengthOf(write(result)),
      ),
    ];
    await race(contenders, 1);
    const [listed, ...written] = await race(contenders, rounds, true);
    written.forEach((time, at) => ratios[at].push(listed / time));
    printRow(name, result.size, ms(listed), ...written.map((time) => `${ms(time)} (${times(listed / time)})`));
  }
  WRITERS.forEach(([writer], at) => printSummary(`${writer}, ${kind}`, ratios[at]));
}

export async function run([rounds = '5']: string[]): Promise<void> {
  const itemsets = rowsOf('benchmark')
    .filter(({ target }) => target === 'all')
    .map((row): Job => [nameOf(row), () => mine(basketsOf(row.file), { minCount: row.minCount })]);
  const rules = RULE_JOBS.map(([file, minCount, minConfidence]): Job => [
    `${nameOf({ file, minCount, target: 'all' })}, confidence ${minConfidence}`,
    async () => (await mine(basketsOf(file), { minCount })).rules({ minConfidence }),
  ]);
  await compareWriters('itemsets', itemsets, Number(rounds));
  await compareWriters('rules', rules, Number(rounds));
}
