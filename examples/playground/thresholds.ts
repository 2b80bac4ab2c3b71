// The part of the form that says what to find.
import type { MineOptions } from 'basketmine';
import type { Layout } from './choices.js';
import { byId } from './dom.js';

// prettier-ignore
const SUPPORTS = [
  0.0001, 0.0002, 0.0005, 0.001, 0.002, 0.003, 0.005, 0.0075, 0.01, 0.015, 0.02, 0.03, 0.04, 0.05, 0.075, 0.1, 0.15, 0.2,
  0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9,
];

/** Where the slider starts. The denser the baskets, the sooner a low support gives millions of itemsets. */
const FIRST_SUPPORT = { baskets: 0.01, long: 0.02, text: 0.02, onehot: 0.05, table: 0.3 };

const field = (id: string): HTMLInputElement => byId(id);

export function startThresholds(layout: Layout = 'baskets'): void {
  field('support').max = String(SUPPORTS.length - 1);
  field('support').value = String(SUPPORTS.indexOf(FIRST_SUPPORT[layout]));
  // Near-copies of one long text share every subset of their words.
  field('maxLength').value = layout === 'text' ? '3' : '';
  byId('thresholds').hidden = false;
}

/** Shows the sliders' values. A comparison has no rules, and so no confidence. */
export function refreshThresholds(isComparison: boolean): void {
  field('confidence').closest('label')!.hidden = isComparison;
  for (const [id, share] of Object.entries({ support: mineOptions().minSupport!, confidence: minConfidence() })) {
    byId(`${id}-value`).textContent = field(id).ariaValueText = `${+(share * 100).toPrecision(3)}%`;
  }
}

export const mineOptions = (): MineOptions => ({
  minSupport: SUPPORTS[field('support').valueAsNumber] ?? FIRST_SUPPORT.baskets,
  maxLength: Number(field('maxLength').value) || undefined,
});

export const minConfidence = (): number => field('confidence').valueAsNumber / 100;
