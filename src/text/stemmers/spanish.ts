import { stemmer } from '@orama/stemmers/spanish';

/** "información" is often typed without its accent. */
export const spanish = (word: string): string => stemmer(word.replace(/(?<=[au])cion$/, 'ción'));
