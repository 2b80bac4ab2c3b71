import { flagOf } from '../common/wording.js';

const PLACES = [
  /"(?:[^"\\]|\\.)*"/, // a quoted value, which is passed over
  /(\w+)(?: to)?(?: '[^']*'| true| false)? \((--[^,)]+)\)/, // set layout 'text' (--layout text)
  /(\w+)(?::? '([^']*)'|: (\d+|true|false))/, // target 'closed', workers: 0
  /([a-z]+[A-Z]\w*(?![\w/]|\.\w)|^\w+(?= must | has no effect | applies ))/, // minCount, workers must be
];
const PLACE = new RegExp(PLACES.map(({ source }) => `(?<![^\\s(])${source}`).join('|'), 'g');

/** A message of the library, with these options spelled as flags. Values and file names are left alone. */
export function withFlags(message: string, options: ReadonlySet<string>): string {
  return message
    .replace(/ In code, [^.]*\.$/, '')
    .replace(/^normalize applies/, '--stem or --lemmatize applies')
    .replace(/(?<=target '\w+' or )'(\w+)'/, '$1')
    .replace(
      PLACE,
      (whole, explained?: string, flags?: string, set?: string, text?: string, value?: string, named?: string) => {
        const option = explained ?? set ?? named;
        if (!option || !options.has(option)) return whole;
        return flags ?? (set ? `${flagOf(option)} ${text ?? value}` : flagOf(option));
      },
    );
}
