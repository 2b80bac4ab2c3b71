import { LabelCounts } from '../../baskets/rows/labels.js';
import type { Pacer } from '../../common/pacing.js';
import { ByteTable } from '../byte-table.js';
import type { JoinedFile } from './joined-file.js';

/** Counts, for each item, the values that stand beside it in one column. */
export class ValueCounts {
  readonly values = new ByteTable();
  private readonly texts: string[] = [];

  constructor(readonly counts: LabelCounts) {}

  add(item: number, bytes: Uint8Array, start: number, end: number): void {
    const id = this.values.intern(bytes, start, end);
    this.counts.add(item, (this.texts[id] ??= this.values.textOf(id)));
  }
}

/** Finds each item's labels: in its own rows, or in a joined file once the items are known. */
export class Labeller {
  readonly counts = new LabelCounts();
  /** Takes the label cell of each row. */
  readonly own = new ValueCounts(this.counts);
  /** For each joined file that gives labels: the keys seen with each item, unless the item is the key. */
  private readonly joined = new Map<JoinedFile, ValueCounts | undefined>();

  /** Takes labels from a joined file. Returns what takes each row's key; nothing if the item is the key. */
  joinTo(file: JoinedFile, itemIsKey: boolean): ValueCounts | undefined {
    if (!this.joined.has(file)) this.joined.set(file, itemIsKey ? undefined : new ValueCounts(new LabelCounts()));
    return this.joined.get(file);
  }

  async finish(column: string, items: ByteTable, pacer: Pacer): Promise<void> {
    for (const [file, keys] of this.joined) {
      const found = keys ? new LabelCounts() : this.counts;
      await file.lookUp(keys?.values ?? items, column, (key, label) => found.add(key, label));
      for (let item = 0; keys && item < items.size; item++) {
        for (const [key, rows] of keys.counts.entriesOf(item)) {
          for (const [label, count] of found.entriesOf(keys.values.findText(key)))
            this.counts.add(item, label, rows * count);
        }
        if (item % 256 === 0 && pacer.isDue()) await pacer.pause();
      }
    }
  }
}
