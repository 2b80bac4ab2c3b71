import type { Query, Trail } from '../core/query.js';
import { partitionCount } from '../core/session.js';
import { runTask, type Steps } from '../workers/steps.js';
import { task } from '../workers/tasks.js';
import type { Job } from './job.js';
import { answer, requestFor, searchesDirectly } from './plan.js';

/** The count of the kth most frequent item; 0 if there are fewer. */
function kthItemCount({ items }: Job, k: number): number {
  return items.counts.slice().sort().at(-k) ?? 0;
}

/**
 * The depth-first search raises its own threshold as it goes. Other algorithms need one to start from, so a search of
 * one partition guesses it, and it is lowered until k itemsets are found.
 */
export function* answerTopK(job: Job, query: Query): Steps<Trail> {
  const { target, topK } = query;
  // Maximal itemsets change with the threshold, so it must stay where it is.
  if (target === 'maximal') return yield* answer(job, query, Infinity);

  yield* job.countItems();
  // Single items are itemsets too, so the kth itemset is at least as frequent as the kth item.
  const lowest = Math.max(query.minCount, target === 'all' && query.minLength <= 1 ? kthItemCount(job, topK) : 0);
  yield* job.rankItems(lowest);
  if (searchesDirectly(job) || job.items.basketCount < lowest) {
    return yield* answer(job, { ...query, minCount: lowest }, Infinity);
  }

  const deal = job.dealForScans;
  const request = requestFor(job, { ...query, minCount: lowest }, Infinity);
  const guess = yield* runTask(
    'threshold',
    task('searchPart', request, { ...deal, index: 0 }, job.items.basketCount, 0),
  );
  job.endPass('threshold', guess.size, guess.size);
  const scale = partitionCount(deal) === 1 ? 1 : 0.9 * partitionCount(deal);
  let minCount = Math.max(lowest, Math.min(Math.floor(guess.lowestCount * scale), job.items.basketCount));
  // A cap on the length keeps ties from being astronomically many. Subsets come first, so one not reached loses nothing.
  let maxLength =
    target === 'closed'
      ? query.maxLength
      : Math.min(Math.max(guess.longestLength, query.minLength) + 1, query.maxLength);
  for (;;) {
    const trail = yield* answer(job, { ...query, minCount, maxLength }, Infinity);
    if (trail.longestLength === maxLength && maxLength < query.maxLength) maxLength++;
    else if (trail.size < topK && minCount > lowest) minCount = Math.max(lowest, Math.floor(0.7 * minCount));
    else return trail;
  }
}
