import type { Item } from '../../index.js';
import type { BasketIndex } from '../counting/basket-index.js';
import { markup, type Markup } from '../markup.js';

const QUOTES = 3;
const LONGEST_QUOTE = 280;
/** Characters kept before the first word of the finding, in a text that has to be cut. */
const LEAD_IN = 60;

function excerpt(text: string, items: readonly Item[]): string {
  if (text.length <= LONGEST_QUOTE) return text;
  const lower = text.toLowerCase();
  const places = items.map((item) => lower.indexOf(String(item))).filter((at) => at >= 0);
  const from = places.length ? Math.max(0, Math.min(Math.min(...places) - LEAD_IN, text.length - LONGEST_QUOTE)) : 0;
  const to = from + LONGEST_QUOTE;
  // A cut may fall within a surrogate pair.
  const part = text.slice(from, to).replace(/^\p{Cs}|\p{Cs}$/gu, '');
  return `${from > 0 ? '…' : ''}${part}${to < text.length ? '…' : ''}`;
}

/** A few different texts that hold all the items, spread evenly over those that do. */
export function quotesOf(items: readonly Item[], index: BasketIndex, texts: readonly string[]): Markup[] {
  const distinct = [...new Set(Array.from(index.holdersOfAll(items), (basket) => texts[basket]))];
  const count = Math.min(QUOTES, distinct.length);
  return Array.from({ length: count }, (_, at) => {
    const text = distinct[Math.floor((at * distinct.length) / count)].replace(/\s+/g, ' ').trim();
    return markup`<blockquote dir="auto">${excerpt(text, items)}</blockquote>`;
  });
}
