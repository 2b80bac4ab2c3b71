import { describe, escapeControls, refuse } from '../common/errors.js';
import { counted } from '../common/wording.js';
import type { Change, ComparedItemset, Comparison } from '../index.js';
import { safeJson } from '../writers/rows.js';
import { decimal, itemCells, percentages, probability, tableWidth } from './cells.js';
import { refuseOptions, type Call, type Command } from './command.js';
import { INPUT_GROUPS } from './flags.js';
import { formatOf, jsonArray, outputFlags, rowLimit, write } from './formats.js';
import { GROUP_FLAGS, loadComparison } from './groups.js';
import { noItemsetsAdvice } from './advice.js';
import { checkOutput, writeOutput } from './output.js';
import { interruptibly } from './signals.js';
import { table, totalLine, type Column } from './table.js';

/** The names of two groups. */
type Step = [from: string, to: string];

/** Rows in the printed table of each step, where there are several. */
const STEP_ROWS = 8;

const OUTPUT_FLAGS = outputFlags(['table', 'csv', 'json', 'jsonl'], {
  from: { value: 'GROUP', help: 'Compare each group with this one, and not with the one before it' },
  to: { value: 'GROUP', help: 'Show only the changes that lead to this group' },
  fold: { negatable: true, help: 'Whether itemsets that tell one story share a row; by default only in the table' },
});

export const compareCommand: Command = {
  usage: 'FILE... [--by COLUMN [--period PERIOD]] [flags]',
  description:
    'Mines each group, counts every itemset in every group, and shows what emerged, vanished, rose or fell from each ' +
    'group to the next. The other formats hold every itemset with its counts, and for two groups its change too.',
  groups: [GROUP_FLAGS, INPUT_GROUPS[0], OUTPUT_FLAGS, ...INPUT_GROUPS.slice(1)],
  examples: [
    ['Two files', 'compare monday.csv tuesday.csv --min-support 2%'],
    ['Month by month', 'compare orders.csv --basket order --item product --by date --period month'],
    ['Each day against the first', 'compare posts.csv --text text --by date --period day --from 2024-03-14'],
  ],

  async run(call) {
    const format = formatOf(call);
    if (format === 'fimi') refuse('The FIMI format cannot hold a comparison. Use csv, json or jsonl.');
    await checkOutput(call);
    const { result, summary } = await loadComparison(call);
    call.terminal.note(...summary);
    if (result.size === 0)
      call.terminal.note(noItemsetsAdvice(call, Math.max(...result.groups.map((group) => group.basketCount))));

    const steps = stepsOf(call, result);
    const chunks = await interruptibly(() => {
      if (format === 'table') return result.size > 0 ? [...stepTables(call, result, steps)] : [];
      if (format === 'json') return comparisonJson(call, result, [...jsonArray(changesOf(call, result, steps))]);
      return write(call, format, flatRows(call, result, steps));
    });
    return writeOutput(call, chunks);
  },
};

function stepsOf({ options }: Call, { groups }: Comparison): Step[] {
  const names = groups.map(({ name }) => name);
  const [from, to] = ['from', 'to'].map((option) => {
    const name = options[option] as string | undefined;
    if (name === undefined || names.includes(name)) return name;
    refuse(`--${option} must be one of the groups ${names.map(describe).join(', ')}; received ${describe(name)}.`);
  });
  const steps = names
    .map((name, at): Step => [from ?? names[at - 1], name])
    .filter((step) => step[0] !== undefined && step[0] !== step[1] && step[1] === (to ?? step[1]));
  if (steps.length > 0) return steps;
  if (from === undefined) refuse(`No group comes before ${describe(to)}. Name one with --from.`);
  refuse('--from and --to must name different groups.');
}

const isSignificant = ({ status }: Change): boolean => status !== 'steady';

/** The rows of csv and jsonl, which have room for the change between one pair of groups. */
function flatRows(call: Call, comparison: Comparison, steps: Step[]): Iterable<ComparedItemset> {
  const limit = rowLimit(call);
  const fold = call.options.fold === true;
  if (steps.length > 1) {
    const reason = `needs a single pair of groups in ${formatOf(call)}. Give --from and --to, or use json.`;
    refuseOptions(call, fold ? ['from', 'fold'] : ['from'], reason);
  }
  if (steps.length === 1 && comparison.size > 0) return comparison.changes(...steps[0], { fold }).slice(0, limit);
  return limit < comparison.size ? comparison.top(limit) : comparison;
}

function* changesOf(call: Call, comparison: Comparison, steps: Step[]): Generator<Change> {
  for (const [from, to] of steps) {
    const rows = comparison.changes(from, to, { fold: call.options.fold === true }).filter(isSignificant);
    for (const change of rows.slice(0, rowLimit(call))) yield Object.assign({ from, to }, change);
  }
}

function* comparisonJson(call: Call, comparison: Comparison, changesJson: string[]): Generator<string> {
  const limit = rowLimit(call);
  yield `{"groups":${safeJson(comparison.groups)},\n"itemsets":`;
  yield* jsonArray(limit < comparison.size ? comparison.top(limit) : comparison);
  yield ',"changes":';
  yield* changesJson;
  yield '}\n';
}

function* stepTables(call: Call, comparison: Comparison, steps: Step[]): Generator<string> {
  const limit = rowLimit(call, steps.length > 1 ? STEP_ROWS : undefined);
  let hasFolded = false;
  for (const [index, step] of steps.entries()) {
    const groups = step.map((name) => comparison.groups.find((group) => group.name === name)!);
    const heading = groups.map(
      ({ name, basketCount }) => `${escapeControls(name)} (${counted(basketCount, 'basket')})`,
    );
    yield `${index > 0 ? '\n' : ''}${heading.join(' → ')}\n`;

    const changes = comparison.changes(...step, { fold: call.options.fold !== false }).filter(isSignificant);
    if (changes.length === 0) {
      yield 'No significant change.\n';
      continue;
    }
    const rows = changes.slice(0, limit);
    hasFolded ||= rows.some(({ folded }) => folded?.length);
    const cellOf = itemCells(comparison, rows);
    const percent = percentages(Math.min(...groups.map(({ minCount, basketCount }) => minCount / basketCount)));
    const columns: Column<Change>[] = [
      { title: 'change', cell: ({ status }) => status, isText: true },
      {
        title: 'items',
        cell: ({ items, folded }) => [...cellOf(items), ...(folded?.length ? [`(+${folded.length})`] : [])],
        isText: true,
      },
      { title: 'from', cell: ({ supports }) => percent(supports[step[0]]) },
      { title: 'to', cell: ({ supports }) => percent(supports[step[1]]) },
      { title: 'growth', cell: ({ growth }) => (growth === Infinity ? 'new' : `${decimal(growth, 2)}×`) },
      { title: 'adjusted p', cell: ({ adjustedPValue }) => probability(adjustedPValue) },
    ];
    yield '\n';
    yield* table(columns, rows, tableWidth(call));
    if (steps.length === 1 || limit < changes.length) yield totalLine(limit, changes.length, 'change');
  }
  if (hasFolded) yield '\n(+N): so many more itemsets tell the same story. To list them, use --no-fold.\n';
}
