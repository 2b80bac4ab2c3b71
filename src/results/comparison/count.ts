import { countInAll } from '../../algorithms/counting.js';
import { countItemsets, staffedJob } from '../../algorithms/find.js';
import type { Job } from '../../algorithms/job.js';
import type { MineOptions } from '../../algorithms/options.js';
import type { EncodedBaskets } from '../../baskets/dataset.js';
import { listCount, type PackedLists } from '../../common/lists.js';
import type { Steps } from '../../workers/steps.js';

/**
 * A group's counts of itemsets of ranks, which are in dictionary order. `ids` has the group's id for each rank, or -1.
 * All groups share the ranks, so that none has to sort the itemsets again, which would cost more than counting them.
 */
export function countInGroup(
  { store, vocabulary }: EncodedBaskets,
  ids: Int32Array,
  itemsets: PackedLists,
  options: MineOptions,
): Promise<Uint32Array> {
  // An item that the group lacks gets a new id, which no basket holds.
  const items = [...vocabulary.items];
  const ranked = Uint32Array.from(ids, (id) => (id < 0 ? items.push('') - 1 : id));
  const padded = { store, vocabulary: { ...vocabulary, items } };
  if (new Set(ranked).size < ranked.length) return countItemsets(padded, toIds(itemsets, ranked), options);
  const [job, crew] = staffedJob(padded, options);
  return crew.run(countSteps(job, ranked, itemsets));
}

function* countSteps(job: Job, ranked: Uint32Array, itemsets: PackedLists): Steps<Uint32Array> {
  yield* job.sendBaskets();
  yield* job.narrowTo([], []);
  yield* job.countItems();
  yield* job.useRanking(ranked);
  return yield* countInAll(job, job.deal(job.fitsInOneCore ? 1 : job.partitionsFor(job.threadCount)), itemsets, true);
}

/** For a group that reads two of the items as one: the itemsets as its ids, each id once. */
function toIds(itemsets: PackedLists, ids: Uint32Array): PackedLists {
  const offsets = itemsets.offsets.slice();
  const items = itemsets.items.map((rank) => ids[rank]);
  const lastList = new Map<number, number>();
  let end = 0;
  for (let list = 1, at = 0; list <= listCount(itemsets); offsets[list++] = end) {
    for (; at < offsets[list]; at++) {
      if (lastList.get(items[at]) !== list) lastList.set((items[end++] = items[at]), list);
    }
  }
  return { offsets, items: items.subarray(0, end) };
}
