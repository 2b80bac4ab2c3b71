import { spellAsCode, type NamedOption, type Spell } from '../common/message.js';
import { flagOf, nestedName } from '../common/wording.js';
import type { Flag } from './command.js';

/** A value that no shell acts on, and that no flag would cut into a list. Any other is not offered for pasting. */
const PLAIN_VALUE = /^[\p{L}\p{N}_][\p{L}\p{N}_ .-]{0,60}$/u;

/** Words a message's options as these flags. An option with no flag among them keeps the library's spelling. */
export function spellAsFlags(flags: ReadonlyMap<string, Flag>): Spell {
  function spellOne(named: NamedOption): string {
    const { name, value, within } = named;
    if (name === 'normalize') return '--stem or --lemmatize';
    const key = within ? nestedName(within, name) : name;
    const flag = flags.get(key);
    if (!flag) return spellAsCode({ options: [named] });
    if (value === undefined || value === true) return flagOf(key);
    if (value === false) return `--no-${flagOf(key).slice(2)}`;
    const words = [value].flat().map((each) => {
      const text = String(each);
      return !PLAIN_VALUE.test(text) ? flag.value : text.includes(' ') ? `"${text}"` : text;
    });
    return `${flagOf(key)} ${words.join(',')}`;
  }
  return ({ options }) => options.map(spellOne).join(' ');
}
