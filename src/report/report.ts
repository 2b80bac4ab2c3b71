import type { Comparison, Itemsets } from '../index.js';
import { isComparison, isItemsets, wrongInput } from './inputs.js';
import { checkReportOptions, type ReportOptions } from './options.js';
import { comparisonPage } from './page/comparison.js';
import { itemsetsPage } from './page/itemsets.js';

/**
 * A result of `mine` or `compare` as one HTML page, with its charts and tables. The page needs no network and no other
 * file, and the same result always gives the same page.
 */
export function report(result: Itemsets | Comparison, options?: ReportOptions): string {
  if (isComparison(result)) return comparisonPage(result, checkReportOptions(options, true)).source;
  if (isItemsets(result)) return itemsetsPage(result, checkReportOptions(options, false)).source;
  throw wrongInput('report', 'the result of mine or compare', result);
}
