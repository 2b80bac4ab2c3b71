import { scaleLinear } from 'd3-scale';
import { formatCount } from '../../common/errors.js';
import { counted } from '../../common/wording.js';
import type { SweepRow } from '../../index.js';
import { shortPercent } from '../format.js';
import { markup, type Markup } from '../markup.js';
import { STEPS } from './colors.js';
import { emptyChart, leftMargin, svg, swatch } from './frame.js';
import { textWidth } from './text.js';

const ROW_HEIGHT = 27;
const BAR_HEIGHT = 19;

/** Itemset lengths that share a colour. */
interface Band {
  from: number;
  to: number;
  name: string;
  color: string;
}

/** A band for each length, or for each run of lengths where there are too many to tell apart by colour. */
function bandsOf(rows: readonly SweepRow[]): Band[] {
  const lengths = new Set(rows.flatMap(({ byLength }) => [...byLength.keys()].filter((length) => byLength[length])));
  const [shortest, longest] = [Math.min(...lengths), Math.max(...lengths)];
  const size = Math.ceil((longest - shortest + 1) / STEPS.length);
  const count = lengths.size && Math.ceil((longest - shortest + 1) / size);
  return Array.from({ length: count }, (_, at) => {
    const from = shortest + at * size;
    const to = Math.min(from + size - 1, longest);
    return {
      from,
      to,
      name: from === to ? `${from}` : `${from}–${to}`,
      color: STEPS[at],
    };
  });
}

function legend(bands: Band[], top: number, width: number): { entries: Markup[]; bottom: number } {
  const title = 'Items per itemset';
  let [x, y] = [textWidth(title) + 16, top];
  const entries = bands.map(({ name, color }) => {
    if (x + textWidth(name) + 14 > width) [x, y] = [0, y + 20];
    const entry = markup`${swatch(x, y, color)}<text x="${x + 14}" y="${y}">${name}</text>`;
    x += textWidth(name) + 26;
    return entry;
  });
  return { entries: [markup`<text y="${top}" font-weight="600">${title}</text>`, ...entries], bottom: y };
}

/** A bar for each threshold. The bars lie flat, so that every total can be written out at any width. */
export function drawSweep(rows: readonly SweepRow[], width: number): Markup {
  if (!rows.length) return emptyChart(width, 'No thresholds');
  const bands = bandsOf(rows);
  const most = rows.reduce((total, row) => Math.max(total, row.total), 1);
  const left = leftMargin(['Support ', ...rows.map(({ minSupport }) => shortPercent(minSupport))]);
  const length = scaleLinear([0, most], [0, width - left - leftMargin([formatCount(most)])]);

  const bars = rows.map(({ minSupport, minCount, total, byLength }, at) => {
    let before = 0;
    const segments = bands.map(({ from, to, name, color }) => {
      const count = byLength.slice(from, to + 1).reduce((sum, part) => sum + part, 0);
      const x = left + length(before);
      before += count;
      return (
        count > 0 &&
        markup`<rect x="${x}" width="${Math.max(1, length(count))}" height="${BAR_HEIGHT}" fill="${color}">
          <title>${counted(count, 'itemset')} of length ${name}</title></rect>`
      );
    });
    return markup`<g transform="translate(0 ${22 + at * ROW_HEIGHT})">
      <title>In at least ${counted(minCount, 'basket')}: ${counted(total, 'itemset')}</title>
      <text x="${left - 8}" y="14" text-anchor="end" opacity=".72">${shortPercent(minSupport)}</text>
      ${segments}<text x="${left + length(total) + 6}" y="14">${formatCount(total)}</text></g>`;
  });

  const { entries, bottom } = legend(bands, rows.length * ROW_HEIGHT + 40, width);
  const heading = markup`<g font-weight="600"><text x="${left - 8}" y="12" text-anchor="end">Support</text>
    <text x="${left}" y="12">Itemsets</text></g>`;
  const description = `Stacked bar chart of the itemsets of each length at ${counted(rows.length, 'threshold')}`;
  return svg(width, bottom + 6, description, [heading, bars, entries]);
}
