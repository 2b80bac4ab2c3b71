import type { Item } from '../baskets/items.js';
import type { Vocabulary } from '../baskets/source.js';
import type { StringTable } from './string-table.js';
import type { WordRules } from './word-rules.js';

/** What the ids of `keys` stand for. Where keys are stems, `counted` gives their spellings, in any order. */
export function textVocabulary(
  rules: WordRules,
  keys: StringTable,
  counted: Iterable<[id: number, spelling: string, count: number]>,
): Vocabulary & { items: readonly string[] } {
  const keyList = keys.strings;

  const idOfSpelling = (item: string): number | undefined => {
    const spelling = rules.spellingOf(rules.clean(item));
    const key = spelling && rules.keyOf(spelling);
    return key ? keys.idOf(key) : undefined;
  };
  // An item as results show it comes first, since normalising it again may give another.
  const idOf = (item: Item): number | undefined => {
    if (typeof item !== 'string') return undefined;
    return rules.makesStems ? (idOfSpelling(item) ?? keys.idOf(item)) : (keys.idOf(item) ?? idOfSpelling(item));
  };
  if (!rules.makesStems) return { items: keyList, idOf };

  const spellings = keyList.map(() => new Map<string, number>());
  for (const [id, seen, count] of counted) {
    const spelling = rules.chosenNames.get(keyList[id]) ?? seen;
    spellings[id].set(spelling, (spellings[id].get(spelling) ?? 0) + count);
  }
  return { items: spellings.map(commonest), idOf, stemOf: (id) => ({ stem: keyList[id], spellings: spellings[id] }) };
}

/** Of equally common spellings, the first by code unit. */
function commonest(spellings: ReadonlyMap<string, number>): string {
  let best = '';
  let bestCount = 0;
  for (const [spelling, count] of spellings) {
    if (count > bestCount || (count === bestCount && spelling < best)) [best, bestCount] = [spelling, count];
  }
  return best;
}
