import { counted } from '../../common/wording.js';
import { roundedDown } from '../format.js';
import { markup, type Content, type Markup } from '../markup.js';
import { adviceCard, option } from './layout.js';

// What a page says in place of a chart that has nothing to show.

export const SAMPLE_WARNING = 'Mined from a sample: every count is exact, but some itemsets may be missing.';

/** Proposes about a fifth of the threshold, where there is room below it. */
function lowerThreshold(basketCount: number, minCount: number): Content {
  if (minCount <= 1) return false;
  const support = Math.max(1, Math.min(minCount, basketCount) / 5) / basketCount;
  return markup`Lower the threshold: try ${option('minSupport', roundedDown(support, 1))}.`;
}

export const CHECK_READING = markup`Check how the data was read. Rows that each hold one item of an order need
  ${option('basket')} and ${option('item')}; prose needs ${option('text')}.`;

/** For a comparison, the counts are those of its largest group. */
export function nothingFound(basketCount: number, minCount: number, lead?: string): Markup {
  if (!basketCount) {
    return adviceCard('full', 'No baskets', 'The input was empty, or everything in it was filtered out. What to try:', [
      markup`Check that the input is the one you meant, and that it has rows.`,
      markup`Loosen ${option('where')}: its values must match the cells exactly.`,
    ]);
  }
  const why = lead ?? `No itemset that the options allow is in ${counted(minCount, 'basket')} or more.`;
  return adviceCard('full', 'No frequent itemsets', `${why} What to try:`, [
    lowerThreshold(basketCount, minCount),
    minCount > 1 &&
      markup`Leave the threshold out, and ask for ${option('topK', 100)}: the most frequent, however rare.`,
    markup`Loosen ${option('minLength')}, ${option('include')} or ${option('exclude')}, if you gave them.`,
    CHECK_READING,
  ]);
}

export function noCombinations(basketCount: number, minCount: number): Markup {
  return adviceCard('half', 'No combinations', 'Every itemset is a single item. What to try:', [
    lowerThreshold(basketCount, minCount),
    markup`Raise ${option('topK')} or ${option('maxLength')}, if they cut the result.`,
    CHECK_READING,
  ]);
}

export function noRules(basketCount: number, minCount: number, minConfidence?: number): Markup {
  return adviceCard('full', 'No rules', 'No rule passes the thresholds. What to try:', [
    minConfidence !== 0 &&
      markup`Ask for less confidence: lower ${option('minConfidence')}, which is the share of baskets with the left
        side that must also hold the right.`,
    lowerThreshold(basketCount, minCount),
    markup`Loosen ${option('minLift')}, ${option('maxPValue')} or the items allowed on each side, if you gave them.`,
  ]);
}
