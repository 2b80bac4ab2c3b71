// The fingerprint of a text under `unique: 'words'`. Each word that is counted draws 128 random bits, and a text's are
// the sum of its words'. So their order does not matter, and no content can make two baskets collide.
import { grown } from '../common/lists.js';
import type { Batch, ValueDictionary } from '../rows/batch.js';
import { ItemTable } from '../rows/steps/item-table.js';
import { FINGERPRINT_LENGTH } from './seen-texts.js';
import type { WordRules } from './word-rules.js';

/** Few enough integers for one call of `getRandomValues`. */
const DRAW_LENGTH = 1024;

export class WordFingerprints {
  private readonly keys = new ItemTable();
  private bits: Uint32Array = new Uint32Array(0);
  private drawnLength = 0;
  /** For each key, the last text that had it. */
  private lastTexts: number[] = [];
  private textCount = 0;
  /** For each raw word of a dictionary, its key's id + 2; 1 if it is dropped, and 0 until it is met. */
  private readonly codes = new Map<WordRules, WeakMap<ValueDictionary, Uint32Array>>();

  /** Writes the fingerprint of one of the lists of raw words to `into`. */
  write(
    rules: WordRules,
    { lists, dictionary }: Pick<Batch, 'lists' | 'dictionary'>,
    row: number,
    into: Uint32Array,
  ): void {
    const codes = this.codesFor(rules, dictionary);
    const text = ++this.textCount;
    into.fill(0);
    for (let at = lists.offsets[row]; at < lists.offsets[row + 1]; at++) {
      const word = lists.items[at];
      const key = (codes[word] ||= this.codeOf(rules, dictionary.values.at(word) as string)) - 2;
      if (key < 0 || this.lastTexts[key] === text) continue;
      this.lastTexts[key] = text;
      for (let part = 0; part < FINGERPRINT_LENGTH; part++) into[part] += this.bits[key * FINGERPRINT_LENGTH + part];
    }
  }

  private codesFor(rules: WordRules, dictionary: ValueDictionary): Uint32Array {
    if (!this.codes.has(rules)) this.codes.set(rules, new WeakMap());
    const known = this.codes.get(rules)!;
    let codes = known.get(dictionary) ?? new Uint32Array(0);
    if (codes.length < dictionary.values.length)
      known.set(dictionary, (codes = grown(codes, dictionary.values.length)));
    return codes;
  }

  private codeOf(rules: WordRules, word: string): number {
    const key = rules.keyOfRaw(word);
    if (key === undefined) return 1;
    const id = this.keys.intern(key);
    if (id === this.lastTexts.length) this.lastTexts.push(0);
    if (id * FINGERPRINT_LENGTH === this.drawnLength) {
      if (this.drawnLength === this.bits.length) this.bits = grown(this.bits, DRAW_LENGTH);
      crypto.getRandomValues(
        this.bits.subarray(this.drawnLength, (this.drawnLength += DRAW_LENGTH)) as Uint32Array<ArrayBuffer>,
      );
    }
    return id + 2;
  }
}
