import { nearestName } from '../common/checks.js';
import { describe } from '../common/errors.js';
import { flagOf } from '../common/wording.js';
import type { Item } from '../index.js';
import type { Recommender } from '../recommend/index.js';
import type { Call } from './command.js';
import { withNumber } from './values.js';

/** The nearest name is sought among this many best-sellers. */
const SEARCHED_ITEMS = 20_000;

/** The model's items that a flag names. Each value that names none gets a note, with the nearest. */
export function itemsNamed(call: Call, model: Recommender, option: 'cart' | 'exclude'): Item[] {
  const { options, terminal } = call;
  const foldsCase = options.ignoreCase || 'text' in options || options.layout === 'text';
  const excluded = (option === 'cart' ? (options.exclude ?? []) : []) as string[];
  return ((options[option] ?? []) as string[]).flatMap((text): Item[] => {
    const known = withNumber(text).find((item) => model.has(item));
    if (known !== undefined) return [known];
    if (text === '' || excluded.includes(text)) return [];
    const lowered = text.toLowerCase();
    const folded = model.has(lowered) ? lowered : model.items.find((item) => String(item).toLowerCase() === lowered);
    if (foldsCase && folded !== undefined) return [folded];
    // Tables show labels, so a label that only one item has is as good as the item.
    const labelled = model.items.filter((item) => model.labelOf(item) === text);
    if (labelled.length === 1) return labelled;
    const advice = model.items.length > 0 ? ` The nearest: ${nameOf(model, folded ?? nearestTo(text, model))}.` : '';
    terminal.note(`${describe(text)} of ${flagOf(option)} is no item of the model.${advice}`);
    return [];
  });
}

/** Tables show labels, which invites giving them where items belong. So labels are searched too. */
function nearestTo(text: string, model: Recommender): Item {
  const byName = new Map<string, Item>();
  for (const item of model.items.slice(0, SEARCHED_ITEMS).reverse()) {
    byName.set(model.labelOf(item) ?? String(item), item).set(String(item), item);
  }
  return byName.get(nearestName(text, [...byName.keys()].reverse()))!;
}

function nameOf(model: Recommender, item: Item): string {
  const label = model.labelOf(item);
  return describe(item) + (label === undefined ? '' : ` (${describe(label)})`);
}
