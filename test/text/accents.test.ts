import { describe, expect, it } from 'vitest';
import { withoutAccents } from '../../src/text/accents.js';
import { stem } from '../../src/text/stem.js';

describe('withoutAccents', () => {
  it.each([
    ['fr', 'écologie', 'ecologie'],
    ['fr', 'cœur', 'coeur'],
    ['en', 'łódź', 'lodz'],
    ['pt-br', 'ação', 'acao'],
    ['es', 'añadió', 'añadio'],
    ['de', 'cafétür', 'cafetür'],
    ['cs', 'říká', 'řika'],
    ['tr', 'kâğıt', 'kağıt'],
    ['ro', 'ţară', 'țară'],
    ['yo', 'ọ̀rọ̀', 'ọrọ'],
    ['el', 'προϊόν', 'προιον'],
    ['ru', 'ёлка', 'елка'],
    ['uk', 'украї́нський', 'український'],
    ['ar', 'أَحْمَد', 'احمد'],
    ['he', 'שָׁלוֹם', 'שלום'],
  ])('in %s, %s is %s', (language, word, plain) => {
    expect([word, plain].map((spelling) => withoutAccents(spelling, language))).toEqual([plain, plain]);
  });

  it.each([
    ['sv', 'återförsäljare'],
    ['da', 'søgemål'],
    ['pl', 'żółć'],
    ['hu', 'tűzoltó'],
    ['vi', 'việt'],
    ['sa', 'kṛṣṇa'],
    ['fa', 'آب'],
    ['en', 'її'],
    ['en', 'हिन्दी'],
    ['th', 'น้ำ'],
    ['ja', 'がぎ'],
    ['ko', '한국'],
    ['ar', 'ـ'],
  ])('in %s, %s stays', (language, word) => expect(withoutAccents(word, language)).toBe(word));

  it.each([
    ['fr', 'premier première premières'],
    ['fr', 'arrivé arrivée arrivées'],
    ['pt', 'informação informações'],
    ['es', 'educación educar'],
  ])('in %s, %s keep one stem without their accents', (language, text) => {
    const stems = text
      .split(' ')
      .map((word) => withoutAccents(stem(withoutAccents(word, language), language), language));
    expect(new Set(stems).size).toBe(1);
  });
});
