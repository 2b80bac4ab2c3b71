// The last step: ids are given in order of first sight in the baskets that are kept, so they do not depend on who parsed.
import { ChunkWriter } from '../../baskets/chunk-writer.js';
import type { Item } from '../../baskets/items.js';
import type { LabelCounts } from '../../baskets/rows/labels.js';
import type { Reading, Vocabulary } from '../../baskets/source.js';
import { grown, listCount } from '../../common/lists.js';
import type { Pacer } from '../../common/pacing.js';
import { WordMapper } from '../../text/mapper.js';
import type { ByteTable } from '../byte-table.js';
import { cleanCell } from '../formats/cell.js';
import { textOptionsOf, type FileOptions } from '../options.js';
import { NO_WORDS, type Sink, type Words } from './selection.js';

export type FileVocabulary = Vocabulary & { items: readonly string[] };

/** The items that were read from cells, by the ids that sinks are given. */
export interface CellItemTable {
  items: ByteTable;
  labels?: LabelCounts;
}

export interface BasketWriter extends Sink {
  finish(table: CellItemTable, pacer: Pacer): Promise<FileVocabulary>;
}

/** Words and texts gathered before they are mapped. */
const BATCH_SIZE = 1 << 16;

export function basketWriter(options: FileOptions, write: Reading['write']): BasketWriter {
  return options.layout === 'text' ? new TextWriter(options, write) : new CellWriter(write, options.maxBasketSize);
}

/** Cuts baskets to size, and numbers the ids that are left densely. */
class Renumbering implements Sink {
  /** The old id of each new one. */
  readonly oldIds: number[] = [];
  /** New id + 1. */
  private newIds: Uint32Array = new Uint32Array(256);
  private readonly chunks: ChunkWriter;

  constructor(
    write: Reading['write'],
    private readonly maxBasketSize = Infinity,
  ) {
    this.chunks = new ChunkWriter(write);
  }

  add(ids: ArrayLike<number>, from: number, to: number): void {
    const { chunks, maxBasketSize } = this;
    const mayOverflow = to - from > maxBasketSize;
    for (let at = from; at < to && !(mayOverflow && chunks.basketSize === maxBasketSize); at++) {
      const id = ids[at];
      if (id >= this.newIds.length) this.newIds = grown(this.newIds, id + 1);
      chunks.add((this.newIds[id] ||= this.oldIds.push(id)) - 1);
    }
    chunks.endBasket();
  }

  flush(): void {
    this.chunks.flush();
  }

  /** A function, which keeps nothing else of the reading alive. */
  lookup(): (oldId?: number) => number | undefined {
    const { newIds } = this;
    return (oldId = -1) => (newIds[oldId] ? newIds[oldId] - 1 : undefined);
  }
}

class CellWriter extends Renumbering implements BasketWriter {
  async finish({ items: table, labels: counts }: CellItemTable, pacer: Pacer): Promise<FileVocabulary> {
    this.flush();
    const { oldIds } = this;
    const items = new Array<string>(oldIds.length);
    const labels = new Array<string | undefined>(counts ? oldIds.length : 0);
    for (let id = 0; id < oldIds.length; id++) {
      items[id] = table.textOf(oldIds[id]);
      if (counts) labels[id] = counts.commonest(oldIds[id]);
      if (id % 256 === 0 && pacer.isDue()) await pacer.pause();
    }
    return { items, idOf: cellLookup(table, this.lookup()), ...(counts && { labels }) };
  }
}

const cellLookup =
  (table: ByteTable, newIdOf: (oldId: number) => number | undefined) =>
  (item: Item): number | undefined =>
    newIdOf(table.findText(cleanCell(String(item))));

class TextWriter implements BasketWriter {
  private readonly mapper: WordMapper;
  private readonly cutter?: Renumbering;
  private words = NO_WORDS;
  private items: Uint32Array = new Uint32Array(256);
  private offsets: Uint32Array = new Uint32Array(64);
  private count = 0;

  constructor(
    options: FileOptions,
    private readonly write: Reading['write'],
  ) {
    this.mapper = new WordMapper(textOptionsOf(options));
    if (options.maxBasketSize) this.cutter = new Renumbering(write, options.maxBasketSize);
  }

  add(ids: ArrayLike<number>, from: number, to: number, words: Words): void {
    if (words !== this.words || this.offsets[this.count] + this.count >= BATCH_SIZE) this.flush();
    this.words = words;
    const start = this.offsets[this.count];
    const end = start + to - from;
    if (end > this.items.length) this.items = grown(this.items, end);
    if (++this.count === this.offsets.length) this.offsets = grown(this.offsets, 0);
    this.offsets[this.count] = end;
    const { items } = this;
    if (to - from > 48) items.set((ids as Uint32Array).subarray(from, to), start);
    else for (let at = start; at < end; at++) items[at] = ids[from++];
  }

  async finish(): Promise<FileVocabulary> {
    this.flush();
    const vocabulary = this.mapper.vocabulary();
    if (!this.cutter) return vocabulary;
    this.cutter.flush();
    const { oldIds } = this.cutter;
    const newIdOf = this.cutter.lookup();
    const { items, idOf, stemOf } = vocabulary;
    return {
      items: oldIds.map((id) => items[id]),
      idOf: (item) => newIdOf(idOf(item)),
      ...(stemOf && { stemOf: (id) => stemOf(oldIds[id]) }),
    };
  }

  private flush(): void {
    const { count, cutter } = this;
    if (count === 0) return;
    const texts = { offsets: this.offsets.subarray(0, count + 1), items: this.items.subarray(0, this.offsets[count]) };
    const baskets = this.mapper.map(texts, this.words);
    this.count = 0;
    if (!cutter) return this.write(baskets);
    for (let at = 0; at < listCount(baskets); at++)
      cutter.add(baskets.items, baskets.offsets[at], baskets.offsets[at + 1]);
  }
}
