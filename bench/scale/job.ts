// One measured job, in a process of its own so that its peak memory is its own. Prints a `Measured` as JSON.
import { mine, type MineOptions } from 'basketmine';
import { fromFile, type FileOptions } from 'basketmine/io';

export interface Job {
  path: string;
  file: FileOptions;
  mining: MineOptions;
}

export interface Measured {
  seconds: number;
  peakBytes: number;
  baskets: number;
  /** The number of itemsets. */
  found: number;
}

const job = JSON.parse(process.argv[2]) as Job;
const started = performance.now();
const itemsets = await mine(fromFile(job.path, job.file), job.mining);
const outcome = { baskets: itemsets.basketCount, found: itemsets.toArray().length };
const seconds = (performance.now() - started) / 1000;
console.log(JSON.stringify({ ...outcome, seconds, peakBytes: 1024 * process.resourceUsage().maxRSS }));
