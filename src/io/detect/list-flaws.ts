// Signs that items were cut from their lists in the wrong way, and the notes that say so.
import type { Item } from '../../baskets/items.js';
import { describe } from '../../common/errors.js';
import { option, say, type Message } from '../../common/message.js';
import { shareOf } from '../../rows/detect/kinds.js';
import { withoutQuantity } from '../../rows/quantities.js';
import type { FileOptions } from '../options.js';
import type { ReadSummary } from '../summary.js';

/** Flaws are looked for among this many items, and in names up to this length. More would slow a reading down. */
const JUDGED_ITEMS = 5000;
const JUDGED_LENGTH = 300;

const namesAmong = (items: readonly Item[]): string[] =>
  items
    .slice(0, JUDGED_ITEMS)
    .filter((item): item is string => typeof item === 'string' && item.length <= JUDGED_LENGTH);

/** `1 x tea` or `tea x1`. No pack is of one. */
const COUNT_OF_ONE = /^1 ?[x×*] | [x×*] ?1$/;
const COUNT_FIRST = /^[\d.]+ ?[x×*] /;

/**
 * An item with a count, if these distinct items plainly carry them: nearly all have one, or many have one and come
 * with another count too. Counts after the name, as in `eggs x6` and `screw x 30`, may be sizes, so one must be 1, or
 * most names must also stand bare.
 */
export function quantityAmong(items: readonly Item[]): string | undefined {
  const names = namesAmong(items);
  const counted = names.filter((name) => withoutQuantity(name) !== name.trim());
  const isSure = (name: string): boolean => COUNT_OF_ONE.test(name) || COUNT_FIRST.test(name);
  // An export that leaves out a count of 1 gives the bare name.
  const all = new Set(names);
  const isBare = (name: string): boolean => all.has(withoutQuantity(name));
  if (counted.length < 3 || !(counted.some(isSure) || shareOf(counted, isBare) >= 0.5)) return undefined;
  const merged = names.length - new Set(names.map(withoutQuantity)).size;
  return counted.length >= 0.8 * names.length || merged >= Math.max(3, 0.1 * names.length) ? counted[0] : undefined;
}

const UNCLOSED = /[([{][^)\]}]+$/;
const UNOPENED = /^[^([{]+[)\]}]/;

/** An item that opens a bracket and one that closes it, such as `milk (hot` and `cold)`, if there are both. */
export function halvesAmong(items: readonly Item[]): [string, string] | undefined {
  // A smiley has a bracket too, but no letter or digit.
  const names = namesAmong(items).filter((name) => /[()[\]{}]/.test(name) && /[\p{L}\p{N}]/u.test(name));
  const [first, last] = [UNCLOSED, UNOPENED].map((half) => names.find((name) => half.test(name)));
  return first && last ? [first, last] : undefined;
}

/** Notes items that hold a count, or only a part of a name. */
export function listNotes({ files: [file] }: ReadSummary, items: readonly Item[], options: FileOptions): Message[] {
  if (!file || file.format === 'fimi' || file.layout === 'text' || file.layout === 'onehot') return [];
  return [quantityNote(items, options), halvesNote(items, options, file)].filter((note) => note !== undefined);
}

function quantityNote(items: readonly Item[], { ignoreQuantities }: FileOptions): Message | undefined {
  if (ignoreQuantities) {
    const kept = namesAmong(items).find((name) => /^[\d.]+ [x×*] \d|\d [x×*] [\d.]+$/.test(name));
    return (
      kept &&
      say`${option('ignoreQuantities')} left items such as ${describe(kept)} whole, since a sign between two numbers may be a size. If it is a count, remove it from the file.`
    );
  }
  const counted = quantityAmong(items);
  return (
    counted &&
    say`Items such as ${describe(counted)} hold a quantity, so one product counts as several. To drop it, set ${option('ignoreQuantities', true)}.`
  );
}

function halvesNote(
  items: readonly Item[],
  { split }: FileOptions,
  file: ReadSummary['files'][number],
): Message | undefined {
  const wasCut = split || (file.format === 'delimited' && file.layout === 'baskets' && file.delimiter);
  const halves = wasCut ? halvesAmong(items) : undefined;
  if (!halves) return undefined;
  const remedy = !split
    ? 'put it in quotes'
    : /^\s*[;,]\s*$/.test(String(split))
      ? say`set ${option('split', true)}, which does not cut inside round brackets`
      : 'part the items by a sign that no name holds';
  return say`Items such as ${describe(halves[0])} and ${describe(halves[1])} have unmatched brackets. If a name was cut in two, ${remedy}.`;
}
