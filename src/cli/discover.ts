import { checkDiscoverOptions, DISCOVER_CHECKS } from '../algorithms/associations/options.js';
import { DEFAULT_TOP_K } from '../algorithms/options.js';
import { formatCount, refuse } from '../common/errors.js';
import { counted, flagOf } from '../common/wording.js';
import { discover, type Association, type Associations, type DiscoverOptions, type Story } from '../index.js';
import { decimal, itemCells, percentages, probability, tableWidth } from './cells.js';
import { optionsOf, type Call, type Command, type FlagGroup } from './command.js';
import { ENGINE_FLAGS, FILE_FLAGS, flagsFor, TEXT_FLAGS } from './flags.js';
import { formatOf, FORMATS, outputFlags, rowLimit, TABLE_ROWS, resultText } from './formats.js';
import { withData } from './input.js';
import { openInputs } from './open.js';
import { checkOutput, writeOutput } from './output.js';
import { showStats, STATS_FLAG } from './stats.js';
import { table, type TerminalColumn } from './table.js';
import { absentItemNotes } from './unknown-items.js';

/** A row names at most this many other items from the associations that are folded into it. */
const OTHER_ITEMS = 3;

const { workers, memoryLimit, maxEffort, ...queryFlags } = flagsFor(DISCOVER_CHECKS);
const QUERY_FLAGS: FlagGroup = { title: 'Which findings', flags: queryFlags };
const SEARCH_FLAGS: FlagGroup = { title: 'How to search', flags: { workers, memoryLimit, maxEffort } };
const READING_FLAGS: FlagGroup = { ...FILE_FLAGS, flags: { ...FILE_FLAGS.flags, seed: ENGINE_FLAGS.flags.seed } };
const FOLD_FLAG = { fold: { negatable: true, help: 'One row for each story; the default for a table' } };

export const discoverCommand: Command = {
  usage: 'FILE... [flags]',
  description:
    'Finds what really goes together: the items that meet more often than chance explains. It needs no threshold, ' +
    'and in pure noise it finds nothing. FILE is a data file, or - for standard input.',
  groups: [QUERY_FLAGS, outputFlags(FORMATS, { ...FOLD_FLAG, ...STATS_FLAG }), READING_FLAGS, TEXT_FLAGS, SEARCH_FLAGS],
  examples: [
    ['A basket on each line', 'discover shop.csv'],
    ['What goes with one product', 'discover orders.csv --basket order --item product --include pasta'],
    ['The most surprising, however rare', 'discover shop.csv --by lift'],
    ['For a spreadsheet', 'discover posts.csv --text text --top-k 500 --output findings.csv'],
  ],

  async run(call) {
    const format = formatOf(call);
    const folds = (call.options.fold as boolean | undefined) ?? format === 'table';
    const options: DiscoverOptions = {
      ...depthFor(call, folds),
      ...optionsOf<DiscoverOptions>(call, QUERY_FLAGS, SEARCH_FLAGS),
      ...call.terminal.controls,
    };
    const [reading] = checkDiscoverOptions(options);
    await checkOutput(call);
    const { inputs, saved } = await openInputs(call);
    if (saved) refuse(`${saved.name} is a saved result, and discover needs the baskets. Give it the data file.`);

    const found = await withData(call, inputs, reading, async ({ result: dataset, summary }) => {
      call.terminal.note(
        ...summary,
        ...absentItemNotes(call, dataset, 'include'),
        ...absentItemNotes(call, dataset, 'exclude'),
      );
      return discover(dataset, options);
    });
    call.terminal.note(summaryOf(call, found));
    if (found.cut && !('topK' in call.options)) call.terminal.note('These are the best. For more, give --top-k N.');
    showStats(call, found.stats);

    const all: (Association | Story)[] = folds ? found.folded() : found.toArray();
    const rows = all.slice(0, rowLimit(call, call.options.topK as number | undefined));
    if (format === 'table') return writeOutput(call, findingsTable(call, found, rows, all.length));
    // An empty result still knows its columns.
    return writeOutput(call, resultText(call, format, found.size > 0 ? rows : found));
  },
};

/**
 * Without `--top-k`, the search must find enough to fill the rows. Folded rows are stories, and a single story may take
 * up the best hundred associations, so then it asks for a number of stories.
 */
function depthFor({ options }: Call, folds: boolean): DiscoverOptions {
  if ('topK' in options) return {};
  const rows = Number.isFinite(options.rows) ? (options.rows as number) : TABLE_ROWS;
  return folds ? { minStories: rows } : { topK: Math.max(rows, DEFAULT_TOP_K) };
}

function summaryOf(call: Call, { size, maxLength, by, minCount }: Associations): string {
  const length = maxLength < Infinity ? ` of up to ${maxLength} items` : '';
  const how = `by ${by}, down to a count of ${formatCount(minCount)}, ${call.terminal.seconds.toFixed(1)} s`;
  return `Found ${counted(size, 'association')}${length} (${how}).`;
}

function nothingFound({ options }: Call, { basketCount }: Associations): string {
  if (basketCount === 0) return 'There are no baskets, so there is nothing to find.\n';
  const narrowing = ['include', 'exclude', 'minSupport', 'minCount', 'alpha'].filter((name) => name in options);
  return (
    `No items go together more often than chance explains, in ${counted(basketCount, 'basket')}` +
    `${narrowing.length > 0 ? `, with ${narrowing.map(flagOf).join(' and ')} as given` : ''}.\n` +
    'Either they are independent, or there are too few baskets to tell.\n' +
    'To see what is merely frequent, use basketmine itemsets.\n'
  );
}

function* findingsTable(
  call: Call,
  found: Associations,
  rows: (Association | Story)[],
  total: number,
): Generator<string> {
  if (found.size === 0) return yield nothingFound(call, found);
  const foldedIn = (row: Association | Story): Association[] => ('folded' in row ? row.folded : []);
  const cellOf = itemCells(
    found,
    rows.flatMap((row) => [row, ...foldedIn(row)]),
  );
  const percent = percentages(rows.reduce((least, { support }) => Math.min(least, support), 1));
  const others = (row: Association | Story): string[] => {
    const folded = foldedIn(row);
    if (folded.length === 0) return [];
    const items = [...new Set(folded.flatMap(({ items }) => items))].filter((item) => !row.items.includes(item));
    const more = items.length > OTHER_ITEMS ? ['…'] : [];
    return [
      `${formatCount(folded.length)}${items.length > 0 ? ', with' : ''}`,
      ...cellOf(items.slice(0, OTHER_ITEMS)),
      ...more,
    ];
  };
  const columns: TerminalColumn<Association | Story>[] = [
    { title: 'items', cell: ({ items }) => cellOf(items), isText: true },
    { title: 'count', cell: ({ count }) => formatCount(count) },
    { title: 'support', cell: ({ support }) => percent(support) },
    { title: 'lift', cell: ({ lift }) => decimal(lift, lift < 10 ? 2 : 1) },
    found.by === 'leverage'
      ? { title: 'leverage', cell: ({ leverage }) => decimal(leverage, 4) }
      : { title: 'p-value', cell: ({ pValue }) => probability(pValue) },
  ];
  if (rows.some((row) => foldedIn(row).length > 0)) columns.push({ title: 'more like it', cell: others, isText: true });
  yield* table(columns, rows, tableWidth(call));
  const shown = rows.length < total ? `The first ${formatCount(rows.length)} of ` : '';
  const listed = `${found.cut ? 'the best ' : ''}${counted(found.size, 'association')}`;
  const more = rows.length < total ? ' For more, give --rows N.' : '';
  yield total < found.size
    ? `\n${shown}${counted(total, 'row')}, folded from ${listed}.${more} To unfold them, give --no-fold.\n`
    : `\n${shown}${shown ? listed : listed.replace(/^t/, 'T')}.${more}\n`;
  yield 'Lift is how many times as often the items meet as they would by chance.\n';
}
