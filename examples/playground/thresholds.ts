// The part of the form that says what to find.
import type { DiscoverOptions, MineOptions } from 'basketmine';
import type { Layout } from './choices.js';
import { byId } from './dom.js';

export type View = 'findings' | 'itemsets' | 'comparison';

// prettier-ignore
const SUPPORTS = [
  0.0001, 0.0002, 0.0005, 0.001, 0.002, 0.003, 0.005, 0.0075, 0.01, 0.015, 0.02, 0.03, 0.04, 0.05, 0.075, 0.1, 0.15, 0.2,
  0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9,
];

/** Where the slider starts. The denser the baskets, the sooner a low support gives millions of itemsets. */
const FIRST_SUPPORT = { baskets: 0.01, long: 0.02, text: 0.02, onehot: 0.05, table: 0.3 };

const CONTROLS: Record<View, string[]> = {
  findings: ['findingLength'],
  itemsets: ['support', 'confidence', 'maxLength'],
  comparison: ['support', 'maxLength'],
};

const field = (id: string): HTMLInputElement => byId(id);

/** Each file opens on its findings. */
export function hideThresholds(): void {
  byId('thresholds').hidden = byId('views').hidden = true;
  field('view-findings').checked = true;
}

export const chosenView = (isComparison: boolean): View =>
  isComparison ? 'comparison' : field('view-findings').checked ? 'findings' : 'itemsets';

export function startThresholds(layout: Layout = 'baskets'): void {
  field('support').max = String(SUPPORTS.length - 1);
  field('support').value = String(SUPPORTS.indexOf(FIRST_SUPPORT[layout]));
  // Near-copies of one long text share every subset of their words.
  field('maxLength').value = layout === 'text' ? '3' : '';
  field('findingLength').value = '4';
  byId('thresholds').hidden = false;
}

/** Shows the controls that this view has, and the sliders' values. */
export function refreshThresholds(view: View): void {
  byId('views').hidden = view === 'comparison';
  for (const id of Object.values(CONTROLS).flat()) field(id).closest('label')!.hidden = !CONTROLS[view].includes(id);
  for (const [id, share] of Object.entries({ support: mineOptions().minSupport!, confidence: minConfidence() })) {
    byId(`${id}-value`).textContent = field(id).ariaValueText = `${+(share * 100).toPrecision(3)}%`;
  }
}

/** Where the keyboard goes on from, once the Stop button has gone. */
export const firstControl = (): HTMLElement =>
  byId('thresholds').hidden
    ? byId('file')
    : byId('thresholds').querySelector('label:not([hidden]) :is(input, select)')!;

export const discoverOptions = (): DiscoverOptions => ({ maxLength: Number(field('findingLength').value) });

export const mineOptions = (): MineOptions => ({
  minSupport: SUPPORTS[field('support').valueAsNumber] ?? FIRST_SUPPORT.baskets,
  maxLength: Number(field('maxLength').value) || undefined,
});

export const minConfidence = (): number => field('confidence').valueAsNumber / 100;
