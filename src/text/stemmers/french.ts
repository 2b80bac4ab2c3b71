import { stemmer } from '@orama/stemmers/french';

/** Their -ais is not the ending of a verb or a nationality. */
const WHOLE_AIS = /^(?:.al|.*auv|.*épl)ais(?=(?:es?)?$)/;

/** The library knows these endings only with their accents, which are often left out. */
const withAccents = (word: string): string =>
  word.replace(/(?<=..)iere(?=s?$|ment$)/, 'ière').replace(/(?<=...)ee(?=s?$)/, 'ée');

export function french(word: string): string {
  const whole = WHOLE_AIS.exec(word)?.[0];
  if (whole) return whole;
  // The library cuts "français" and not "française", and knows no plural in -oux.
  const singular = word.replace(/(?<=...ais)es?$/, '').replace(/(?<=[bhjlnp]ou)x$/, '');
  return stemmer(withAccents(singular));
}
