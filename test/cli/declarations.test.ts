import { describe, expect, it } from 'vitest';
import { ENGINE_CHECKS, QUERY_CHECKS } from '../../src/algorithms/options.js';
import { parseArguments } from '../../src/cli/arguments.js';
import { commandHelp } from '../../src/cli/help.js';
import { reportCommand } from '../../src/cli/report.js';
import { sparkCommand } from '../../src/cli/spark.js';
import { flagOf } from '../../src/common/wording.js';
import { FILE_CHECKS } from '../../src/io/options.js';
import { GROUP_CHECKS } from '../../src/io/split-options.js';
import { REPORT_CHECKS } from '../../src/report/options.js';
import { RULE_CHECKS } from '../../src/algorithms/rules/options.js';
import { namedColumns } from '../../src/rows/options.js';

const forSpark = { ...QUERY_CHECKS, ...ENGINE_CHECKS, ...FILE_CHECKS };
// The report command has every group of flags.
const declared = Object.entries({ ...forSpark, ...RULE_CHECKS, ...GROUP_CHECKS, ...REPORT_CHECKS });

const CODE_ONLY = [
  'signal',
  'onProgress',
  'normalize',
  'notes',
  'method',
  'rules',
  'baskets',
  'itemsets',
  'texts',
  'unit',
];
const hasFlag = ([name]) => !CODE_ONLY.includes(name);

// prettier-ignore
const EXAMPLES = {
  N: '2', X: '1.5', SHARE: '5%', SHARES: '1%,2%', SIZE: '2GB', TEXT: 'a', CHAR: ';', NAME: 'utf-8', NAMES: 'en,de',
  ITEMS: 'a,b', WORDS: 'a,b', 'WORD=WORD': 'a=b', COLUMN: 'a', COLUMNS: 'a,b', 'COLUMN=VALUES': 'a=b', 'FILE:COLUMN': 'f:a',
  VALUES: 'NA,?', SEPARATOR: '|', BINS: '3',
};
const argumentsFor = (name, { form, choices }) => [flagOf(name), ...(form ? [choices?.[0] ?? EXAMPLES[form]] : [])];
const helpLineFor = (name) => new RegExp(`^ {2}--(\\[no-\\])?${flagOf(name).slice(2)}( \\S+)? +\\S`, 'm');

describe('a declared option', () => {
  const help = commandHelp('report', reportCommand);
  const sparkHelp = commandHelp('spark', sparkCommand);

  it.each(declared.filter(hasFlag))('%s has help, and a flag that gives a value it accepts', (name, declaration) => {
    expect(help).toMatch(helpLineFor(name));
    const { options } = parseArguments(argumentsFor(name, declaration), reportCommand);
    expect(declaration.accepts(options[name])).toBe(true);
  });

  it.each(Object.entries(forSpark).filter(hasFlag))('%s is taken by Spark, or refused by name', (name, declaration) => {
    const parse = () => parseArguments(argumentsFor(name, declaration), sparkCommand);
    if (declaration.notOnSpark) expect(parse).toThrow(`${flagOf(name)} ${declaration.notOnSpark}`);
    else expect(parse().options).toHaveProperty(name);
    expect(helpLineFor(name).test(sparkHelp)).toBe(!declaration.notOnSpark);
  });

  it('tells which columns it names', () => {
    const options = { basket: ['a', 'b'], item: 'c', where: { d: 'x' }, join: [{ file: 'f', on: 'a' }], member: 'm' };
    expect(namedColumns({ ...options, by: 'e' }, { ...FILE_CHECKS, ...GROUP_CHECKS })).toEqual([
      'a',
      'b',
      'c',
      'd',
      'e',
    ]);
  });
});
