import type { Item } from '../../baskets/items.js';
import { checkOptions, itemList, limit, ofType, type Check } from '../../common/checks.js';
import { type Declarations } from '../../common/declarations.js';
import { positionsOf, type Catalog } from '../catalog.js';

/** Options of `rules`. A rule that is exactly on a threshold is kept. */
export interface RuleOptions {
  /** The least confidence, from 0 to 1. 0.8 by default. */
  minConfidence?: number;
  /** The least lift. */
  minLift?: number;
  /** The largest p-value, from 0 to 1. */
  maxPValue?: number;
  /** The most items in an antecedent. There is no cap by default. */
  maxAntecedent?: number;
  /** The most items in a consequent. 1 by default; `Infinity` lifts the cap. */
  maxConsequent?: number;
  /** The items allowed in an antecedent. `'column=*'` stands for every value of a table's column. */
  antecedent?: readonly Item[] | ReadonlySet<Item>;
  /** The items allowed in a consequent, in the same form. */
  consequent?: readonly Item[] | ReadonlySet<Item>;
  /** `false` drops a rule if another has the same consequent, a part of its antecedent, and at least its confidence. */
  redundant?: boolean;
  /** More rules than this are a `LIMIT_EXCEEDED` error. 10,000,000 by default. */
  maxRules?: number;
}

/** The options with their defaults, and each side's items as a flag for each position in the catalog. */
export interface RuleSettings extends Required<Omit<RuleOptions, 'antecedent' | 'consequent'>> {
  antecedent: Uint8Array;
  consequent: Uint8Array;
}

export const DEFAULT_MAX_RULES = 10_000_000;

// prettier-ignore
const DEFAULTS = {
  minConfidence: 0.8, minLift: 0, maxPValue: 1, maxAntecedent: Infinity, maxConsequent: 1, redundant: true, maxRules: DEFAULT_MAX_RULES,
};

const numberUpTo = (most: number, expected: string): Check => ({
  expected,
  accepts: (value) => typeof value === 'number' && value >= 0 && value <= most,
  form: most === 1 ? 'SHARE' : 'X',
});

const probability = numberUpTo(1, 'a fraction from 0 to 1');

// prettier-ignore
export const RULE_CHECKS: Declarations<RuleOptions> = {
  minConfidence: { ...probability, help: 'Least confidence; 0.8 by default' },
  minLift: { ...numberUpTo(Infinity, 'a number, 0 or more'), help: 'Least lift' },
  maxPValue: { ...probability, help: "Largest p-value in Fisher's exact test" },
  maxAntecedent: { ...limit, help: 'Most items on the "if" side' },
  maxConsequent: { ...limit, help: 'Most items on the "then" side; 1 by default' },
  antecedent: { ...itemList, help: 'Items allowed on the "if" side' },
  consequent: { ...itemList, help: 'Items allowed on the "then" side; COLUMN=* for all values of a column' },
  redundant: { ...ofType('boolean'), negatable: true, help: 'Whether to keep a rule that a shorter one matches in confidence; kept by default' },
  maxRules: { ...limit, help: 'More is an error; 10000000 by default' },
};

export function checkRuleOptions(options: RuleOptions | undefined, catalog: Catalog): RuleSettings {
  const checked = checkOptions(options, RULE_CHECKS);
  const flags = (allowed: RuleOptions['antecedent']): Uint8Array => {
    const isAllowed = new Uint8Array(catalog.dictionary.length).fill(allowed ? 0 : 1);
    for (const position of positionsOf(catalog, allowed ?? [])) if (position >= 0) isAllowed[position] = 1;
    for (const item of allowed ?? []) {
      if (typeof item !== 'string' || !item.endsWith('=*') || catalog.positionOf(item) !== undefined) continue;
      catalog.dictionary.forEach((each, at) => String(each).startsWith(item.slice(0, -1)) && (isAllowed[at] = 1));
    }
    return isAllowed;
  };
  return { ...DEFAULTS, ...checked, antecedent: flags(checked.antecedent), consequent: flags(checked.consequent) };
}
