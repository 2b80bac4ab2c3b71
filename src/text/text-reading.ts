// One reading of texts: its rules, which under `language: 'auto'` wait for a sample, and its notes.
import { option, say, textOf, type Message } from '../common/message.js';
import { CopyCounter } from './copies.js';
import { guessLanguage } from './guess-language.js';
import { idleEntryNotes } from './idle-entries.js';
import { isAuto, type TextOptions } from './options.js';
import { WordRules } from './word-rules.js';

/** The texts that the language is guessed from. */
export const SAMPLE_TEXTS = 200;

const warned = new Set<string>();

const nameOf = (code: string): string => new Intl.DisplayNames('en', { type: 'language' }).of(code)!;

export class TextReading {
  /** Under `'auto'`, `see` replaces them. */
  rules: WordRules;
  /** Absent where copies are skipped. */
  readonly copies?: CopyCounter;
  wantsSample: boolean;
  private languageNote?: Message;

  /** The options must have passed `TEXT_CHECKS`. */
  constructor(private readonly options: TextOptions) {
    const { language, stopwords, unique } = options;
    this.rules = new WordRules(isAuto(language) ? { ...options, language: undefined } : options);
    // Callers who bring their own stop words have chosen a language.
    this.wantsSample = isAuto(language) || (language === undefined && !stopwords);
    if (unique !== 'words') this.copies = new CopyCounter();
  }

  /** Takes the first texts, before any is scanned. */
  see(texts: readonly string[]): void {
    if (!this.wantsSample) return;
    this.wantsSample = false;
    const language = guessLanguage(texts);
    if (!isAuto(this.options.language)) {
      if (!language || language === 'en') return;
      this.languageNote = say`The texts look like ${nameOf(language)}, but were read as English. Set ${option('language', language)} to read them as that.`;
    } else if (language) {
      this.rules = new WordRules({ ...this.options, language });
      this.languageNote = say`The texts were read as ${nameOf(language)} (${language}).`;
    } else {
      this.languageNote = say`The first texts do not show their language, so they were read as English. If that is wrong, set ${option('language')}.`;
    }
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
    return [this.languageNote, ...idleEntryNotes(this.options, this.rules), this.copies?.note()].filter(
      (note) => note !== undefined,
    );
  }
}
