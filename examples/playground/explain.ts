import { BasketmineError } from 'basketmine';
import { optionsIn, textOf, type Message } from '../../src/common/message.js';
import { whole } from './dom.js';
import { MOST_ITEMSETS, MOST_RULES } from './work.js';

export type Step = 'reading' | 'mining' | 'rules';

/** The page's own control for an option that a message names. */
const CONTROLS: Record<string, string> = {
  dateOrder: ' Say which comes first under “Date order”.',
  period: ' If these are dates, choose a unit under “Cut dates to”; if not, choose none.',
};

/** Stands for an option. No message holds it, since messages escape control characters. */
const OPTION_MARK = '\0';

/** The first sentence, and the others that name no option. */
function factsOf(message: Message): string {
  const sentences = (text: string): string[] => text.split(/(?<=\.) (?=[A-Z])/);
  const [first] = sentences(textOf(message));
  const [, ...others] = sentences(textOf(message, () => OPTION_MARK));
  return [first, ...others.filter((sentence) => !sentence.includes(OPTION_MARK))].join(' ');
}

/** A failure in the words of this page. The library's messages name options, which the page does not have. */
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
  const { parts } = error as BasketmineError & { parts: Message };
  const advice =
    optionsIn(parts)
      .map(({ name }) => CONTROLS[name])
      .find(Boolean) ?? '';
  return `${step === 'reading' ? 'The file could not be read this way.' : 'That did not work.'} ${factsOf(parts)}${advice}`;
}
