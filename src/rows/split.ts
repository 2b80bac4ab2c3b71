// Cells that hold lists: `a|b`, or as Python, JSON, R and PostgreSQL write them.

/** `['a', 'b']`, `{a,b}`, `('a',)`, `c("a", "b")` or `frozenset({'a'})`. */
const BRACKETS = /^(?:\[(.*)\]|\{(.*)\}|c?\((['"].*)\)|frozenset\(\{(.*)\}\))$/s;
/**
 * One value of such a list: in single or double quotes, or bare, with commas only in round brackets. NumPy puts only a
 * space between quoted values.
 */
const ELEMENT =
  /\s*(?:u?'((?:[^'\\]|\\.)*)'\s*,?|"((?:[^"\\]|\\.)*)"\s*,?|([^\s,'"[\]{}](?:\([^,()]*,[^()]*\)|[^,[\]{}])*)?(?:,|$))/sy;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };
const NULL = /^(null|none|nan)$/i;

/** The start of `[{"name": "a"}]`, `[["a", 1]]`, `[('a', 1)]` or `{"a": 1}`. No cut makes items of such a cell. */
export const NESTED = /^[[{]\s*([[{]|\(['"]|['"][^'"]*['"]:)/;

/** Commas are often part of a name, so a rarer sign is better evidence. */
const WEIGHTS = { '|': 4, ';': 3, ',': 1 };

const unescaped = (text: string): string =>
  text.replace(/\\(?:u([\da-f]{4})|x([\da-f]{2})|(.))/gis, (_, long, short, letter: string) =>
    letter ? (ESCAPES[letter] ?? letter) : String.fromCharCode(parseInt(long ?? short, 16)),
  );

/** The values of a list in brackets; `undefined` for any other cell. */
export function bracketedList(cell: string): string[] | undefined {
  const inner = BRACKETS.exec(cell)?.slice(1).join('').trim();
  if (inner === undefined) return undefined;
  const values = [];
  for (ELEMENT.lastIndex = 0; ELEMENT.lastIndex < inner.length;) {
    const [found, single, double, bare = ''] = ELEMENT.exec(inner) ?? [];
    if (!found) return undefined;
    const quoted = single ?? double;
    values.push(quoted === undefined ? bare.trim().replace(NULL, '') : unescaped(quoted));
  }
  return values;
}

/** Cuts at `|`, which no name holds, or at the commas or semicolons that stand outside balanced round brackets. */
function cutOutsideBrackets(cell: string, separator: string): string[] {
  if (separator === '|' || !cell.includes('(')) return cell.split(separator);
  const cuts = [-1];
  // For each bracket that is open, how many cuts came before it. After a colon, a bracket is part of a smiley.
  const open: number[] = [];
  for (let at = 0; at < cell.length; at++) {
    if (cell[at] === separator) cuts.push(at);
    else if (cell[at] === '(' && cell[at - 1] !== ':') open.push(cuts.length);
    else if (cell[at] === ')') cuts.length = open.pop() ?? cuts.length;
  }
  return cuts.map((cut, index) => cell.slice(cut + 1, cuts[index + 1]));
}

/** The usual separator that these cells most likely use, if they hold one. */
function separatorIn(cells: readonly string[]): string | undefined {
  const scores = Object.entries(WEIGHTS).map(
    ([sign, weight]) => weight * cells.filter((cell) => cutOutsideBrackets(cell, sign).length > 1).length,
  );
  return Object.keys(WEIGHTS)[scores.indexOf(Math.max(1, ...scores))];
}

/**
 * Returns a function that cuts a cell into trimmed values, none of them empty. If `split` is `true`, the separator is
 * detected from `sample`, or else from the first cell that has one, and it does not cut inside round brackets.
 */
export function splitter(split: string | true, sample: readonly string[] = []): (cell: string) => string[] {
  let separator = split === true ? separatorIn(sample.filter((cell) => !BRACKETS.test(cell))) : split;
  return (cell) => {
    const listed = split === true || (split === ',' && /^\[['"]/.test(cell)) ? bracketedList(cell) : undefined;
    if (!listed) separator ??= separatorIn([cell]);
    const values =
      listed ??
      (!separator
        ? [cell]
        : split === true
          ? cutOutsideBrackets(cell, separator)
          : cell.split(separator === ' ' ? /\s/ : separator));
    return values.map((value) => value.trim()).filter(Boolean);
  };
}
