import { stemmer } from '@orama/stemmers/german';
import { replaceEnding } from './regions.js';

const UMLAUTS: Record<string, string> = { ae: 'ä', oe: 'ö', ue: 'ü' };
/** "ue" is no umlaut in "Quelle" or "Feuer". */
const SPELLED_UMLAUT = /[ao]e|(?<![qaeiouyäöü])ue/g;
/** The ending of "findet" and "geöffneten", which "Ticket" and "Planet" do not have. */
const VERB_ET = /(?<=[dfgklmnrstzä]|[aeiouäöü]u)(?<!tick|plan|geordn|intern|tr)et(?:e[mnrs]?|ern|s)?$/;

export function german(word: string): string {
  let form = word.replace(SPELLED_UMLAUT, (letters) => UMLAUTS[letters]);
  // Endings that the library lacks are swapped for ones that it removes at the same step.
  form = form.replace(/system$/, 'systeme');
  form = replaceEnding(form, /erin(?:nen)?$/, 'er');
  form = replaceEnding(form, /lns?$/, 'l');
  return stemmer(replaceEnding(form, VERB_ET, 'ene'));
}
