// The part of the form that leaves items out. It takes one name at a time, since a name may hold commas.
import type { Item } from 'basketmine';
import { byId, element } from './dom.js';
import type { ItemNames } from './item-names.js';

const input = byId<HTMLInputElement>('exclude');
const leftOut = new Set<string>();
let known: ItemNames | undefined;
let changed: () => void;

function showLeftOut(): void {
  const buttons = [...leftOut].map((name) => {
    const onclick = (): void => {
      leftOut.delete(name);
      showLeftOut();
      input.focus();
      changed();
    };
    return element(
      'button',
      { type: 'button', ariaLabel: `Bring back ${name}`, onclick },
      element('bdi', {}, name),
      '×',
    );
  });
  byId('left-out').replaceChildren(...buttons);
}

function showOffers(): void {
  const offers = known?.offersFor(input.value).filter((name) => !leftOut.has(name)) ?? [];
  byId('exclude-offers').replaceChildren(...offers.map((value) => element('option', { value })));
}

/** Calls back when the user has left an item out, or brought one back. */
export function onExclusion(listener: () => void): void {
  changed = listener;
  input.addEventListener('input', showOffers);
  input.addEventListener('change', () => {
    const name = input.value.trim();
    input.value = '';
    if (!name) return;
    leftOut.add(name);
    showLeftOut();
    changed();
  });
}

export function clearExclusion(): void {
  leftOut.clear();
  known = undefined;
  input.value = '';
  showLeftOut();
  showOffers();
}

/** Offers these names from now on, and finds the items to leave out among them. A name that finds none gets a note. */
export function excludeFrom(names: ItemNames): { exclude: Item[]; facts: string[]; notes: string[] } {
  known = names;
  showOffers();
  const matches = [...leftOut].map((name) => ({ name: `“${name}”`, items: names.itemsCalled(name) }));
  const found = matches.filter(({ items }) => items.length > 0);
  const unknown = matches.filter(({ items }) => items.length === 0);
  return {
    exclude: found.flatMap(({ items }) => items),
    facts: found.length > 0 ? [`Left out: ${found.map(({ name }) => name).join(', ')}.`] : [],
    notes: unknown.map(({ name }) => `No item is called ${name}, so that leaves nothing out.`),
  };
}
