import * as stopword from 'stopword';
import { describe, expect, it } from 'vitest';
import { tokenize } from '../../src/text/index.js';
import { lemmatize } from '../../src/text/lemma.js';
import { optionsForLanguage } from '../../src/text/options.js';
import { stem } from '../../src/text/stem.js';

const words = (text, options?) => tokenize(text, options).join(' ');
const failure = (code, pattern) => expect.objectContaining({ code, message: expect.stringMatching(pattern) });

describe('words', () => {
  it.each([
    ['Bread, BREAD and milk!', 'bread milk'],
    ['', ''],
    ['?! 42 3.14 1,000 ٣ 😀', ''],
    ['covid19 5G 10th covid-19', 'covid19 5g 10th covid'],
    ['salt &amp; pepper &amp;amp; oil &AMP; lime &Amp; mint &amp', 'salt pepper oil lime mint'],
    ['caf&eacute; caf&#233; caf&amp;#xE9; &amp;lt;tag&gt; x&nbsp;y', 'café tag x y'],
    ['rock&regatta R&D', 'rock regatta r&d'],
    ['read https://t.co/x?a=1&amp;b=2#top today', 'read today'],
    ['warhttps://t.co/x\npeace WWW.example.org/a t.co/abc pic.twitter.com/x https:…', 'war peace'],
    ['https://uk.wikipedia.org/wiki/Київ city', 'city'],
    ['<http://a.b/c>left "http://a.b"right http://a.b😀smile http://t.cn/a好吃', 'left right smile 好吃'],
    ['awww.cute mg/kg ratio:high', 'awww cute mg kg ratio high'],
    ['war😀peace,love—joy_hope❤️faith™ 1️⃣ 🇺🇦kyiv', 'war peace love joy hope faith kyiv'],
    ["I don't think Putin’s army we'll they've DIDN'T shouldn't've it`s 1990's", 'think putin army'],
    ["O'Brien 'quoted' dogs'", "o'brien quoted dogs"],
    ['café cafe\u0301 ＣＡＦÉ 𝐜𝐚𝐟é ﬁsh', 'café fish'],
    ['हिन्दी தமிழ் שָׁלוֹם', 'हिन्दी தமிழ் שָׁלוֹם'.normalize('NFKC')],
    ['soft\u00adware zero\u200bwidth \u2066@user\u2069 می\u200cخواهم', 'software zero width user می\u200cخواهم'],
    ['İstanbul ΟΔΟΣ Straße', 'istanbul οδος straße'],
    ['#StandWith_Ukraine #war#peace @john_doe #1 jo@mail', 'standwith_ukraine war peace john_doe jo mail'],
    ['constructor __proto__ toString', 'constructor proto tostring'],
    ['will not just its so she when', ''],
  ])('%j gives %j', (text, expected) => expect(words(text)).toBe(expected));

  it.each([
    ['fr', "L'homme qu’il n'aime jusqu'à aujourd'hui c'est d'eau", "homme aime aujourd'hui eau"],
    ['it', "L'acqua dell'isola un'amica c'è", 'acqua isola amica'],
    ['ca', "L'aigua d'estiu", 'aigua estiu'],
    ['de', "Was gibt's beim Bäcker", 'bäcker'],
    ['uk', 'Це м’ясо і мʼясо', "м'ясо"],
    ['tr', "IŞIK İstanbul'da", 'ışık istanbul'],
    ['zh', '我们的味道，速度iPhone', '味道 速度 iphone'],
    ['ja', '東京の天気です', '東京 天気'],
    ['th', 'น้ำและข้าว', 'น้ำ ข้าว'],
    [['en', 'deu'], 'the Katze und dog', 'katze dog'],
  ])('in %j, %j gives %j', (language, text, expected) => expect(words(text, { language })).toBe(expected));

  it('gets through runs that would overflow a regular expression or stall the normaliser', () => {
    const text = `${'я'.repeat(8e6)} a${'\u0301\u0323'.repeat(1e5)} end`;
    expect(tokenize(text).map((word) => word.length)).toEqual([2000, 30, 3]);
  });

  it('cuts a run of over 2,000 letters into parts', () => {
    expect(tokenize(`${'x'.repeat(2000)}yz`)).toEqual(['x'.repeat(2000), 'yz']);
  });

  it('keeps initials whole, matches no phrase, and takes no context into a lemma', () => {
    expect(words('U.S.', { stopwords: false })).toBe('u.s.');
    expect(words('new york', { extraStopwords: ['new york'] })).toBe('new york');
    expect(words('green leaves', { normalize: lemmatize })).toBe('green leave');
  });

  it('keeps or drops hashtags and mentions', () => {
    const text = "#Peace peace #the @Jo_Ann's jo@mail";
    expect(words(text, { hashtags: 'keep', mentions: 'drop' })).toBe('#peace peace #the jo mail');
    expect(words(text, { hashtags: 'drop', mentions: 'keep' })).toBe('peace @jo_ann jo mail');
    expect(words('#Sanctions sanctions', { hashtags: 'keep', normalize: stem })).toBe('#sanctions sanction');
  });
});

describe('stop words', () => {
  it('can be replaced, added to and taken from, in any case', () => {
    expect(words("The cat isn't Tom's", { stopwords: false })).toBe("the cat isn't tom");
    expect(words('the cat sat', { stopwords: ['CAT'] })).toBe('the sat');
    expect(words('the cat #sat', { extraStopwords: new Set(['Cat', '#sat']) })).toBe('');
    expect(words("not the WHO don't", { keepWords: ['Not', 'who', 'don’t'] })).toBe("not who don't");
  });

  it('cover every form of an extra stop word, and spare words that only share a stem with a function word', () => {
    expect(words('patients willing', { normalize: stem, extraStopwords: ['patient'] })).toBe('will');
    expect(words('patients makes cats', { normalize: lemmatize, extraStopwords: ['patient'] })).toBe('cat');
  });

  it('are found under the name of every list of the stopword package', () => {
    const lists = Object.entries(stopword).filter(([name, list]) => Array.isArray(list) && name !== '_123');
    expect(lists.length).toBeGreaterThan(60);
    for (const [language] of lists) {
      expect([language, tokenize('rt xyzzy', { language })]).toEqual([language, ['xyzzy']]);
    }
  });

  it.each(['de', 'DE', 'deu', 'ger', 'de-AT', 'de_DE'])('are found under the code %s', (language) => {
    expect(words('der Hund', { language })).toBe('hund');
  });
});

describe('stems, lemmas and synonyms', () => {
  it.each([
    ['en', 'connected connections'],
    ['deu', 'häuser haus'],
    ['fr', 'chanteuse chanteuses'],
    ['pt-BR', 'gatos gato'],
    ['uk', 'книга книги'],
    ['bg', 'камен камена'],
    [['en', 'ru'], 'книга книги'],
  ])('in %j, %j have one stem', (language, text) => {
    expect(tokenize(text, { language })).toHaveLength(2);
    expect(tokenize(text, { language, normalize: stem })).toHaveLength(1);
  });

  it.each(
    `exchanged:exchange gives:give servicemen:serviceman women:woman children:child feet:foot studies:study went:go
    hoped:hope hopped:hop singing:sing wolves:wolf news:news specimen:specimen abdomen:abdomen yemen:yemen boss:boss
    virus:virus species:species constructor:constructor київ:київ`
      .split(/\s+/)
      .map((pair) => pair.split(':')),
  )('the lemma of %s is %s', (word, lemma) => expect(lemmatize(word, 'en')).toBe(lemma));

  it('gives a function of the caller each word and its language, and lets it drop words', () => {
    const normalize = (word, language) => (word === 'hund' ? '' : `${word}/${language}`);
    expect(words('Katze Hund кіт', { language: ['de', 'uk'], normalize })).toBe('katze/de кіт/uk');
  });

  it('merges synonyms through chains, stems and stop words', () => {
    expect(words('Russian RU russia', { synonyms: { ru: 'Russian', russian: 'russia' } })).toBe('russia');
    expect(words('Russians russia', { synonyms: { russian: 'russia' }, normalize: stem })).toBe('russia');
    expect(words('US usa', { synonyms: new Map([['us', 'usa']]) })).toBe('usa');
  });

  it("leaves out of a group's options what its language lacks", () => {
    const inGroup = (language) => words('the cats', optionsForLanguage({ normalize: stem }, language));
    expect(['en', 'pl', 'und'].map(inGroup)).toEqual(['cat', 'the cats', 'the cats']);
  });
});

describe('wrong calls', () => {
  it.each([
    [{ language: 'klingon' }, /Unknown language "klingon".* de, el, en,/],
    [{ language: 'constructor' }, /Unknown language/],
    [{ language: [] }, /language must be/],
    [{ language: 'pl', normalize: stem }, /stem does not know the language "pl".* de,/],
    [{ language: 'de', normalize: lemmatize }, /lemmatize does not know the language "de"/],
    [{ normalize: 'stem' }, /basketmine\/stem/],
    [{ normalize: async (word) => word }, /for "cat" it returned a promise/],
    [{ stopWords: [] }, /Did you mean stopwords/],
    [{ stopwords: 'the' }, /stopwords must be an array/],
    [{ synonyms: { cat: 1 } }, /synonyms must be/],
    [{ synonyms: { cat: 'dog', dog: 'cat' } }, /circle/],
    [{ hashtags: true }, /hashtags must be one of/],
  ])('%j is refused', (options, pattern) => {
    expect(() => tokenize('cat', options)).toThrow(failure('INVALID_OPTION', pattern));
  });

  it('refuses what is not a string', () => {
    expect(() => tokenize(['cat'])).toThrow(failure('INVALID_INPUT', /received an array/));
  });
});
