// What the programs must give, worked out without the library.
import { expect } from 'vitest';

export const BASKET_COUNT = 42_000;
export const PRIMES = [2, 3, 5, 7];

const subsets = PRIMES.reduce((found, prime) => [...found, [prime], ...found.map((set) => [...set, prime])], []);
export const COUNTS = Object.fromEntries(
  subsets.map((set) => [set.join(), set.reduce((count, prime) => count / prime, BASKET_COUNT)]),
);
// The items are independent, so only the consequent 2 has a confidence of a half.
const RULES = subsets.flatMap((set) => (set.includes(2) ? [] : `${set} => 2`)).sort();

const onWorkers = { counts: COUNTS, workers: 2 };
const spilled = { ...onWorkers, hasTemporaryFile: true };

export const JOB = {
  onWorkers,
  sync: COUNTS,
  rules: RULES,
  rulesOnWorkers: RULES,
  file: onWorkers,
  gzip: COUNTS,
  spilled,
  spilledFile: spilled,
  formats: [3, 3, 3],
  encoding: ['я'],
  multibyte: ['こ'],
  stems: ['cats'],
  lemma: 'mouse',
  textRows: ['tea'],
  csv: '2,21000,0.5',
  hasChart: true,
  recommended: 'milk',
  isFormatErrorOurs: true,
  isOurError: true,
};

const noDisk = expect.stringContaining('a browser has no temporary files');
export const JOB_IN_BROWSER = { ...JOB, spilled: noDisk, spilledFile: noDisk };

export const ADVICE = /add 'wasm-unsafe-eval' to script-src\. An edge runtime forbids it: use Node, Deno or Bun/;

export function expectAdvice({ recommender, ...needingWasm }) {
  expect(recommender).toBe('works');
  expect(Object.keys(needingWasm)).toHaveLength(13);
  for (const [route, outcome] of Object.entries(needingWasm)) {
    expect.soft(outcome, route).toMatch(new RegExp(`^LIMIT_EXCEEDED: .*${ADVICE.source}`));
  }
}
