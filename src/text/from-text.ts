import { CHUNK_SIZE } from '../baskets/basket-encoder.js';
import { READ, type Reading, type Source, type Vocabulary } from '../baskets/source.js';
import { checkOptions, isAsyncIterable, isIterable } from '../common/checks.js';
import { badInput, describe, type BasketmineError } from '../common/errors.js';
import { listCount } from '../common/lists.js';
import { Pacer } from '../common/pacing.js';
import { BasketWriter } from '../rows/steps/item-mapper.js';
import { ScannedDictionary } from '../scanner/dictionary.js';
import { ScannerMemory } from '../scanner/memory.js';
import { scannerModule } from '../scanner/module.js';
import { TEXT_CHECKS, type TextOptions } from './options.js';
import { WordScanner } from './scanner.js';
import { SeenTexts } from './seen-texts.js';
import { WordItems } from './word-items.js';
import { WordRules } from './word-rules.js';

/** Texts in any iterable. `null` and `undefined` are texts with no words. */
export type Texts = Iterable<string | null | undefined> | AsyncIterable<string | null | undefined>;

/** Characters read between looks at the clock, where no caller's code runs between texts. */
const CHARACTERS_PER_LOOK = 1 << 14;

/** A source that makes a basket of each text: its distinct words, cleaned as `options` say. */
export function fromText(texts: Texts, options?: TextOptions): Source<string> {
  let isUsedUp = false;
  return {
    async [READ](reading) {
      const checked = checkOptions(options, TEXT_CHECKS);
      if (texts instanceof String || !(isIterable(texts) || isAsyncIterable(texts))) throw notTexts(texts);
      const rules = new WordRules(checked);
      if (isUsedUp) {
        throw badInput(
          'These texts come from an iterator or stream that was already read. Give an array, or keep encode(source).',
        );
      }
      isUsedUp = 'next' in texts || 'getReader' in texts || 'pipe' in texts;
      const memory = ScannerMemory.acquire(scannerModule());
      return readTexts(texts, rules, memory, reading).finally(() => memory.release());
    },
  };
}

async function readTexts(
  texts: Texts,
  rules: WordRules,
  memory: ScannerMemory,
  { signal, onProgress, write }: Reading,
): Promise<Vocabulary & { items: readonly string[] }> {
  const scanner = new WordScanner(memory, rules.scanOptions);
  const seen = rules.scanOptions.fingerprints ? new SeenTexts() : undefined;
  const writer = new BasketWriter(new WordItems(rules), write);
  const pacer = new Pacer(signal);
  const total = Array.isArray(texts) ? texts.length : undefined;
  let words: ScannedDictionary | undefined;
  let done = 0;
  let unwatched = 0;

  const flush = (): void => {
    const { lists, newValues, isDistinct, fingerprints } = scanner.take();
    words = ScannedDictionary.extended(words, newValues);
    writer.use({ dictionary: words, isDistinct });
    for (let at = 0; at < listCount(lists); at++) {
      if (!seen || seen.add(fingerprints, at)) writer.add(lists.items, lists.offsets[at], lists.offsets[at + 1]);
    }
  };
  const report = (): void => onProgress?.({ phase: 'reading', done, ...(total !== undefined && { total }) });

  /** True if it is time for a pause. */
  const add = (value: unknown): boolean => {
    const text = value ?? '';
    if (typeof text !== 'string') throw notText(text, done);
    scanner.scanString(text);
    done++;
    if (scanner.size >= CHUNK_SIZE) flush();
    if (total !== undefined && (unwatched += text.length + 16) < CHARACTERS_PER_LOOK) return false;
    unwatched = 0;
    if (!pacer.isDue()) return false;
    report();
    return true;
  };

  if (isIterable(texts)) {
    for (const text of texts) if (add(text)) await pacer.pause();
  } else {
    for await (const text of texts) {
      signal?.throwIfAborted();
      if (add(text)) await pacer.pause();
    }
  }
  flush();
  report();
  return writer.finish() as Vocabulary & { items: string[] };
}

function notTexts(texts: unknown): BasketmineError {
  const advice = typeof texts === 'string' ? ' Put a single text in an array, or split it into lines.' : '';
  return badInput(`fromText takes an iterable of strings; received ${describe(texts)}.${advice}`);
}

function notText(text: unknown, index: number): BasketmineError {
  const advice = ArrayBuffer.isView(text)
    ? 'To read bytes, use fromFile from basketmine/io.'
    : 'Map each row to its text first.';
  return badInput(`Text ${index + 1} is ${describe(text)}, not a string. ${advice}`);
}
