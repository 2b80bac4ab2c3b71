// Options as flags, in prose and in commands to copy.
import { spellAsCode, type NamedOption, type Spell } from '../common/message.js';
import { flagOf, nestedName } from '../common/wording.js';
import { SIGN_NAMES } from '../rows/options.js';
import type { Flag } from './command.js';

/** A word as it must be typed for a shell to pass it on unchanged. `undefined` if it cannot be printed. */
export function shellWord(text: string): string | undefined {
  if (/[\p{Cc}\u2028-\u202e\u2066-\u2069]/u.test(text)) return undefined;
  if (/^(?![=@])[\p{L}\p{M}\p{N}_.,/:=@+-]+$/u.test(text)) return text;
  // Windows knows only double quotes, and within those a POSIX shell still acts on a few signs.
  return /["$`\\!%]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

/** What to type after a flag: a text for each time that it is given. */
function textsOf(value: unknown, form = ''): string[] {
  // Columns are found whatever their spaces and line breaks are.
  const word = (each: unknown): string =>
    form.startsWith('COLUMN') || form === 'BINS' ? String(each).replace(/\s+/g, ' ') : String(each);
  if (form === 'BINS' && value instanceof Object)
    return Object.entries(value).map(([name, bins]) => `${word(name)}=${bins}`);
  if (form === 'SEPARATOR' && value === true) return ['auto'];
  if (/^(SEPARATOR|CHAR)$/.test(form) && /^\s$/.test(String(value)))
    return [Object.keys(SIGN_NAMES).find((name) => SIGN_NAMES[name] === value)!];
  const isList = /^(COLUMNS|NAMES|VALUES|ITEMS|WORDS)$/.test(form);
  return [
    [value]
      .flat()
      .map((each) => (isList ? word(each).replaceAll(',', '\\,') : word(each)))
      .join(','),
  ];
}

/** The words of one flag. A value that cannot be printed is left for the user to fill in. */
export function flagWords(key: string, flag: Flag, value: unknown): string {
  const name = flagOf(key);
  if (value === false) return `--no-${name.slice(2)}`;
  if (value === undefined || !flag.value) return name;
  const spell = (text: string): string => `${name}${text.startsWith('-') ? '=' : ' '}${shellWord(text) ?? flag.value}`;
  return textsOf(value, flag.value).map(spell).join(' ');
}

/** Words a message's options as these flags. An option with no flag among them keeps the library's spelling. */
export function spellAsFlags(flags: ReadonlyMap<string, Flag>): Spell {
  function spellOne(named: NamedOption): string {
    const { name, value, within } = named;
    if (name === 'normalize') return '--stem or --lemmatize';
    if (name === 'unique' && value === 'words') return '--unique-words';
    const key = within ? nestedName(within, name) : name;
    const flag = flags.get(key);
    return flag ? flagWords(key, flag, value) : spellAsCode({ options: [named] });
  }
  return ({ options }) => options.map(spellOne).join(' ');
}
