import { checkMineOptions } from '../algorithms/options.js';
import { formatCount, refuse } from '../common/errors.js';
import { textOf } from '../common/message.js';
import { counted } from '../common/wording.js';
import { encode, mine, type Itemsets, type MineOptions } from '../index.js';
import { describeSummary, fromFile, type FileOptions, type ReadSummary } from '../io/index.js';
import { noteMessages } from '../io/summary.js';
import { optionsOf, type Call } from './command.js';
import { ENGINE_FLAGS, FILE_FLAGS, MINING_FLAGS, TEXT_FLAGS } from './flags.js';
import { narrowSaved } from './narrow-saved.js';
import { openInputs, type SavedResult } from './open.js';
import { interruptibly } from './signals.js';
import { spellAsFlags } from './spell.js';

/** The options of `mine` and `compare`, tied to the terminal. */
export function mineOptions(call: Call): MineOptions {
  return { ...optionsOf<MineOptions>(call, MINING_FLAGS, ENGINE_FLAGS), ...call.terminal.controls };
}

/** With no workers, one step of a job may hold this thread for minutes, and its signal would go unheard. */
export const runJob = <Result>({ options }: Call, job: () => Promise<Result>): Promise<Result> =>
  options.workers === 0 ? interruptibly(job) : job();

/** The options of `fromFile`. The stemmers and the lemmatiser are large, and loaded only when asked for. */
export async function fileOptions(call: Call): Promise<FileOptions> {
  const { stem, lemmatize, ...options } = optionsOf(call, FILE_FLAGS, TEXT_FLAGS);
  if (stem && lemmatize) refuse('Give --stem or --lemmatize, not both.');
  if ('takeFraction' in options || 'takeCount' in options) options.seed = call.options.seed;
  if (stem) options.normalize = (await import('../text/stem.js')).stem;
  if (lemmatize) options.normalize = (await import('../text/lemma.js')).lemmatize;
  return options;
}

/** A result, and the lines that say what was read and found. */
export interface Loaded<Result> {
  result: Result;
  summary: string[];
}

/** Mines the call's files, or loads its saved result. `forRules` keeps the baskets wherever rules would need them. */
export async function loadResult(call: Call, { forRules = false } = {}): Promise<Loaded<Itemsets>> {
  const options = mineOptions(call);
  const { inputs, saved } = await openInputs(call);
  if (saved) return interruptibly(() => loadSaved(saved, call));

  const source = fromFile(inputs, await fileOptions(call));
  // Baskets that went to a temporary file are gone when `mine` resolves; those of a Dataset are not.
  const { target = 'all', minLength = 1, include, algorithm, workers } = options;
  const mayLackSubsets = target !== 'all' || minLength > 1 || include || algorithm === 'sample';
  const keepsBaskets = forRules && mayLackSubsets;
  if (keepsBaskets) checkMineOptions(options);
  const result = await runJob(call, async () =>
    mine(keepsBaskets ? await encode(source, { workers, ...call.terminal.controls }) : source, options),
  );

  const how = `${result.stats.algorithm}, ${call.terminal.seconds.toFixed(1)} s`;
  const summary = [...readingSummary(source.summary!), `Found ${found(result)} (${how}).`];
  return { result, summary: [...summary, ...caveatsOf(call, result)] };
}

async function loadSaved({ name, load }: SavedResult, call: Call): Promise<Loaded<Itemsets>> {
  const result = narrowSaved(await load(), call);
  const summary = [`Loaded ${found(result)} from ${name}.`];
  if (result.cut && !('topK' in call.options)) summary.push('Only the most frequent were saved.');
  if (!result.exact) summary.push(SAMPLE_CAVEAT);
  return { result, summary };
}

const spellReading = spellAsFlags(new Map(Object.entries({ ...FILE_FLAGS.flags, ...TEXT_FLAGS.flags })));

/** What was detected, read and skipped, with options spelled as flags. */
export const readingSummary = (summary: ReadSummary): string[] =>
  describeSummary({ ...summary, notes: noteMessages(summary).map((note) => textOf(note, spellReading)) });

const SAMPLE_CAVEAT = 'Some itemsets may be missing, since --algorithm sample mines only a sample.';

/** What a newly mined result leaves out that the call did not ask it to. */
export function caveatsOf({ options }: Call, { cut, exact }: Pick<Itemsets, 'cut' | 'exact'>): string[] {
  const isDefault = !['minSupport', 'minCount', 'topK'].some((name) => name in options);
  return [
    ...(cut && isDefault ? ['These are the most frequent. For more, give --min-support, --min-count or --top-k.'] : []),
    ...(exact ? [] : [SAMPLE_CAVEAT]),
  ];
}

function found({ size, target, minCount, basketCount }: Itemsets): string {
  const noun = { all: 'itemset', closed: 'closed itemset', maximal: 'maximal itemset', generators: 'generator' }[
    target
  ];
  return `${counted(size, noun)} in at least ${formatCount(minCount)} of ${counted(basketCount, 'basket')}`;
}

/** Tables show labels, which invites giving them where items belong. */
export const idsHint = (options: Call['options']): string =>
  'label' in options ? ' (values of --item, not of --label)' : '';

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
