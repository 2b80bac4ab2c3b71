import { findAssociations } from './algorithms/associations/find-associations.js';
import {
  checkDiscoverOptions,
  type DiscoverOptions,
  type DiscoverSettings,
} from './algorithms/associations/options.js';
import { jobWithRunner } from './algorithms/find.js';
import type { Job } from './algorithms/job.js';
import { withBaskets, type Baskets } from './baskets/encode.js';
import type { Item } from './baskets/items.js';
import type { BasketmineError } from './common/errors.js';
import { Associations } from './results/associations/associations.js';
import type { Steps } from './workers/steps.js';

/** `minStories` raises `topK` no further. */
const MOST_FOR_STORIES = 20_000;

/**
 * Finds the sets of items that occur together more often than any split of them explains. It needs no threshold, and
 * in pure noise it finds nothing. Long work moves to worker threads by itself.
 *
 * @example
 * const associations = await discover(baskets);
 * for (const { items, lift } of associations.folded()) console.log(items, lift);
 */
export async function discover<T extends Item = Item>(
  baskets: Baskets<T>,
  options?: DiscoverOptions,
): Promise<Associations<T>> {
  const [mining, settings] = checkDiscoverOptions(options);
  return withBaskets(baskets, mining, async (encoded) => {
    const [job, runner] = jobWithRunner(encoded, mining);
    const associations = await runner.run(discoverSteps<T>(job, settings));
    job.stats.workers = runner.workersUsed;
    return associations;
  });
}

function* discoverSteps<T extends Item>(job: Job, settings: DiscoverSettings): Steps<Associations<T>> {
  let associations: Associations<T> | undefined;
  for (let { topK } = settings; ; topK = Math.min(6 * topK, MOST_FOR_STORIES)) {
    const round = { ...settings, topK };
    try {
      associations = new Associations<T>(yield* findAssociations(job, round), round, job);
    } catch (error) {
      // The best k that were asked for are known. Only the look for more stories has to end.
      if (associations && (error as BasketmineError).code === 'LIMIT_EXCEEDED') return associations;
      throw error;
    }
    const isLast = !settings.minStories || !associations.cut || topK >= MOST_FOR_STORIES;
    if (isLast || associations.folded().length >= settings.minStories) return associations;
  }
}
