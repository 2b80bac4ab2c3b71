// Makes baskets of whole texts, on the calling thread.
import { CHUNK_SIZE } from '../baskets/basket-encoder.js';
import type { Reading, Vocabulary } from '../baskets/source.js';
import { listCount } from '../common/lists.js';
import type { Scope } from '../common/scope.js';
import { BasketWriter } from '../rows/steps/item-mapper.js';
import { ScannedDictionary } from '../scanner/dictionary.js';
import { ScannerMemory } from '../scanner/memory.js';
import { scannerModule } from '../scanner/module.js';
import type { TextOptions } from './options.js';
import { WordScanner } from './scanner.js';
import type { TextReading } from './text-reading.js';
import { UniqueTexts } from './unique-texts.js';
import { WordItems } from './word-items.js';

/** The language is chosen from fewer texts where they are long. */
const MOST_WAITING_CHARACTERS = 1 << 20;

export class TextWriter {
  private readonly memory = ScannerMemory.acquire(scannerModule());
  private readonly writer: BasketWriter;
  private readonly unique?: UniqueTexts;
  /** Under `'auto'` the first texts wait here, since their language decides how they are scanned. */
  private readonly waiting: string[] = [];
  private waitingLength = 0;
  private scanner?: WordScanner;
  private words?: ScannedDictionary;

  constructor(
    { unique }: TextOptions,
    private readonly reading: TextReading,
    { write, memoryLimit }: Reading,
    scope: Scope,
  ) {
    scope.defer(() => this.memory.release());
    const watch = reading.copies?.watcher();
    this.writer = new BasketWriter(new WordItems(reading), (chunk) => {
      watch?.(chunk);
      write(chunk);
    });
    if (unique) this.unique = new UniqueTexts(unique, { memoryLimit, scope });
  }

  add(text: string): void {
    this.reading.addToSample(text);
    if (this.scanner) return this.scan(text);
    this.waiting.push(text);
    this.waitingLength += text.length;
    if (this.waitingLength > MOST_WAITING_CHARACTERS) this.reading.chooseLanguage();
    if (!this.reading.awaitsLanguage) this.startScanning();
  }

  finish(): Vocabulary {
    if (!this.scanner) this.startScanning();
    this.flush();
    return this.writer.finish();
  }

  private startScanning(): void {
    this.reading.chooseLanguage();
    this.scanner = new WordScanner(this.memory, this.reading.rules.scanOptions);
    for (const text of this.waiting.splice(0)) this.scan(text);
  }

  private scan(text: string): void {
    this.scanner!.scanString(text);
    if (this.scanner!.size >= CHUNK_SIZE) this.flush();
  }

  private flush(): void {
    const { writer, unique } = this;
    const { lists, newValues, isDistinct, fingerprints } = this.scanner!.take();
    const dictionary = (this.words = ScannedDictionary.extended(this.words, newValues));
    const batch = { lists, dictionary, fingerprints };
    writer.use({ dictionary, isDistinct });
    for (let at = 0; at < listCount(lists); at++) {
      if (!unique || unique.isNew(batch, at, this.reading.rules))
        writer.add(lists.items, lists.offsets[at], lists.offsets[at + 1]);
    }
  }
}
