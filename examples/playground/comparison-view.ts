// Groups side by side: periods from one to another, and categories each against the rest.
import type { Change, ComparedGroup, Comparison } from 'basketmine';
import { groupChart, report } from 'basketmine/report';
import { drawHeatmap, HEATMAP_COLUMNS, HEATMAP_ROWS, trendsOf } from '../../src/report/charts/groups.js';
import { liftInGroup } from '../../src/report/counting/lifts.js';
import { raisedNote } from '../../src/results/comparison/count-floor.js';
import { areCategories } from '../../src/results/comparison/group-order.js';
import { storiesOf, supportBefore } from '../../src/results/comparison/stories.js';
import { counted, element, percent, whole } from './dom.js';
import { LIFT_MEANS, liftCell } from './lift.js';
import { card, chart, chips, note, rowsNote, showCards, table, TABLE_ROWS, type Column } from './parts.js';
import { csvButton, NOTHING_FREQUENT, readingCard, type Origin } from './views.js';

const DRAWN_CHANGES = 6;
/** Each group in the overview costs a test of every itemset. */
const OVERVIEW_GROUPS = 50;

/** The groups whose changes are shown. They outlast a move of the slider. */
const picked = { from: '', to: '', group: '' };

const ITEMS: Column<Change> = ['Items', ({ items, labels }) => chips(labels ?? items)];

const largest = ({ groups }: Comparison, most: number): ComparedGroup[] =>
  groups.toSorted((a, b) => b.basketCount - a.basketCount).slice(0, most);

function picker(id: keyof typeof picked, text: string, names: string[], redraw: () => void): HTMLElement {
  const options = names.map((name) => element('option', { value: name, selected: name === picked[id] }, name));
  const select = element('select', { id }, ...options);
  select.onchange = () => {
    picked[id] = select.value;
    redraw();
  };
  return element('label', {}, text, select);
}

function changesTable(changes: Change[], columns: Column<Change>[], whereNone: string): HTMLElement[] {
  if (changes.length === 0) return [note(whereNone)];
  return [
    note(LIFT_MEANS),
    rowsNote(changes.length, 'Strongest evidence first'),
    table('Changes', [ITEMS, ...columns], changes.slice(0, TABLE_ROWS)),
    csvButton('changes', () => changes),
  ];
}

function fromOneToAnother(comparison: Comparison, redraw: () => void): HTMLElement[] {
  const names = comparison.groups.map(({ name }) => name);
  if (!names.includes(picked.from) || !names.includes(picked.to)) [picked.from, picked.to] = [names[0], names.at(-1)!];
  const { from, to } = picked;
  const changes = storiesOf(comparison, { from, to });
  const itemsets = changes.length ? changes.slice(0, DRAWN_CHANGES).map(({ items }) => items) : undefined;
  const columns: Column<Change>[] = [
    ['Change', ({ status }) => [new Text(status)]],
    [from, ({ supports }) => percent(supports[from])],
    [to, ({ supports }) => percent(supports[to])],
    [`Lift in ${to}`, (change) => liftCell(liftInGroup(comparison, to, change.items))],
  ];
  return [
    card(
      'full',
      'Supports over the groups',
      note(itemsets ? `The strongest changes from ${from} to ${to}.` : 'The most frequent itemsets.'),
      chart((width) => groupChart(comparison, { width, itemsets })),
    ),
    card(
      'full',
      'What changed',
      element('div', { className: 'pair' }, picker('from', 'From', names, redraw), picker('to', 'To', names, redraw)),
      ...changesTable(changes, columns, 'Nothing differs between these two by more than chance would explain.'),
    ),
  ];
}

interface Mark {
  name: string;
  basketCount: number;
  /** The surest of what the group has more of, if there is any. */
  change?: Change;
}

/** These outlast the choice of another group. */
const knownMarks = new WeakMap<Comparison, Mark[]>();

/** For the largest groups, largest first. */
function marksOf(comparison: Comparison): Mark[] {
  const marks =
    knownMarks.get(comparison) ??
    largest(comparison, OVERVIEW_GROUPS).map(({ name, basketCount }) => {
      return {
        name,
        basketCount,
        change: storiesOf(comparison, { to: name }, false).find(({ growth }) => growth > 1),
      };
    });
  knownMarks.set(comparison, marks);
  return marks;
}

function overviewCard(comparison: Comparison, { unit }: Origin): HTMLElement {
  const marks = marksOf(comparison);
  const total = comparison.groups.length;
  const columns: Column<Mark>[] = [
    ['Group', ({ name }) => [new Text(name)]],
    ['Size', ({ basketCount }) => counted(basketCount, unit)],
    [
      'Has more of',
      ({ change }) => (change ? chips(change.labels ?? change.items) : [new Text('nothing beyond chance')]),
    ],
    ['There', ({ name, change }) => (change ? percent(change.supports[name]) : '–')],
    ['In the rest', ({ name, change }) => (change ? percent(supportBefore(change, name)) : '–')],
    ['Lift there', ({ name, change }) => (change ? liftCell(liftInGroup(comparison, name, change.items)) : '–')],
  ];
  const order =
    total > marks.length
      ? `The largest ${marks.length} of ${whole(total)}; any can be chosen below.`
      : `All ${total}, the largest first.`;
  return card(
    'full',
    'Each group against the rest',
    note(`What each group most surely has more of than all the others together. ${order}`),
    table('Groups', columns, marks),
  );
}

function againstTheRest(comparison: Comparison, origin: Origin, redraw: () => void): HTMLElement[] {
  const names = comparison.groups.map(({ name }) => name);
  if (!names.includes(picked.group)) picked.group = marksOf(comparison)[0].name;
  const { group } = picked;
  const columns: Column<Change>[] = [
    ['There it is', ({ growth }) => [new Text(growth > 1 ? 'more common' : 'less common')]],
    [group, ({ supports }) => percent(supports[group])],
    ['The rest', (change) => percent(supportBefore(change, group))],
    ['Lift there', (change) => liftCell(liftInGroup(comparison, group, change.items))],
  ];
  const whereNone = 'This group differs from the rest by no more than chance would explain.';
  return [
    overviewCard(comparison, origin),
    card(
      'full',
      'What sets a group apart',
      element('div', { className: 'pair' }, picker('group', 'Group', names, redraw)),
      ...changesTable(storiesOf(comparison, { to: group }), columns, whereNone),
    ),
  ];
}

function heatmapCard(comparison: Comparison): HTMLElement {
  const { groups } = comparison;
  const drawn = areCategories(groups) ? largest(comparison, HEATMAP_COLUMNS) : groups;
  const which = drawn.length < groups.length ? `, in the ${drawn.length} largest groups` : '';
  const itemsets = comparison.top(HEATMAP_ROWS).map(({ items }) => items);
  // The cast is from the package's types to those of its source.
  const trends = trendsOf(comparison as unknown as Parameters<typeof trendsOf>[0], itemsets, drawn);
  return card(
    'full',
    'Top itemsets',
    note(`The most frequent${which}. Each row is shaded against its own peak.`),
    chart((width) => drawHeatmap(trends, width).source),
    csvButton('itemsets', () => comparison),
  );
}

export function showComparison(comparison: Comparison, origin: Origin): void {
  const redraw = (): void => showComparison(comparison, origin);
  const raised = raisedNote(comparison);
  const smallGroups = raised ? [card('full', 'Small groups', note(raised))] : [];
  const reading = readingCard(origin, (heading) => report(comparison, heading));
  if (!comparison.size)
    return showCards([card('full', 'No itemsets', note(NOTHING_FREQUENT)), ...smallGroups, reading]);
  showCards([
    ...smallGroups,
    ...(areCategories(comparison.groups)
      ? againstTheRest(comparison, origin, redraw)
      : fromOneToAnother(comparison, redraw)),
    heatmapCard(comparison),
    reading,
  ]);
}
