import { compareItems, type Item } from '../../baskets/items.js';
import type { Vocabulary } from '../../baskets/source.js';
import type { Catalog } from '../catalog.js';

/** The items of a comparison, and what each is in each group. */
export interface MatchedItems extends Catalog {
  /** For each group, each position's id there; `undefined` where the group lacks the item. */
  ids: (number | undefined)[][];
  /** For each group, the position of each of those ids. */
  positions: Map<number | undefined, number>[];
}

/**
 * Pairs up the groups' items, each of which has its own ids. `wanted` lists, for each group, the ids that must be
 * covered. Stems are matched by stem, and shown as the spelling that is commonest over all groups.
 */
export function matchItems(vocabularies: Vocabulary[], wanted: Iterable<number>[]): MatchedItems {
  const finders = vocabularies.map(finderOf);
  const matched = vocabularies.map(() => new Set<number | undefined>());
  const entries = new Map<Item, (number | undefined)[]>();

  wanted.forEach((wantedIds, home) => {
    for (const homeId of wantedIds) {
      if (matched[home].has(homeId)) continue;
      const item = vocabularies[home].items[homeId];
      const stem = vocabularies[home].stemOf?.(homeId).stem;
      const ids = finders.map((find, group) => {
        const id = group === home ? homeId : find(item, stem);
        if (matched[group].has(id)) return undefined;
        matched[group].add(id);
        return id;
      });
      let name = spellingsOf(vocabularies, ids).find((spelling) => !entries.has(spelling)) ?? item;
      // Groups with different stemmers can read one word as two items, which must still be told apart.
      while (entries.has(name)) name += "'";
      entries.set(name, ids);
    }
  });

  const dictionary = [...entries.keys()].sort(compareItems);
  const ids = vocabularies.map((_, group) => dictionary.map((item) => entries.get(item)![group]));
  const positions: MatchedItems['positions'] = ids.map(
    (list) => new Map(list.flatMap((id, at) => (id === undefined ? [] : [[id, at]]))),
  );
  const named = new Map(dictionary.map((item, position) => [item, position]));
  const firstFound = <Value>(look: (vocabulary: Vocabulary, group: number) => Value): Value | undefined =>
    vocabularies.map(look).find((value) => value !== undefined);
  return {
    dictionary,
    ids,
    positions,
    labels: vocabularies.some(({ labels }) => labels)
      ? dictionary.map((_, position) => firstFound(({ labels }, group) => labels?.[ids[group][position] ?? -1]))
      : undefined,
    positionOf: (item) =>
      named.get(item) ?? firstFound((vocabulary, group) => positions[group].get(vocabulary.idOf(item))),
  };
}

/** Finds another group's item in this vocabulary: by its stem, or else as this group would have read it. */
function finderOf(vocabulary: Vocabulary): (item: Item, stem?: string) => number | undefined {
  const { items } = vocabulary;
  if (!vocabulary.stemOf) return (item) => vocabulary.idOf(item);
  const byStem = new Map<string | undefined, number>(items.map((_, id) => [vocabulary.stemOf!(id).stem, id]));
  return (item, stem) => byStem.get(stem) ?? vocabulary.idOf(item);
}

/** The spellings of one stem over all groups, commonest first. */
function spellingsOf(vocabularies: Vocabulary[], ids: (number | undefined)[]): string[] {
  const totals = new Map<string, number>();
  ids.forEach((id, group) => {
    if (id === undefined) return;
    for (const [spelling, count] of vocabularies[group].stemOf?.(id).spellings ?? []) {
      totals.set(spelling, (totals.get(spelling) ?? 0) + count);
    }
  });
  return [...totals.keys()].sort((a, b) => totals.get(b)! - totals.get(a)! || compareItems(a, b));
}
