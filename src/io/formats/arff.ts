import { describe } from '../../common/errors.js';
import { lineEnd, pastBreak, toText } from '../bytes.js';
import { Fault } from '../fault.js';
import { Records } from './records.js';

export interface ArffDialect {
  format: 'arff';
  attributes: string[];
  /** The attributes that make the first fields. A sparse row may have few of very many, so only these have a place. */
  fixed: string[];
  /** The attributes whose values follow as further fields; `'rest'` for all that are not fixed. */
  itemKeys: string[] | 'rest';
}

/** Signs are symbols, so that a quoted `'?'` or `'{'` stays a value. */
const MISSING = Symbol('?');
const OPEN = Symbol('{');
const CLOSE = Symbol('}');
type Token = string | symbol;
type Value = [attribute: number, text: string];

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

export class ArffRecords extends Records {
  override readonly names: string[] = [];
  /** For each attribute: its place among the fixed fields, or -1. */
  private readonly places: number[];
  private readonly givesItems: boolean[];

  constructor(
    private readonly block: Uint8Array,
    private readonly dialect: ArffDialect,
  ) {
    super();
    const { attributes, fixed, itemKeys } = dialect;
    const places = new Map(fixed.map((name, place) => [name, place]));
    const chosen = itemKeys === 'rest' ? undefined : new Set(itemKeys);
    this.places = attributes.map((name) => places.get(name) ?? -1);
    this.givesItems = attributes.map((name) => chosen?.has(name) ?? !places.has(name));
  }

  next(): boolean {
    const { block } = this;
    while (this.end < block.length) {
      this.start = this.end;
      const end = lineEnd(block, this.start);
      this.end = pastBreak(block, end);
      const line = toText(block, this.start, end);
      const tokens = tokensOf(line);
      if (tokens.length > 0) {
        this.addRow(this.valuesOf(tokens));
        return true;
      }
      if (line.includes('%')) this.comments++;
    }
    return false;
  }

  private addRow(values: Value[]): void {
    const { attributes, fixed } = this.dialect;
    const first = fixed.map(() => '');
    for (const [index, value] of values) if (this.places[index] >= 0) first[this.places[index]] = value;
    this.count = 0;
    for (const value of first) this.addText(value);
    for (const [index, value] of values) {
      if (!this.givesItems[index]) continue;
      this.names[this.count] = attributes[index];
      this.addText(value);
    }
  }

  /** Those that are not missing. */
  private valuesOf(tokens: Token[]): Value[] {
    const width = this.dialect.attributes.length;
    const isSparse = tokens[0] === OPEN && tokens.at(-1) === CLOSE;
    const inner = isSparse ? tokens.slice(1, -1) : tokens;
    if (inner.includes(OPEN) || inner.includes(CLOSE) || (isSparse && inner.length % 2 === 1)) {
      throw new Fault('A sparse row is {index value, index value}, and rows with weights are not read.');
    }
    if (!isSparse && tokens.length !== width) {
      throw new Fault(`This row has ${tokens.length} values for ${width} attributes. Quote values that hold spaces.`);
    }
    const values: Value[] = [];
    for (let at = 0; at < inner.length; at++) {
      const index = isSparse ? indexOf(inner[at++], width) : at;
      const value = inner[at];
      if (typeof value === 'string') values.push([index, value]);
    }
    return values;
  }
}

function indexOf(token: Token, width: number): number {
  const index = typeof token === 'string' ? token : '?';
  if (/^\d+$/.test(index) && Number(index) < width) return Number(index);
  throw new Fault(`The index ${describe(index)} is not that of an attribute, which run from 0 to ${width - 1}.`);
}
