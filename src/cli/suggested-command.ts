import type { Suggestion } from '../common/errors.js';
import { nestedName } from '../common/wording.js';
import type { Call } from './command.js';
import { FILE_FLAGS } from './flags.js';
import { flagWords, shellWord } from './spell.js';

const differs = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);

/** The flags for what a suggestion adds to the options that were given. */
function addedFlags(suggestion: Suggestion, given: Suggestion = {}, within?: string): string[] {
  return Object.entries(suggestion).flatMap(([name, value]) => {
    const key = within ? nestedName(within, name) : name;
    if (name === 'join' || !(key in FILE_FLAGS.flags) || !differs(value, given[name])) return [];
    const added = Array.isArray(value) ? value.filter((each) => ![given[name]].flat().includes(each)) : value;
    return flagWords(key, FILE_FLAGS.flags[key], added);
  });
}

/** How the command was started. After `npx` or `npm start`, a plain `basketmine` would not be found. */
function launcher(): string {
  const { npm_lifecycle_event: event, npm_lifecycle_script: script, npm_package_name: project } = process.env;
  if (event === 'npx' && /^['"]?basketmine\b/.test(script ?? '')) return 'npx basketmine';
  return event === 'start' && project === 'basketmine' ? 'npm start --' : 'basketmine';
}

/** The call as it was typed, with the suggestion's flags added. `undefined` if it cannot be printed. */
export function suggestedCommand(
  name: string,
  { args, options }: Pick<Call, 'args' | 'options'>,
  suggestion: Suggestion = {},
): string | undefined {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const joins = (options.join ?? []) as Suggestion[];
  let join = 0;
  const words = args.flatMap((argument, at) => {
    // A join's flags must follow it.
    const endsJoin = at < end && (args[at - 1] === '--join' || argument.startsWith('--join='));
    return [
      ...(at === end ? addedFlags(suggestion, options) : []),
      shellWord(argument),
      ...(endsJoin ? addedFlags(suggestion.join?.[join] ?? {}, joins[join++], 'join') : []),
    ];
  });
  if (end === args.length) words.push(...addedFlags(suggestion, options));
  return words.includes(undefined) ? undefined : [launcher(), name, ...words].join(' ');
}
