import type { Change, Comparison, Itemset, Itemsets, Rule, Rules } from 'basketmine';
import { toCsv, type FilePreview } from 'basketmine/io';
import { groupChart, groupHeatmap, itemsetChart, report, ruleGraph, ruleScatter, sweepChart } from 'basketmine/report';
import { byId, decimal, download, element, percent, whole } from './dom.js';
import { buttons, card, chart, chips, note, rowsNote, showCards, table, TABLE_ROWS, type Column } from './parts.js';

/** The file's name, what was read from it, and the oddities that were met. */
export interface Origin {
  title: string;
  facts: string[];
  notes: string[];
}

/** The scatter plot is drawn again at each move of a slider, so it looks at fewer rules than a report's. */
const PLOTTED_RULES = 20_000;
const PREVIEW_CELL = 80;

const readingCard = (
  { title, facts, notes }: Origin,
  page: (heading: { title: string; notes: string[] }) => string,
): HTMLElement =>
  card(
    'full',
    'What was read',
    ...facts.map(note),
    buttons({
      'Download a report (HTML)': () =>
        download('report.html', 'text/html', [page({ title, notes: [...facts, ...notes] })]),
    }),
  );

/** What was guessed and what looks odd. It stands above the results, since it may put them in doubt. */
export function showRemarks(guesses: string[], notes: string[] = []): void {
  const guessed = element('p', { id: 'guesses' }, 'Guessed from the file: ', ...chips(guesses));
  guessed.append(' To change a guess, see “Columns” and its “More options”.');
  const remarks = [...(guesses.length > 0 ? [guessed] : []), ...notes.map(note)];
  byId('remarks').replaceChildren(...remarks);
  byId('remarks').hidden = remarks.length === 0;
}

/** The byte-order mark tells a spreadsheet that the text is UTF-8. */
const csvButton = (name: string, rows: () => Parameters<typeof toCsv>[0]): HTMLElement =>
  buttons({ [`Download ${name} (CSV)`]: () => download(`${name}.csv`, 'text/csv', ['\ufeff', ...toCsv(rows())]) });

const NOTHING_FREQUENT =
  'Nothing is that frequent. Lower the minimum support, or check the columns and, for texts, the language.';

/** The first rows, to choose the columns by. */
export function showPreview({ columns, rows }: FilePreview): void {
  const width = Math.max(columns.length, ...rows.map((row) => row.length));
  const shown = Array.from({ length: width }, (_, at): Column<string[]> => [
    columns[at] ?? `Column ${at + 1}`,
    (row) => [new Text(row[at]?.slice(0, PREVIEW_CELL))],
  ]);
  showCards(rows.length ? [card('full', 'The first rows', table('The first rows', shown, rows.slice(0, 8)))] : []);
}

const ITEMSET_COLUMNS: Column<Itemset>[] = [
  ['Items', ({ items, labels }) => chips(labels ?? items)],
  ['Baskets', ({ count }) => whole(count)],
  ['Support', ({ support }) => percent(support)],
];

const RULE_COLUMNS: Column<Rule>[] = [
  ['If', (rule) => chips(rule.antecedentLabels ?? rule.antecedent)],
  ['Then', (rule) => chips(rule.consequentLabels ?? rule.consequent)],
  ['Lift', ({ lift }) => decimal(lift)],
  ['Confidence', ({ confidence }) => percent(confidence)],
  ['Support', ({ support }) => percent(support)],
];

export function showItemsets(itemsets: Itemsets, rules: Rules, origin: Origin): void {
  const reading = readingCard(origin, (heading) => report(itemsets, { ...heading, rules }));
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
      chart((width) => itemsetChart(itemsets, { width, minLength: 2, top: 15 })),
    ),
    card(
      'half',
      'Itemsets',
      rowsNote(itemsets.size, 'Most frequent first'),
      table('Itemsets', ITEMSET_COLUMNS, itemsets.top(TABLE_ROWS)),
      csvButton('itemsets', () => itemsets),
    ),
    reading,
  ]);
}

/** The two groups whose changes are shown. They outlast a move of the slider. */
const pair = { from: '', to: '' };

export function showComparison(comparison: Comparison, origin: Origin): void {
  const reading = readingCard(origin, (heading) => report(comparison, heading));
  if (!comparison.size) return showCards([card('full', 'No itemsets', note(NOTHING_FREQUENT)), reading]);
  const names = comparison.groups.map(({ name }) => name);
  if (!names.includes(pair.from) || !names.includes(pair.to)) [pair.from, pair.to] = [names[0], names.at(-1)!];
  const { from, to } = pair;
  const changes = comparison.changes(from, to, { fold: true }).filter(({ status }) => status !== 'steady');
  const itemsets = changes.length ? changes.slice(0, 6).map(({ items }) => items) : undefined;

  const picker = (side: 'from' | 'to', text: string): HTMLElement => {
    const options = names.map((name) => element('option', { value: name, selected: name === pair[side] }, name));
    const select = element('select', { id: side }, ...options);
    select.onchange = () => {
      pair[side] = select.value;
      showComparison(comparison, origin);
    };
    return element('label', {}, text, select);
  };
  const columns: Column<Change>[] = [
    ['Items', ({ items, labels }) => chips(labels ?? items)],
    ['Change', ({ status }) => [new Text(status)]],
    [from, ({ supports }) => percent(supports[from])],
    [to, ({ supports }) => percent(supports[to])],
  ];
  showCards([
    card(
      'full',
      'Supports over the groups',
      note(itemsets ? `The strongest changes from ${from} to ${to}.` : 'The most frequent itemsets.'),
      chart((width) => groupChart(comparison, { width, itemsets })),
    ),
    card(
      'full',
      'What changed',
      element('div', { className: 'pair' }, picker('from', 'From'), picker('to', 'To')),
      ...(changes.length
        ? [
            rowsNote(changes.length, 'Strongest evidence first'),
            table('Changes', columns, changes.slice(0, TABLE_ROWS)),
            csvButton('changes', () => changes),
          ]
        : [note('Nothing differs between these two by more than chance would explain.')]),
    ),
    card(
      'full',
      'Top itemsets',
      chart((width) => groupHeatmap(comparison, { width })),
      csvButton('itemsets', () => comparison),
    ),
    reading,
  ]);
}
