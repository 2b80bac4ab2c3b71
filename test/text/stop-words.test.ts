import { describe, expect, it } from 'vitest';
import { LANGUAGES } from '../../src/text/languages.js';
import { tokenize } from '../../src/text/tokenize.js';
import { SENTENCES } from './sentences.js';

const words = (text: string, language: string): string => tokenize(text, { language }).join(' ');

describe('stop words', () => {
  it('have a sentence for every language but Lugbara', () => {
    expect(LANGUAGES.filter((language) => !SENTENCES[language])).toEqual(['lgg']);
  });

  it.each(Object.entries(SENTENCES))('leave the content words of a sentence in %s', (language, [text, expected]) => {
    expect(words(text, language)).toBe(expected.normalize('NFKC'));
  });

  it.each(LANGUAGES)('take in rt and the remains of a link in %s', (language) => {
    expect(words('RT xyzzy http https…', language)).toBe('xyzzy');
  });

  it.each([
    ['el', 'της από τους'],
    ['fa', 'این است'],
    ['lgg', 'mà rɨ ma ri'],
    ['lt', 'už aš'],
    ['ro', 'și'],
    ['sk', 'čo veď'],
    ['ur', 'میں سے کا'],
  ])('take in the commonest words of %s', (language, text) => {
    expect(words(text, language)).toBe('');
  });

  it.each([
    ['ar', 'إلى الى في فى فی وفي وأن وان'],
    ['cs', 'když kdyz'],
    ['de', 'für fuer außer ausser'],
    ['el', 'από απο ΑΠΟ ΤΗΣ τησ'],
    ['es', 'también tambien'],
    ['fa', 'این اين که كه می\u200cشود'],
    ['he', 'גם וגם'],
    ['hu', 'ő õ'],
    ['hy', 'և ԵՎ'],
    ['pl', 'się sie było bylo'],
    ['pt', 'não nao'],
    ['ro', 'și şi si ți ţi după dupa'],
    ['ru', 'неё нее'],
    ['sr', 'njega њега će ће ce'],
    ['tr', 'için İÇİN icin'],
    ['ur', 'کے كے'],
    ['yo', 'àwọn awọn awon'],
  ])('match the ways in which %s is typed', (language, text) => {
    expect(words(text, language)).toBe('');
  });

  it.each([
    ['de', 'brot ei zeit recht'],
    ['ms', 'harga bank kereta'],
    ['sl', 'april petek gospod'],
    // Each is a stop word without its accents, or with "and" before it.
    ['cs', 'byt'],
    ['he', 'ועד'],
    ['sk', 'byt'],
    ['tr', 'su'],
  ])('leave the nouns of %s', (language, text) => {
    expect(words(text, language)).toBe(text);
  });
});
