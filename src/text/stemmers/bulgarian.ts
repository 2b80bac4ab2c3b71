import { stemmer } from '@orama/stemmers/bulgarian';

/** The library assigns to letters of its argument, which throws for a string. */
export function bulgarian(word: string): string {
  const letters = word.split('');
  const substring = (start: number, end: number): string => letters.slice(start, end).join('');
  return stemmer(Object.assign(letters, { substring }) as unknown as string);
}
