import { markup, type Markup } from '../markup.js';
import { JOINER } from '../names.js';

// SVG does not wrap or cut text, and there is no browser here to measure it, so widths are estimated, on the wide side.

export const FONT_FAMILY = '-apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif';
export const FONT_SIZE = 12;
export const LINE_HEIGHT = 15;

/** Widths in ems; the first pattern that matches counts. */
const WIDTHS: [RegExp, number][] = [
  [/\p{M}/u, 0],
  [/[ijl'|]/, 0.26],
  [/[ ftrI.,:;!/\\()[\]-]/, 0.33],
  [/[mw%]/, 0.88],
  [/[MW@…]/, 1],
  [/[A-Z&]/, 0.73],
  [/[\x20-\x7e]/, 0.58],
  [/\p{Lu}|[жмфшщыюæœ]/u, 0.86],
  [/\p{Ll}/u, 0.62],
  [/\p{Extended_Pictographic}/u, 1.35],
];

const characterWidth = (character: string): number =>
  FONT_SIZE * (WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? 1.02);

export function textWidth(text: string): number {
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width;
}

/** The text, cut in the middle where it is too wide: names of one family often differ only at one end. */
export function fitted(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  const characters = [...text];
  let [head, tail, room] = ['', '', width - characterWidth('…')];
  for (let turn = 0; ; turn++) {
    const atHead = turn % 3 < 2;
    const character = (atHead ? characters.shift() : characters.pop())!;
    if ((room -= characterWidth(character)) < 0) return `${head.trimEnd()}…${tail.trimStart()}`;
    if (atHead) head += character;
    else tail = character + tail;
  }
}

/** Fills lines with pieces, in order. The last line takes all that are left, and may be too wide. */
function brokenUp(pieces: readonly string[], joiner: string, width: number, mostLines: number): string[][] {
  const lines: string[][] = [];
  let room = -Infinity;
  for (const piece of pieces) {
    room -= textWidth(joiner + piece);
    if (room < 0 && lines.length < mostLines) {
      room = width - textWidth(piece);
      lines.push([]);
    }
    lines.at(-1)!.push(piece);
  }
  return lines;
}

/** One name, broken between its words into at most three lines. */
export const wrapped = (name: string, width: number): string[] =>
  brokenUp(name.split(' '), ' ', width, 3).map((words) => fitted(words.join(' '), width));

const faint = (text: string): Markup => markup`<tspan fill-opacity=".6">${text}</tspan>`;

/** An itemset's names from a baseline at 0 down, on up to three lines. `extra` is the height of all but the first. */
export function nameBlock(names: readonly string[], width: number): { text: Markup[]; extra: number } {
  const room = width - (names.length > 1 ? textWidth(JOINER) : 0);
  const text = brokenUp(names, JOINER, room, 3).map(
    (line, at) => markup`<text y="${at * LINE_HEIGHT}">${at > 0 && faint('+ ')}${fittedNames(line, room)}</text>`,
  );
  return { text, extra: (text.length - 1) * LINE_HEIGHT };
}

/** Room for a few letters. A name cut shorter than this says nothing. */
const SHORTEST_NAME = 48;

/** Names on one line. Long names give way before short ones, and those that find no room at all are counted. */
function fittedNames(names: readonly string[], width: number): Markup {
  const widths = names.map(textWidth);
  const rest = (shown: number): string => (shown < names.length ? `${JOINER}${names.length - shown} more` : '');
  const needed = (shown: number, cap: number): number =>
    widths.slice(0, shown).reduce((sum, own) => sum + Math.min(own, cap), 0) +
    textWidth(JOINER.repeat(shown - 1) + rest(shown));

  let shown = Math.min(names.length, Math.ceil(width / textWidth(JOINER)));
  while (shown > 1 && needed(shown, SHORTEST_NAME) > width) shown--;
  let cap = width;
  while (cap > SHORTEST_NAME && needed(shown, cap) > width) cap -= 2;

  const parts = names.slice(0, shown).map((name, at) => [at > 0 && faint(JOINER), isolated(fitted(name, cap))]);
  return markup`${parts}${shown < names.length && faint(rest(shown))}`;
}

/** Keeps a right-to-left name from changing places with its neighbours. */
function isolated(name: string): Markup {
  return /[\u0590-\u08ff\u200f\ufb1d-\ufefc]/.test(name) ? markup`&#x2068;${name}&#x2069;` : markup`${name}`;
}
