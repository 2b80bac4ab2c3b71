import { scaleLinear } from 'd3-scale';
import { counted } from '../../common/wording.js';
import type { ComparedGroup, Comparison, Item } from '../../index.js';
import { percent, shortPercent } from '../format.js';
import { markup, type Markup } from '../markup.js';
import { clipped, JOINER, namesOf } from '../names.js';
import { HEAT, SERIES } from './colors.js';
import { columnLabels, emptyChart, leftMargin, svg, swatch, verticalAxis } from './frame.js';
import { nameBlock, textWidth } from './text.js';

export const LINES = 6;
export const HEATMAP_ROWS = 15;
/** The most categories in a heat map. On a phone, no more can each have a name. */
export const HEATMAP_COLUMNS = 18;

/** Some itemsets' supports in each group of a comparison. */
export interface Trends {
  groups: string[];
  series: { names: string[]; supports: number[] }[];
}

/** Every itemset must be in the comparison. A group with no baskets has no support to show, which is `NaN`. */
export function trendsOf(
  comparison: Comparison,
  itemsets: readonly (readonly Item[])[],
  groups: readonly ComparedGroup[] = comparison.groups,
): Trends {
  return {
    groups: groups.map(({ name }) => clipped(name)),
    series: itemsets.map((items) => {
      const counts = comparison.countsOf(items)!;
      return {
        names: namesOf(items, comparison),
        supports: groups.map(({ name, basketCount }) => counts[name] / basketCount),
      };
    }),
  };
}

const peak = (supports: number[]): number => supports.reduce((most, support) => (support > most ? support : most), 0);

const tooltip = (names: string[], group: string, support: number): Markup =>
  markup`<title>${names.join(JOINER)} in ${group}: ${percent(support)}</title>`;

const described = (kind: string, { groups, series }: Trends): string =>
  `${kind} of the support of ${counted(series.length, 'itemset')} in ${counted(groups.length, 'group')}`;

export function drawLines(trends: Trends, width: number): Markup {
  const { groups, series } = trends;
  if (!series.length) return emptyChart(width, 'No itemsets');
  const [top, bottom] = [28, width < 500 ? 230 : 300];
  const highest = peak(series.map(({ supports }) => peak(supports)));
  const y = scaleLinear([0, Math.min(1, highest * 1.06) || 1], [bottom, top]);
  const ticks = y.ticks(5).map((value) => ({ position: y(value), text: shortPercent(value) }));
  const plot = { left: leftMargin(ticks.map(({ text }) => text)), right: width, top, bottom };
  const step = (width - plot.left) / groups.length;
  const x = (group: number): number => plot.left + (group + 0.5) * step;
  const labels = columnLabels(groups, x(0), step, 'below');

  const lines = series.map(({ names, supports }, at) => {
    const color = SERIES[at];
    const known = [...supports.keys()].filter((group) => supports[group] >= 0);
    const path = known.map((group) => markup`${supports[group - 1] >= 0 ? 'L' : 'M'}${x(group)} ${y(supports[group])}`);
    const dots = known.map(
      (group) =>
        markup`<circle cx="${x(group)}" cy="${y(supports[group])}" r="${step < 14 ? 1.5 : 3.5}">
          ${tooltip(names, groups[group], supports[group])}</circle>`,
    );
    return markup`<path d="${path}" fill="none" stroke="${color}" stroke-width="${step < 8 ? 1.2 : 2}" stroke-linejoin="round"/>
      <g fill="${color}">${dots}</g>`;
  });

  const columnBottoms = new Array<number>(width < 600 ? 1 : 2).fill(bottom + labels.height + 2);
  const columnWidth = width / columnBottoms.length;
  const legend = series.map(({ names }, at) => {
    const column = at % columnBottoms.length;
    const { text, extra } = nameBlock(names, columnWidth - 22);
    const baseline = columnBottoms[column] + 20;
    columnBottoms[column] = baseline + extra;
    return markup`<g transform="translate(${column * columnWidth + 16} ${baseline})">
      <title>${names.join(JOINER)}</title>${swatch(-16, 0, SERIES[at])}${text}</g>`;
  });
  const height = Math.max(...columnBottoms) + 6;
  return svg(width, height, described('Line chart', trends), [
    verticalAxis(plot, ticks, 'Support'),
    labels.draw(bottom),
    lines.toReversed(),
    legend,
  ]);
}

const CELL_HEIGHT = 24;
/** A cell this wide has room for its value. */
const READABLE_CELL = 46;

/** Opacities. They skip the middle range, on which neither dark nor white text reads well. */
const SHADES = [0.06, 0.15, 0.26, 0.39, 0.54, 0.86, 1];

/** Each row is shaded against its own peak, so that a rare itemset's season shows as plainly as a common one's. */
export function drawHeatmap(trends: Trends, width: number): Markup {
  const { groups, series } = trends;
  if (!series.length) return emptyChart(width, 'No itemsets');
  // Where there is no room for names on the left, each stands above its row.
  const longest = series.reduce((most, { names }) => Math.max(most, textWidth(names.join(JOINER))), 0);
  const left = width < 800 ? 0 : Math.min(longest + 32, width * 0.32);
  const step = (width - left) / groups.length;
  const gap = step < 8 ? 0 : 2;
  const labels = columnLabels(groups, left + step / 2, step, 'above');

  let height = labels.height;
  const rows = series.map(({ names, supports }) => {
    const { text, extra } = nameBlock(names, left ? left - 12 : width);
    const [top, cellHeight] = left ? [height, CELL_HEIGHT + extra] : [height + extra + 22, CELL_HEIGHT];
    const baseline = height + 16;
    height = top + cellHeight + 2;
    const most = peak(supports) || 1;
    const cells = supports.map((support, group) => {
      const shade = SHADES[Math.round(((support || 0) / most) * (SHADES.length - 1))];
      const x = left + group * step;
      const value =
        step >= READABLE_CELL &&
        markup`<text x="${x + step / 2}" y="${top + cellHeight / 2 + 4}" text-anchor="middle" font-size="11"
          fill="${shade > 0.8 ? '#fff' : 'currentColor'}" pointer-events="none">${percent(support)}</text>`;
      return markup`<rect x="${x + gap / 2}" y="${top}" width="${step - gap}" height="${cellHeight}" rx="${gap}"
        fill="${HEAT}" opacity="${shade}">${tooltip(names, groups[group], support)}</rect>${value}`;
    });
    return markup`<g transform="translate(0 ${baseline})"><title>${names.join(JOINER)}</title>${text}</g>${cells}`;
  });
  return svg(width, height, described('Heat map', trends), [labels.draw(labels.height), rows]);
}
