// All that reading a file needs for text. It is loaded only then, with its stop words and patterns.
import { packLists } from '../common/lists.js';
import type { Scope } from '../common/scope.js';
import { findColumn } from '../rows/detect/columns.js';
import type { TextSteps } from '../rows/pipeline.js';
import { cellTest, kindCompared } from '../rows/steps/filters.js';
import type { Rows } from '../rows/steps/rows.js';
import type { Context, Table } from '../rows/table.js';
import { ScannedDictionary } from '../scanner/dictionary.js';
import { ScannerMemory } from '../scanner/memory.js';
import { scannerModule } from '../scanner/module.js';
import { optionsForLanguage } from '../text/options.js';
import { WordScanner } from '../text/scanner.js';
import { FINGERPRINT_LENGTH } from '../text/seen-texts.js';
import { SAMPLE_TEXTS, TextReading } from '../text/text-reading.js';
import { UniqueTexts } from '../text/unique-texts.js';
import { WordItems } from '../text/word-items.js';
import { WordRules } from '../text/word-rules.js';
import { textOptionsOf, type FileOptions } from './options.js';
import type { WordScanning } from './parse/parsers.js';

export interface FileTextSteps extends TextSteps {
  reading: TextReading;
  /** Is shown each table before it is read. */
  see(table: Table): void;
  /** Where the table's parsers find the words. */
  words?: WordScanning;
}

/** The texts among a table's first rows, less those that a plain `where` leaves out. */
function sampleOf({ shape: { columns, rows }, values }: Table, { text, where = {} }: FileOptions): string[] {
  const tests = Object.entries(where)
    .filter(([name, wanted]) => !kindCompared(wanted) && findColumn(columns, name) >= 0)
    .map(([name, wanted]) => [findColumn(columns, name), cellTest(wanted, values)] as const);
  const column = text === undefined ? 0 : findColumn(columns, text);
  return rows
    .filter((row) => tests.every(([at, passes]) => passes(values.clean(row[at] ?? ''))))
    .map((row) => row[column] ?? '');
}

function stepsOf(options: FileOptions, context: Context, rulesOfRow?: (row: number) => WordRules): FileTextSteps {
  const reading = new TextReading(textOptionsOf(options));
  const unique = options.unique ? new UniqueTexts(options.unique, context) : undefined;
  return {
    reading,
    see: (table) => void (reading.wantsSample && !table.isEmpty && reading.see(sampleOf(table, options))),
    numbering: () => new WordItems(reading),
    isNew: unique && ((batch, row) => unique.isNew(batch, row, rulesOfRow?.(row) ?? reading.rules)),
  };
}

/** For tables whose parsers find the words. */
export function stepsForWords(options: FileOptions, context: Context): FileTextSteps {
  const steps = stepsOf(options, context);
  const words = {
    Scanner: WordScanner,
    get options() {
      return steps.reading.rules.scanOptions;
    },
  };
  return { ...steps, words };
}

/** For tables that give whole texts. */
export function stepsForTexts(options: FileOptions, context: Context): FileTextSteps {
  const steps = stepsOf(options, context);
  const { reading } = steps;
  const scanner = new LanguageScanner(() => reading.rules, context.scope);
  const scan = (rows: Rows): void => {
    const textOf = (row: number): string => rows.batch.dictionary.values.at(row) as string;
    if (reading.wantsSample && rows.kept.length > 0) reading.see(Array.from(rows.kept.slice(0, SAMPLE_TEXTS), textOf));
    scanner.scan(rows, () => '');
  };
  return { ...steps, scan };
}

/** For whole texts in groups, each in the language that it is named for. */
export function stepsByLanguage(options: FileOptions, context: Context): FileTextSteps {
  const rules = new Map<string, WordRules>();
  const rulesOf = (language: string): WordRules => {
    if (!rules.has(language)) rules.set(language, new WordRules(optionsForLanguage(textOptionsOf(options), language)));
    return rules.get(language)!;
  };
  let languageOf: (row: number) => string;
  const scanner = new LanguageScanner(rulesOf, context.scope);
  return {
    ...stepsOf(options, context, (row) => rulesOf(languageOf(row))),
    see() {},
    numbering: (group) => new WordItems({ rules: rulesOf(group!) }),
    scan: (rows, cell) => scanner.scan(rows, (languageOf = (row) => rows.valueAt(row, cell))),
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
