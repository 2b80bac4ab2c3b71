// SON (Savasere, Omiecinski and Navathe, 1995). An itemset that is frequent in all the baskets reaches its share of the
// threshold in at least one partition. So one pass mines each partition, and a second counts all that was found.
//
// At a count of 4, which is 2 in each of two partitions, and showing only the pairs:
//
//   partition 1   ab, ab, abc    finds ab
//   partition 2   abc, bc, ac    finds ac and bc
//   second pass                  counts ab 4, ac 3 and bc 3, and keeps ab
import { filterLists, listCount, type CountedLists } from '../common/lists.js';
import type { Trail } from '../core/query.js';
import { partitionCount, type Partitioning, type Part } from '../core/session.js';
import { tryTask, type TaskBatch, type Steps } from '../workers/steps.js';
import { task } from '../workers/tasks.js';
import { apriori, type FrequentLists, type ListingRequest } from './apriori.js';
import { countInAll } from './counting.js';
import type { Job } from './job.js';

const MAX_PARTITIONS = 1024;
/** At this count in each partition, false candidates are few. */
const SAFE_LOCAL_COUNT = 200;
/** For `sonInCache`: the size of a partition that stays in the CPU's cache, and the limits of that plan. */
const CACHED_BYTES = 4e6;
const MAX_CACHED_PARTITIONS = 256;
const CACHED_CANDIDATES = 150_000;
/** About what a candidate takes while the union is built: its items, its slot, and its sorted copy. */
const BYTES_FOR_A_CANDIDATE = 128;

/** How many candidates memory has room for. Finding more means that the partitions, or the sample, are too small. */
export const candidateRoom = (job: Job): number => Math.max(job.memoryLimit / 2 / BYTES_FOR_A_CANDIDATE, 2 ** 17);

/** The itemsets of two or more items that are frequent in any of the parts; `undefined` if they pass the limit. */
export function* findLocally(
  job: Job,
  { minCount, maxLength, limit }: ListingRequest,
  parts: Part[],
  slack: number,
): Steps<CountedLists | undefined> {
  const request = { target: 'all', minCount, minLength: 2, maxLength, topK: 0, limit } as const;
  let blocks: Uint32Array[] = [];
  let heldLength = 0;
  let fits = true;
  const batch: TaskBatch<Trail> = {
    phase: 'local itemsets',
    size: parts.length,
    taskAt: (index) => task('searchPart', request, parts[index], job.items.basketCount, slack),
    take(trail) {
      blocks = blocks.concat(trail?.blocks ?? []);
      for (const block of trail?.blocks ?? []) heldLength += block.length;
      fits = trail !== undefined && (parts.length === 1 || heldLength <= 32 * limit);
      return fits;
    },
    maxThreads: job.threadsThatFit(job.bytesInCore / parts.length),
  };
  yield batch;
  return fits ? yield* tryTask('union', task('uniteTrails', blocks, maxLength, limit)) : undefined;
}

/** Counts candidates in all the baskets, and keeps the frequent ones. */
export function* verify(
  job: Job,
  partitioning: Partitioning,
  candidates: CountedLists,
  minCount: number,
): Steps<CountedLists> {
  const counts = yield* countInAll(job, partitioning, candidates, true);
  const frequent = filterLists({ ...candidates, counts }, (index) => counts[index] >= minCount);
  job.endPass('counting', counts.length, listCount(frequent));
  return frequent;
}

/** How many partitions would each stay in cache, and still have a threshold high enough for few false candidates. */
export function partitionsForCache(job: Job, minCount: number): number {
  return Math.floor(Math.min(job.bytesInCore / CACHED_BYTES, minCount / SAFE_LOCAL_COUNT, MAX_CACHED_PARTITIONS));
}

function plannedPartitions(job: Job, minCount: number): number {
  const { partitions, workers, algorithm } = job.options;
  const oneEach = algorithm === 'son' && typeof workers === 'number' && workers;
  const asked = partitions ?? (oneEach || Math.max(job.threadCount, 2, partitionsForCache(job, minCount)));
  const wanted = Math.min(asked, job.items.basketCount, MAX_PARTITIONS);
  const needed = job.partitionsFor(job.threadCount);
  if (needed <= wanted || (partitions && job.fitsInOneCore)) return wanted;
  // A whole number of rounds leaves no thread idle in the last one.
  return Math.ceil(needed / job.threadCount) * job.threadCount;
}

/** Mines each partition at its share of the threshold, and counts the union of their itemsets in all of them. */
function* sonOnce(job: Job, listing: ListingRequest, wanted: number): Steps<FrequentLists> {
  const partitioning = job.partitioningInto(wanted);
  const size = (job.stats.partitions = partitionCount(partitioning));
  const parts = Array.from({ length: size }, (_, index) => ({ ...partitioning, index }));
  const candidates = yield* findLocally(job, listing, parts, 0);
  const found = candidates ? listCount(candidates) : 0;
  job.endPass(candidates ? 'local itemsets' : 'local itemsets (too many)', found, found);
  return candidates && [yield* verify(job, partitioning, candidates, listing.minCount)];
}

/** With too many candidates, SON tries fewer partitions or, if memory allows no fewer, falls back on A-Priori. */
export function* son(job: Job, listing: ListingRequest): Steps<FrequentLists> {
  const fewest = job.fitsInOneCore ? 1 : job.partitionsFor(1);
  for (let wanted = plannedPartitions(job, listing.minCount); ; wanted = Math.max(wanted >> 2, fewest)) {
    const listed = yield* sonOnce(job, wanted === 1 ? listing : { ...listing, limit: candidateRoom(job) }, wanted);
    if (listed || wanted === 1) return listed;
    if (wanted <= fewest) return yield* apriori(job, listing);
  }
}

/**
 * SON where memory does not need it, with partitions that stay in cache. Each partition finds nearly every frequent
 * itemset again, so this pays only where those are few. With many it gives up, and returns `undefined`.
 */
export function sonInCache(job: Job, listing: ListingRequest): Steps<FrequentLists> {
  return sonOnce(job, { ...listing, limit: CACHED_CANDIDATES }, partitionsForCache(job, listing.minCount));
}
