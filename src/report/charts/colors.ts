import { scaleLinear, scaleLog } from 'd3-scale';
import { shortNumber } from '../format.js';
import { markup, type Markup } from '../markup.js';
import { swatch } from './frame.js';
import { textWidth } from './text.js';

// Every colour here stands out on both a white and a near-black page.

export const ACCENT = '#3f6fd8';
/** For items that avoid each other. */
export const APART = '#d4501e';
export const HEAT = '#2c58c4';

/** For things with no order, such as the lines of a chart. */
export const SERIES = ['#3f6fd8', '#e8783a', '#1fa187', '#d2458a', '#8e62d9', '#c9a012', '#45aee0', '#8a8f9c'];

/** For things in order, such as lengths. */
export const STEPS = ['#3f5bc9', '#4fb0e8', '#1fa187', '#b5d35c', '#f4b63c', '#e8683a', '#b8367a'];

const liftRamp = scaleLinear([0, 1 / 3, 2 / 3, 1], ['#f3b83f', '#ef7d46', '#d6407a', '#7a3fcf']).clamp(true);

const LEGEND_STEPS = 30;
const LEGEND_WIDTH = 90;

export interface LiftColors {
  colorOf(lift: number): string;
  /** One line of text that stands on `y` and ends at `right`. */
  legend(y: number, right: number): Markup;
}

/** Lift is a ratio, so its colours follow its logarithm. */
export function liftColors(rules: readonly { lift: number }[]): LiftColors {
  const least = rules.reduce((low, { lift }) => Math.min(low, lift), Infinity);
  const most = rules.reduce((high, { lift }) => Math.max(high, lift), 0);
  const [low, high] = [shortNumber(least), shortNumber(most)];
  const position = low === high ? () => 0.5 : scaleLog([least, most], [0, 1]);
  const step = LEGEND_WIDTH / LEGEND_STEPS;
  return {
    colorOf: (lift) => liftRamp(position(lift)),
    legend(y, right) {
      if (low === high) {
        return markup`${swatch(right - textWidth(low) - 44, y, liftRamp(0.5))}
          <text x="${right}" y="${y}" text-anchor="end"><tspan font-weight="600">Lift</tspan> ${low}</text>`;
      }
      const x = right - textWidth(high) - 6 - LEGEND_WIDTH;
      const swatches = Array.from({ length: LEGEND_STEPS }, (_, at) => {
        const color = liftRamp(at / (LEGEND_STEPS - 1));
        return markup`<rect x="${x + at * step}" y="${y - 9}" width="${step + 1}" height="10" fill="${color}"/>`;
      });
      return markup`<text x="${x - textWidth(low) - 12}" y="${y}" text-anchor="end" font-weight="600">Lift</text>
        <text x="${x - 5}" y="${y}" text-anchor="end" opacity=".72">${low}</text>
        ${swatches}<text x="${x + LEGEND_WIDTH + 6}" y="${y}" opacity=".72">${high}</text>`;
    },
  };
}
