import wink from 'wink-lemmatizer';
import { baseLanguage } from './languages.js';
import { setTraits, unsupportedLanguage } from './normalizer.js';

/** Words that look inflected, and far more often are not. */
const OWN_LEMMAS = new Set(
  `aids always analytics arms as athletics bias bit bore clothes data diabetes economics electronics ethics
  evening feed ground his its james lay lens mathematics media morning news physics politics rent rose
  series species statistics this thus united us wedding wound yes`.split(/\s+/),
);

const isVerb = (word: string): boolean => wink.verb(`${word}s`) === word;

function verbLemma(word: string): string {
  const lemma = wink.verb(word);
  // "hoped" is of "hope", since "hop" would have doubled its p; "singing" is not of "singe".
  const isUndoubled = /^[^aeiou]*[aeiou][^aeiouwxy]$/.test(lemma) && /^(?:ed|ing)$/.test(word.slice(lemma.length));
  return isUndoubled && word.startsWith(lemma) && isVerb(`${lemma}e`) ? `${lemma}e` : lemma;
}

function nounLemma(word: string): string {
  // The lexicon's nouns leave out many in -man, but an "omen" or a "specimen" is not a plural.
  if (/(?:^|wo|[^aeiou]|[cmnrs]e)men$/.test(word) && !/^(?:se|ye|hy|car|dol|tegu?)men$/.test(word)) {
    return `${word.slice(0, -2)}an`;
  }
  return wink.noun(word);
}

/** The dictionary form of a lower-case English verb or noun: "gives" is "give", and "servicemen" is "serviceman". */
export function lemmatize(word: string, language: string = 'en'): string {
  if (baseLanguage(language) !== 'en') throw unsupportedLanguage(lemmatize, language);
  if (!/^[a-z]{2,40}$/.test(word) || OWN_LEMMAS.has(word) || word.endsWith('ss')) return word;
  const verb = verbLemma(word);
  return verb !== word ? verb : nounLemma(word);
}

setTraits(lemmatize, { name: 'lemmatize', languages: ['en'], makesStems: false });
