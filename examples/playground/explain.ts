import { BasketmineError } from 'basketmine';
import { whole } from './dom.js';
import { MOST_ITEMSETS, MOST_RULES } from './work.js';

export type Step = 'reading' | 'mining' | 'rules';

/** A failure in the words of this page. The library's messages name options and flags, which the page does not have. */
export function explain(error: unknown, step: Step): string {
  if (!(error instanceof BasketmineError)) return `Something went wrong: ${(error as Error)?.message ?? error}`;
  if (error.code === 'LIMIT_EXCEEDED' && step === 'mining') {
    return (
      `That support is too low for this data: it gives more than ${whole(MOST_ITEMSETS)} itemsets. ` +
      'Raise the minimum support, or choose a smaller “Largest set”.'
    );
  }
  if (error.code === 'LIMIT_EXCEEDED' && step === 'rules') {
    return `That gives more than ${whole(MOST_RULES)} rules. Raise the minimum confidence or the minimum support.`;
  }
  const sentences = error.message.split(/(?<=\.) (?=[A-Z])/);
  const facts = sentences.filter((sentence, at) => at === 0 || !/(^|[\s(])--[a-z]/.test(sentence)).join(' ');
  const advice = /dateOrder/.test(error.message)
    ? ' Say which comes first under “Date order”.'
    : /10,000 groups/.test(error.message)
      ? ' If these are dates, choose a unit under “Cut dates to”.'
      : '';
  return `${step === 'reading' ? 'The file could not be read this way.' : 'That did not work.'} ${facts}${advice}`;
}
