import { stemmer } from '@orama/stemmers/romanian';
import { withCommasBelow } from '../accents.js';

/** The library knows ș and ț only with a cedilla. */
export const romanian = (word: string): string =>
  withCommasBelow(stemmer(word.replaceAll('ș', 'ş').replaceAll('ț', 'ţ')));
