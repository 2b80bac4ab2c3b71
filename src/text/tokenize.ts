import { checkOptions } from '../common/checks.js';
import { badInput, describe } from '../common/errors.js';
import { TEXT_CHECKS, type TextOptions } from './options.js';
import { splitWords } from './split.js';
import { WordRules } from './word-rules.js';

/** One text's distinct words, in order of first use: its basket under `fromText`, with stems left as they are. */
export function tokenize(text: string, options?: TextOptions): string[] {
  const rules = new WordRules(checkOptions(options, TEXT_CHECKS));
  if (typeof text !== 'string') {
    throw badInput(`tokenize takes a string; received ${describe(text)}.`);
  }
  const spellings = new Set(splitWords(text, rules.scanOptions).flatMap((word) => rules.spellingOf(word) ?? []));
  return [...new Set([...spellings].flatMap((spelling) => rules.keyOf(spelling) ?? []))];
}
