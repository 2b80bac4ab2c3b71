import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mine, mineSync } from '../../src/index.js';
import { EXACT_ALGORITHMS, queries, smallBaskets } from '../support/arbitraries.js';
import { bruteForce } from '../support/brute-force.js';
import { coinBaskets, endlessJob } from '../support/jobs.js';

it.each(EXACT_ALGORITHMS)('%s agrees with brute force', (algorithm) =>
  fc.assert(
    fc.asyncProperty(smallBaskets, queries, fc.nat(2), async (baskets, query, workers) => {
      expect((await mine(baskets, { ...query, algorithm, workers })).toArray()).toEqual(bruteForce(baskets, query));
    }),
    { seed: 9, numRuns: 60 },
  ),
);

it('runs SON on Web Workers', async () => {
  const baskets = coinBaskets(2000, 30, 0.4);
  const itemsets = await mine(baskets, { minCount: 100, algorithm: 'son', workers: 2 });
  expect(itemsets.stats).toMatchObject({ workers: 2, partitions: 2 });
  expect(itemsets.toArray()).toEqual(mineSync(baskets, { minCount: 100 }).toArray());
});

it('says that baskets are past memoryLimit, since it has no disk', async () => {
  await expect(mine(coinBaskets(20_000, 30, 0.4), { minCount: 100, memoryLimit: 2 ** 18 })).rejects.toMatchObject({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringMatching(/memoryLimit.*browser/),
  });
});

it('keeps the page alive during an endless job, and aborts it', async () => {
  const [baskets, options] = endlessJob();
  await expect(mine(baskets, { ...options, signal: AbortSignal.timeout(500) })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
});
