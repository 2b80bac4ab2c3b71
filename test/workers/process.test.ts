// What only a whole process shows. These run the built package.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';

const MB = 2 ** 20;
const node = async (...args) =>
  JSON.parse((await promisify(execFile)(process.execPath, ['--expose-gc', ...args])).stdout);
const script = (body) => node('--input-type=module', '-e', `import { mine } from 'basketmine';${body}`);

it('lets a process exit while the pool is idle', async () => {
  const outcome = await script(`
    const { stats } = await mine([[1, 2], [1, 2, 3], [3]], { minCount: 1, algorithm: 'son', workers: 2 });
    let wasHeld = false;
    process.on('exit', () => console.log(JSON.stringify([stats.workers, wasHeld])));
    // This runs only if something else still holds the process.
    setTimeout(() => (wasHeld = true), 5000).unref();`);
  expect(outcome).toEqual([2, false]);
});

it.each([0, 1])("releases a job's WebAssembly memory, with %i workers", async (workers) => {
  const { before, peak, after } = await script(`
    const rss = async () => {
      for (let round = 0; round < 3; round++) await new Promise((resolve) => setTimeout(resolve, 100)).then(gc);
      return process.memoryUsage.rss();
    };
    const before = await rss();
    await mine([[1, 2]], { minCount: 1, buckets: 2 ** 26, workers: ${workers} });
    console.log(JSON.stringify({ before, after: await rss(), peak: process.resourceUsage().maxRSS * 1024 }));`);
  expect(peak - before).toBeGreaterThan(250 * MB);
  expect(after - before).toBeLessThan(80 * MB);
});

it('keeps memory, threads and open files flat over 10,000 mixed calls', { timeout: 300_000 }, async () => {
  const samples = await node('test/workers/endurance.mjs', '10000');
  const growth = (name) =>
    Math.min(...samples.slice(-3).map((sample) => sample[name])) -
    Math.max(...samples.slice(1, 4).map((sample) => sample[name]));
  expect(samples).toHaveLength(10);
  expect(growth('threads')).toBeLessThanOrEqual(0);
  expect(growth('descriptors')).toBeLessThanOrEqual(0);
  expect(growth('heapUsed')).toBeLessThan(2 * MB);
  expect(growth('external')).toBeLessThan(8 * MB);
  expect(growth('rss')).toBeLessThan(60 * MB);
});
