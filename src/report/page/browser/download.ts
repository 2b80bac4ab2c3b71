import { AWKWARD_ITEM, quoted } from '../../../writers/csv.js';
import { itemText } from '../../../writers/rows.js';
import { element } from './element.js';

/** Names are written as `toCsv` writes items, so one that begins like a formula stays text. */
const namesCell = (names: Element[]): string =>
  quoted(names.map((name) => itemText(name.textContent, AWKWARD_ITEM)).join(', '));

/** Figures are written in full, and not as they are rounded for the eye. */
function cellText(cell: HTMLElement): string {
  const { value } = cell.dataset;
  if (value !== undefined) return value === 'NaN' ? '' : value;
  const chips = [...cell.querySelectorAll('bdi')];
  return namesCell(chips.length ? chips : [cell]);
}

export function downloadCsv(fileName: string, headings: HTMLElement[], rows: HTMLTableRowElement[]): void {
  const lines = [headings, ...rows.map((row) => [...row.cells])].map((cells) => `${cells.map(cellText).join(',')}\n`);
  // Without the byte-order mark, Excel garbles letters beyond ASCII.
  const href = URL.createObjectURL(new Blob(['\ufeff', ...lines], { type: 'text/csv' }));
  element('a', { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
