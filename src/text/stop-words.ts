import * as stopword from 'stopword';
import { baseLanguage, STOP_LIST_NAMES } from './languages.js';
import { fold } from './split.js';
import { ADDITIONS } from './stop-lists/additions.js';
import { CONTENT_WORDS } from './stop-lists/content-words.js';
import { OWN_LISTS } from './stop-lists/own.js';
import { withSpellings } from './stop-lists/spellings.js';

/** A retweet's mark, and what is left of a link that was cut short. */
const IN_EVERY_LANGUAGE = ['rt', 'http', 'https'];

/** The stop words of a language, by its shortest code, spelled as the scanner would give them. */
export function stopWordsOf(language: string): string[] {
  return [...functionWordsOf(baseLanguage(language)), ...IN_EVERY_LANGUAGE];
}

/** The stop words that belong to the language itself, by its code without a region. */
export function functionWordsOf(language: string): string[] {
  const spell = (list = ''): string[] => fold(list, language === 'tr').match(/\S+/g) ?? [];
  const content = new Set(spell(CONTENT_WORDS[language]));
  const isFunctionWord = (word: string): boolean => !content.has(word);
  const listed = spell(OWN_LISTS[language] ?? `${packagedList(language)} ${ADDITIONS[language] ?? ''}`);
  return withSpellings(listed.filter(isFunctionWord), language).filter(isFunctionWord);
}

function packagedList(language: string): string {
  // The command and the CommonJS form get a CommonJS module, and the library an ES module.
  const lists = (Reflect.get(stopword, 'default') ?? stopword) as object as Record<string, string[] | undefined>;
  const entries = [...(lists[STOP_LIST_NAMES[language]] ?? []), ...(language === 'lgg' ? lists.lggNd! : [])];
  // The parts of a phrase need not be stop words.
  return entries.filter((entry) => !entry.trim().includes(' ')).join(' ');
}
