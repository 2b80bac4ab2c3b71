// What to change when a result is empty. A threshold that is named has been tried, so it does give something.
import type { BasketmineError } from '../common/errors.js';
import { flagOf } from '../common/wording.js';
import { mine, type Dataset, type MineOptions, type MineRulesOptions, type Rules } from '../index.js';
import type { Call } from './command.js';

const THRESHOLDS = ['minSupport', 'minCount', 'topK'];
/** Advice takes at most this many seconds, or as long again as the call has taken. */
const ADVICE_SECONDS = 2;
const TRIAL_ITEMSETS = 300_000;
/** A threshold is named that gives about this many rows. */
const SOME = 10;

const NO_THRESHOLD = { minSupport: undefined, minCount: undefined, topK: undefined, maxItemsets: TRIAL_ITEMSETS };

export const hasThreshold = ({ options }: Call): boolean => THRESHOLDS.some((name) => name in options);

/** Runs a search that nobody asked for. It gives `undefined` if that passes a limit, or the time is up. */
type Trial = <Result>(search: (controls: MineOptions) => Promise<Result>) => Promise<Result | undefined>;

/** All its trials together have these seconds, or as long again as the call has taken. */
export function trialsWithin({ terminal }: Call, seconds: number): Trial {
  const deadline = AbortSignal.timeout(Math.ceil(1000 * Math.max(seconds, terminal.seconds)));
  const signal = AbortSignal.any([deadline, terminal.controls.signal!]);
  // Only work on another thread can be cut off.
  return (search) =>
    search({ signal, workers: 'auto' }).catch((error: unknown) => {
      if (error === deadline.reason || (error as BasketmineError).code === 'LIMIT_EXCEEDED') return undefined;
      throw error;
    });
}

/** Maximal itemsets change with the threshold, so for them only the one that was tried is sure. */
const sureCount = ({ options }: Call, count: number): number => (options.target === 'maximal' ? 1 : count);

function countFlag({ options }: Call, count: number): string {
  const replaced = ['minSupport', 'topK'].filter((name) => name in options).map(flagOf);
  const place = replaced.length > 0 ? ` in place of ${replaced.join(' and ')}` : '';
  return `--min-count ${count}${place}`;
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
  const some = await trialsWithin(
    call,
    ADVICE_SECONDS,
  )((controls) => mine(dataset, { ...options, ...NO_THRESHOLD, ...controls, topK: SOME }));
  if (!some?.size) return noItemsetsAdvice(call, dataset.basketCount);
  return `No itemsets were found. ${countFlag(call, sureCount(call, some.top(SOME).at(-1)!.count))} gives some.`;
}

/** The rules that the call would find with these options changed. */
export type RuleSearch = (changes: MineRulesOptions) => Promise<Rules>;

/** At most `confidence`, with two digits. */
function roundedDown(confidence: number): number {
  const scale = 10 ** (2 - Math.ceil(Math.log10(confidence)));
  const digits = Math.floor(confidence * scale);
  return (digits / scale <= confidence ? digits : digits - 1) / scale;
}

/** Saved itemsets cannot be searched below their threshold, which `isSaved` says. */
export async function adviceOnRules(
  call: Call,
  search: RuleSearch,
  { basketCount, minConfidence, isSaved }: { basketCount: number; minConfidence: number; isSaved: boolean },
): Promise<string> {
  if (basketCount === 0) return noItemsetsAdvice(call, 0);
  const { options } = call;
  const trial = trialsWithin(call, ADVICE_SECONDS);
  const rulesWith = (changes: MineRulesOptions): Promise<Rules | undefined> =>
    trial((controls) => search(isSaved ? changes : { ...changes, ...controls }));
  let isCertain = true;

  /** The flags that give some rules, with the confidence, the count or both lowered. */
  const cure = async (lowersConfidence: boolean, lowersCount: boolean): Promise<string[]> => {
    if ((lowersConfidence && minConfidence === 0) || (lowersCount && isSaved)) return [];
    const lowered: MineRulesOptions = {
      ...(lowersCount && NO_THRESHOLD),
      minConfidence: lowersConfidence ? 0 : minConfidence,
    };
    const ranking: MineRulesOptions = lowersCount ? { topRules: SOME, by: 'count' } : { topRules: 10 * SOME };
    const rules = (await rulesWith({ ...lowered, ...ranking, maxRules: Infinity }))?.top(SOME);
    isCertain &&= rules !== undefined;
    if (!rules?.length) return [];

    const flags: string[] = [];
    if (lowersConfidence)
      flags.push(`--min-confidence ${(lowered.minConfidence = roundedDown(rules.at(-1)!.confidence))}`);
    if (lowersCount) lowered.minCount = sureCount(call, Math.min(...rules.map((rule) => rule.count)));
    // The best rules can be found at a threshold where all of them are too many.
    if (!(await rulesWith(lowered))) flags.push(`--top-rules ${SOME}`);
    if (lowersCount) flags.push(countFlag(call, lowered.minCount!));
    return [flags.join(' ')];
  };

  const cures = [...(await cure(true, false)), ...(await cure(false, true))];
  const [first, second] = cures.length > 0 ? cures : await cure(true, true);
  if (first) return `No rules were found. ${first} gives some${second ? `, and so does ${second}` : ''}.`;

  const given = (names: string[]): string[] => names.filter((name) => name in options).map(flagOf);
  const filters = given([
    'minLift',
    'maxPValue',
    'antecedent',
    'consequent',
    'include',
    'exclude',
    'minLength',
    'maxLength',
  ]);
  const hint = given(['antecedent', 'consequent', 'include']).length > 0 ? idsHint(options) : '';
  const [threshold] = given(['minSupport', 'minCount']);
  const unnamed = isSaved ? 'mine the data again at a lower threshold' : 'give a low --min-support';
  const steps = [
    !isCertain && minConfidence > 0 && `lower --min-confidence (now ${minConfidence})`,
    filters.length > 0 && `loosen ${filters.join(' or ')}${hint}`,
    (!isCertain || isSaved) && (threshold ? `lower ${threshold}` : 'topK' in options ? 'raise --top-k' : unnamed),
  ].filter(Boolean);
  return steps.length > 0
    ? `No rules were found${isCertain ? ', at any confidence' : ''}: ${steps.join(', or ')}.`
    : 'No rules, since no two items were found together. Check how the file is read with "basketmine inspect".';
}
