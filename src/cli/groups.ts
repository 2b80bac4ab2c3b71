// From files to a comparison: a group for each file, or for each value of a column.
import { basename } from 'node:path';
import { checkMineOptions } from '../algorithms/options.js';
import { badInput, describe, refuse } from '../common/errors.js';
import { counted } from '../common/wording.js';
import { compare, type Comparison } from '../index.js';
import { fromFile, splitFile, type SplitOptions } from '../io/index.js';
import { GROUP_CHECKS } from '../io/split-options.js';
import { optionsOf, refuseOptions, type Call, type FlagGroup } from './command.js';
import { flagsFor } from './flags.js';
import { caveatsOf, fileOptions, mineOptions, readingSummary, runJob, type Loaded } from './input.js';
import { openInputs, type Input } from './open.js';

export const GROUP_FLAGS: FlagGroup = { title: 'Groups', flags: flagsFor(GROUP_CHECKS) };

/** What `compare` finds in each group where it has no threshold. */
const DEFAULT_TOP_K = 100;

/** Compares the call's files, or the groups that `--by` makes of them. */
export async function loadComparison(call: Call): Promise<Loaded<Comparison>> {
  checkMineOptions(mineOptions(call));
  const isSplit = 'by' in call.options;
  if (!isSplit) refuseOptions(call, Object.keys(GROUP_FLAGS.flags), 'needs --by COLUMN.');
  if (!isSplit && call.files.length < 2) refuse('A comparison needs two or more files, or --by COLUMN.');
  const { inputs, saved } = await openInputs(call);
  if (saved) refuse(`${saved.name} is a saved result, and a comparison needs the baskets. Give the data file.`);

  const { result, summary } = await runJob(call, () => (isSplit ? compareByColumn : compareFiles)(call, inputs));
  const time = `${call.terminal.seconds.toFixed(1)} s`;
  summary.push(`Counted ${counted(result.size, 'itemset')} in each of ${result.groups.length} groups (${time}).`);
  const cut = result.groups.some(({ size }) => size >= DEFAULT_TOP_K);
  return { result, summary: [...summary, ...caveatsOf(call, { cut, exact: result.exact })] };
}

async function compareFiles(call: Call, inputs: Input[]): Promise<Loaded<Comparison>> {
  const { files } = call;
  const twice = files.find((file, at) => files.indexOf(file) !== at);
  if (twice) refuse(`${twice} is given twice.`);
  const shortNames = files.map((file) => basename(file));
  const names = new Set(shortNames).size === files.length ? shortNames : files;

  const options = await fileOptions(call);
  const sources = inputs.map((input) => fromFile(input, options));
  const result = await compare(new Map(sources.map((source, at) => [names[at], source])), mineOptions(call));
  return { result, summary: sources.flatMap((source) => readingSummary(source.summary!)) };
}

async function compareByColumn(call: Call, inputs: Input[]): Promise<Loaded<Comparison>> {
  const options = mineOptions(call);
  const { groups, names, summary } = await splitFile(inputs, {
    ...(await fileOptions(call)),
    ...optionsOf<SplitOptions>(call, GROUP_FLAGS),
    ...call.terminal.controls,
    workers: options.workers,
  });
  if (names.length < 2) {
    const found = names.length > 0 ? `only the group ${describe(names[0])}` : 'no groups';
    const advice = call.options.period && call.options.period !== 'day' ? 'a shorter --period' : 'another column';
    throw badInput(`--by gives ${found}, so there is nothing to compare. Try ${advice}.`);
  }
  const result = await compare(new Map(names.map((name) => [name, groups[name]])), options);
  return { result, summary: readingSummary(summary) };
}
