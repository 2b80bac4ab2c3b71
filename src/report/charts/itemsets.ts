import { scaleLinear } from 'd3-scale';
import { counted } from '../../common/wording.js';
import type { Itemset, Itemsets } from '../../index.js';
import { decimal, percent } from '../format.js';
import type { Lift } from '../counting/lifts.js';
import { markup, type Markup } from '../markup.js';
import { JOINER, namesOf, type Labels } from '../names.js';
import { ACCENT, APART } from './colors.js';
import { emptyChart, svg } from './frame.js';
import { LINE_HEIGHT, nameBlock, textWidth } from './text.js';

const ROW_HEIGHT = 31;
const VALUE_WIDTH = 54;
const AVOIDING = 'avoid each other';

export const TOP_ITEMSETS = 12;

/** The first `top` itemsets that have `minLength` items or more. */
export function firstItemsets(itemsets: Itemsets, top: number, minLength: number): Itemset[] {
  const found = [];
  for (const itemset of itemsets) {
    if (itemset.items.length >= minLength && found.push(itemset) === top) break;
  }
  return found;
}

/** Each name stands above its bar, where it has the whole width. */
export function drawItemsets(itemsets: readonly (Itemset & Lift)[], labels: Labels, width: number): Markup {
  if (!itemsets.length) return emptyChart(width, 'No itemsets');
  const length = scaleLinear([0, itemsets[0].support], [0, width]);
  const liftTexts = itemsets.map(({ lift, avoids }) =>
    Number.isNaN(lift) ? '' : `${avoids ? `${AVOIDING}, ` : ''}lift ${decimal(lift)}`,
  );
  let height = 0;
  const rows = itemsets.map(({ items, count, support, avoids }, at) => {
    const names = namesOf(items, labels);
    const { text, extra: wrapped } = nameBlock(names, width - VALUE_WIDTH);
    // The lift takes a line of its own before it takes room from the names.
    const isCrowded = liftTexts[at] && textWidth(`${names.join(JOINER)}   ${liftTexts[at]}`) > width - VALUE_WIDTH;
    const extra = wrapped + (isCrowded ? LINE_HEIGHT : 0);
    const lift =
      liftTexts[at] &&
      markup`<text x="${width - VALUE_WIDTH}" y="${extra}" text-anchor="end"
        ${avoids ? markup`fill="${APART}" font-weight="600"` : markup`opacity=".72"`}>${liftTexts[at]}</text>`;
    const baseline = height + 13;
    height += ROW_HEIGHT + extra;
    return markup`<g transform="translate(0 ${baseline})">
      <title>${names.join(JOINER)}: ${counted(count, 'basket')}</title>
      ${text}${lift}<text x="${width}" y="${extra}" text-anchor="end" font-weight="600">${percent(support)}</text>
      <rect y="${extra + 5}" width="${width}" height="6" rx="3" opacity=".06"/>
      <rect y="${extra + 5}" width="${Math.max(2, length(support))}" height="6" rx="3" fill="${avoids ? APART : ACCENT}"/></g>`;
  });
  return svg(width, height, `Bar chart of the support of ${counted(rows.length, 'itemset')}`, rows);
}
