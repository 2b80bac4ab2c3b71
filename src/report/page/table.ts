import { formatCount } from '../../common/errors.js';
import type { Item } from '../../index.js';
import { markup, type Content, type Markup } from '../markup.js';
import { clipped, nameOf, type Labels } from '../names.js';
import { option } from './layout.js';

export interface Column<Row> {
  heading: string;
  /** What the heading means, shown on hovering. */
  hint?: string;
  show(row: Row): Content;
  /** For a column of figures: what it sorts by. Other columns sort by their text, and are searched by the filter. */
  value?(row: Row): number;
  /** The order that the rows already have, if this column gives it. */
  sorted?: 'ascending' | 'descending';
}

export interface Table<Row> {
  /** What the rows are, in the plural. */
  name: string;
  columns: Column<Row>[];
  rows: readonly Row[];
  /** The number of rows that there would be with none left out. */
  total: number;
}

export function figures<Row>(
  heading: string,
  value: (row: Row) => number,
  format: (value: number) => string,
  hint?: string,
): Column<Row> {
  return { heading, hint, value, show: (row) => format(value(row)) };
}

/** Each item in a box of its own, so that a name that holds a comma is plainly one item. A label keeps its id. */
export function chips(items: readonly Item[], labels: Labels): Markup[] {
  return items.map((item) => {
    const [name, id] = [nameOf(item, labels), clipped(String(item))];
    return markup`<bdi${name !== id && markup` title="${id}"`}>${name}</bdi> `;
  });
}

/** A whole table, readable without scripts. The page's script adds sorting, the filter and paging. */
export function table<Row>({ name, columns, rows, total }: Table<Row>): Markup {
  const headings = columns.map(
    ({ heading, hint, value, sorted }) =>
      markup`<th scope="col"${value && markup` class="figure"`}${sorted && markup` aria-sort="${sorted}"`}>
        <button type="button"${hint && markup` title="${hint}"`}>${heading}</button></th>`,
  );
  const cell = (row: Row, { show, value }: Column<Row>): Markup =>
    markup`<td${value && markup` data-value="${String(value(row))}"`}>${show(row)}</td>`;
  const body = rows.map((row) => markup`<tr>${columns.map((column) => cell(row, column))}</tr>`);
  const leftOut =
    total > rows.length &&
    markup`<p class="left-out">Left out of this page, and so of sorting and filtering: ${formatCount(total - rows.length)}
      of ${formatCount(total)} ${name}. To include more, raise ${option('maxRows')}.</p>`;
  return markup`<div class="table" data-name="${name}">
    <div class="tools" hidden><input type="search" placeholder="Filter by name" aria-label="Filter the ${name} by name">
    <span role="status"></span></div>
    <div class="scroll" tabindex="0" role="region" aria-label="Table of ${name}">
    <table><thead><tr>${headings}</tr></thead><tbody>${body}</tbody></table></div>
    <button type="button" class="more" hidden>Show more</button>${leftOut}</div>`;
}
