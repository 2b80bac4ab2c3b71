import { flagOf } from '../common/wording.js';
import { type Command, type Flag } from './command.js';
import { GENERAL_FLAGS } from './terminal.js';

const WIDTH = 80;
const NAME_WIDTH = 27;

function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
}

export function entry(name: string, help: string, nameWidth = NAME_WIDTH): string {
  return `  ${name} `.padEnd(nameWidth) + wrap(help, WIDTH - nameWidth).join(`\n${' '.repeat(nameWidth)}`);
}

function flagEntry([option, { short, value, negatable, help }]: [string, Flag]): string {
  const name = flagOf(option);
  const negation = `--no-${name.slice(2)}`;
  const start = short ? `-${short}, ` : '';
  if (!value) return entry(start + (negatable ? `--[no-]${name.slice(2)}` : name), help);
  return entry(`${start}${name} ${value}`, negatable ? `${help}. ${negation} for none` : help);
}

export const examplesOf = (examples: Command['examples']): string =>
  ['Examples:', ...examples.map(([comment, call]) => `  # ${comment}\n  basketmine ${call}`)].join('\n');

export function commandHelp(name: string, { usage, description, groups, examples, refusalOf }: Command): string {
  return [
    `Usage: basketmine ${name} ${usage}`,
    wrap(description, WIDTH).join('\n'),
    examplesOf(examples),
    ...[...groups, GENERAL_FLAGS].map(({ title, flags }) =>
      [
        `${title}:`,
        ...Object.entries(flags)
          .filter(([, flag]) => !refusalOf?.(flag))
          .map(flagEntry),
      ].join('\n'),
    ),
    'Lists have commas between their values, and \\, for a comma inside one.\nA flag that takes a list may be given more than once.\n',
  ].join('\n\n');
}
