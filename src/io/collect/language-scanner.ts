import { packLists } from '../../common/lists.js';
import { FINGERPRINT_LENGTH } from '../../text/fingerprint.js';
import { optionsForLanguage, type TextOptions } from '../../text/options.js';
import { appendWords, WordScanner } from '../../text/scanner.js';
import { WordRules } from '../../text/word-rules.js';
import type { ByteTable } from '../byte-table.js';
import { Lexicon, type Rows } from '../parse/lane.js';
import type { RowPlan } from './row-plan.js';

interface Scanning {
  scanner: WordScanner;
  /** Each of its words' id in the lexicon. */
  ids: number[];
}

/** Scans each text as its row's language asks, since some languages are split into words in their own way. */
export class LanguageScanner {
  private readonly lexicon = new Lexicon();
  private readonly byLanguage: Scanning[] = [];
  /** Most languages share one. */
  private readonly byOptions = new Map<string, Scanning>();

  constructor(
    private readonly options: TextOptions,
    private readonly languages: ByteTable,
  ) {}

  /** The same rows, as a parser that had scanned them would have given them. */
  scan(rows: Rows, { plan, tag, text }: RowPlan): Rows {
    const { offsets, bytes } = rows.cells;
    const { words } = this.lexicon;
    const lists = [];
    const fingerprints = new Uint32Array(rows.rowCount * FINGERPRINT_LENGTH);
    for (let row = 0; row < rows.rowCount; row++) {
      const first = row * plan.cells.length;
      const { scanner, ids } = this.scanningOf(
        this.languages.intern(bytes, offsets[first + tag], offsets[first + tag + 1]),
      );
      scanner.scan(bytes, offsets[first + text], offsets[first + text + 1]);
      const scanned = scanner.take();
      const known = words.length;
      appendWords(words, scanned);
      for (let id = known; id < words.length; id++) ids.push(id);
      lists.push(scanned.items.map((id) => ids[id]));
      fingerprints.set(scanned.fingerprints, row * FINGERPRINT_LENGTH);
    }
    return { ...rows, lists: packLists(lists), fingerprints, lexicon: this.lexicon };
  }

  private scanningOf(language: number): Scanning {
    if (!this.byLanguage[language]) {
      const { scanOptions } = new WordRules(optionsForLanguage(this.options, this.languages.textOf(language)));
      const name = JSON.stringify(scanOptions);
      if (!this.byOptions.has(name)) this.byOptions.set(name, { scanner: new WordScanner(scanOptions), ids: [] });
      this.byLanguage[language] = this.byOptions.get(name)!;
    }
    return this.byLanguage[language];
  }
}
