// Folds overlapping changes into stories. When one event brings {storm, wind, rain}, all its subsets rise too, and a
// reader wants one row for them. This is a heuristic of our own.
import type { PackedLists } from '../../common/lists.js';
import { sortedIndexes } from '../../common/indexes.js';
import { SubsetTrie } from '../subset-trie.js';
import { logPValue, SIGNIFICANCE, testBetween, type GroupCounts, type ChangeTest } from './changes.js';

/** A subset is folded into a superset that accounts for this share of its change in support. */
const SURE_SHARE = 0.8;
/** This share is enough if the subset's baskets without the superset show no significant change. */
const LEAST_SHARE = 0.5;

const isNoise = (logP: number): boolean => logP > Math.log(SIGNIFICANCE);

/** For each test, the index of the one that heads its story. Tests come strongest first, so steady ones are last. */
export function foldChanges(tests: ChangeTest[], lists: PackedLists, from: GroupCounts, to: GroupCounts): number[] {
  const { offsets, items } = lists;
  const heads = tests.map((_, index) => index);
  const changed = tests.filter(({ status }) => status !== 'steady').map(({ itemset }) => itemset);
  const before = changed.map((itemset) => from.counts[itemset]);
  const after = changed.map((itemset) => to.counts[itemset]);
  const shift = (index: number): number => after[index] / to.basketCount - before[index] / from.basketCount;
  const lengthOf = (index: number): number => offsets[changed[index] + 1] - offsets[changed[index]];

  // Rises and falls have a trie each, so that no story mixes the two.
  const trie = new SubsetTrie();
  changed.forEach((itemset, index) => {
    trie.mark(items, offsets[itemset], offsets[itemset + 1], index + 1, +(shift(index) > 0));
  });
  const eachSubset = (index: number, visit: (subset: number) => void): void =>
    trie.eachSubset(
      items,
      offsets[changed[index]],
      offsets[changed[index] + 1],
      (mark) => mark - 1 !== index && visit(mark - 1),
      +(shift(index) > 0),
    );

  // Longest first, each itemset that is not yet folded takes in the subsets whose change it accounts for. A subset that
  // several account for goes to the strongest.
  const test = testBetween(from, to);
  for (const superset of sortedIndexes(changed.length, (a, b) => lengthOf(b) - lengthOf(a))) {
    if (heads[superset] !== superset) continue;
    eachSubset(superset, (subset) => {
      const share = shift(superset) / shift(subset);
      if (share < LEAST_SHARE || (heads[subset] !== subset && heads[subset] < superset)) return;
      const [restBefore, restAfter] = [before[subset] - before[superset], after[subset] - after[superset]];
      if (share >= SURE_SHARE || isNoise(test(restBefore, restAfter))) heads[subset] = superset;
    });
  }

  // An event's items also rise together with every common item, as in {storm, today}. Such a superset makes up the same
  // share of its subset's baskets in both groups. It adds nothing, so it is folded into the subset's stronger story.
  changed.forEach((_, superset) => {
    if (heads[superset] !== superset) return;
    eachSubset(superset, (subset) => {
      const story = heads[heads[subset]];
      if (story >= heads[superset]) return;
      if (isNoise(logPValue(before[superset], before[subset], after[superset], after[subset]))) heads[superset] = story;
    });
  });
  return heads.map((head) => heads[head]);
}
