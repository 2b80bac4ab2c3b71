import { stemmer } from '@orama/stemmers/swedish';
import { replaceEnding } from './regions.js';

/** The article of "huset". In "frihet", "paket" and "kvalitet" the same letters belong to the noun. */
const NEUTER_ARTICLE =
  /(?<=.[aeiouyåäö][^aeiouyåäö])(?<!h|fab|[pr]ak|stak|kom|iet|(?:[cdmnprstux]|[ai]l|[ik]v)it)ets?$/;

export function swedish(word: string): string {
  // The library knows the other article, -en.
  return replaceEnding(stemmer(replaceEnding(word, NEUTER_ARTICLE, 'en')), /(?<=[iklnprtuv])öst$/, 'ös');
}
