// Folds associations that tell one story. Items are of one family if a chain of close associations links them.
import type { FoundAssociation } from '../../core/best-associations.js';
import { MEASURES } from '../../measures/measures.js';

/** The correlation (phi) from which an association is close. In a supermarket, unrelated goods stay below it. */
const CLOSE = 0.3;

/** The stories, best first. Each lists its associations, best first. */
export function foldAssociations(found: FoundAssociation[], n: number): FoundAssociation[][] {
  const parents = new Map<number, number>();
  const familyOf = (place: number): number => (parents.has(place) ? familyOf(parents.get(place)!) : place);
  for (const { places, a, b, count } of found) {
    if (MEASURES.chiSquared(n, a, b, count) < n * CLOSE ** 2) continue;
    for (const place of places)
      if (familyOf(place) !== familyOf(places[0])) parents.set(familyOf(place), familyOf(places[0]));
  }
  const stories = new Map<string, FoundAssociation[]>();
  for (const association of found) {
    const key = String([...new Set(association.places.map(familyOf))].sort());
    stories.get(key)?.push(association) ?? stories.set(key, [association]);
  }
  return [...stories.values()];
}
