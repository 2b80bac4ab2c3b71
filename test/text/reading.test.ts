import { afterEach, describe, expect, it, vi } from 'vitest';
import { encode, mine } from '../../src/index.js';
import { fromFile, fromRows } from '../../src/io/index.js';
import { fromText, tokenize } from '../../src/text/index.js';
import { stem } from '../../src/text/stem.js';
import { cli } from '../cli/cli.js';
import { dataPath, describeShared } from '../support/shared.js';

const FRENCH = [
  'Le marché de la ville est ouvert le samedi et les habitants y vont pour le pain',
  "Nous avons acheté des pommes dans une ferme qui est sur la route de l'école",
  'Il ne faut pas oublier que les trains sont en retard avec la neige',
];
const ENGLISH = [
  'The market in the town is open on Saturday and the people go there for their bread',
  'We have bought some apples from a farm that is on the road to the school',
];
const basketsOf = async (source) => [...(await encode(source))];
const csv = new Blob([
  `lang,text\n${[
    ...Array(9)
      .fill(ENGLISH)
      .flat()
      .map((text) => `en,${text}`),
    ...FRENCH.map((text) => `fr,${text}`),
  ].join('\n')}\n`,
]);

afterEach(() => vi.restoreAllMocks());

describe('the language', () => {
  it('is named in a note where none was given, and the texts are still read as English', async () => {
    const source = fromText(FRENCH);
    expect((await basketsOf(source))[0]).toContain('le');
    expect(source.notes).toEqual([
      "The texts look like French, but were read as English. Set language 'fr' to read them as that.",
    ]);
    expect((await cli('itemsets - --layout text', { input: FRENCH.join('\n') })).stderr).toContain('Set --language fr');
    const { stderr } = await cli('itemsets - --layout text --min-count 4', { input: FRENCH.join('\n') });
    expect(stderr).toContain('No itemsets were found. Give --language fr before you lower the threshold.');
  });

  it.each([
    [ENGLISH, {}],
    [FRENCH, { language: 'en' }],
    [FRENCH, { stopwords: ['le'] }],
  ])('gets no note for English, or where the caller chose (%#)', async (texts, options) => {
    const source = fromText(texts, options);
    await encode(source);
    expect(source.notes).toEqual([]);
  });

  it("is taken from the texts under 'auto', after where", async () => {
    const options = { language: 'auto', normalize: stem };
    const expected = await basketsOf(fromText(FRENCH, { ...options, language: 'fr' }));
    const file = fromFile(csv, { ...options, text: 'text', where: { lang: 'fr' } });
    const rows = fromRows(
      FRENCH.map((text) => ({ text })),
      { ...options, text: 'text' },
    );
    for (const source of [fromText(FRENCH, options), file, rows]) expect(await basketsOf(source)).toEqual(expected);
    expect(file.summary.notes).toEqual(['The texts were read as French (fr).']);
    expect(tokenize(FRENCH.join(' '), options)).toEqual(tokenize(FRENCH.join(' '), { ...options, language: 'fr' }));
  });

  it('goes by the texts that are kept, however far down they begin', async () => {
    const texts = [...Array(300).fill(ENGLISH[0]), ...Array(300).fill(''), ...Array(20).fill(FRENCH).flat()];
    const file = new Blob([`id,text\n${texts.map((text, id) => `${id},${text}\n`).join('')}`]);
    const notesOf = async (options) => {
      const source = fromFile(file, { text: 'text', unique: 'words', ...options });
      await encode(source);
      return source.summary.notes.join();
    };
    expect(await notesOf({ where: { id: { gte: 300 } } })).toMatch(/^The texts look like French/);
    expect(await notesOf({ where: { id: { gte: 300 } }, language: 'auto' })).toMatch(/read as French/);
    expect(await notesOf({ where: { id: { lt: 300 } }, language: 'auto' })).toMatch(/read as English \(en\)/);
    const rows = fromRows(
      texts.slice(300).map((text) => ({ text })),
      { text: 'text', unique: 'words' },
    );
    await encode(rows);
    expect(rows.notes.join()).toMatch(/^The texts look like French/);
  });

  it("falls back on English under 'auto', and says so", async () => {
    const source = fromText(['the x1', 'y2'], { language: 'auto' });
    expect(await basketsOf(source)).toEqual([['x1'], ['y2']]);
    expect(source.notes).toEqual([expect.stringMatching(/do not show their language, so they were read as English/)]);
  });
});

describeShared('the language of public texts', () => {
  it.each([
    ['chinese.csv', { text: 'review' }, 'zh'],
    ['german.txt', { layout: 'text' }, 'de'],
    ['ukrainian.txt', { layout: 'text' }, 'uk'],
    ['ukraine-tweets.csv.gz', { text: 'text' }, 'en'],
  ])('%s', async (name, options, language) => {
    const [plain, auto, named] = [undefined, 'auto', language].map((language) =>
      fromFile(dataPath(`text/${name}`), { ...options, language }),
    );
    expect((await mine(auto, { workers: 2 })).toArray()).toEqual((await mine(named)).toArray());
    await encode(plain);
    expect(plain.summary.notes.join().includes(`Set language '${language}'`)).toBe(language !== 'en');
  });
});

describe('an entry that no word can match', () => {
  it.each([
    [
      { keepWords: ['not', 'New York'] },
      'In keepWords, no word can match "New York". Entries are single words, and in a text "New York" gives "new" and "york".',
    ],
    [
      { extraStopwords: ['2024', 'covid-19'] },
      /^In extraStopwords, no word can match "2024", "covid-19"\..* gives no word\.$/,
    ],
    [{ stopwords: [...'1234567'] }, /"5" and 2 more\./],
    [{ synonyms: { 'e-mail': 'email' } }, /^In synonyms, no word can match "e-mail"/],
    [{ keepWords: ['#news'], hashtags: 'drop' }, /"#news"/],
  ])('is noted: %o', async (options, note) => {
    const file = fromFile(csv, { ...options, text: 'text', unique: 'words' });
    await encode(file);
    expect(file.summary.notes).toEqual([typeof note === 'string' ? note : expect.stringMatching(note)]);
  });

  it('is printed once by the calls that have no summary', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    for (const text of ['tea', 'jam']) tokenize(text, { keepWords: ['one phrase'] });
    await encode(fromText(['tea'], { keepWords: ['two phrases'] }));
    await encode(fromRows([{ text: 'tea' }], { text: 'text', keepWords: ['three phrases'] }));
    expect(warn.mock.calls.map(([line]) => /"(\w+) phrase/.exec(line)[1])).toEqual(['one', 'two', 'three']);
  });

  it('is not one in another case, with its sign, or in a chain of synonyms', async () => {
    const synonyms = { NYC: 'new york', 'new york': 'big apple' };
    const source = fromText(['nyc'], { keepWords: ["Don't", '#news', ' ＴＥＡ '], synonyms });
    expect(await basketsOf(source)).toEqual([['big apple']]);
    expect(source.notes).toEqual([]);
  });
});

it('matches initials with or without their last dot, and stops those that only join a sentence', () => {
  expect(tokenize('U.S. and U.K. news', { synonyms: { 'U.S': 'usa' }, extraStopwords: ['u.k.'] })).toEqual([
    'usa',
    'news',
  ]);
  expect(tokenize('Obst, z.B. Äpfel', { language: 'de' })).toEqual(['obst', 'äpfel']);
});

it('leaves a name with signs unstemmed', () => {
  expect(tokenize('Node.js M&Ms nodes', { normalize: stem })).toEqual(['node.js', 'm&ms', 'node']);
});

it.each(['<div ng-app>', '<video controls preload>', '<a href="x" (click)="y" *ngIf="z">', '&amp;lt;br /&amp;gt;'])(
  'finds no word in %s',
  async (tag) => {
    expect(tokenize(`good ${tag} film`)).toEqual(['good', 'film']);
    expect(await basketsOf(fromText([`good ${tag} film`]))).toEqual([['good', 'film']]);
  },
);

describe('ignoreAccents', () => {
  const texts = ['Écologie arrivée tres', 'ecologie arrivee maïs', 'écologie arrivée'];

  it.each([undefined, stem])('counts the spellings as one, and shows the commonest (%#)', async (normalize) => {
    const itemsets = await mine(fromText(texts, { language: 'fr', ignoreAccents: true, normalize }), {
      minCount: 1,
      maxLength: 1,
    });
    expect(itemsets.toArray().map(({ items, count }) => [...items, count])).toEqual([
      ['arrivée', 3],
      ['écologie', 3],
      ['maïs', 1],
    ]);
    expect(itemsets.countOf(['ecologie'])).toBe(3);
  });

  it("applies to the caller's stop words", () => {
    expect(tokenize('tres très bien', { language: 'fr', ignoreAccents: true, stopwords: ['très'] })).toEqual(['bien']);
  });

  it('keeps letters of their own apart, and is off by default', () => {
    expect(tokenize('año ano camión camion', { language: 'es', ignoreAccents: true })).toEqual([
      'año',
      'ano',
      'camion',
    ]);
    expect(tokenize('écologie ecologie', { language: 'fr' })).toHaveLength(2);
  });
});
