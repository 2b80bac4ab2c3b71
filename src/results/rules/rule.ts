import type { Item } from '../../baskets/items.js';
import type { MEASURES } from '../../measures/measures.js';
import { RULE_NUMBERS } from '../../measures/rule-numbers.js';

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
/** A rule with every field null. V8 gives a parsed object the compact layout of a literal, which is quick to copy. */
const BLANK: Record<string, unknown> = JSON.parse(
  `{${['antecedent', 'consequent', ...Object.keys(RULE_NUMBERS)].map((name) => `"${name}":null`)}}`,
);

/**
 * Returns a function that makes a rule of n baskets from its counts, with its sides still to fill in. Most rules have
 * the counts of a recent one, and copying that from a small cache is quicker than working out the measures.
 */
export function ruleMaker(n: number): (a: number, b: number, c: number) => Rule {
  const recent: Record<string, unknown>[] = [];
  return (a, b, c) => {
    const slot = (a * 31 + b * 7 + c) & 1023;
    let rule = recent[slot];
    if (rule?.antecedentCount !== a || rule.consequentCount !== b || rule.count !== c) {
      rule = recent[slot] = { ...BLANK };
      for (const [name, formula] of NUMBERS) rule[name] = formula(n, a, b, c);
    }
    return { ...rule } as unknown as Rule;
  };
}
