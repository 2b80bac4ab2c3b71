import { formatCount } from '../../common/errors.js';
import { countForSupport } from '../../common/threshold.js';
import { counted } from '../../common/wording.js';
import type { Itemset, Itemsets } from '../../index.js';
import { drawItemsets, firstItemsets, TOP_ITEMSETS } from '../charts/itemsets.js';
import { drawSweep } from '../charts/sweep.js';
import { percent, roundedDown, shortPercent } from '../format.js';
import type { Markup } from '../markup.js';
import { DEFAULT_MAX_ROWS, type ReportOptions } from '../options.js';
import { noCombinations, nothingFound, SAMPLE_WARNING } from './advice.js';
import { card, chartCard, page, type Tile } from './layout.js';
import { ruleSection } from './rules.js';
import { chips, figures, table } from './table.js';

export function itemsetsPage(itemsets: Itemsets, options: ReportOptions): Markup {
  const { title = 'Frequent itemsets and rules', notes = [], maxRows = DEFAULT_MAX_ROWS } = options;
  const rules = ruleSection(itemsets, options);
  const sweep = sweepCard(itemsets, options.supports, rules.scatter ? 'half' : 'full');
  return page({
    title,
    notes: itemsets.exact ? notes : [...notes, SAMPLE_WARNING],
    tiles: [...summary(itemsets), rules.tile],
    cards: itemsets.size
      ? [topCards(itemsets), sweep, rules.scatter, rules.rest, tableCard(itemsets, maxRows)]
      : nothingFound(itemsets.basketCount, itemsets.minCount),
  });
}

/** The support with the fewest digits that means this count, which is most likely the one that the user gave. */
function roundSupport(minCount: number, basketCount: number): number {
  const support = minCount / basketCount;
  const rounded = [1, 2].map((digits) => roundedDown(support, digits));
  return rounded.find((share) => countForSupport(share, basketCount) === minCount) ?? support;
}

function summary({ basketCount, minCount, size, target, cut, exact, stats }: Itemsets): Tile[] {
  const kind = { all: 'frequent', closed: 'closed', maximal: 'maximal', generators: 'generators' }[target];
  return [
    { name: 'Baskets', value: formatCount(basketCount), detail: `mined by ${stats.algorithm}` },
    {
      name: 'Minimum support',
      value: basketCount ? shortPercent(roundSupport(minCount, basketCount)) : '–',
      detail: `at least ${counted(minCount, 'basket')}`,
    },
    {
      name: 'Itemsets',
      value: formatCount(size),
      detail: `${kind}, ${!exact ? 'some may be missing' : cut ? 'cut off by topK' : 'counted exactly'}`,
    },
  ];
}

/** The most frequent itemsets are nearly always single items, so combinations get a chart of their own. */
function topCards(itemsets: Itemsets): Markup[] {
  const top = firstItemsets(itemsets, TOP_ITEMSETS, 1);
  const hasSingles = top.some(({ items }) => items.length === 1);
  const topCard = chartCard(
    hasSingles ? 'half' : 'full',
    'Top itemsets',
    'The share of baskets that hold each.',
    (width) => drawItemsets(top, itemsets, width),
  );
  if (!hasSingles) return [topCard];
  const combinations = firstItemsets(itemsets, TOP_ITEMSETS, 2);
  if (!combinations.length) return [topCard, noCombinations(itemsets.basketCount, itemsets.minCount)];
  const lead = 'The most frequent itemsets of two or more items.';
  return [topCard, chartCard('half', 'Top combinations', lead, (width) => drawItemsets(combinations, itemsets, width))];
}

function sweepCard(itemsets: Itemsets, supports: ReportOptions['supports'], span: 'half' | 'full'): Markup {
  const title = 'Threshold sweep';
  const rows = itemsets.sweep(supports);
  if (rows.length) {
    return chartCard(span, title, 'What mining at each minimum support would find.', (width) => drawSweep(rows, width));
  }
  const reason = !itemsets.exact
    ? 'A sample may have missed itemsets, so it cannot tell what another threshold would find.'
    : itemsets.target === 'maximal'
      ? 'Each threshold has maximal itemsets of its own. For a sweep, mine all itemsets or the closed ones.'
      : 'There is no higher threshold to show.';
  return card(span, title, reason, '');
}

function tableCard(itemsets: Itemsets, maxRows: number): Markup {
  const rows = itemsets.top(maxRows);
  const lead =
    rows.length < itemsets.size
      ? `The ${formatCount(rows.length)} most frequent of ${formatCount(itemsets.size)} itemsets.`
      : 'The most frequent come first.';
  const columns = [
    { heading: 'Items', show: ({ items }: Itemset) => chips(items, itemsets) },
    figures<Itemset>('Length', ({ items }) => items.length, String),
    figures<Itemset>('Baskets', ({ count }) => count, formatCount),
    { ...figures<Itemset>('Support', ({ support }) => support, percent), sorted: 'descending' as const },
  ];
  return card('full', 'Itemsets', lead, table({ name: 'itemsets', columns, rows, total: itemsets.size }));
}
