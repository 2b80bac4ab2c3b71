// To add a measure, add it to MEASURES. The fields of a rule, the writers' columns and the choices of --sort follow.
// Released programs rely on those columns: see "Adding a measure" in CONTRIBUTING.md.
import { fisherGreater, logFisherGreater } from './fisher.js';

/** Of n baskets, a hold a rule's antecedent, b its consequent, and c both. */
export type Formula = (n: number, a: number, b: number, c: number) => number;

/**
 * Where it can, a formula divides only once, and divides whole numbers. A lift of exactly 1.2 then equals the literal
 * 1.2, so that a filter at 1.2 keeps it.
 */
export const MEASURES = {
  /** Baskets that hold both sides: c. */
  count: (_n, _a, _b, c) => c,
  /** c/n: how much of the data the rule covers. */
  support: (n, _a, _b, c) => c / n,
  /** c/a: how often the rule holds where it applies. */
  confidence: (_n, a, _b, c) => c / a,
  /** c/a − b/n: what the antecedent adds to the consequent's chance. */
  interest: (n, a, b, c) => (n * c - a * b) / (n * a),
  /** nc/(ab): how many times as often the sides meet as they would by chance. */
  lift: (n, a, b, c) => (n * c) / (a * b),
  /** c/n − ab/n²: the support beyond chance. */
  leverage: (n, a, b, c) => (n * c - a * b) / (n * n),
  /** a(n−b)/(n(a−c)): how many times as often the rule would fail by chance. */
  conviction: (n, a, b, c) => (a * (n - b)) / (n * (a - c)),
  /** c/(a+b−c): the share of baskets with either side that have both. */
  jaccard: (_n, a, b, c) => c / (a + b - c),
  /** c/√(ab): the geometric mean of the confidences both ways. */
  cosine: (_n, a, b, c) => Math.sqrt((c * c) / (a * b)),
  /** (c/a + c/b)/2: the mean of the confidences both ways. */
  kulczynski: (_n, a, b, c) => (c * (a + b)) / (2 * a * b),
  /** interest/(1 − b/n): the share of the doubt about the consequent that the antecedent removes. */
  certainty: (n, a, b, c) => (n * c - a * b) / (a * (n - b)),
  /** abs(a−b)/(a+b−c): how unequal the sides' counts are. */
  imbalance: (_n, a, b, c) => Math.abs(a - b) / (a + b - c),
  /** (nc−ab)/max(c(n−a), a(b−c)), or 0 where that is 0/0: from −1 (the sides repel) to 1 (they attract). */
  zhang: (n, a, b, c) => (n * c - a * b) / Math.max(c * (n - a), a * (b - c)) || 0,
  /** n(nc−ab)²/(ab(n−a)(n−b)): Pearson's statistic, with no continuity correction. */
  chiSquared: (n, a, b, c) => (n * (n * c - a * b) ** 2) / (a * b * ((n - a) * (n - b))),
  /** Fisher's exact test, one-sided: the chance that independent sides meet c times or more. */
  pValue: fisherGreater,
} satisfies Record<string, Formula>;

/** What rules can be ranked by. */
export type Measure = `${keyof typeof MEASURES}`;

/** Below this a double loses digits, and soon is 0. */
const SMALLEST_P = 1e-300;

/** The p-value, or its logarithm where it is too small. That is negative, so it still sorts before the others. */
const scoreByPValue: Formula = (n, a, b, c) => {
  const p = fisherGreater(n, a, b, c);
  return p < SMALLEST_P ? logFisherGreater(n, a, b, c) : p;
};

/** The score that sorts rules by a measure: lower is better, and `NaN` is last. */
export function scoreBy(measure: Measure): Formula {
  const formula = MEASURES[measure];
  if (measure === 'pValue') return scoreByPValue;
  return (n, a, b, c) => {
    const value = formula(n, a, b, c);
    // No measure is −Infinity, so Infinity is free to stand for NaN. Subtracting from 0 never gives −0.
    return Number.isNaN(value) ? Infinity : 0 - value;
  };
}
