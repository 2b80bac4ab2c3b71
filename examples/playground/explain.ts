import { BasketmineError } from 'basketmine';
import { optionsIn, textOf, type Message, type OptionMention } from '../../src/common/message.js';
import { choicesOf, type Name } from './choices.js';
import { whole } from './dom.js';
import { isOnShow } from './reading-form.js';
import { choicesInWords, LABELS, valueInWords } from './words.js';
import { MOST_ITEMSETS, MOST_RULES } from './work.js';

export type Step = 'reading' | 'discovering' | 'mining' | 'comparing' | 'rules';

/** Stands for an option that has no control. No message holds it, since messages escape control characters. */
const NO_CONTROL = '\0';

const partsOf = (error: BasketmineError): Message => (error as BasketmineError & { parts: Message }).parts;

function controlFor(option: string): Name {
  if (option === 'item' && isOnShow('listColumn')) return 'listColumn';
  return option === 'columns' ? 'skipColumns' : (option as Name);
}

export const controlsNamedIn = (error: unknown): string[] =>
  error instanceof BasketmineError ? optionsIn(partsOf(error)).map(({ name }) => controlFor(name)) : [];

function controlInWords(option: string, value?: unknown): string {
  const name = controlFor(option);
  if (!LABELS[name]) return NO_CONTROL;
  return value === undefined ? `“${LABELS[name]}”` : `“${LABELS[name]}” to “${valueInWords(name, value)}”`;
}

function mentionInWords({ options, isSet }: OptionMention): string {
  if (!isSet) return controlInWords(options[0].name, options[0].value);
  const choices = choicesOf(Object.fromEntries(options.map(({ name, value }) => [name, value])));
  return `“${choicesInWords(choices).join('; ')}”`;
}

/** The message with controls in place of options, less the advice that the page cannot follow. */
function inWords(message: Message): string {
  const orderInWords = (order: string): string => valueInWords('dateOrder', order);
  const text = textOf(message, mentionInWords).replace(/\b(dmy|mdy|ymd)(?= for \d)/g, orderInWords);
  const [first, ...others] = text.split(/(?<=\.) (?=[A-Z])/);
  const usable = others.filter((sentence) => !sentence.includes(NO_CONTROL));
  return [first.replaceAll(NO_CONTROL, 'an option that this page lacks'), ...usable].join(' ');
}

const QUOTED = /"(?:[^"\\]|\\.)*"/.source;
const LITERAL = `(?:true|false|\\d+|'[^']*'|${QUOTED}|\\[.*?\\]|\\{.*?\\})`;
const BEFORE_OPTION = /(?<=\b(?:[Ss]et|See|Check that|repeat, and|delimiter or|passed|rows? by) |: (?=where left))/
  .source;
const PAIR = `(\\w+): (${LITERAL})`;
/** Notes come as plain text, so their options are told by the words around them. Quoted names match first, and stay. */
const OPTION_IN_NOTE = new RegExp(`${QUOTED}|${BEFORE_OPTION}(\\w+)(?::? (${LITERAL}))?|(\\{ (?:${PAIR},? )+\\})`, 'g');

function valueOf(literal: string): unknown {
  if (literal.startsWith("'")) return literal.slice(1, -1);
  if (literal.startsWith('[')) return literal.slice(1, -1).replaceAll("'", '');
  try {
    return JSON.parse(literal);
  } catch {
    // A file's name may look like an option and its value.
    return literal;
  }
}

export const noteInWords = (note: string): string =>
  note.replace(OPTION_IN_NOTE, (found, name?: string, literal?: string, set?: string) => {
    if (name && Object.hasOwn(LABELS, name)) return controlInWords(name, literal && valueOf(literal));
    const pairs = [...(set ?? '').matchAll(new RegExp(PAIR, 'g'))];
    const options = pairs.map(([, name, literal]) => ({ name, value: valueOf(literal) }));
    return set ? mentionInWords({ options, isSet: true }) : found;
  });

/** A failure in the words of this page. The library's messages name options, which the page does not have. */
export function explain(error: unknown, step: Step): string {
  if (!(error instanceof BasketmineError)) return `Something went wrong: ${(error as Error)?.message ?? error}`;
  if (error.code === 'LIMIT_EXCEEDED' && step === 'discovering') {
    return 'This data has too many combinations to try. Choose a smaller “Largest finding”, or leave out the commonest items.';
  }
  if (error.code === 'LIMIT_EXCEEDED' && step === 'mining') {
    return (
      `That support is too low for this data: it gives more than ${whole(MOST_ITEMSETS)} itemsets. ` +
      'Raise the minimum support, or choose a smaller “Largest set”.'
    );
  }
  if (error.code === 'LIMIT_EXCEEDED' && step === 'comparing') {
    return (
      'These groups give too many itemsets to compare. Choose a smaller “Largest set”, raise the minimum support, ' +
      'or compare by a column that gives fewer and larger groups.'
    );
  }
  if (error.code === 'LIMIT_EXCEEDED' && step === 'rules') {
    return `That gives more than ${whole(MOST_RULES)} rules. Raise the minimum confidence or the minimum support.`;
  }
  if (error.option === 'where' && error.message.includes('gte')) {
    return `Under “${LABELS.where}”, compare a column with numbers, or with dates written like 2024-03-01.`;
  }
  return `${step === 'reading' ? 'The file could not be read this way.' : 'That did not work.'} ${inWords(partsOf(error))}`;
}
