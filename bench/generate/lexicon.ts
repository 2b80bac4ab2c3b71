import { packWords } from './output.js';

const STOP_WORDS = 'the of the and in to of a with was were for in that by is the on as at'.split(' ');
const CONSONANTS = 'bdfgklmnprstvz';
const VOWELS = 'aeiou';
const ENDINGS = ['k', 'l', 'm', 'n', 'ph', 'x', 'nt', 'sis'];

/** Ranks below this follow Zipf's law. The words above it are seen rarely, so the vocabulary grows with the data. */
const COMMON = 30_000;
const RARE = 1_000_000;
const RARE_SHARE = 0.005;
const TABLE_SIZE = 1 << 18;

/** A made-up word, different for each rank. Commoner ones are shorter. */
export function wordAt(rank: number): string {
  const syllables = CONSONANTS.length * VOWELS.length;
  let word = '';
  for (let rest = rank + syllables ** 2 - 300; rest > 0; rest = Math.floor(rest / syllables)) {
    word += CONSONANTS[rest % CONSONANTS.length] + VOWELS[Math.floor((rest % syllables) / CONSONANTS.length)];
  }
  return word + ENDINGS[rank % ENDINGS.length];
}

/** Made-up words with the frequencies of real ones, and English stop words to put between them. */
export class Lexicon {
  readonly words = packWords(Array.from({ length: COMMON + RARE }, (_, rank) => wordAt(rank)));
  readonly stopWords = packWords(STOP_WORDS);
  /** Each common rank as many times as it should be drawn. */
  private readonly table = new Uint16Array(TABLE_SIZE);

  /** A word's frequency is in proportion to 1 / (rank + `flatness`). */
  constructor(flatness: number) {
    const span = Math.log(1 + COMMON / flatness);
    for (let at = 0; at < TABLE_SIZE; at++) this.table[at] = flatness * Math.expm1((span * at) / TABLE_SIZE);
  }

  /** The rank for a uniform number in [0, 1). */
  rank(uniform: number): number {
    if (uniform < RARE_SHARE) return COMMON + Math.floor(RARE * (uniform / RARE_SHARE) ** 3);
    return this.table[(((uniform - RARE_SHARE) / (1 - RARE_SHARE)) * TABLE_SIZE) | 0];
  }

  stopWord(uniform: number): number {
    return (uniform * STOP_WORDS.length) | 0;
  }

  /** Lists of words that tend to come together, each drawn from the first `ranks` ranks. */
  static topics(count: number, size: number, ranks: number, random: () => number): number[][] {
    return Array.from({ length: count }, () => Array.from({ length: size }, () => Math.floor(ranks * random() ** 2)));
  }
}
