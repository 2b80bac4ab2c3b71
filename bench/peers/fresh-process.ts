// One call in a new process, for bench/suites/conditions.ts: prints its time, its longest stall and peak memory.
import { mine } from 'basketmine';
import { basketsOf } from '../support/rows.js';

const { file, options, isListed, abortAfterMs } = JSON.parse(process.argv[2]);
const baskets = basketsOf(file);
const megabytesBefore = process.memoryUsage.rss() / 2 ** 20;

let stallMs = 0;
let lastTick = performance.now();
function tick(): void {
  stallMs = Math.max(stallMs, performance.now() - lastTick);
  lastTick = performance.now();
}
const timer = setInterval(tick, 5);

const start = performance.now();
const signal = abortAfterMs ? AbortSignal.timeout(abortAfterMs) : undefined;
const outcome = await mine(baskets, { ...options, signal }).then(
  (itemsets) => String(isListed ? itemsets.toArray().length : itemsets.size),
  (error) => (signal?.aborted ? 'aborted' : error.code),
);
tick();
clearInterval(timer);
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify({ ms: performance.now() - start, outcome, stallMs, megabytes, megabytesBefore }));
