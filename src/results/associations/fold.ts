// Folds the associations that tell one story. A story grows from a family: items that close associations link, such
// as the colours of one teacup, or the rare words of one copied post.
import type { FoundAssociation } from '../../core/best-associations.js';
import { MEASURES } from '../../measures/measures.js';

/** The correlation (phi) from which an association is close. In a supermarket, goods that go together stay below it. */
const CLOSE = 0.3;

interface Family {
  members: number[];
  /** The count of its best association. */
  count: number;
  /** How many close pairs it has with each other family. */
  links: Map<Family, number>;
}

/**
 * An item joins the family of its best close association. Two families become one only once a quarter of the pairs
 * between them are close, so that a shared word does not join two posts.
 */
function familiesOf(close: FoundAssociation[]): Map<number, Family> {
  const families = new Map<number, Family>();
  for (const { places, count } of close) {
    const [family = { members: [], count, links: new Map() } as Family, other = family] = places
      .map((place) => families.get(place))
      .filter(Boolean);
    let joining = places.filter((place) => !families.has(place));
    if (other !== family && places.length === 2) {
      const links = (family.links.get(other) ?? 0) + 1;
      family.links.set(other, links);
      other.links.set(family, links);
      if (links > 1 && 4 * links >= family.members.length * other.members.length) joining = other.members;
    }
    for (const place of joining) {
      families.set(place, family);
      family.members.push(place);
    }
  }
  return families;
}

/** The stories, best first. Each lists its associations, best first. */
export function foldAssociations(found: FoundAssociation[], n: number): FoundAssociation[][] {
  const families = familiesOf(found.filter(({ a, b, count }) => MEASURES.chiSquared(n, a, b, count) >= n * CLOSE ** 2));

  // A family tells the associations among its members. It also tells those with other items, such as a post's common
  // words, that have about its count and follow from their rarer side.
  const familiesWith: Set<Family>[] = [];
  const tellers = found.map(({ places, a, count }) => {
    const own = places.map((place) => families.get(place));
    const distance = (family?: Family): number => (family ? Math.abs(Math.log2(family.count / count)) : Infinity);
    const nearest = own.reduce((x, y) => (distance(y) < distance(x) ? y : x));
    if (!nearest || (own.some((family) => family !== nearest) && (2 * count < a || distance(nearest) > 1))) return;
    for (const place of places) (familiesWith[place] ??= new Set()).add(nearest);
    return nearest;
  });

  // The common words of a post also meet each other. It tells that too, if it makes up half of their surplus.
  const stories = new Map<unknown, FoundAssociation[]>();
  found.forEach((association, at) => {
    const { places, a, b, count } = association;
    const explains = (family: Family): boolean =>
      2 * family.count >= count - (a * b) / n && places.every((place) => familiesWith[place]?.has(family));
    const teller = tellers[at] ?? [...(familiesWith[places[0]] ?? [])].find(explains) ?? association;
    if (!stories.get(teller)?.push(association)) stories.set(teller, [association]);
  });
  return [...stories.values()];
}
