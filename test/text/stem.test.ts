import { describe, expect, it } from 'vitest';
import { tokenize } from '../../src/text/index.js';
import { traitsOf } from '../../src/text/normalizer.js';
import { stem } from '../../src/text/stem.js';

const stemsOf = (text, language) => tokenize(text, { language, normalize: stem, stopwords: false });

describe('stem', () => {
  // The values are those of snowballstemmer 3.2.1.
  it.each([
    ['en', 'university:universiti universe:univers universal:universal organization:organiz organic:organic'],
    ['en', 'international:internat internal:internal lateral:lateral emergency:emergenc emerged:emerg'],
    ['en', 'added:add evenings:evening pasted:paste past:past biologists:biolog logistics:logist'],
    ['de', 'findet:find geöffneten:geoffn ticket:ticket planeten:planet system:system regeln:regel'],
    ['de', 'lehrerinnen:lehr muenchen:munch quelle:quell feuer:feu straße:strass'],
    ['sv', 'huset:hus problemets:problem frihet:frihet paket:paket kvalitet:kvalitet nervöst:nervös'],
    ['fr', 'française:franc français:franc mauvaises:mauvais palais:palais bijoux:bijou'],
    ['es', 'informacion:inform información:inform revolucion:revolu'],
    ['lt', 'moteris:moter moterų:moter numerį:numer'],
    ['ro', 'informații:inform informaţii:inform puteți:put'],
  ])('in %s gives %s', (language, pairs) => {
    const found = pairs.replace(/(\S+):\S+/g, (_, word) => `${word}:${stem(word, language)}`);
    expect(found).toBe(pairs);
  });

  it.each([
    ['ro', 'Informații informaţii INFORMAŢIILE'],
    ['ro', 'știre ştire ştirea'],
    ['el', 'ΔΡΟΜΟΣ δρόμος δρόμοσ δρόμοι'],
    ['tr', 'KIZLAR kızlar kız'],
    ['tr', "İSTANBUL istanbul İstanbul'da"],
    ['sr', 'књига књиге knjiga knjige'],
    ['ru', 'ёлка елки'],
    ['bg', 'град градът градове'],
    ['fr', 'premier première premiere'],
    ['pt', 'informação informações informacao informacoes'],
    ['nl', 'huis huizen huisje'],
    ['nl', 'man mannen'],
    ['nl', 'maak maakt maakte maken gemaakt'],
    ['nl', 'gebruik gebruikt gebruiken'],
    ['nl', 'verhaal verhalen'],
    ['nl', 'verslag verslagen'],
    ['nl', 'brief brieven'],
    ['nl', 'dag dagen'],
    ['uk', 'рік року році роками'],
    ['uk', 'Київ Києва Києві'],
    ['uk', 'санкція санкції санкцій санкціями'],
    ['uk', 'держава держави держав'],
    ['uk', 'режим режиму режимом'],
    ['uk', 'освіта освіти освітою'],
    ['uk', 'можливість можливості можливостей'],
    ['uk', 'дослідження досліджень'],
    ['uk', 'квітень квітня'],
    ['uk', 'українець українці українців'],
    ['uk', 'працювати працює працюють працював'],
    ['sa', 'देवः देवम् देवं देवेन देवस्य देवानाम् देव'],
    ['sa', 'नदी नदीम् नद्याः नदीषु'],
    ['sa', 'गुरुः गुरुम् गुरुणा गुरोः'],
    ['sa', 'devaḥ devam'],
  ])('in %s, %s have one stem', (language, text) => {
    expect(stemsOf(text, language)).toHaveLength(1);
  });

  it.each([
    ['en', 'organ organic organization'],
    ['nl', 'boom bom'],
    ['nl', 'bomen bommen'],
    ['nl', 'weet wet'],
    ['nl', 'gewoon gewonnen'],
    ['uk', 'форма формат'],
    ['sa', 'देवः देशः'],
  ])('in %s, %s have a stem each', (language, text) => {
    expect(stemsOf(text, language)).toHaveLength(text.split(' ').length);
  });

  it('gives a word the same stem whatever came before it', () => {
    const [first, second, third] = [1, 2, 3].map(() => stem('незалежностью', 'uk'));
    expect([second, third]).toEqual([first, first]);
  });

  it('never gives an empty stem', () => {
    const words = ['e', 'en', 'et', 'je', 'ся', 'ів', 'ः', 'am', 'ais', '日本'];
    for (const language of traitsOf(stem)!.languages)
      expect(words.map((word) => stem(word, language))).not.toContain('');
  });
});
