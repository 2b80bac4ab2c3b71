// The second half of the text pipeline: raw words to items, and what those stand for.
import type { Item } from '../baskets/items.js';
import type { Vocabulary } from '../baskets/source.js';
import { grown } from '../common/lists.js';
import type { ValueDictionary } from '../rows/batch.js';
import { ItemTable } from '../rows/steps/item-table.js';
import type { ItemNumbering } from '../rows/steps/items.js';
import { commonest } from '../rows/steps/label-counts.js';
import type { WordRules } from './word-rules.js';

const DROPPED = -1;

export class WordItems implements ItemNumbering {
  private readonly keys = new ItemTable();
  /** With a normalizer: the spellings met, the key of each, and for stems how often each was used. */
  private readonly spellings = new ItemTable();
  private readonly spellingKeys: (string | undefined)[] = [];
  private readonly uses: number[] = [];
  /** For each raw word of a dictionary, its spelling's id + 2; 1 for a stop word, and 0 until it is met. */
  private readonly spellingCodes = new WeakMap<ValueDictionary, Uint32Array>();
  readonly count?: ItemNumbering['count'];

  /** The reading may change its language up to the first word. */
  constructor(private readonly reading: { rules: WordRules }) {
    if (reading.rules.makesStems) this.count = this.countSpellings;
  }

  private get rules(): WordRules {
    return this.reading.rules;
  }

  intern(word: Item): number | undefined {
    const { rules } = this;
    const spelling = rules.spellingOf(word as string);
    const key =
      spelling &&
      (rules.normalizer || rules.makesStems ? this.spellingKeys[this.spellingId(spelling)] : rules.keyOf(spelling));
    return key ? this.keys.intern(key) : undefined;
  }

  vocabulary(): Vocabulary {
    const { rules, keys } = this;
    const keyList = keys.items as string[];
    if (!rules.makesStems) return { items: keyList, idOf: lookup(rules, keys) };

    const counted = keyList.map(() => new Map<string, number>());
    this.spellingKeys.forEach((key, at) => {
      const counts = counted[keys.idOf(key ?? '') ?? DROPPED];
      const spelling = rules.chosenNames.get(key!) ?? (this.spellings.items[at] as string);
      counts?.set(spelling, (counts.get(spelling) ?? 0) + this.uses[at]);
    });
    return {
      items: counted.map((counts) => commonest(counts)!),
      idOf: lookup(rules, keys),
      stemOf: (id) => ({ stem: keyList[id], spellings: counted[id] }),
    };
  }

  private spellingId(spelling: string): number {
    const id = this.spellings.intern(spelling);
    if (id === this.uses.length) {
      this.spellingKeys.push(this.rules.keyOf(spelling));
      this.uses.push(0);
    }
    return id;
  }

  private countSpellings(dictionary: ValueDictionary, ids: ArrayLike<number>, from: number, to: number): void {
    const { values } = dictionary;
    let codes = this.spellingCodes.get(dictionary) ?? new Uint32Array(0);
    if (codes.length < values.length) this.spellingCodes.set(dictionary, (codes = grown(codes, values.length)));
    for (let at = from; at < to; at++) {
      const word = ids[at];
      if (codes[word] === 0) {
        const spelling = this.rules.spellingOf(values.at(word) as string);
        codes[word] = 2 + (spelling === undefined ? DROPPED : this.spellingId(spelling));
      }
      if (codes[word] > 1) this.uses[codes[word] - 2]++;
    }
  }
}

/** An item as results show it comes first, since normalising it again may give another. */
function lookup(rules: WordRules, keys: ItemTable): Vocabulary['idOf'] {
  const idOfSpelling = (item: string): number | undefined => {
    const key = rules.keyOfRaw(rules.clean(item));
    return key ? keys.idOf(key) : undefined;
  };
  return (item) => {
    if (typeof item !== 'string') return undefined;
    return rules.makesStems ? (idOfSpelling(item) ?? keys.idOf(item)) : (keys.idOf(item) ?? idOfSpelling(item));
  };
}
