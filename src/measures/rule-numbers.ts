import { MEASURES, type Formula } from './measures.js';

const { count, ...otherMeasures } = MEASURES;

/** The numbers of a rule, in the order of its fields. */
export const RULE_NUMBERS: Record<string, Formula> = {
  count,
  antecedentCount: (_n, a) => a,
  consequentCount: (_n, _a, b) => b,
  ...otherMeasures,
};
