import type { Item, Itemsets, Rule } from '../index.js';
import { printable } from './markup.js';

/** A result, which gives an item's label where it has one. */
export type Labels = Pick<Itemsets, 'labelOf'>;

/** A whole text read as one item must not become a whole screen. */
const LONGEST_NAME = 200;

export function clipped(text: string): string {
  return printable(text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME)}…` : text);
}

export const nameOf = (item: Item, labels: Labels): string => clipped(labels.labelOf(item) || String(item));

export const namesOf = (items: readonly Item[], labels: Labels): string[] => items.map((item) => nameOf(item, labels));

export const JOINER = ' + ';

export const ruleName = ({ antecedent, consequent }: Rule, labels: Labels): string =>
  [antecedent, consequent].map((side) => namesOf(side, labels).join(JOINER)).join(' → ');
