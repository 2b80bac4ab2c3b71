import type { Itemset, Itemsets, Rule, Rules } from 'basketmine';
import { itemsetChart, report, ruleGraph, ruleScatter, sweepChart } from 'basketmine/report';
import { ruleLift } from '../../src/report/counting/lifts.js';
import { headingOf } from '../../src/report/sentences.js';
import { withLifts } from '../../src/report/counting/lifts.js';
import { percent, whole } from './dom.js';
import { LIFT_MEANS, liftCell } from './lift.js';
import { card, chart, chips, note, rowsNote, showCards, table, TABLE_ROWS, type Column } from './parts.js';
import { csvButton, NOTHING_FREQUENT, readingCard, type Origin } from './views.js';

/** The scatter plot is drawn again at each move of a slider, so it looks at fewer rules than a report's. */
const PLOTTED_RULES = 20_000;

const itemsetColumns = (itemsets: Itemsets, { unit }: Origin): Column<Itemset>[] => [
  ['Items', ({ items, labels }) => chips(labels ?? items)],
  ['Lift', (itemset) => liftCell(withLifts([itemset], itemsets)[0])],
  [headingOf(unit), ({ count }) => whole(count)],
  ['Support', ({ support }) => percent(support)],
];

const RULE_COLUMNS: Column<Rule>[] = [
  ['If', (rule) => chips(rule.antecedentLabels ?? rule.antecedent)],
  ['Then', (rule) => chips(rule.consequentLabels ?? rule.consequent)],
  ['Lift', (rule) => liftCell(ruleLift(rule))],
  ['Confidence', ({ confidence }) => percent(confidence)],
  ['Support', ({ support }) => percent(support)],
];

export function showItemsets(itemsets: Itemsets, rules: Rules, origin: Origin): void {
  const reading = readingCard(origin, (heading) => report(itemsets, { ...heading, rules, unit: origin.unit }));
  if (!itemsets.size) return showCards([card('full', 'No itemsets', note(NOTHING_FREQUENT)), reading]);
  const ruleCards = rules.size
    ? [
        card(
          'half',
          'Support and confidence',
          chart((width) => ruleScatter(rules, { width, top: PLOTTED_RULES })),
        ),
        card(
          'full',
          'Rules',
          note(`${LIFT_MEANS} Confidence is how often “then” comes with “if”, and support how often both occur.`),
          rowsNote(rules.size, 'Highest lift first'),
          table('Rules', RULE_COLUMNS, rules.top(TABLE_ROWS, 'lift')),
          csvButton('rules', () => rules),
        ),
        card(
          'full',
          'Strongest rules',
          note('Each dot is a rule. Grey lines join it to its “if” items, and its arrow points to “then”.'),
          chart((width) => ruleGraph(rules, { width })),
        ),
      ]
    : [card('half', 'No rules', note('No rule is that sure. Lower the minimum confidence, or the minimum support.'))];
  showCards([
    card(
      'half',
      'Threshold sweep',
      chart((width) => sweepChart(itemsets.sweep(), { width })),
    ),
    ...ruleCards,
    card(
      'half',
      'Top combinations',
      note(`Frequent items meet often by chance alone. ${LIFT_MEANS}`),
      chart((width) => itemsetChart(itemsets, { width, minLength: 2, top: 15 })),
    ),
    card(
      'half',
      'Itemsets',
      rowsNote(itemsets.size, 'Most frequent first'),
      table('Itemsets', itemsetColumns(itemsets, origin), itemsets.top(TABLE_ROWS)),
      csvButton('itemsets', () => itemsets),
    ),
    reading,
  ]);
}
