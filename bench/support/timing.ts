import { Bench } from 'tinybench';
import { seededRandom } from '../../src/common/random.js';

/** A contender that times itself, in another process say, returns its milliseconds this way. */
export interface OwnTime {
  overriddenDuration: number;
}

/**
 * The median milliseconds of each contender. They take turns, so that a noisy moment falls on all alike, and in a
 * new order each round, so that none always runs on the caches and garbage that one other has left.
 * With `collects`, for runs that leave millions of objects behind, garbage is collected before each, outside the timing.
 */
export async function race(contenders: (() => unknown)[], rounds: number, collects = false): Promise<number[]> {
  const times: number[][] = contenders.map(() => []);
  const random = seededRandom(1);
  for (let round = 0; round < rounds; round++) {
    const bench = new Bench({ iterations: 1, time: 0, warmup: false, throws: true });
    const order = contenders
      .map((_, at) => [random(), at])
      .sort(([a], [b]) => a - b)
      .map(([, at]) => at);
    for (const at of order) {
      const timed = async (): Promise<OwnTime | undefined> => {
        const result = (await contenders[at]()) as OwnTime | undefined;
        return result?.overriddenDuration === undefined ? undefined : result;
      };
      bench.add(String(at), timed, { async: true, beforeEach: () => void (collects && globalThis.gc?.()) });
    }
    (await bench.run()).forEach(({ result }, turn) =>
      times[order[turn]].push('latency' in result ? result.latency.mean : NaN),
    );
  }
  return times.map(median);
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

const geometricMean = (values: number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export const ms = (time: number): string => (time < 10 ? time.toFixed(1) : Math.round(time).toLocaleString('en'));

export const times = (ratio: number): string => `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`;

/** Prints a Markdown table's head, and returns the function that prints a row. */
export function startTable(title: string, ...columns: string[]): (...cells: (string | number)[]) => void {
  const printRow = (...cells: (string | number)[]): void =>
    console.log(
      `| ${cells.map((cell) => (typeof cell === 'number' ? cell.toLocaleString('en') : cell)).join(' | ')} |`,
    );
  console.log(`\n### ${title}\n`);
  printRow(...columns);
  printRow(...columns.map((_, at) => (at ? '---:' : '---')));
  return printRow;
}

export function printSummary(what: string, ratios: number[]): void {
  if (ratios.length === 0) return;
  console.log(`\n${what}: geometric mean ${times(geometricMean(ratios))}, lowest ${times(Math.min(...ratios))}`);
}
