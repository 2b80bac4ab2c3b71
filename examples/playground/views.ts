// What all the views of a result share, and the view of a file that has none yet.
import { toCsv, type FilePreview } from 'basketmine/io';
import type { ReportOptions } from 'basketmine/report';
import { byId, download, element } from './dom.js';
import { buttons, card, chips, note, showCards, table, type Column } from './parts.js';

/** The file's name, what was read from it, and the oddities that were met. */
export interface Origin {
  title: string;
  facts: string[];
  notes: string[];
  /** What to call a basket. */
  unit: NonNullable<ReportOptions['unit']>;
}

const PREVIEW_CELL = 80;

export const readingCard = ({ title, facts, notes }: Origin, page: (heading: ReportOptions) => string): HTMLElement =>
  card(
    'full',
    'What was read',
    ...facts.map(note),
    buttons({
      'Download a report (HTML)': () => download('report.html', 'text/html', [page({ title, notes, method: facts })]),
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
export const csvButton = (name: string, rows: () => Parameters<typeof toCsv>[0]): HTMLElement =>
  buttons({ [`Download ${name} (CSV)`]: () => download(`${name}.csv`, 'text/csv', ['\ufeff', ...toCsv(rows())]) });

export const NOTHING_FREQUENT =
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
