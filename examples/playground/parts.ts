// What the views are built from: cards, charts and tables.
import type { Item } from 'basketmine';
import { byId, element, whole } from './dom.js';

export const TABLE_ROWS = 100;

/** A heading, and a cell for each row: a list of nodes is set left as words, and anything else right as a figure. */
export type Column<Row> = [heading: string, cell: (row: Row) => string | Node | Node[]];

export const card = (span: 'half' | 'full', title: string, ...content: (Node | string)[]): HTMLElement =>
  element('section', { className: span }, element('h2', {}, title), ...content);

export const note = (text: string): HTMLElement => element('p', {}, text);

export function buttons(actions: Record<string, () => void>): HTMLElement {
  const made = Object.entries(actions).map(([text, onclick]) => element('button', { type: 'button', onclick }, text));
  return element('div', { className: 'buttons' }, ...made);
}

export const chips = (names: readonly Item[]): Node[] => names.map((name) => element('bdi', {}, String(name)));

export function table<Row>(name: string, columns: Column<Row>[], rows: Row[]): HTMLElement {
  const cells = rows.map((row) => columns.map(([, cell]) => cell(row)));
  const style = (at: number): { className: string } => ({ className: Array.isArray(cells[0]?.[at]) ? 'words' : '' });
  const head = element('tr', {}, ...columns.map(([text], at) => element('th', { scope: 'col', ...style(at) }, text)));
  const body = cells.map((row) => {
    const made = row.map((cell, at) => element('td', style(at), ...[cell].flat()));
    // On a phone there is no room for columns, and each cell shows its own heading.
    made.forEach((cell, at) => (cell.dataset.label = columns[at][0]));
    return element('tr', {}, ...made);
  });
  const grid = element('table', {}, element('thead', {}, head), element('tbody', {}, ...body));
  return element('div', { className: 'scroll', tabIndex: 0, role: 'region', ariaLabel: name }, grid);
}

export const rowsNote = (total: number, order: string): HTMLElement =>
  note(total > TABLE_ROWS ? `${order}: ${TABLE_ROWS} of ${whole(total)}. The download has them all.` : `${order}.`);

const drawers = new WeakMap<Element, (width: number) => string>();

/** Draws each chart at the width that it has, and again when that changes. */
const sizes = new ResizeObserver((entries) => {
  // In the next frame, since drawing changes the sizes that are being observed.
  requestAnimationFrame(() => entries.forEach(({ target }) => drawChart(target as HTMLElement)));
});

function drawChart(holder: HTMLElement): void {
  const width = Math.max(280, holder.clientWidth);
  if (!holder.isConnected || holder.dataset.width === String(width)) return;
  holder.dataset.width = String(width);
  // The library escapes every name in its charts.
  holder.innerHTML = drawers.get(holder)!(width);
}

export function chart(draw: (width: number) => string): HTMLElement {
  const holder = element('div', { className: 'chart' });
  drawers.set(holder, draw);
  return holder;
}

/** Replaces the results. The charts are drawn at once, so that the page does not jump. */
export function showCards(cards: HTMLElement[]): void {
  const results = byId('results');
  const { scrollY } = window;
  const focused = document.activeElement?.id;
  sizes.disconnect();
  results.replaceChildren(...cards);
  for (const holder of results.querySelectorAll<HTMLElement>('.chart')) {
    drawChart(holder);
    sizes.observe(holder);
  }
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  window.scrollTo({ top: scrollY });
}
