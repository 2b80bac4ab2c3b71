/** Another way to write a word, or the word itself where the rule does not apply. */
type Respell = (word: string) => string;

function swapping(from: string, to: string): Respell {
  const pattern = new RegExp(`[${from}]`, 'g');
  return (word) => word.replace(pattern, (letter) => to[from.indexOf(letter)]);
}

const withoutMarks =
  (marks: RegExp): Respell =>
  (word) =>
    word.normalize('NFD').replace(marks, '').normalize();

const unaccented = withoutMarks(/[\u0300-\u036f]/g);
const arabicYehAndKaf = swapping('یک', 'يك');
const serbianLetters = swapping('abcčćdđefghijklmnoprsštuvzž', 'абцчћдђефгхијклмнопрсштувзж');

/** How else people type each language's words. Each rule also applies to what the earlier ones made. */
const RULES: Record<string, Respell[]> = {
  // In Arabic and Hebrew, "and" is written as a part of the next word.
  ar: [
    (word) => (word.length > 1 ? `و${word}` : word),
    swapping('أإآ', 'ااا'),
    (word) => word.replace(/ي$/, 'ى'),
    swapping('يك', 'یک'),
  ],
  cs: [unaccented],
  de: [(word) => word.replace('ß', 'ss').replace('ä', 'ae').replace('ö', 'oe').replace('ü', 'ue')],
  el: [unaccented, swapping('ς', 'σ')],
  es: [unaccented],
  fa: [arabicYehAndKaf],
  ha: [swapping('ɓɗƙ', 'bdk')],
  he: [(word) => (word.length > 1 ? `ו${word}` : word)],
  hr: [unaccented],
  // Older Hungarian text has these stand-ins from Latin-1.
  hu: [swapping('őű', 'õû')],
  hy: [(word) => word.replace('եւ', 'եվ')],
  ku: [arabicYehAndKaf],
  lt: [unaccented],
  pl: [(word) => unaccented(word).replaceAll('ł', 'l')],
  pt: [unaccented],
  ro: [swapping('şţ', 'șț'), swapping('șț', 'şţ'), unaccented],
  ru: [swapping('ё', 'е')],
  sk: [unaccented],
  sr: [(word) => serbianLetters(word.replace('lj', 'љ').replace('nj', 'њ')), unaccented],
  tr: [swapping('çğıöşü', 'cgiosu')],
  ur: [arabicYehAndKaf],
  // Tones are left out more often than the dots below, which some type as strokes.
  yo: [withoutMarks(/[\u0300\u0301]/g), (word) => word.normalize('NFD').replaceAll('\u0323', '\u0329'), unaccented],
};

/** The words, and the other spellings that they have in a language. */
export function withSpellings(words: string[], language: string): string[] {
  return (RULES[language] ?? []).reduce((all, respell) => [...new Set([...all, ...all.map(respell)])], words);
}
