// Signs that items were cut from their lists in the wrong way, and the notes that say so.
import type { Item } from '../../baskets/items.js';
import { describe } from '../../common/errors.js';
import { option, say, type Message } from '../../common/message.js';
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

/**
 * An item with a count, if these distinct items plainly carry them: nearly all have one, or many have one and come
 * with another count too. A few, such as `eggs x6` and `eggs x12`, are more likely the sizes of packs.
 */
export function quantityAmong(items: readonly Item[]): string | undefined {
  const names = namesAmong(items);
  const counted = names.filter((name) => withoutQuantity(name) !== name.trim());
  if (counted.length < 3) return undefined;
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
    : /^\s*[|;,]\s*$/.test(String(split))
      ? say`set ${option('split', true)}, which does not cut inside round brackets`
      : 'part the items by a sign that no name holds';
  return say`Items such as ${describe(halves[0])} and ${describe(halves[1])} have unmatched brackets. If a name was cut in two, ${remedy}.`;
}
