import { formatCount } from '../../common/errors.js';
import { counted } from '../../common/wording.js';
import type { ComparedGroup, ComparedItemset, Comparison, Item } from '../../index.js';
import { drawHeatmap, drawLines, HEATMAP_ROWS, LINES, trendsOf } from '../charts/groups.js';
import { percent } from '../format.js';
import type { Markup } from '../markup.js';
import { clipped } from '../names.js';
import { DEFAULT_MAX_ROWS, type ReportOptions } from '../options.js';
import { nothingFound, SAMPLE_WARNING } from './advice.js';
import { changesCard, findChanges, groupName, type Step } from './changes.js';
import { card, chartCard, page } from './layout.js';
import { chips, figures, table, type Column } from './table.js';

/** With very many groups, the table of supports has fewer rows by default, so that the page stays light. */
const MOST_CELLS = 30_000;

export function comparisonPage(comparison: Comparison, options: ReportOptions): Markup {
  const { title = 'Comparison of groups', notes = [], maxRows } = options;
  const { groups, size, exact } = comparison;
  const changes = findChanges(comparison);
  const basketCount = groups.reduce((sum, group) => sum + group.basketCount, 0);
  const largest = groups.reduce((a, b) => (b.basketCount > a.basketCount ? b : a));
  const supportRows = maxRows ?? Math.min(DEFAULT_MAX_ROWS, Math.ceil(MOST_CELLS / groups.length));

  return page({
    title,
    notes: exact ? notes : [...notes, SAMPLE_WARNING],
    tiles: [
      { name: 'Groups', value: formatCount(groups.length), detail: 'each mined alone' },
      { name: 'Baskets', value: formatCount(basketCount), detail: 'in all groups' },
      { name: 'Itemsets', value: formatCount(size), detail: 'frequent in some group' },
      { name: 'Changes', value: formatCount(changes.steps.length), detail: 'beyond chance' },
    ],
    cards: [
      size
        ? [
            chartCards(comparison, changes.steps),
            changesCard(changes, comparison, maxRows ?? DEFAULT_MAX_ROWS),
            supportsCard(comparison, supportRows),
          ]
        : nothingFound(largest.basketCount, largest.minCount, 'No itemset is frequent in any group.'),
      groupsCard(groups),
    ],
  });
}

/** The itemsets of the strongest changes, each once. */
function mostChanged(steps: Step[], wanted: number): Item[][] {
  const found = new Map<string, Item[]>();
  for (const { items } of steps) if (found.set(JSON.stringify(items), items).size === wanted) break;
  return [...found.values()];
}

function chartCards(comparison: Comparison, steps: Step[]): Markup[] {
  const frequent = comparison.top(HEATMAP_ROWS).map(({ items }) => items);
  const changed = mostChanged(steps, HEATMAP_ROWS);
  const lines = (width: number): Markup => {
    // Over very many groups, lines zigzag too closely to tell six apart.
    const count = width / comparison.groups.length < 12 ? LINES / 2 : LINES;
    return drawLines(trendsOf(comparison, (changed.length ? changed : frequent).slice(0, count)), width);
  };
  const heatmap = (title: string, lead: string, itemsets: Item[][]): Markup => {
    const trends = trendsOf(comparison, itemsets);
    return chartCard('full', title, `${lead} Each row is shaded against its own peak.`, (width) =>
      drawHeatmap(trends, width),
    );
  };
  const lead = changed.length ? 'The itemsets with the strongest evidence of change.' : 'The most frequent itemsets.';
  return [
    chartCard('full', 'Supports over the groups', lead, lines),
    changed.length > LINES
      ? heatmap('Where each change peaks', 'The itemsets of the strongest changes.', changed)
      : heatmap('Top itemsets', 'The most frequent over all groups.', frequent),
  ];
}

function supportsCard(comparison: Comparison, maxRows: number): Markup {
  const rows = comparison.top(maxRows);
  const columns: Column<ComparedItemset>[] = [
    { heading: 'Items', show: ({ items }) => chips(items, comparison) },
    ...comparison.groups.map(({ name, basketCount }) =>
      figures<ComparedItemset>(clipped(name), ({ counts }) => counts[name] / basketCount, percent),
    ),
  ];
  const lead = 'The exact support in every group, also where an itemset is not frequent. The most frequent come first.';
  return card('full', 'Itemsets', lead, table({ name: 'itemsets', columns, rows, total: comparison.size }));
}

function groupsCard(groups: readonly ComparedGroup[]): Markup {
  const columns: Column<ComparedGroup>[] = [
    { heading: 'Group', show: ({ name }) => groupName(name) },
    figures('Baskets', ({ basketCount }) => basketCount, formatCount),
    figures('Threshold', ({ minCount }) => minCount, formatCount, 'The fewest baskets that make an itemset frequent'),
    figures('Itemsets', ({ size }) => size, formatCount, 'Frequent in this group'),
  ];
  const lead = `${counted(groups.length, 'group')}, in the order compared.`;
  return card('full', 'Groups', lead, table({ name: 'groups', columns, rows: groups, total: groups.length }));
}
