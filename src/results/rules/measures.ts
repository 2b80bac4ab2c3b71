import type { Item } from '../../baskets/items.js';
import { fisherGreater } from '../fisher.js';
import type { Formula } from '../packed-rows.js';

/**
 * "Baskets with the antecedent tend to have the consequent." In the formulas, n baskets were mined, a hold the
 * antecedent, b the consequent, and c both. Division by zero gives `Infinity` or `NaN`.
 */
export interface Rule<T extends Item = Item> {
  /** The items on the "if" side. */
  antecedent: T[];
  /** The items on the "then" side. */
  consequent: T[];
  /** Baskets that hold both sides: c. */
  count: number;
  /** Baskets that hold the antecedent: a. */
  antecedentCount: number;
  /** Baskets that hold the consequent: b. */
  consequentCount: number;
  /** c/n: how much of the data the rule covers. */
  support: number;
  /** c/a: how often the rule holds where it applies. */
  confidence: number;
  /** c/a − b/n: what the antecedent adds to the consequent's chance. */
  interest: number;
  /** nc/(ab): how many times as often the sides meet as they would by chance. */
  lift: number;
  /** c/n − ab/n²: the support beyond chance. */
  leverage: number;
  /** a(n−b)/(n(a−c)): how many times as often the rule would fail by chance. */
  conviction: number;
  /** c/(a+b−c): the share of baskets with either side that have both. */
  jaccard: number;
  /** c/√(ab): the geometric mean of the confidences both ways. */
  cosine: number;
  /** (c/a + c/b)/2: the mean of the confidences both ways. */
  kulczynski: number;
  /** interest/(1 − b/n): the share of the doubt about the consequent that the antecedent removes. */
  certainty: number;
  /** abs(a−b)/(a+b−c): how unequal the sides' counts are. */
  imbalance: number;
  /** (nc−ab)/max(c(n−a), a(b−c)), or 0 where that is 0/0: from −1 (the sides repel) to 1 (they attract). */
  zhang: number;
  /** n(nc−ab)²/(ab(n−a)(n−b)): Pearson's statistic, with no continuity correction. */
  chiSquared: number;
  /** Fisher's exact test, one-sided: the chance that independent sides meet c times or more. */
  pValue: number;
  /** A name for each item of the antecedent, where the source gives labels. */
  antecedentLabels?: string[];
  /** A name for each item of the consequent, where the source gives labels. */
  consequentLabels?: string[];
}

/** What rules can be ranked by. */
export type Measure = Exclude<keyof Rule, `${'antecedent' | 'consequent'}${string}`>;

/** Where it can, each formula divides once, and whole numbers: then a lift of exactly 1.2 equals the literal 1.2. */
export const MEASURES: Record<Measure, Formula> = {
  count: (_n, _a, _b, c) => c,
  support: (n, _a, _b, c) => c / n,
  confidence: (_n, a, _b, c) => c / a,
  interest: (n, a, b, c) => (n * c - a * b) / (n * a),
  lift: (n, a, b, c) => (n * c) / (a * b),
  leverage: (n, a, b, c) => (n * c - a * b) / (n * n),
  conviction: (n, a, b, c) => (a * (n - b)) / (n * (a - c)),
  jaccard: (_n, a, b, c) => c / (a + b - c),
  cosine: (_n, a, b, c) => Math.sqrt((c * c) / (a * b)),
  kulczynski: (_n, a, b, c) => (c * (a + b)) / (2 * a * b),
  certainty: (n, a, b, c) => (n * c - a * b) / (a * (n - b)),
  imbalance: (_n, a, b, c) => Math.abs(a - b) / (a + b - c),
  zhang: (n, a, b, c) => (n * c - a * b) / Math.max(c * (n - a), a * (b - c)) || 0,
  chiSquared: (n, a, b, c) => (n * (n * c - a * b) ** 2) / (a * b * ((n - a) * (n - b))),
  pValue: fisherGreater,
};

const { count, ...otherMeasures } = MEASURES;

/** The numbers of a rule, in the order of its fields. */
export const RULE_NUMBERS: Record<string, Formula> = {
  count,
  antecedentCount: (_n, a) => a,
  consequentCount: (_n, _a, b) => b,
  ...otherMeasures,
};

/** One literal, so that every rule has the same shape and its measures are plain fields. */
export function makeRule<T extends Item>(
  antecedent: T[],
  consequent: T[],
  n: number,
  a: number,
  b: number,
  c: number,
): Rule<T> {
  return {
    antecedent,
    consequent,
    count: c,
    antecedentCount: a,
    consequentCount: b,
    support: MEASURES.support(n, a, b, c),
    confidence: MEASURES.confidence(n, a, b, c),
    interest: MEASURES.interest(n, a, b, c),
    lift: MEASURES.lift(n, a, b, c),
    leverage: MEASURES.leverage(n, a, b, c),
    conviction: MEASURES.conviction(n, a, b, c),
    jaccard: MEASURES.jaccard(n, a, b, c),
    cosine: MEASURES.cosine(n, a, b, c),
    kulczynski: MEASURES.kulczynski(n, a, b, c),
    certainty: MEASURES.certainty(n, a, b, c),
    imbalance: MEASURES.imbalance(n, a, b, c),
    zhang: MEASURES.zhang(n, a, b, c),
    chiSquared: MEASURES.chiSquared(n, a, b, c),
    pValue: MEASURES.pValue(n, a, b, c),
  };
}
