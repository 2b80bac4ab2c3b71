import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { listAt, listCount } from '../../src/common/lists.js';
import { seededRandom } from '../../src/common/random.js';
import { ScannedDictionary } from '../../src/scanner/dictionary.js';
import { ScannerMemory } from '../../src/scanner/memory.js';
import { scannerModule } from '../../src/scanner/module.js';
import { WordScanner } from '../../src/text/scanner.js';
import { SeenTexts } from '../../src/text/seen-texts.js';
import { splitWords } from '../../src/text/split.js';
import { describeShared, readText } from '../support/shared.js';
import { anyText, signedText } from './texts.js';

const PLAIN = { hashtags: 'word', mentions: 'word', segment: false, dotlessI: false, fingerprints: false };
const handling = fc.constantFrom('word', 'word', 'keep', 'drop');
const scanOptions = fc.record({
  hashtags: handling,
  mentions: handling,
  segment: fc.boolean(),
  dotlessI: fc.constantFrom(false, false, false, true),
});

/** Each text's words, where `add` gives the texts to a scanner and may call `take` at any time. */
function scanned(options, add) {
  const memory = ScannerMemory.acquire(scannerModule());
  const scanner = new WordScanner(memory, { keepsRepeats: true, ...options });
  const texts = [];
  let words;
  const take = () => {
    const { lists, newValues } = scanner.take();
    words = ScannedDictionary.extended(words, newValues);
    for (let at = 0; at < listCount(lists); at++)
      texts.push(Array.from(listAt(lists, at), (id) => words.values.at(id)));
  };
  add(scanner, take, memory);
  take();
  memory.release();
  return texts;
}

const scanStrings = (texts, options) =>
  scanned(options, (scanner) => texts.forEach((text) => scanner.scanString(text)));

describe('the byte scanner', () => {
  it('agrees with the plain tokeniser, wherever its output is taken', () => {
    const property = fc.property(fc.array(fc.tuple(anyText, fc.boolean())), scanOptions, (texts, options) => {
      const twice = [...texts, ...texts]; // the second time, from its tables
      const found = scanned(options, (scanner, take) => {
        for (const [text, takes] of twice) {
          scanner.scanString(text);
          if (takes) take();
        }
      });
      expect(found).toEqual(twice.map(([text]) => splitWords(text, options)));
    });
    fc.assert(property, { seed: 1, numRuns: 600 });
  });

  it('agrees with it on names with signs and on markup', () => {
    const property = fc.property(fc.array(signedText), scanOptions, (texts, options) => {
      const twice = [...texts, ...texts];
      expect(scanStrings(twice, options)).toEqual(twice.map((text) => splitWords(text, options)));
    });
    fc.assert(property, { seed: 4, numRuns: 2000 });
  });

  it('reads only the range that it is given, cut at any character', () => {
    const property = fc.property(anyText, fc.array(fc.nat()), scanOptions, (text, cuts, options) => {
      const bytes = Buffer.from(text);
      const places = cuts.map((cut) => cut % (bytes.length + 1)).filter((at) => (bytes[at] & 0xc0) !== 0x80);
      const ends = [0, ...places.sort((a, b) => a - b), bytes.length];
      const ranges = ends.slice(1).map((end, at) => [ends[at], end]);
      const found = scanned(options, (scanner, _, memory) => {
        memory.input(bytes.length).set(bytes);
        const { byteOffset } = memory.input(bytes.length);
        for (const [start, end] of ranges) scanner.scan(byteOffset + start, byteOffset + end);
      });
      expect(found).toEqual(ranges.map((range) => splitWords(bytes.toString('utf8', ...range), options)));
    });
    fc.assert(property, { seed: 2, numRuns: 600 });
  });

  it('lists each word once in a text, unless repeats count', () => {
    const property = fc.property(fc.array(anyText), scanOptions, (texts, options) => {
      const found = scanStrings(texts, { ...options, keepsRepeats: false });
      expect(found).toEqual(texts.map((text) => [...new Set(splitWords(text, options))]));
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });

  it('finds the runs of letters and digits around every ASCII character, at every word length', () => {
    const texts = [];
    for (let code = 0; code < 128; code++) {
      const character = String.fromCharCode(code);
      if ("'`".includes(character)) continue;
      // These make a name of a short word and a letter.
      const shortest = '.&'.includes(character) ? 3 : 1;
      for (let length = shortest; length < 70; length++)
        texts.push(`${'Zz9aA0'.repeat(12).slice(0, length)}${character}Q 12 ${'9'.repeat(length)}`);
    }
    const runs = (text) => text.toLowerCase().match(/[a-z\d]*[a-z][a-z\d]*/g);
    expect(scanStrings(texts, PLAIN)).toEqual(texts.map(runs));
  });

  it('agrees with it around each punctuation mark and emoji beyond ASCII', () => {
    const codes = [0x2000, 0x2800, 0x1f000, 0x1f800].flatMap((from) =>
      Array.from({ length: 0x800 }, (_, at) => from + at),
    );
    const texts = codes.map((code) =>
      'a_b _1_ www_x t_co/x y_com/z _@c d_\u0301e _'.replaceAll('_', String.fromCodePoint(code)),
    );
    const found = scanStrings(texts, PLAIN);
    expect(texts.filter((text, at) => found[at].join() !== splitWords(text, PLAIN).join())).toEqual([]);
  });

  it('stays right while its tables grow and start afresh', () => {
    const words = Array.from({ length: 160_000 }, (_, at) => [
      `w${at.toString(36)}`,
      `${at}internationally${at % 9}`,
      `é${at.toString(36)}`,
    ]).flat();
    const text = words.join(' ');
    const found = scanned(PLAIN, (scanner, take) => {
      for (const each of [text, 'é1 w1 new', text]) take(scanner.scanString(each));
    });
    expect(found.map((each) => each.join(' ') === text || each)).toEqual([true, ['é1', 'w1', 'new'], true]);
  });

  it.each([
    ['letters', 'a'],
    ['accented letters', 'é'],
    ['dotted letters', 'a.'],
    ['contractions', "a'"],
    ['entities', '&amp;'],
    ['a link', 'http://é'],
    ['names', 'c++r&d'],
    ['tags', '<br>'],
    ['open tags', '<a'],
    ['open attributes', `<a\tb="<a\tb='`],
    ['open comments', '<!--a'],
    ['open scripts', '<script>'],
    ['open declarations', '<!doctype'],
  ])('gets through a megabyte of %s with no space', (_, unit) => {
    const [words] = scanStrings([`${unit.repeat(1e6 / unit.length)}é end`], PLAIN);
    expect(words.at(-1)).toBe('end');
  });
});

describeShared('the byte scanner on real text', () => {
  it.each([
    'abstracts.csv.gz',
    'chinese.csv',
    'german.txt',
    'medal-sample.csv',
    'ukraine-tweets.csv.gz',
    'ukrainian.txt',
  ])('agrees with the plain tokeniser on %s', (file) => {
    const options = { ...PLAIN, segment: file === 'chinese.csv' };
    const lines = readText(`text/${file}`)
      .split('\n')
      .slice(0, options.segment ? 2000 : undefined);
    const found = scanStrings(lines, options);
    expect(lines.filter((line, at) => found[at].join() !== splitWords(line, options).join())).toEqual([]);
  });
});

describe('fingerprints', () => {
  it('are the start of SHA-256, at every length around the block size', () => {
    const scanner = new WordScanner(ScannerMemory.acquire(scannerModule()), { ...PLAIN, fingerprints: true });
    for (let length = 0; length < 300; length++) {
      const text = 'The café.'.repeat(40).slice(0, length);
      scanner.scanString(text);
      const hex = Array.from(scanner.take().fingerprints, (part) => part.toString(16).padStart(8, '0')).join('');
      expect(hex).toBe(createHash('sha256').update(text).digest('hex').slice(0, 32));
    }
  });

  it('are remembered through growth', () => {
    const random = seededRandom(3);
    const count = 300_000;
    const fingerprints = new Uint32Array(4 * count).map(() => random() * 2 ** 32);
    const seen = new SeenTexts();
    const added = () => Array.from({ length: count }, (_, at) => seen.add(fingerprints, at)).filter(Boolean).length;
    expect([added(), added()]).toEqual([count, 0]);
  });

  it('differ if any one bit does', () => {
    const seen = new SeenTexts();
    expect([seen.add(new Uint32Array(4), 0), seen.add(new Uint32Array(4), 0)]).toEqual([true, false]);
    for (let bit = 0; bit < 128; bit++) {
      expect(seen.add(new Uint32Array(4).fill(2 ** (bit % 32), bit >> 5, (bit >> 5) + 1), 0)).toBe(true);
    }
  });
});
