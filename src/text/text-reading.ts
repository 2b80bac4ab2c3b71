// One reading of texts: its rules, which under `language: 'auto'` wait for a sample, and its notes.
import { option, say, textOf, type Message } from '../common/message.js';
import { CopyCounter } from './copies.js';
import { guessLanguage } from './guess-language.js';
import { idleEntryNotes } from './idle-entries.js';
import { isAuto, type TextOptions } from './options.js';
import { hasLetter } from './split.js';
import { WordRules } from './word-rules.js';

/** The texts that the language is guessed from. */
const SAMPLE_TEXTS = 200;

const warned = new Set<string>();

const nameOf = (code: string): string => new Intl.DisplayNames('en', { type: 'language' }).of(code)!;

export class TextReading {
  /** Under `'auto'`, `chooseLanguage` replaces them. */
  rules: WordRules;
  /** Absent where copies are skipped. */
  readonly copies?: CopyCounter;
  /** Whether the texts are to be shown to `addToSample`. */
  wantsSample: boolean;
  private readonly sample: string[] = [];
  private chosen?: string;

  /** The options must have passed `TEXT_CHECKS`. */
  constructor(private readonly options: TextOptions) {
    const { language, stopwords, unique } = options;
    this.rules = new WordRules(isAuto(language) ? { ...options, language: undefined } : options);
    // Callers who bring their own stop words have chosen a language.
    this.wantsSample = isAuto(language) || (language === undefined && !stopwords);
    if (unique !== 'words') this.copies = new CopyCounter();
  }

  /** True while the rules may still change. */
  get awaitsLanguage(): boolean {
    return this.wantsSample && isAuto(this.options.language);
  }

  /** Takes the texts that are kept, from the first on. */
  addToSample(text: string): void {
    if (!this.wantsSample || !hasLetter(text) || this.sample.push(text) < SAMPLE_TEXTS) return;
    this.chooseLanguage();
    this.wantsSample = false;
  }

  /** Call it before texts are scanned. Texts with no letters scan alike in every language, so it can wait for more. */
  chooseLanguage(): void {
    if (!this.awaitsLanguage || this.sample.length === 0) return;
    this.wantsSample = false;
    this.chosen = guessLanguage(this.sample);
    if (this.chosen) this.rules = new WordRules({ ...this.options, language: this.chosen });
  }

  /** For calls that have no summary. A list that does not do what its author meant must not go unnoticed. */
  warnOfIdleEntries(): void {
    for (const note of idleEntryNotes(this.options, this.rules).map((each) => textOf(each))) {
      if (!warned.has(note)) console.warn(`basketmine: ${note}`);
      warned.add(note);
    }
  }

  /** Call it after the last text. */
  notes(): Message[] {
    return [this.languageNote(), ...idleEntryNotes(this.options, this.rules), this.copies?.note()].filter(
      (note) => note !== undefined,
    );
  }

  private languageNote(): Message | undefined {
    if (isAuto(this.options.language)) {
      return this.chosen
        ? `The texts were read as ${nameOf(this.chosen)} (${this.chosen}).`
        : say`The first texts do not show their language, so they were read as English. If that is wrong, set ${option('language')}.`;
    }
    const likely = this.sample.length > 0 ? guessLanguage(this.sample) : undefined;
    if (!likely || likely === 'en') return undefined;
    return say`The texts look like ${nameOf(likely)}, but were read as English. Set ${option('language', likely)} to read them as that.`;
  }
}
