import { checkOptions } from '../common/checks.js';
import { badInput, formatCount, type BasketmineError } from '../common/errors.js';
import { counted, flagOf } from '../common/wording.js';
import type { Item, Itemsets, Measure, Rule, RuleOptions, Rules } from '../index.js';
import { MEASURES } from '../results/rules/measures.js';
import { RULE_CHECKS } from '../results/rules/options.js';
import { decimal, itemCells, percentages, probability, shortOfOne, tableWidth } from './cells.js';
import { optionsOf, type Call, type Command } from './command.js';
import { INPUT_GROUPS, RULE_FLAGS } from './flags.js';
import { formatOf, FORMATS, outputFlags, rowLimit, write } from './formats.js';
import { idsHint, loadResult, noItemsetsAdvice } from './input.js';
import { checkOutput, writeOutput } from './output.js';
import { interruptibly } from './signals.js';
import { table, totalLine, type Column } from './table.js';
import { unknownItemNotes } from './unknown-items.js';
import { choice } from './values.js';

const NAMES = Object.keys(MEASURES);
const SORT = {
  value: 'MEASURE',
  parse: choice(NAMES),
  help: `Best first by ${NAMES.join(', ')}; confidence by default`,
};

const sortOf = ({ options }: Call): Measure => (options.sort ?? 'confidence') as Measure;

/** The options of `rules`, checked before any long work. */
export function ruleOptions(call: Call): RuleOptions {
  const options = checkOptions(optionsOf<RuleOptions>(call, RULE_FLAGS), RULE_CHECKS);
  for (const side of ['antecedent', 'consequent'] as const) {
    if (options[side]) options[side] = [...options[side]].flatMap(withNumber);
  }
  return options;
}

/** A flag's values are text, but a result that a program saved may have numbers as items. */
const withNumber = (item: Item): Item[] =>
  item !== 'NaN' && String(Number(item)) === item ? [item, Number(item)] : [item];

/** Only a saved result can lack the counts that its rules need. The library's advice on that is for programs. */
function rulesOf(itemsets: Itemsets, options: RuleOptions): Rules {
  try {
    return itemsets.rules(options);
  } catch (cause) {
    if ((cause as BasketmineError).code !== 'INVALID_INPUT') throw cause;
    throw badInput(
      'Rules need the counts of subsets, which --min-length, --target, --include or --algorithm sample left out of ' +
        'these itemsets. Give the data file, or use a result that was saved and loaded without those flags.',
      { cause },
    );
  }
}

export const rulesCommand: Command = {
  usage: 'FILE... [flags]',
  description:
    'Finds association rules: baskets that hold these items tend to hold that one too. FILE is a data file, - for ' +
    'standard input, a result saved by "basketmine itemsets", or the directory that "basketmine spark" wrote.',
  groups: [RULE_FLAGS, INPUT_GROUPS[0], outputFlags(FORMATS, { sort: SORT }), ...INPUT_GROUPS.slice(1)],
  examples: [
    ['The most surprising rules', 'rules shop.csv --min-support 1% --sort lift'],
    ['What leads to beer', 'rules shop.csv --min-support 1% --min-confidence 0.3 --consequent beer'],
    ['For a spreadsheet', 'rules shop.csv --min-count 20 --no-redundant --output rules.csv'],
  ],

  async run(call) {
    const options = ruleOptions(call);
    const format = formatOf(call);
    await checkOutput(call);
    const { result: itemsets, summary } = await loadResult(call, { forRules: true });
    call.terminal.note(...summary, ...unknownItemNotes(call, itemsets));
    const rules = await interruptibly(() => rulesOf(itemsets, options));
    const confidence = options.minConfidence ?? 0.8;
    call.terminal.note(
      rules.size > 0
        ? `Made ${counted(rules.size, 'rule')} with confidence ${confidence} or more.`
        : await interruptibly(() => noRulesAdvice(call, itemsets)),
    );

    const sort = sortOf(call);
    const limit = rowLimit(call);
    const rows = await interruptibly(() => {
      if (limit < rules.size) return rules.top(limit, sort);
      return rules.size > 0 && sort !== 'confidence' ? rules.sortedBy(sort) : rules;
    });
    if (format === 'table') return writeOutput(call, ruleTable(call, rules, rows, itemsets.minCount));
    return writeOutput(call, write(call, format, rows));
  },
};

function noRulesAdvice(call: Call, itemsets: Itemsets): string {
  if (itemsets.size === 0) return noItemsetsAdvice(call, itemsets.basketCount);
  const { options } = call;
  const threshold = ['minSupport', 'minCount'].find((name) => name in options);
  const lower = threshold ? `lower ${flagOf(threshold)}` : 'give a low --min-support';
  const wider =
    itemsets.cut && 'topK' in options ? 'raise --top-k, which counts itemsets (--rows counts rules)' : lower;
  if (!hasPair(itemsets)) {
    return `No rules, since no two items were found together: ${options.maxLength === 1 ? 'raise --max-length' : wider}.`;
  }
  const filters = ['minLift', 'maxPValue', 'antecedent', 'consequent'].filter((name) => name in options).map(flagOf);
  const hint = 'antecedent' in options || 'consequent' in options ? idsHint(options) : '';
  const loosen = filters.length > 0 ? `, loosen ${filters.join(' or ')}${hint}` : '';
  return `No rules were found: lower --min-confidence (now ${options.minConfidence ?? 0.8})${loosen}, or ${wider}.`;
}

function hasPair(itemsets: Itemsets): boolean {
  for (const { items } of itemsets) if (items.length > 1) return true;
  return false;
}

function* ruleTable(call: Call, rules: Rules, rows: Iterable<Rule>, minCount: number): Generator<string> {
  if (rules.size === 0) return;
  const sort = sortOf(call);
  const cellOf = itemCells(rules, rows);
  const percent = percentages(minCount / rules.basketCount);
  const columns: Column<Rule>[] = [
    { title: 'if', cell: (rule) => cellOf(rule.antecedent), isText: true },
    { title: 'then', cell: (rule) => cellOf(rule.consequent), isText: true },
    { title: 'count', cell: (rule) => formatCount(rule.count) },
    { title: 'support', cell: (rule) => percent(rule.support) },
    { title: 'confidence', cell: (rule) => decimal(shortOfOne(rule.confidence, 3), 3) },
    { title: 'interest', cell: (rule) => decimal(rule.interest, 3) },
    { title: 'lift', cell: (rule) => decimal(rule.lift, 2) },
  ];
  if (!columns.some(({ title }) => title === sort)) {
    columns.push({
      title: sort,
      cell: (rule) => (sort === 'pValue' ? probability(rule[sort]) : decimal(rule[sort], 4)),
    });
  }
  yield* table(columns, rows, tableWidth(call));
  yield totalLine(rowLimit(call), rules.size, 'rule');
}
