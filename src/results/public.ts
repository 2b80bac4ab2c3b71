export type { ChangeStatus } from './comparison/changes.js';
export type { Change, ChangeOptions, ComparedGroup, ComparedItemset, Comparison } from './comparison/comparison.js';
export type { Itemset, Itemsets } from './itemsets.js';
export type { Measure, Rule } from './rules/measures.js';
export type { RuleOptions } from './rules/options.js';
export type { Recommendation, Rules } from './rules/rules.js';
export type { SavedItemsets } from './saved/format.js';
export { loadItemsets } from './saved/load.js';
export type { SweepRow } from './sweep.js';
