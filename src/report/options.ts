import { checkOptions, isIterable, limit, ofType, oneOf } from '../common/checks.js';
import { type Declarations } from '../common/declarations.js';
import { refuse } from '../common/errors.js';
import { option, say } from '../common/message.js';
import type { Measure, RuleOptions, Rules } from '../index.js';
import { MEASURES } from '../measures/measures.js';
import { isRules } from './inputs.js';

/** Options of `report`. */
export interface ReportOptions {
  /** The page's heading. */
  title?: string;
  /** Lines of plain text under the heading, such as where the data came from. */
  notes?: readonly string[];
  /** The most rows in each table; 1,000 by default. The page says how many it left out. */
  maxRows?: number;
  /**
   * The rules to show, or the options to find them with, or `false` for none. Without `minConfidence`, the report
   * lowers it from 0.8 until there are some rules to show, and says where it stopped. Not for a comparison.
   */
  rules?: Rules | RuleOptions | false;
  /** The measure that picks the strongest rules; `'lift'` by default. Not for a comparison. */
  sort?: Measure;
  /** The thresholds of the sweep. By default, those that `sweep()` picks. Not for a comparison. */
  supports?: readonly number[];
}

export const DEFAULT_MAX_ROWS = 1000;

export const REPORT_CHECKS: Declarations<ReportOptions> = {
  title: { ...ofType('string'), help: "The heading; by default the files' names" },
  notes: {
    expected: 'an array of strings',
    accepts: (value) => Array.isArray(value) && value.every((note) => typeof note === 'string'),
    help: false,
  },
  maxRows: { ...limit, help: 'Most rows in each table; 1000 by default' },
  rules: {
    expected: 'the result of itemsets.rules(), its options, or false',
    accepts: (value) =>
      value === false || isRules(value) || (typeof value === 'object' && !!value && !isIterable(value)),
    help: false,
  },
  sort: { ...oneOf(Object.keys(MEASURES)), help: 'The measure that picks the strongest rules; lift by default' },
  supports: {
    expected: 'an array of fractions',
    accepts: isIterable,
    form: 'SHARES',
    help: 'The thresholds of the sweep, such as 1%,2%,5%',
  },
};

export function checkReportOptions(options: ReportOptions | undefined, isComparison: boolean): ReportOptions {
  const checked = checkOptions(options, REPORT_CHECKS);
  const idle = isComparison && ['rules', 'sort', 'supports'].find((name) => name in checked);
  if (idle) refuse(say`${option(idle)} has no effect in a report on a comparison. Leave it out.`);
  if (checked.rules === false && checked.sort) {
    refuse(say`${option('sort')} has no effect with ${option('rules', false)}. Leave it out.`);
  }
  return checked;
}
