import { decodeHTML } from 'entities';
import { seededRandom } from '../../src/common/random.js';

/** Names that would break out of an element, an attribute, a script or a line, if they were not kept as text. */
export const HOSTILE_NAMES = [
  '<script>window.broken = true</script>',
  '</title></svg><img src=x onerror="window.broken = true">',
  '" onmouseover="window.broken = true" x="',
  "'><!--",
  ']]>&amp;&lt;',
  '${1} $& {{2}}',
  '__proto__',
  '=1+1',
];

/** Two baskets with each pair of neighbouring names, so that every name is in a rule. */
export const pairsOf = (names) => names.flatMap((name, at) => Array(2).fill([name, names[(at + 1) % names.length]]));

/** Dense baskets, which give many rules from few items. */
export function denseBaskets(count, items, seed = 1) {
  const random = seededRandom(seed);
  const names = Array.from({ length: items }, (_, at) => `item ${at}`);
  return Array.from({ length: count }, () => names.filter((_, at) => random() < 0.5 + (0.4 * at) / items));
}

/** What a reader sees, on one line. */
export const textOf = (html) =>
  decodeHTML(html.replace(/<(script|style)>.*?<\/\1>/gs, '').replace(/<[^>]*>/g, ' ')).replace(/\s+/g, ' ');

export const sectionOf = (html, title) => html.split('<section').find((part) => part.includes(`<h2>${title}</h2>`));

export const headingsOf = (html) => Array.from(html.matchAll(/<h2>(.*?)<\/h2>/g), ([, heading]) => heading);

export const quotesIn = (html) =>
  Array.from(html.matchAll(/<blockquote.*?>(.*?)<\/blockquote>/g), ([, quote]) => decodeHTML(quote));

/** For each pair of names, 30 baskets with both and 5 with only the first. */
export const plantedPairs = (names) =>
  names.flatMap((name, at) => (at % 2 ? [] : [...Array(30).fill([name, names[at + 1]]), ...Array(5).fill([name])]));

export const rowsOf = (html) =>
  Array.from(html.split('<tbody>')[1].matchAll(/<tr>(.*?)<\/tr>/gs), ([, row]) =>
    Array.from(row.matchAll(/<td.*?>(.*?)<\/td>/gs), ([, cell]) => textOf(cell).trim()),
  );

/** The attributes of each such element, numbers as numbers, and the text of a title that opens it. */
export const elementsOf = (svg, tag) =>
  Array.from(svg.matchAll(new RegExp(`<${tag} ([^>]*)>(?:<title>(.*?)</title>)?`, 'g')), ([, attributes, title]) => ({
    ...Object.fromEntries(
      Array.from(attributes.matchAll(/([\w-]+)="([^"]*)"/g), ([, name, value]) => [
        name,
        isNaN(value) ? value : +value,
      ]),
    ),
    title: title && decodeHTML(title),
  }));
