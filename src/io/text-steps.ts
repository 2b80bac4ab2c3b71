// All that reading a file needs for text. It is loaded only then, with its stop words and patterns.
import { packLists } from '../common/lists.js';
import type { Scope } from '../common/scope.js';
import type { TextSteps } from '../rows/pipeline.js';
import type { Rows } from '../rows/steps/rows.js';
import { ScannedDictionary } from '../scanner/dictionary.js';
import { ScannerMemory } from '../scanner/memory.js';
import { scannerModule } from '../scanner/module.js';
import { optionsForLanguage, type TextOptions } from '../text/options.js';
import { WordScanner } from '../text/scanner.js';
import { FINGERPRINT_LENGTH, SeenTexts } from '../text/seen-texts.js';
import { WordItems } from '../text/word-items.js';
import { WordRules } from '../text/word-rules.js';
import type { WordScanning } from './parse/parsers.js';

function uniqueStep({ unique }: TextOptions): TextSteps['isNew'] {
  const seen = unique ? new SeenTexts() : undefined;
  return seen && (({ fingerprints }, row) => seen.add(fingerprints!, row));
}

/** For tables whose parsers find the words. */
export function stepsForWords(options: TextOptions): [TextSteps, WordScanning] {
  const rules = new WordRules(options);
  const steps = { numbering: () => new WordItems(rules), isNew: uniqueStep(options) };
  return [steps, { Scanner: WordScanner, options: rules.scanOptions }];
}

/** For tables that give whole texts. With `byLanguage`, each group is in the language that it is named for. */
export function stepsForTexts(options: TextOptions, byLanguage: boolean, scope: Scope): TextSteps {
  const rulesOf = (group?: string): WordRules =>
    new WordRules(byLanguage ? optionsForLanguage(options, group!) : options);
  const scanner = new LanguageScanner(rulesOf, scope);
  return {
    numbering: (group) => new WordItems(rulesOf(group)),
    isNew: uniqueStep(options),
    scan: (rows, cell) => scanner.scan(rows, (row) => (byLanguage ? rows.valueAt(row, cell) : '')),
  };
}

interface Scanning {
  scanner: WordScanner;
  /** Each of its words' id in the shared dictionary. */
  ids: number[];
}

/** Scans each text as its row's language asks, since some languages are split into words in their own way. */
class LanguageScanner {
  private readonly dictionary = { values: [] as string[], columns: [] };
  private readonly byLanguage = new Map<string, Scanning>();
  /** Most languages share one. */
  private readonly byOptions = new Map<string, Scanning>();

  constructor(
    private readonly rulesOf: (language: string) => WordRules,
    private readonly scope: Scope,
  ) {}

  scan(rows: Rows, languageOf: (row: number) => string): void {
    const { batch } = rows;
    const { dictionary } = this;
    const lists = new Array<ArrayLike<number>>(batch.size).fill([]);
    const fingerprints = new Uint32Array(batch.size * FINGERPRINT_LENGTH);
    for (const row of rows.kept) {
      const { scanner, ids } = this.scanningOf(languageOf(row));
      scanner.scanString(batch.dictionary.values.at(row) as string);
      const scanned = scanner.take();
      const added = ScannedDictionary.extended(undefined, { ...scanned.newValues, firstId: 0 }).values;
      ids.length = scanned.newValues.firstId;
      for (let at = 0; at < added.length; at++) ids.push(dictionary.values.push(added.at(at)) - 1);
      lists[row] = scanned.lists.items.map((id) => ids[id]);
      fingerprints.set(scanned.fingerprints, row * FINGERPRINT_LENGTH);
    }
    Object.assign(batch, { lists: packLists(lists), dictionary, fingerprints });
  }

  private scanningOf(language: string): Scanning {
    if (!this.byLanguage.has(language)) {
      const { scanOptions } = this.rulesOf(language);
      const name = JSON.stringify(scanOptions);
      if (!this.byOptions.has(name)) {
        const memory = ScannerMemory.acquire(scannerModule());
        this.scope.defer(() => memory.release());
        this.byOptions.set(name, { scanner: new WordScanner(memory, scanOptions), ids: [] });
      }
      this.byLanguage.set(language, this.byOptions.get(name)!);
    }
    return this.byLanguage.get(language)!;
  }
}
