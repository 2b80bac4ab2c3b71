// The second half of the text pipeline: ids of raw words to ids of items. Each distinct word is judged once, when it is
// first met in a text that is kept. So ids and spellings depend on those texts alone, and not on who scanned them.
import type { Vocabulary } from '../baskets/source.js';
import { grown, listCount, type PackedLists } from '../common/lists.js';
import type { TextOptions } from './options.js';
import type { ScanOptions } from './scanner.js';
import { StringTable } from './string-table.js';
import { textVocabulary } from './vocabulary.js';
import { WordRules } from './word-rules.js';

// A word's code is one of these, or its item's id + FIRST_ITEM.
const UNJUDGED = 0;
const DROPPED = 1;
const FIRST_ITEM = 2;

/** What is known of one scanner's words, by their ids. */
interface WordCodes {
  codes: Uint32Array;
  /** Occurrences, counted only for stems. */
  counts: Float64Array;
}

export class WordMapper {
  /** For the scanners that feed this mapper. */
  readonly scanOptions: ScanOptions;
  private readonly rules: WordRules;
  private readonly keys = new StringTable();
  /** With a normalizer: the spellings that it was called for, and the code of each. */
  private readonly spellings?: StringTable;
  private readonly spellingCodes: number[] = [];
  private readonly tables = new Map<readonly string[], WordCodes>();
  /** For each code, the number (from 1) of the last text that held it. */
  private lastText: Uint32Array = new Uint32Array(256);
  private textCount = 0;
  private items: Uint32Array = new Uint32Array(0);
  private itemCount = 0;

  /** The options must have passed `TEXT_CHECKS`. Throws for an unknown language. */
  constructor(options: TextOptions) {
    this.rules = new WordRules(options);
    this.scanOptions = this.rules.scanOptions;
    if (options.normalize) this.spellings = new StringTable();
  }

  /**
   * Makes a basket of each text that `keep` accepts, which is asked once for each, in order.
   * `words` is the growing list of the scanner that gave the ids: always the same array for the same scanner.
   */
  map(texts: PackedLists, words: readonly string[], keep?: (index: number) => boolean): PackedLists {
    const table = this.tableFor(words);
    if (this.items.length < texts.items.length) this.items = new Uint32Array(2 * texts.items.length);
    const offsets = new Uint32Array(texts.offsets.length);
    let kept = 0;
    for (let index = 0; index < listCount(texts); index++) {
      if (keep && !keep(index)) continue;
      const start = texts.offsets[index];
      const end = texts.offsets[index + 1];
      offsets[kept + 1] = this.mapText(texts.items, start, end, table.codes, words, offsets[kept]);
      kept++;
      if (this.rules.makesStems) for (let at = start; at < end; at++) table.counts[texts.items[at]]++;
    }
    return { offsets: offsets.slice(0, kept + 1), items: this.items.slice(0, offsets[kept]) };
  }

  /** What the ids stand for. Call it after the last text. */
  vocabulary(): Vocabulary & { items: readonly string[] } {
    return textVocabulary(this.rules, this.keys, this.rules.makesStems ? this.countedSpellings() : []);
  }

  /** Writes a text's distinct items at `count`, and returns the new count. */
  private mapText(
    ids: Uint32Array,
    start: number,
    end: number,
    codes: Uint32Array,
    words: readonly string[],
    count: number,
  ): number {
    this.itemCount = count;
    for (let at = start; (at = this.addJudged(ids, at, end, codes)) < end;) codes[ids[at]] = this.judge(words[ids[at]]);
    return this.keepDistinct(count, this.itemCount);
  }

  // These two loops write every value, and count only those to keep: stop words and repeats come too irregularly for a
  // branch. They are faster apart than as one, and with no call inside.

  /** Adds the codes of words that are not dropped. Returns `end`, or the position of the first word to judge. */
  private addJudged(ids: Uint32Array, at: number, end: number, codes: Uint32Array): number {
    const { items } = this;
    let { itemCount } = this;
    for (; at < end; at++) {
      const code = codes[ids[at]];
      if (code === UNJUDGED) break;
      items[itemCount] = code;
      itemCount = (itemCount + ((DROPPED - code) >>> 31)) | 0;
    }
    this.itemCount = itemCount;
    return at;
  }

  /** Turns one text's codes into its distinct items, in place, and returns where they end. */
  private keepDistinct(start: number, end: number): number {
    const { items, lastText } = this;
    const text = ++this.textCount;
    let count = start;
    for (let at = start; at < end; at++) {
      const code = items[at];
      items[count] = code - FIRST_ITEM;
      count = (count + ((lastText[code] - text) >>> 31)) | 0;
      lastText[code] = text;
    }
    return count;
  }

  private judge(word: string): number {
    const spelling = this.rules.spellingOf(word);
    if (spelling === undefined) return DROPPED;
    if (!this.spellings) return this.codeOf(spelling);
    return (this.spellingCodes[this.spellings.intern(spelling)] ??= this.codeOf(spelling));
  }

  private codeOf(spelling: string): number {
    const key = this.rules.keyOf(spelling);
    if (key === undefined) return DROPPED;
    const code = this.keys.intern(key) + FIRST_ITEM;
    if (code === this.lastText.length) this.lastText = grown(this.lastText, 0);
    return code;
  }

  private tableFor(words: readonly string[]): WordCodes {
    const table = this.tables.get(words) ?? { codes: new Uint32Array(0), counts: new Float64Array(0) };
    this.tables.set(words, table);
    if (table.codes.length < words.length) {
      table.codes = grown(table.codes, words.length);
      const counts = new Float64Array(this.rules.makesStems ? table.codes.length : 0);
      counts.set(table.counts);
      table.counts = counts;
    }
    return table;
  }

  private *countedSpellings(): Iterable<[id: number, spelling: string, count: number]> {
    for (const [words, { codes, counts }] of this.tables) {
      for (let word = 0; word < codes.length; word++) {
        if (codes[word] >= FIRST_ITEM)
          yield [codes[word] - FIRST_ITEM, this.rules.spellingOf(words[word])!, counts[word]];
      }
    }
  }
}
