// The form: what it shows for a file, and the options that it stands for.
import type { MineOptions } from 'basketmine';
import type { FileOptions, FilePreview, SplitOptions } from 'basketmine/io';
import { byId, element } from './dom.js';

// prettier-ignore
const SUPPORTS = [
  0.0001, 0.0002, 0.0005, 0.001, 0.002, 0.003, 0.005, 0.0075, 0.01, 0.015, 0.02, 0.03, 0.04, 0.05, 0.075, 0.1, 0.15, 0.2,
  0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9,
];

/** Where the slider starts. The denser the baskets, the sooner a low support gives millions of itemsets. */
const FIRST_SUPPORT = { baskets: 0.01, long: 0.02, text: 0.02, onehot: 0.05, table: 0.3 };

const field = (id: string): HTMLInputElement => byId(id);
const isShown = (id: string): boolean => !field(id).closest('[hidden]');
/** A hidden or empty field gives no option. */
const valueOf = (id: string): string | undefined => (isShown(id) && field(id).value.trim()) || undefined;

function offer(id: string, choices: string[], chosen?: string, none?: string): void {
  const options = choices.map((choice) => element('option', { value: choice, selected: choice === chosen }, choice));
  byId(id).replaceChildren(...(none ? [element('option', { value: '' }, none)] : []), ...options);
}

/** Fills the form with a file's columns, and the library's guess at how to read them. */
export function showFile({ layout, suggestion = {}, members = [], header }: FilePreview, columns: string[]): void {
  const [basket, secondKey] = [suggestion.basket ?? []].flat();
  const guess = layout ?? suggestion.layout ?? (suggestion.text ? 'text' : suggestion.item ? 'long' : undefined);
  offer('member', members, field('member').value);
  offer('basket', columns, basket, 'Choose…');
  offer('secondKey', columns, secondKey, '(no other column)');
  offer('item', columns, suggestion.item, 'Choose…');
  offer('label', columns, suggestion.label, '(the item itself)');
  offer('text', columns, suggestion.text, header ? 'Choose…' : '(the whole line)');
  offer('by', columns, undefined, '(nothing)');
  field('layout').value = guess ?? '';
  field('period').value = field('dateOrder').value = '';
  field('support').max = String(SUPPORTS.length - 1);
  field('support').value = String(SUPPORTS.indexOf(FIRST_SUPPORT[guess ?? 'baskets']));
  // Near-copies of one long text share every subset of their words.
  field('maxLength').value = guess === 'text' ? '3' : '';
  byId('columns').hidden = byId('thresholds').hidden = false;
}

export function forgetFile(): void {
  offer('member', []);
  byId('columns').hidden = byId('thresholds').hidden = true;
}

/** Shows the fields that apply to the choices made so far, and the sliders' values. */
export function refreshForm(): void {
  const show = (isNeeded: unknown, ...ids: string[]): void => {
    for (const id of ids) field(id).closest('label')!.hidden = !isNeeded;
  };
  const layout = valueOf('layout');
  show(byId('member').childElementCount > 1, 'member');
  show(layout === 'long', 'basket', 'secondKey', 'item', 'label');
  show(layout === 'text', 'text', 'language', 'unique');
  show(layout && layout !== 'baskets' && (layout !== 'text' || valueOf('text')), 'by');
  show(valueOf('by'), 'period');
  show(valueOf('period'), 'dateOrder');
  show(!valueOf('by'), 'confidence');
  for (const [id, share] of Object.entries({ support: mineOptions().minSupport!, confidence: minConfidence() })) {
    byId(`${id}-value`).textContent = field(id).ariaValueText = `${+(share * 100).toPrecision(3)}%`;
  }
}

export const chosenMember = (): string | undefined => field('member').value || undefined;

/** How to read the file, or else a sentence that asks for what is missing. */
export function readOptions(preview: FilePreview): Partial<SplitOptions> | string {
  const layout = valueOf('layout') as FileOptions['layout'];
  const [basket, secondKey, item, label, text] = ['basket', 'secondKey', 'item', 'label', 'text'].map(valueOf);
  if (!layout) return 'Say what each row of the file is.';
  if (layout === 'long' && !(basket && item)) return 'Choose the column that tells the basket, and that of the item.';
  if (layout === 'text' && !text && preview.header) return 'Choose the column that holds the text.';
  return {
    layout,
    member: chosenMember(),
    header: preview.suggestion?.header,
    basket: basket && [...new Set([basket, secondKey ?? basket])],
    item,
    label,
    text,
    language: valueOf('language'),
    unique: isShown('unique') ? field('unique').checked : undefined,
    by: valueOf('by'),
    period: valueOf('period') as SplitOptions['period'],
    dateOrder: valueOf('dateOrder') as SplitOptions['dateOrder'],
  };
}

export const mineOptions = (): MineOptions => ({
  minSupport: SUPPORTS[field('support').valueAsNumber] ?? FIRST_SUPPORT.baskets,
  maxLength: Number(field('maxLength').value) || undefined,
});

export const minConfidence = (): number => field('confidence').valueAsNumber / 100;
