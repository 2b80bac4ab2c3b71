import { describe } from '../../common/errors.js';
import { Fault } from '../../rows/fault.js';

/** Signs are symbols, so that a quoted `'?'` or `'{'` stays a value. */
const MISSING = Symbol('?');
const OPEN = Symbol('{');
const CLOSE = Symbol('}');
type Token = string | symbol;

const SIGNS = new Map<string, Token>([MISSING, OPEN, CLOSE].map((sign) => [sign.description!, sign]));
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };
const BARE = /[{}]|[^\s,{}%]+/y;

/** A line's values and signs. Commas and white space separate them, and `%` starts a comment. */
export function tokensOf(line: string): Token[] {
  const tokens = [];
  for (let at = 0; at < line.length && line[at] !== '%';) {
    const first = line[at];
    if (first === "'" || first === '"') {
      let end = at + 1;
      while (end < line.length && line[end] !== first) end += line[end] === '\\' ? 2 : 1;
      if (end >= line.length) throw new Fault('A quote opens here and is not closed. Close it.');
      tokens.push(line.slice(at + 1, end).replace(/\\(.)/g, (_, letter: string) => ESCAPES[letter] ?? letter));
      at = end + 1;
    } else {
      BARE.lastIndex = at;
      const bare = first === ',' ? undefined : BARE.exec(line)?.[0];
      if (bare && bare !== '\x1a') tokens.push(SIGNS.get(bare) ?? bare);
      at += bare?.length ?? 1;
    }
  }
  return tokens;
}

/** The values that are not missing, by attribute. Those that a sparse row leaves out are its `defaults`. */
export function rowOf(
  tokens: Token[],
  attributes: readonly string[],
  defaults: readonly (string | undefined)[] = [],
): Map<string, string | string[]> {
  const width = attributes.length;
  const isSparse = tokens[0] === OPEN && tokens.at(-1) === CLOSE;
  const inner = isSparse ? tokens.slice(1, -1) : tokens;
  if (inner.includes(OPEN) || inner.includes(CLOSE) || (isSparse && inner.length % 2 === 1)) {
    throw new Fault('A sparse row is {index value, index value}, and rows with weights are not read.');
  }
  if (!isSparse && tokens.length !== width) {
    throw new Fault(`This row has ${tokens.length} values for ${width} attributes. Quote values that hold spaces.`);
  }
  const row = new Map<string, string | string[]>();
  for (let at = 0; at < inner.length; at++) {
    const name = attributes[isSparse ? indexOf(inner[at++], width) : at];
    const value = inner[at];
    if (typeof value !== 'string') continue;
    const earlier = row.get(name);
    if (Array.isArray(earlier)) earlier.push(value);
    else row.set(name, earlier === undefined ? value : [earlier, value]);
  }
  if (!isSparse || defaults.length === 0) return row;
  const given = new Set(inner.filter((_, at) => at % 2 === 0).map(Number));
  const values = attributes.map((name, at) => [name, given.has(at) ? row.get(name) : defaults[at]] as const);
  return new Map(values.filter((entry): entry is [string, string | string[]] => entry[1] !== undefined));
}

function indexOf(token: Token, width: number): number {
  const index = typeof token === 'string' ? token : '?';
  if (/^\d+$/.test(index) && Number(index) < width) return Number(index);
  throw new Fault(`The index ${describe(index)} is not that of an attribute, which run from 0 to ${width - 1}.`);
}
