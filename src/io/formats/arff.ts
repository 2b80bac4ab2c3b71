import { describe } from '../../common/errors.js';
import { lineEnd, pastBreak, toText } from '../bytes.js';
import { Fault } from '../fault.js';
import { Records } from './records.js';

export interface ArffDialect {
  format: 'arff';
  /** The number of attributes. */
  width: number;
}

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

export class ArffRecords extends Records {
  constructor(
    private readonly block: Uint8Array,
    private readonly dialect: ArffDialect,
  ) {
    super();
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
        this.count = 0;
        for (const value of this.valuesOf(tokens)) this.addText(typeof value === 'string' ? value : '');
        return true;
      }
      if (line.includes('%')) this.comments++;
    }
    return false;
  }

  private valuesOf(tokens: Token[]): Token[] {
    const { width } = this.dialect;
    const isSparse = tokens[0] === OPEN && tokens.at(-1) === CLOSE;
    const inner = isSparse ? tokens.slice(1, -1) : tokens;
    if (inner.includes(OPEN) || inner.includes(CLOSE) || (isSparse && inner.length % 2 === 1)) {
      throw new Fault('A sparse row is {index value, index value}, and rows with weights are not read.');
    }
    if (!isSparse) {
      if (tokens.length === width) return tokens;
      throw new Fault(`This row has ${tokens.length} values for ${width} attributes. Quote values that hold spaces.`);
    }
    const values = Array<Token>(width).fill(MISSING);
    for (let at = 0; at < inner.length; at += 2) {
      const index = String(inner[at]);
      if (!/^\d+$/.test(index) || Number(index) >= width) {
        throw new Fault(`The index ${describe(index)} is not that of an attribute, which run from 0 to ${width - 1}.`);
      }
      values[Number(index)] = inner[at + 1];
    }
    return values;
  }
}
