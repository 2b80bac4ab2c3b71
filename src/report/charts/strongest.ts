import { formatCount } from '../../common/errors.js';
import type { Measure, Rule, Rules } from '../../index.js';
import { decimal, percent } from '../format.js';
import { ruleName, type LabelOf } from '../names.js';

/** The best of a set of rules, and what it takes to say so. */
export interface StrongestRules {
  rules: readonly Rule[];
  total: number;
  measure: Measure;
  labelOf: LabelOf;
}

export function strongestRules(rules: Rules, top: number, measure: Measure): StrongestRules {
  return { rules: rules.top(top, measure), total: rules.size, measure, labelOf: (item) => rules.labelOf(item) };
}

export const fewer = (strongest: StrongestRules, top: number): StrongestRules => ({
  ...strongest,
  rules: strongest.rules.slice(0, top),
});

/** A sentence for where rules were left out; otherwise empty. */
export function selectionNote({ rules, total, measure }: StrongestRules): string {
  if (rules.length === total) return '';
  return `The ${formatCount(rules.length)} strongest of ${formatCount(total)} rules, by ${measure}.`;
}

export const ruleTooltip = (rule: Rule, labelOf: LabelOf): string =>
  `${ruleName(rule, labelOf)}: support ${percent(rule.support)}, ` +
  `confidence ${percent(rule.confidence)}, lift ${decimal(rule.lift)}`;
