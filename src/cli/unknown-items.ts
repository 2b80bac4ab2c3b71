import { contentsOf } from '../baskets/dataset.js';
import { nearestName } from '../common/checks.js';
import { describe } from '../common/errors.js';
import { flagOf } from '../common/wording.js';
import type { Dataset, Itemsets } from '../index.js';
import type { Call } from './command.js';
import { shellWord } from './spell.js';

/** Near names are sought in this many of the most frequent itemsets, which hold the most frequent items. */
const SEARCHED_ITEMSETS = 20_000;
const SHOWN = 3;

/** A note for each item of a rule's side that the result lacks, with those that come nearest. */
export function unknownItemNotes({ options }: Call, itemsets: Itemsets): string[] {
  const named = (['antecedent', 'consequent'] as const).flatMap((side) =>
    ((options[side] ?? []) as string[]).map((item) => ({ side, item })),
  );
  const unknown = named.filter(({ item }) => itemsets.countOf([item]) === undefined);
  if (unknown.length === 0 || itemsets.size === 0) return [];
  const known = [...new Set(itemsets.top(SEARCHED_ITEMSETS).flatMap(({ items }) => items.map(String)))];
  return unknown.flatMap(({ side, item }) => {
    const prefix = item.endsWith('=*') ? item.slice(0, -1) : `${item}=`;
    const values = known.filter((each) => each.startsWith(prefix));
    const mayBeThere = itemsets.size > SEARCHED_ITEMSETS && itemsets.target !== 'all';
    if (known.includes(item) || mayBeThere || (item.endsWith('=*') && values.length > 0)) return [];
    const labelled = known.filter((each) => itemsets.labelOf(each)?.toLowerCase() === item.toLowerCase());
    const nearest = [values, labelled].find((found) => found.length > 0) ?? [nearestName(item, known)];
    const all =
      values.length > 0 ? ` For all of them, give ${flagOf(side)} ${shellWord(`${item}=*`) ?? 'COLUMN=*'}.` : '';
    return `${describe(item)} of ${flagOf(side)} is no frequent item. The nearest: ${nearest.slice(0, SHOWN).map(describe).join(', ')}.${all}`;
  });
}

/** A note for each item of `--include` or `--exclude` that is in no basket. It may be the label of one that is. */
export function absentItemNotes({ options }: Call, dataset: Dataset, name: 'include' | 'exclude'): string[] {
  const { vocabulary } = contentsOf(dataset)!;
  return ((options[name] ?? []) as string[])
    .filter((item) => vocabulary.idOf(item) === undefined)
    .map((item) => {
      const labelled = vocabulary.items.filter(
        (_, id) => vocabulary.labels?.[id]?.toLowerCase() === item.toLowerCase(),
      );
      return labelled.length > 0
        ? `${describe(item)} of ${flagOf(name)} is a label, and no item. Give its item: ${labelled.map(describe).join(', ')}.`
        : `${describe(item)} of ${flagOf(name)} is in no basket.`;
    });
}
