import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { seededRandom } from '../../src/common/random.js';
import { compare, encode, mine } from '../../src/index.js';
import { fromFile, fromRows, splitFile } from '../../src/io/index.js';
import { readTexts } from '../../src/io/read-texts.js';
import { fromText, tokenize } from '../../src/text/index.js';
import { SeenTexts } from '../../src/text/seen-texts.js';
import { stem } from '../../src/text/stem.js';
import { cli } from '../cli/cli.js';
import { dataPath, describeShared } from '../support/shared.js';

const WORDS = [
  'Storm',
  'storms',
  'the',
  'flood',
  'FLOODED',
  'harbour',
  '#storm',
  'https://t.co/a',
  'https://t.co/b',
  '12',
];
const someTexts = fc.array(
  fc.array(fc.constantFrom(...WORDS), { maxLength: 5 }).map((words) => words.join(' ')),
  { minLength: 1, maxLength: 30 },
);
const csvOf = (texts) => new Blob([`id,text\n${texts.map((text, at) => `${at},${text}\n`).join('')}`]);

describe("unique: 'words'", () => {
  it('keeps the first text of each basket, from texts, rows and files alike', async () => {
    const someOptions = fc.constantFrom(
      {},
      { normalize: stem },
      { synonyms: { flood: 'storm' } },
      { stopwords: false },
    );
    const property = fc.asyncProperty(someTexts, someOptions, async (texts, given) => {
      const keys = texts.map((text) => String(tokenize(text, given).sort()));
      const kept = texts.filter((_, at) => keys.indexOf(keys[at]) === at);
      const expected = [...(await encode(fromText(kept, given)))];
      const options = { ...given, unique: 'words' };
      const file = fromFile(csvOf(texts), { ...options, text: 'text' });
      const rows = fromRows(
        texts.map((text) => ({ text })),
        { ...options, text: 'text' },
      );
      for (const source of [fromText(texts, options), file, rows])
        expect([...(await encode(source))]).toEqual(expected);
      expect(file.summary.skipped.repeated).toBe(texts.length - kept.length);
      expect(await readTexts([csvOf(texts)], { ...options, text: 'text' })).toEqual(kept);
    });
    await fc.assert(property, { seed: 15, numRuns: 100 });
  });

  it('calls normalize once for each word', async () => {
    const normalize = vi.fn((word) => word);
    await encode(fromText(['tea jam', 'jam tea', 'tea ale'], { normalize, unique: 'words' }));
    expect(normalize.mock.calls.map(([word]) => word)).toEqual(['tea', 'jam', 'ale']);
  });

  it("goes by each row's own language under byLanguage", async () => {
    const file = new Blob(['lang,text\nde,der Hund\nde,Hund\nen,der Hund\nen,the Hund\n']);
    const { groups } = await splitFile(file, { text: 'text', by: 'lang', byLanguage: true, unique: 'words' });
    expect([[...groups.de], [...groups.en]]).toEqual([[['hund']], [['der', 'hund']]]);
  });

  it('gives the same baskets with workers, and with its fingerprints on disk', async () => {
    const random = seededRandom(3);
    const word = () => `w${Math.floor(60 * random())}`;
    const texts = Array.from({ length: 30_000 }, () => `${word()} ${word()} ${word()}`);
    const distinct = new Set(texts.map((text) => String([...new Set(text.split(' '))].sort()))).size;
    for (const limits of [{ workers: 2 }, { memoryLimit: 100_000 }]) {
      const source = fromFile(csvOf(texts), { text: 'text', unique: 'words' });
      expect((await mine(source, { topK: 1, ...limits })).basketCount).toBe(distinct);
    }
  });
});

it('remembers fingerprints on disk as it does in memory', () => {
  const random = seededRandom(5);
  // Half begin their probe in the last slots, so that it wraps round.
  const prints = Uint32Array.from({ length: 4 * 20_000 }, (_, at) => (at % 8 === 1 ? 2 ** 32 - 1 : 2 ** 32 * random()));
  const seen = new SeenTexts(1);
  const added = new Set();
  const wrong = Array.from({ length: 40_000 }, () => Math.floor(20_000 * random())).filter(
    (index) => seen.add(prints, index) !== added.size < added.add(index).size,
  );
  seen.close();
  expect(wrong).toEqual([]);
});

describe('the note on copies', () => {
  const post = Array.from({ length: 30 }, (_, at) => `word${at}`).join(' ');
  const texts = [
    ...Array.from({ length: 20 }, (_, at) => `${post} https://t.co/${at}`),
    ...Array.from({ length: 980 }, (_, at) => `one${at} two three four five six`),
  ];
  const NOTE =
    "19 of 1,000 texts have the same words as an earlier one, and one comes 20 times. Such copies make most itemsets. To skip them, set unique 'words'.";

  it('is in the summary, and in the error for too many itemsets', async () => {
    const [file, listed] = [fromFile(csvOf(texts), { text: 'text', unique: true }), fromText(texts)];
    for (const source of [file, listed])
      await expect(mine(source, { minCount: 10, maxItemsets: 1000 })).rejects.toThrow(NOTE);
    expect([file.summary.notes, listed.notes]).toEqual([[NOTE], [NOTE]]);

    const { groups } = await splitFile(new Blob([`day,text\n${texts.map((text) => `Monday,${text}\n`).join('')}`]), {
      text: 'text',
      by: 'day',
    });
    await expect(compare(groups, { minCount: 10, maxItemsets: 1000 })).rejects.toThrow(NOTE);
  });

  it('names the flag, which cures it', async () => {
    const input = texts.join('\n');
    const refused = await cli('itemsets - --layout text --min-count 10 --max-itemsets 1000', { input });
    expect(refused.stderr).toMatch(
      /basketmine: There are more than 1,000 itemsets.*To skip them, set --unique-words\./,
    );
    const cured = await cli('itemsets - --layout text --min-count 10 --max-itemsets 1000 --unique-words', { input });
    expect([cured.status, cured.stderr]).toEqual([0, expect.stringContaining('Skipped 19 repeated texts.')]);
    expect(cured.stderr).not.toContain('--unique-words');
  });

  it('is not given for short texts, or for a few copies', async () => {
    const source = fromText([...Array(500).fill('good food'), ...texts.slice(15)]);
    await encode(source);
    expect(source.notes).toEqual([]);
  });
});

describeShared('copies among tweets', () => {
  it('make nearly all the itemsets at 1%', async () => {
    const sizeWith = async (unique) =>
      (await mine(fromFile(dataPath('text/ukraine-tweets.csv.gz'), { text: 'text', unique }), { minSupport: 0.01 }))
        .size;
    expect(await sizeWith(true)).toBeGreaterThan(100_000);
    expect(await sizeWith('words')).toBeLessThan(600);
  });
});
