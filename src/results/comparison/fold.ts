import type { PackedLists } from '../../common/lists.js';
import { sortedIndexes } from '../../common/indexes.js';
import { SubsetTrie } from '../subset-trie.js';
import { logPValue, SIGNIFICANCE, testBetween, type GroupCounts, type Verdict } from './changes.js';

/** A superset tells a subset's story if it carries this share of the subset's change in support... */
const MOST = 0.8;
/** ...or this share, where what is left of the change is no more than noise. */
const HALF = 0.5;

const isNoise = (logP: number): boolean => logP > Math.log(SIGNIFICANCE);

/** For each verdict, the index of the one that heads its story. The verdicts come strongest first. */
export function foldChanges(verdicts: Verdict[], lists: PackedLists, from: GroupCounts, to: GroupCounts): number[] {
  const { offsets, items } = lists;
  const heads = verdicts.map((_, index) => index);
  const changed = verdicts.filter(({ status }) => status !== 'steady').map(({ itemset }) => itemset);
  const before = changed.map((itemset) => from.counts[itemset]);
  const after = changed.map((itemset) => to.counts[itemset]);
  const shift = (index: number): number => after[index] / to.basketCount - before[index] / from.basketCount;
  const lengthOf = (index: number): number => offsets[changed[index] + 1] - offsets[changed[index]];

  // Rises and falls have a trie each, so that no story mixes the two.
  const trie = new SubsetTrie();
  changed.forEach((itemset, index) => {
    trie.mark(items, offsets[itemset], offsets[itemset + 1], index + 1, +(shift(index) > 0));
  });
  const someSubset = (index: number, visit: (subset: number) => unknown): boolean =>
    trie.someSubset(
      items,
      offsets[changed[index]],
      offsets[changed[index] + 1],
      (mark) => mark - 1 !== index && visit(mark - 1),
      +(shift(index) > 0),
    );

  // Longest first, each itemset that is still unfolded takes in the subsets whose story it tells.
  const test = testBetween(from, to);
  for (const superset of sortedIndexes(changed.length, (a, b) => lengthOf(b) - lengthOf(a))) {
    if (heads[superset] !== superset) continue;
    someSubset(superset, (subset) => {
      const share = shift(superset) / shift(subset);
      if (share < HALF || (heads[subset] !== subset && heads[subset] < superset)) return;
      const [restBefore, restAfter] = [before[subset] - before[superset], after[subset] - after[superset]];
      if (share >= MOST || isNoise(test(restBefore, restAfter))) heads[subset] = superset;
    });
  }

  // An event also comes with every common item. Such a superset is as large a part of the event's baskets in both
  // groups, so it adds nothing to the stronger story that it extends.
  changed.forEach((_, superset) => {
    if (heads[superset] !== superset) return;
    someSubset(superset, (subset) => {
      const story = heads[heads[subset]];
      if (story >= heads[superset]) return;
      if (isNoise(logPValue(before[superset], before[subset], after[superset], after[subset]))) heads[superset] = story;
    });
  });
  return heads.map((head) => heads[head]);
}
