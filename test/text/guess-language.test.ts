import { describe, expect, it } from 'vitest';
import { guessLanguage } from '../../src/text/guess-language.js';
import { SENTENCES } from './sentences.js';

/** A language's sentence, numbered so that the texts are not copies. */
const textsIn = (language: string, count = 5): string[] =>
  Array.from({ length: count }, (_, at) => `${SENTENCES[language][0]} ${at}`);

describe('guessLanguage', () => {
  it.each(Object.keys(SENTENCES))('names %s', (language) => {
    expect(guessLanguage(textsIn(language))).toBe(language.split('-')[0]);
  });

  it('names Serbian in Latin letters', () => {
    expect(guessLanguage(['Niko ne zna šta je ovde bilo pre rata, ali posle toga uvek ima ko da pita gde smo.'])).toBe(
      'sr',
    );
  });

  it('names English in posts with foreign names, tags and links', () => {
    const posts = [
      'RT @la_vie: The mayor of Rio de Janeiro is in Los Angeles https://t.co/de/la/le #der #die #das',
      'What a night for Van der Sar and De la Cruz',
      'They have left Київ',
      'This is how you make café con leche',
    ];
    expect(guessLanguage(posts)).toBe('en');
  });

  it('is not swayed by English tags and links', () => {
    const posts = textsIn('fr').map(
      (text) => `${text} #the #and @with @you https://example.com/this-is-what-they-have`,
    );
    expect(guessLanguage(posts)).toBe('fr');
  });

  it('is not swayed by a few texts in another language, however long or often repeated', () => {
    const [english] = SENTENCES.en;
    expect(guessLanguage([`${english} `.repeat(5000), ...textsIn('de', 100)])).toBe('de');
    expect(guessLanguage([...Array<string>(100).fill(english), ...textsIn('de', 20)])).toBe('de');
  });

  it('reads across a large sample', () => {
    expect(guessLanguage([...textsIn('en', 200), ...textsIn('ru', 5000)])).toBe('ru');
  });

  it.each(['fr', 'de', 'ru', 'zh'])('names nothing for an even mix of English and %s', (language) => {
    expect(guessLanguage([...textsIn('en', 20), ...textsIn(language, 20)])).toBeUndefined();
  });

  it.each([
    ['no texts', []],
    ['empty texts', ['', ' ', '🙂']],
    ['a few words', ['le pain et le vin']],
    ['ids', Array.from({ length: 100 }, (_, at) => `SKU-${at}-DE A${at} e${at}`)],
    [
      'products',
      ['Eau de toilette 50 ml', 'Pain au chocolat', 'Chili con carne', 'Dulce de leche', 'La Croix lime can'],
    ],
    ['keywords', ['vitamin a, t cell, in vitro, de novo', 'hepatitis b, e coli, in situ, et al', 'mi, ct, na, da, se']],
    ['a script that we do not list', ['ეს არის პური და რძე, მაგრამ ჩვენ არ გვაქვს წყალი და ის ძალიან ძვირია დღეს']],
    ['Belarusian', ['Хлеб ужо на стале, але ў нас няма малака, бо ён быў у краме і не мог да нас за ім прыйсці.']],
  ])('names nothing for %s', (_, texts) => {
    expect(guessLanguage(texts)).toBeUndefined();
  });
});
