import type { Item } from '../index.js';
import { printable } from './markup.js';

/** Gives an item's label, where it has one. */
export type LabelOf = (item: Item) => string | undefined;

/** A whole text read as one item must not become a whole screen. */
const LONGEST_NAME = 200;

export function clipped(text: string): string {
  return printable(text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME)}…` : text);
}

export const nameOf = (item: Item, labelOf?: LabelOf): string => clipped(labelOf?.(item) || String(item));

export const namesOf = (items: readonly Item[], labelOf?: LabelOf): string[] =>
  items.map((item) => nameOf(item, labelOf));

export const JOINER = ' + ';

export function ruleName(
  rule: { antecedent: readonly Item[]; consequent: readonly Item[] },
  labelOf?: LabelOf,
): string {
  return [rule.antecedent, rule.consequent].map((side) => namesOf(side, labelOf).join(JOINER)).join(' → ');
}
