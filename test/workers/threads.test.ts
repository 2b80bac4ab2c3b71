import { afterEach, describe, expect, it, vi } from 'vitest';
import { mine, mineSync } from '../../src/index.js';
import { Thread } from '../../src/workers/thread.js';
import { pool } from '../../src/workers/run-async.js';
import { coinBaskets, endlessJob } from '../support/jobs.js';

const baskets = coinBaskets(2000, 30, 0.4);
const wanted = mineSync(baskets, { minCount: 100 }).toArray();

afterEach(async () => {
  vi.restoreAllMocks();
  await vi.waitFor(() => expect(pool.borrowedCount).toBe(0), 10_000);
});

/** Ends the real thread, behind the pool's back, as it is sent the named request. */
function killWorkersAt(name, times) {
  const { call } = Thread.prototype;
  const kills = { count: 0 };
  vi.spyOn(Thread.prototype, 'call').mockImplementation(function (request) {
    if (request?.name !== name || kills.count >= times) return call.call(this, request);
    kills.count++;
    this.worker.removeAllListeners('message').terminate();
    return this.nextReply();
  });
  return kills;
}

describe('a worker that dies', () => {
  it.each([
    ['son', 'addChunks'],
    ['son', 'searchPart'],
    ['son', 'countInPart'],
    ['depth-first', 'searchShare'],
    ['apriori', 'countCandidates'],
  ])('under %s in %s has its task run again', async (algorithm, name) => {
    const kills = killWorkersAt(name, 1);
    expect((await mine(baskets, { minCount: 100, algorithm, workers: 2 })).toArray()).toEqual(wanted);
    expect(kills.count).toBe(1);
  });

  it('twice gives WORKER_FAILED, and the next call works', async () => {
    const kills = killWorkersAt('searchPart', Infinity);
    await expect(mine(baskets, { minCount: 100, algorithm: 'son', workers: 1 })).rejects.toMatchObject({
      code: 'WORKER_FAILED',
    });
    expect(kills.count).toBe(2);
    vi.restoreAllMocks();
    expect((await mine(baskets, { minCount: 100, workers: 1 })).toArray()).toEqual(wanted);
  });
});

it('stays on the calling thread where no worker can start', async () => {
  vi.spyOn(pool, 'borrow').mockResolvedValue(undefined);
  const itemsets = await mine(baskets, { minCount: 100, algorithm: 'son', workers: 2 });
  expect([itemsets.toArray(), itemsets.stats.workers]).toEqual([wanted, 0]);
});

it('uses no worker for a small job, and those asked for otherwise', async () => {
  expect((await mine([['a', 'b']])).stats.workers).toBe(0);
  expect((await mine(baskets, { minCount: 100, workers: 2 })).stats.workers).toBe(2);
});

it('keeps concurrent jobs apart', async () => {
  const settings = [0, 1, 2, 'auto', 2, 1].map((workers, at) => ({ workers, minCount: 100 + 20 * at }));
  const results = await Promise.all(settings.map((options) => mine(baskets, options)));
  results.forEach((itemsets, at) =>
    expect(itemsets.toArray()).toEqual(wanted.filter(({ count }) => count >= settings[at].minCount)),
  );
});

describe('an abort', () => {
  const reason = new Error('enough');

  it.each(['auto', 1, 2])('ends an endless job with workers: %s, whose timers run meanwhile', async (workers) => {
    const [endless, options] = endlessJob();
    const controller = new AbortController();
    let ticks = 0;
    const timer = setInterval(() => ++ticks === 20 && controller.abort(reason), 15);
    await expect(mine(endless, { ...options, workers, signal: controller.signal })).rejects.toBe(reason);
    clearInterval(timer);
  });

  it('that came first reads nothing', async () => {
    const unread = { [Symbol.iterator]: vi.fn() };
    await expect(mine(unread, { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
    expect(() => mineSync(unread, { signal: AbortSignal.abort(reason) })).toThrow(reason);
    expect(unread[Symbol.iterator]).not.toHaveBeenCalled();
  });

  it('ends the wait for an iterator that never answers', async () => {
    const stuck = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) };
    await expect(mine(stuck, { signal: AbortSignal.timeout(5) })).rejects.toMatchObject({ name: 'TimeoutError' });
  });

  it.each([0, 2])('from onProgress stops the job with %i workers', async (workers) => {
    const controller = new AbortController();
    const onProgress = ({ phase, done }) => phase === 'search' && done === 2 && controller.abort(reason);
    await expect(mine(baskets, { minCount: 100, workers, onProgress, signal: controller.signal })).rejects.toBe(reason);
  });
});

it.each([0, 2])('reports progress that rises to its total with %i workers', async (workers) => {
  const events = [];
  await mine(baskets, {
    minCount: 100,
    algorithm: 'son',
    partitions: 4,
    workers,
    onProgress: (event) => events.push(event),
  });
  expect(events).toContainEqual({ phase: 'reading', done: 2000, total: 2000 });
  for (const phase of ['local itemsets', 'counting']) {
    expect(events.filter((event) => event.phase === phase)).toEqual(
      [0, 1, 2, 3, 4].map((done) => ({ phase, done, total: 4 })),
    );
  }
});

it('passes on an error thrown by onProgress', async () => {
  const onProgress = ({ phase, done }) => expect(phase === 'search' && done > 0, 'from the callback').toBe(false);
  await expect(mine(baskets, { minCount: 100, workers: 2, onProgress })).rejects.toThrow('from the callback');
});
