import { baseLanguage } from './languages.js';

/** Latin letters whose mark makes a letter of its own in the language. */
// prettier-ignore
const OWN_LETTERS: Record<string, string> = {
  br: 'ñ', ca: 'ç', cs: 'čďěňřšťž', da: 'åäöø', de: 'äöü', eo: 'ĉĝĥĵŝŭ', es: 'ñ', et: 'äõöšüž', eu: 'ñ', fi: 'åäöšž',
  gl: 'ñ', hr: 'čćđšž', hu: 'áéíóöőúüű', ku: 'çêîşû', lgg: 'ịụ', lt: 'ąčęėįšųūž', lv: 'āčēģīķļņšūž', no: 'åäöø',
  pl: 'ąćęłńóśźż', ro: 'ăâîșț', sk: 'äčďľňôšťž', sl: 'čćđšž', sr: 'čćđšž', st: 'š', sv: 'åäöø', tl: 'ñ', tr: 'çğöşü',
  yo: 'ẹọṣ',
};

/** Every mark tells words apart: Vietnamese tones, and Sanskrit in Latin letters. */
const KEEPS_ALL = ['sa', 'vi'];

/** Letters that Unicode does not take apart. */
const PLAIN_LETTERS: Record<string, string> = { đ: 'd', ł: 'l', ø: 'o', œ: 'oe' };

/** Romanian's letters have a comma below, for which older keyboards give a cedilla. */
export const withCommasBelow = (word: string): string => word.replaceAll('ş', 'ș').replaceAll('ţ', 'ț');

function plainLatin(word: string, ownLetters: string): string {
  return word.replace(/(\p{sc=Latin})([\u0300-\u036f]*)/gu, (_, letter: string, marks: string) => {
    const ownMark = [...marks].find((mark) => ownLetters.includes((letter + mark).normalize('NFC')));
    if (ownMark) return letter + ownMark;
    return ownLetters.includes(letter) ? letter : (PLAIN_LETTERS[letter] ?? letter);
  });
}

const GREEK_MARKS = /(?<=\p{sc=Greek})[\u0300-\u036f]+/gu;
/** On a consonant, the same marks make letters such as ѓ. */
const CYRILLIC_STRESS = /(?<=[аеиоуыэюяіє]\u0308?)[\u0300\u0301\u030f\u0311]/g;
const HEBREW_POINTS = /[\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7]/g;
/** The short vowels, and the stroke that only stretches a word. */
const ARABIC_POINTS = /[\u064b-\u0652\u0670\u0640]/g;

/** One spelling for all that differ only by accents. The word must be lower-case and in NFKC. */
export function withoutAccents(word: string, language: string): string {
  if (!/[^\0-~]/.test(word)) return word;
  const code = baseLanguage(language);
  let plain = (code === 'ro' ? withCommasBelow(word) : word).normalize('NFD');
  if (!KEEPS_ALL.includes(code)) plain = plainLatin(plain, OWN_LETTERS[code] ?? '');
  for (const marks of [GREEK_MARKS, CYRILLIC_STRESS, HEBREW_POINTS, ARABIC_POINTS]) plain = plain.replace(marks, '');
  plain = plain.normalize('NFC');
  if (code === 'ru') plain = plain.replaceAll('ё', 'е');
  if (code === 'ar') plain = plain.replace(/[آأإٱ]/g, 'ا');
  return plain || word;
}
