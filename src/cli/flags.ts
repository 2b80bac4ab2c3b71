// The library's declared options as flags.
import { ENGINE_CHECKS, QUERY_CHECKS } from '../algorithms/options.js';
import type { Declaration } from '../common/declarations.js';
import { FILE_CHECKS, FORMAT_CHECKS } from '../io/options.js';
import { RULE_CHECKS } from '../algorithms/rules/options.js';
import { TEXT_CHECKS } from '../text/options.js';
import { flagOf, nestedName } from '../common/wording.js';
import type { Flag, FlagGroup } from './command.js';
import { readerOf } from './values.js';

/** A flag for each option that has help. */
export function flagsFor(declarations: Record<string, Declaration>): Record<string, Flag> {
  const flags: Record<string, Flag> = {};
  for (const [name, declared] of Object.entries(declarations)) {
    const { help, form, negatable, notOnSpark } = declared;
    if (help)
      flags[name] = {
        help,
        value: form,
        whenBare: form === 'SEPARATOR' ? 'auto' : undefined,
        parse: readerOf(declared),
        negatable,
        notOnSpark,
      };
  }
  return flags;
}

const joinFlags = Object.entries(flagsFor(FORMAT_CHECKS)).map(([name, flag]): [string, Flag] => [
  nestedName('join', name),
  { ...flag, ofJoin: name, help: `${flagOf(name)} for the --join before it` },
]);

const otherGroups = { ...TEXT_CHECKS, ...ENGINE_CHECKS };
const fileFlags = Object.entries(flagsFor(FILE_CHECKS)).filter(([name]) => !(name in otherGroups));

export const MINING_FLAGS: FlagGroup = { title: 'Which itemsets', flags: flagsFor(QUERY_CHECKS) };
export const ENGINE_FLAGS: FlagGroup = { title: 'How to mine', flags: flagsFor(ENGINE_CHECKS) };
export const RULE_FLAGS: FlagGroup = { title: 'Which rules', flags: flagsFor(RULE_CHECKS) };
export const FILE_FLAGS: FlagGroup = {
  title: 'Reading files',
  flags: Object.fromEntries([...fileFlags, ...joinFlags]),
};

export const TEXT_FLAGS: FlagGroup = {
  title: 'Text',
  flags: {
    ...flagsFor(TEXT_CHECKS),
    uniqueWords: { help: 'Skip a text with the same words as an earlier one, such as a copy with another link' },
    // These two stand for `normalize`, which is a function.
    stem: { help: "Count a word's forms together, under the commonest" },
    lemmatize: { help: 'Count dictionary forms (English)' },
  },
};

/** Everything that turns files into itemsets. */
export const INPUT_GROUPS = [MINING_FLAGS, FILE_FLAGS, TEXT_FLAGS, ENGINE_FLAGS];
