import type { Item } from '../../baskets/items.js';
import { RULE_NUMBERS, type MEASURES } from '../../measures/measures.js';

type Measures = { -readonly [Name in keyof typeof MEASURES]: number };

/**
 * "Baskets with the antecedent tend to have the consequent." In the formulas, n baskets were mined, a hold the
 * antecedent, b the consequent, and c both. Division by zero gives `Infinity` or `NaN`.
 */
export interface Rule<T extends Item = Item> extends Measures {
  /** The items on the "if" side. */
  antecedent: T[];
  /** The items on the "then" side. */
  consequent: T[];
  /** Baskets that hold the antecedent: a. */
  antecedentCount: number;
  /** Baskets that hold the consequent: b. */
  consequentCount: number;
  /** A name for each item of the antecedent, where the source gives labels. */
  antecedentLabels?: string[];
  /** A name for each item of the consequent, where the source gives labels. */
  consequentLabels?: string[];
}

const NUMBERS = Object.entries(RULE_NUMBERS);

/** Copying this gives every rule the same shape, with its measures as plain fields. */
const BLANK: Record<string, unknown> = Object.fromEntries(
  ['antecedent', 'consequent', ...Object.keys(RULE_NUMBERS)].map((name) => [name, null]),
);

export function makeRule<T extends Item>(
  antecedent: T[],
  consequent: T[],
  n: number,
  a: number,
  b: number,
  c: number,
): Rule<T> {
  const rule = { ...BLANK };
  rule.antecedent = antecedent;
  rule.consequent = consequent;
  for (const [name, formula] of NUMBERS) rule[name] = formula(n, a, b, c);
  return rule as unknown as Rule<T>;
}
