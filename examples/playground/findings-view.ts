// The findings as sentences, in the report's own words, and as charts.
import type { Association, Associations, Dataset, Item, Story } from 'basketmine';
import { familyGraph, liftMatrix, report } from 'basketmine/report';
import { wordsFor } from '../../src/report/sentences.js';
import { counted, element, whole } from './dom.js';
import { LIFT_MEANS } from './lift.js';
import { card, chart, note, showCards } from './parts.js';
import { csvButton, readingCard, type Origin } from './views.js';
import { LEAST_KEPT } from './work.js';

/** What was searched. The lift matrix counts its pairs there. */
interface Searched {
  baskets: Dataset;
  exclude: Item[];
}

/** The rest wait behind a click, so that the charts are not screens away. */
const OPEN_STORIES = 10;
const MOST_STORIES = 100;
const MOST_RELATED = 5;

const FAMILIES = { basket: 'Product families', text: 'Word families', row: 'Families of values' };

const closed = (summary: string, ...content: Node[]): HTMLElement =>
  element('details', {}, element('summary', {}, summary), ...content);

const leftOutNote = (count: number): HTMLElement[] =>
  count > 0 ? [note(`And ${whole(count)} more, which are in the download.`)] : [];

function storyItem(story: Story, associations: Associations, { unit }: Origin): HTMLElement {
  const sentences = (finding: Association): HTMLElement[] => {
    // The cast is from the package's types to those of its source.
    const { claim, evidence } = wordsFor(associations as unknown as Parameters<typeof wordsFor>[0], finding, unit);
    // The library escapes every name in its sentences.
    return [element('p', { className: 'claim', innerHTML: claim.source }), note(evidence)];
  };
  const { folded } = story;
  const related = folded.slice(0, MOST_RELATED).map((finding) => sentences(finding)[0]);
  const item = element('li', {}, ...sentences(story));
  if (folded.length > 0) {
    item.append(closed(`${whole(folded.length)} related`, ...related, ...leftOutNote(folded.length - related.length)));
  }
  return item;
}

function storyList(stories: Story[], associations: Associations, origin: Origin): HTMLElement[] {
  const items = stories.slice(0, MOST_STORIES).map((story) => storyItem(story, associations, origin));
  const later = items.splice(OPEN_STORIES);
  const list = (entries: HTMLElement[]): HTMLElement => element('ol', { className: 'findings' }, ...entries);
  if (later.length === 0) return [list(items)];
  return [list(items), closed(`${later.length} more`, list(later), ...leftOutNote(stories.length - MOST_STORIES))];
}

/** The surest findings are mostly about best-sellers, so the list can also lead with the highest lifts. */
function storiesCard(stories: Story[], associations: Associations, origin: Origin): HTMLElement {
  const orders: Record<string, Story[]> = { surest: stories, strongest: stories.toSorted((a, b) => b.lift - a.lift) };
  const options = Object.keys(orders).map((value) => element('option', { value }, `the ${value} first`));
  const order = element('select', { id: 'order' }, ...options);
  const list = element('div', {}, ...storyList(stories, associations, origin));
  order.onchange = () => list.replaceChildren(...storyList(orders[order.value], associations, origin));
  const kept =
    associations.size >= LEAST_KEPT
      ? ` The search kept the surest ${whole(associations.size)}, and there may be more.`
      : '';
  return card(
    'full',
    'What goes together',
    note(`These meet more often than chance would explain. Related findings share an entry.${kept}`),
    element('div', { className: 'pair' }, element('label', {}, 'Show', order)),
    list,
    csvButton('findings', () => associations),
  );
}

function nothingCard({ basketCount }: Associations, { unit }: Origin): HTMLElement {
  if (!basketCount)
    return card('full', 'Nothing to search', note(`No ${unit}s are left. Check the columns and the filters.`));
  const statement = `In ${counted(basketCount, unit)}, no items occur together so often that chance can be ruled out.`;
  return card(
    'full',
    'Nothing stands out',
    element('p', { className: 'claim' }, statement),
    note(
      `They may be unrelated, or there may be too few ${unit}s to tell. “Itemsets and rules” shows what is frequent.`,
    ),
  );
}

export function showFindings(associations: Associations, { baskets, exclude }: Searched, origin: Origin): void {
  const { unit } = origin;
  const stories = associations.folded();
  const families = (): HTMLElement =>
    card(
      'full',
      FAMILIES[unit],
      note(`A line joins two that go together, and a dot joins three or more. The colour is their lift. ${LIFT_MEANS}`),
      chart((width) => familyGraph(associations, { width })),
    );
  const matrix = (): HTMLElement =>
    card(
      'full',
      'Item by item',
      note(
        'The lift of each pair. At 2 they meet twice as often as by chance, and at 0.5 half as often. A grey cell could be chance.',
      ),
      chart((width) => liftMatrix(associations, baskets, { width, exclude })),
    );
  showCards([
    ...(stories.length > 0
      ? [storiesCard(stories, associations, origin), families(), matrix()]
      : [nothingCard(associations, origin)]),
    readingCard(origin, (heading) => report(associations, { ...heading, baskets, exclude, unit })),
  ]);
}
