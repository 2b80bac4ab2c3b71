import { stemmer } from '@orama/stemmers/portuguese';

/** The library knows these endings only with their accents, which are often left out. */
const ACCENTED: Record<string, string> = { cao: 'ção', coes: 'ções', avel: 'ável', aveis: 'áveis', ivel: 'ível' };
const PLAIN_ENDING = new RegExp(`(?<=..)(?:${Object.keys(ACCENTED).join('|')})$`);

export const portuguese = (word: string): string => stemmer(word.replace(PLAIN_ENDING, (ending) => ACCENTED[ending]));
