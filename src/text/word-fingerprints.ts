// The fingerprint of a text under `unique: 'words'`, by Zobrist hashing (Zobrist, 1970) with addition in place of XOR.
// Each word that is counted draws 128 random bits, and a text's fingerprint is the sum of those of its distinct words.
// So the order of the words does not matter, and two different baskets collide only by a chance of one in 2^128,
// whatever they hold.
import { grown } from '../common/lists.js';
import type { Batch } from '../rows/batch.js';
import { ItemTable } from '../rows/steps/item-table.js';
import { FINGERPRINT_LENGTH } from './seen-texts.js';
import { CODE_OFFSET, DROPPED, WordCodes } from './word-codes.js';
import type { WordRules } from './word-rules.js';

/** Few enough integers for one call of `getRandomValues`. */
const DRAW_LENGTH = 1024;

export class WordFingerprints {
  private readonly keys = new ItemTable();
  /** The random bits of each key in turn. They are drawn ahead, up to `drawnLength`. */
  private bits: Uint32Array = new Uint32Array(0);
  private drawnLength = 0;
  /** For each key, the last text that had it, so that a text adds it only once. */
  private lastTexts: number[] = [];
  private textCount = 0;
  /** From raw words to their keys' numbers. In another language, the same word may have another key. */
  private readonly codesByRules = new Map<WordRules, WordCodes>();

  /** Writes the fingerprint of one of the lists of raw words to `into`. */
  write(
    rules: WordRules,
    { lists, dictionary }: Pick<Batch, 'lists' | 'dictionary'>,
    row: number,
    into: Uint32Array,
  ): void {
    const wordCodes = this.wordCodesFor(rules);
    const codes = wordCodes.codesOf(dictionary);
    const text = ++this.textCount;
    into.fill(0);
    for (let at = lists.offsets[row]; at < lists.offsets[row + 1]; at++) {
      const valueId = lists.items[at];
      const key = (codes[valueId] ||= wordCodes.newCode(dictionary, valueId)) - CODE_OFFSET;
      if (key === DROPPED || this.lastTexts[key] === text) continue;
      this.lastTexts[key] = text;
      for (let part = 0; part < FINGERPRINT_LENGTH; part++) into[part] += this.bits[key * FINGERPRINT_LENGTH + part];
    }
  }

  private wordCodesFor(rules: WordRules): WordCodes {
    if (!this.codesByRules.has(rules)) this.addRules(rules);
    return this.codesByRules.get(rules)!;
  }

  private addRules(rules: WordRules): void {
    this.codesByRules.set(rules, new WordCodes((word) => this.keyNumber(rules.keyOfRaw(word))));
  }

  /** A key that is new gets its random bits here. */
  private keyNumber(key: string | undefined): number {
    if (key === undefined) return DROPPED;
    const number = this.keys.intern(key);
    if (number === this.lastTexts.length) this.lastTexts.push(0);
    if (number * FINGERPRINT_LENGTH === this.drawnLength) {
      if (this.drawnLength === this.bits.length) this.bits = grown(this.bits, DRAW_LENGTH);
      crypto.getRandomValues(
        this.bits.subarray(this.drawnLength, (this.drawnLength += DRAW_LENGTH)) as Uint32Array<ArrayBuffer>,
      );
    }
    return number;
  }
}
