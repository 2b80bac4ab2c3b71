import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compare, encode, mine } from '../../src/index.js';
import { BasketWriter } from '../../src/rows/steps/item-mapper.js';
import { ScannedDictionary } from '../../src/scanner/dictionary.js';
import { ScannerMemory } from '../../src/scanner/memory.js';
import { scannerModule } from '../../src/scanner/module.js';
import { fromText, tokenize } from '../../src/text/index.js';
import { lemmatize } from '../../src/text/lemma.js';
import { WordScanner } from '../../src/text/scanner.js';
import { stem } from '../../src/text/stem.js';
import { WordItems } from '../../src/text/word-items.js';
import { WordRules } from '../../src/text/word-rules.js';
import { anyText } from './texts.js';

const baskets = async (texts, options?) => [...(await encode(fromText(texts, options)))];
const listed = (itemsets) => itemsets.toArray().map(({ items, count }) => `${items.join('+')} ${count}`);

describe('fromText', () => {
  it('makes the basket that tokenize gives', async () => {
    const options = fc.record(
      {
        language: fc.constantFrom('en', ['en', 'fr'], ['en', 'zh']),
        normalize: fc.constantFrom(lemmatize, (word) => word.slice(1)),
        synonyms: fc.constant({ runs: 'w' }),
        stopwords: fc.constant(false),
        hashtags: fc.constantFrom('keep', 'drop'),
      },
      { requiredKeys: [] },
    );
    const property = fc.asyncProperty(fc.array(anyText), options, async (texts, chosen) => {
      expect(await baskets(texts, chosen)).toEqual(texts.map((text) => tokenize(text, chosen)));
    });
    await fc.assert(property, { seed: 4, numRuns: 200 });
  });

  it('counts a text with no words as an empty basket', async () => {
    const itemsets = await mine(fromText(['cat', 'the', '', null]), { minCount: 1 });
    expect(itemsets.toArray()).toEqual([{ items: ['cat'], count: 1, support: 0.25 }]);
  });

  it('reads nothing until it is mined, and can be mined again', async () => {
    const texts = ['cat'];
    const source = fromText(texts, { unique: true });
    texts.push('dog');
    expect([[...(await encode(source))], [...(await encode(source))]]).toEqual(Array(2).fill([['cat'], ['dog']]));
  });

  it('takes an async iterator, and refuses to pass it off as empty the second time', async () => {
    const source = fromText(
      (async function* () {
        yield* ['cat', 'dog'];
      })(),
    );
    expect([...(await encode(source))]).toEqual([['cat'], ['dog']]);
    await expect(encode(source)).rejects.toThrow(/already read/);
  });

  it('normalises each distinct word once, over many chunks', async () => {
    const calls = [];
    const normalize = (word) => (calls.push(word), word);
    const dataset = await encode(fromText(Array(40_000).fill("Cat cat's CAT/dog ｄog"), { normalize }));
    expect([dataset.basketCount, calls]).toEqual([40_000, ['cat', 'dog']]);
  });

  it('skips exact repeats, and nothing else', async () => {
    const texts = ['cat dog', 'dog cat', 'Cat dog', 'cat dog!', 'cat \ud83d', 'cat \ud83e', '', '!'];
    expect(await baskets([...texts, ...texts], { unique: true })).toEqual(await baskets(texts));
    const many = Array.from({ length: 150_000 }, (_, at) => `post ${at % 100_000}`);
    expect((await encode(fromText(many, { unique: true }))).basketCount).toBe(100_000);
  });

  it('reports progress, and stops on an abort', async () => {
    const stop = new AbortController();
    function* endless() {
      for (;;) yield 'cat dog';
    }
    const reading = encode(fromText(endless()), { signal: stop.signal, onProgress: () => stop.abort('enough') });
    await expect(reading).rejects.toBe('enough');
  });

  it.each([
    ['one text', /Put a single text in an array/],
    [undefined, /received undefined/],
    [['cat', { text: 'dog' }], /Text 2 is an object/],
    [[new Uint8Array(1)], /fromFile/],
  ])('refuses %j', async (texts, message) => {
    await expect(mine(fromText(texts))).rejects.toThrow(message);
  });
});

describe('stems in results', () => {
  const texts = ['Running dogs', 'running dog', 'runs dogs', 'cats'];
  const source = fromText(texts, { normalize: stem });

  it('are shown as their commonest spelling, and found under any', async () => {
    const itemsets = await mine(source, { minCount: 2 });
    expect(listed(itemsets)).toEqual(['dogs 3', 'running 3', 'dogs+running 3']);
    expect([['run'], ['RUNS', 'dog'], ['walk'], [1]].map((items) => itemsets.countOf(items))).toEqual([
      3,
      3,
      undefined,
      undefined,
    ]);
    expect(itemsets.rules().recommend(['Run'])[0].item).toBe('dogs');
    expect(listed(await mine(source, { minCount: 1, include: ['run'], exclude: ['dog'] }))).toEqual(['running 3']);
  });

  it('break a tie the same way in any order, and leave repeats out of the count', async () => {
    for (const order of [
      ['runs', 'running'],
      ['running', 'runs'],
      ['runs', 'runs', 'running'],
    ]) {
      expect((await baskets(order, { normalize: stem, unique: true }))[0]).toEqual(['running']);
    }
  });

  it('go by the name that synonyms give', async () => {
    const options = { normalize: stem, synonyms: { ukrainian: 'ukraine' } };
    expect(await baskets(['Ukrainians', 'ukrainian'], options)).toEqual([['ukraine'], ['ukraine']]);
  });

  it('have one spelling across the groups of a comparison', async () => {
    const other = fromText(['runs', 'runs'], { normalize: stem });
    const comparison = await compare({ one: source, other }, { minCount: 2, maxLength: 1 });
    expect(comparison.top(1)[0]).toMatchObject({ items: ['runs'], counts: { one: 3, other: 2 } });
  });

  it('while lemmas are shown as they are', async () => {
    const itemsets = await mine(fromText(['servicemen', 'Servicemen'], { normalize: lemmatize }));
    expect([listed(itemsets), itemsets.countOf(['servicemen'])]).toEqual([['serviceman 2'], 2]);
  });

  it('do not depend on which scanner read which text', () => {
    const read = (dealt, scannerCount) => {
      const rules = new WordRules({ normalize: stem });
      const chunks = [];
      const writer = new BasketWriter(new WordItems({ rules }), (chunk) => chunks.push(chunk));
      const threads = Array.from({ length: scannerCount }, () => ({
        scanner: new WordScanner(ScannerMemory.acquire(scannerModule()), rules.scanOptions),
      }));
      for (const [text, turn] of dealt) {
        const thread = threads[turn % scannerCount];
        thread.scanner.scanString(text);
        const { lists, newValues, isDistinct } = thread.scanner.take();
        writer.use({ dictionary: (thread.words = ScannedDictionary.extended(thread.words, newValues)), isDistinct });
        writer.add(lists.items, 0, lists.items.length);
      }
      const { items, stemOf } = writer.finish();
      return { chunks, items, stems: items.map((_, id) => stemOf(id)) };
    };
    const property = fc.property(fc.array(fc.tuple(anyText, fc.nat())), (dealt) => {
      const alone = read(dealt, 1);
      expect(read(dealt, 3)).toEqual(alone);
      expect(new Set(alone.items).size).toBe(alone.items.length);
    });
    fc.assert(property, { seed: 5, numRuns: 150 });
  });
});
