import { stemmer } from '@orama/stemmers/lithuanian';

/** The library takes -er- for part of an ending in some cases of "moteris" and "numeris", and not in others. */
export function lithuanian(word: string): string {
  const stem = stemmer(word);
  return word.startsWith(`${stem}er`) ? `${stem}er` : stem;
}
