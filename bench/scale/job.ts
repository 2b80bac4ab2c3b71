// One measured job, in a process of its own so that its peak memory is its own. Prints a `Measured` as JSON.
import { createReadStream } from 'node:fs';
import { mine, type MineOptions } from 'basketmine';
import { fromFile, type FileOptions } from 'basketmine/io';
import Papa from 'papaparse';

export type Job = { path: string } & ({ file: FileOptions; mining: MineOptions } | { wordsIn: string });

export interface Measured {
  seconds: number;
  peakBytes: number;
  baskets: number;
  /** Itemsets, or distinct words. */
  found: number;
}

type Outcome = Pick<Measured, 'baskets' | 'found'>;

async function mineFile(path: string, file: FileOptions, mining: MineOptions): Promise<Outcome> {
  const itemsets = await mine(fromFile(path, file), mining);
  return { baskets: itemsets.basketCount, found: itemsets.toArray().length };
}

/** The loop that most people would write first. It streams rows as arrays, which is papaparse at its fastest. */
function countWords(path: string, name: string): Promise<Outcome> {
  const counts = new Map<string, number>();
  let column = -1;
  let baskets = 0;
  return new Promise((resolve, reject) => {
    Papa.parse<string[]>(createReadStream(path, 'utf8'), {
      delimiter: ',',
      chunk({ data }) {
        if (column < 0) column = data.shift()!.indexOf(name);
        for (const row of data) {
          for (const word of row[column]?.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []) {
            counts.set(word, (counts.get(word) ?? 0) + 1);
          }
        }
        baskets += data.length;
      },
      complete: () => resolve({ baskets, found: counts.size }),
      error: reject,
    });
  });
}

const job = JSON.parse(process.argv[2]) as Job;
const started = performance.now();
const outcome = await ('wordsIn' in job ? countWords(job.path, job.wordsIn) : mineFile(job.path, job.file, job.mining));
const seconds = (performance.now() - started) / 1000;
console.log(JSON.stringify({ ...outcome, seconds, peakBytes: 1024 * process.resourceUsage().maxRSS }));
