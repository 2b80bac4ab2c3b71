// What to change when a result is empty. A threshold that is named has been tried, so it does give something.
import { BasketmineError } from '../common/errors.js';
import { flagOf } from '../common/wording.js';
import { mine, type Dataset, type MineOptions, type MineRulesOptions, type Rule, type Rules } from '../index.js';
import type { Call } from './command.js';

const THRESHOLDS = ['minSupport', 'minCount', 'topK'];
/** The searches for advice must not take much longer than the one that was asked for. */
const TRIAL_ITEMSETS = 300_000;
/** A threshold is named that gives about this many rules. */
const SOME = 10;

const NO_THRESHOLD = { minSupport: undefined, minCount: undefined, topK: undefined, maxItemsets: TRIAL_ITEMSETS };

export const hasThreshold = ({ options }: Call): boolean => THRESHOLDS.some((name) => name in options);

/** `undefined` where the search passes a limit. */
export const withinLimits = <Result>(search: Promise<Result>): Promise<Result | undefined> =>
  search.catch((error: unknown) => {
    if (error instanceof BasketmineError && error.code === 'LIMIT_EXCEEDED') return undefined;
    throw error;
  });

/** Maximal itemsets change with the threshold, so for them only the one that was tried is sure. */
function countFlag({ options }: Call, count: number): string {
  const replaced = ['minSupport', 'topK'].filter((name) => name in options).map(flagOf);
  const place = replaced.length > 0 ? ` in place of ${replaced.join(' and ')}` : '';
  return `--min-count ${options.target === 'maximal' ? 1 : count}${place}`;
}

/** Tables show labels, which invites giving them where items belong. */
const idsHint = (options: Call['options']): string => ('label' in options ? ' (values of --item, not of --label)' : '');

/** What to change when there are no itemsets. */
export function noItemsetsAdvice({ options }: Call, basketCount: number): string {
  if (basketCount === 0) {
    return `There are no baskets. Check ${'where' in options ? 'the values of --where' : 'the file and its layout'}.`;
  }
  const steps = [
    'minSupport' in options && 'lower --min-support',
    'minCount' in options && 'lower --min-count',
    'minLength' in options && 'lower --min-length',
    'include' in options && `check the items of --include${idsHint(options)}`,
  ].filter(Boolean);
  return `No itemsets were found: ${steps.join(', or ') || 'check the flags that choose the items'}.`;
}

export async function adviceOnItemsets(call: Call, dataset: Dataset, options: MineOptions): Promise<string> {
  const some = await withinLimits(mine(dataset, { ...options, ...NO_THRESHOLD, topK: SOME }));
  if (!some?.size) return noItemsetsAdvice(call, dataset.basketCount);
  return `No itemsets were found. ${countFlag(call, some.top(SOME).at(-1)!.count)} gives some.`;
}

/** The rules that the call would find with these options changed. */
export type RuleSearch = (changes: MineRulesOptions) => Promise<Rules>;

/** Saved itemsets cannot be searched below their threshold, which `isSaved` says. */
export async function adviceOnRules(
  call: Call,
  search: RuleSearch,
  basketCount: number,
  isSaved: boolean,
): Promise<string> {
  if (basketCount === 0) return noItemsetsAdvice(call, 0);
  const { options } = call;
  const isTop = 'topRules' in options || 'by' in options;
  const minConfidence = (options.minConfidence as number | undefined) ?? (isTop ? 0 : 0.8);
  const best = async (changes: MineRulesOptions): Promise<Rule[]> =>
    (await withinLimits(search({ topRules: SOME, maxRules: Infinity, ...changes })))?.toArray() ?? [];
  const confidenceFlag = (rules: Rule[]): string => {
    const { confidence } = rules[Math.min(SOME, rules.length) - 1];
    const scale = 10 ** (2 - Math.ceil(Math.log10(confidence)));
    const rounded = Math.floor(confidence * scale) / scale;
    return `--min-confidence ${rounded <= confidence ? rounded : (Math.floor(confidence * scale) - 1) / scale}`;
  };
  const leastCount = (rules: Rule[]): string => countFlag(call, Math.min(...rules.map(({ count }) => count)));

  const lessSure = minConfidence > 0 ? await best({ minConfidence: 0, topRules: 10 * SOME }) : [];
  const rarer = isSaved ? [] : await best({ ...NO_THRESHOLD, minConfidence, by: 'count' });
  const cures = [lessSure.length > 0 && confidenceFlag(lessSure), rarer.length > 0 && leastCount(rarer)].filter(
    Boolean,
  );
  if (cures.length > 0)
    return `No rules were found. ${cures.join(' gives some, and so does ')}${cures.length > 1 ? '' : ' gives some'}.`;
  const both = isSaved || minConfidence === 0 ? [] : await best({ ...NO_THRESHOLD, minConfidence: 0, by: 'count' });
  if (both.length > 0) return `No rules were found. ${confidenceFlag(both)} with ${leastCount(both)} gives some.`;

  const filters = ['minLift', 'maxPValue', 'antecedent', 'consequent', 'include', 'exclude', 'minLength', 'maxLength']
    .filter((name) => name in options)
    .map(flagOf);
  const hint = ['antecedent', 'consequent', 'include'].some((name) => name in options) ? idsHint(options) : '';
  const steps = [
    filters.length > 0 && `loosen ${filters.join(' or ')}${hint}`,
    isSaved && 'mine the data again at a lower threshold',
  ];
  return steps.some(Boolean)
    ? `No rules were found, at any confidence: ${steps.filter(Boolean).join(', or ')}.`
    : 'No rules, since no two items were found together. Check how the file is read with "basketmine inspect".';
}
