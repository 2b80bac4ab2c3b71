import { refuse } from '../../common/errors.js';
import { option, say } from '../../common/message.js';
import type { Pacer } from '../../common/pacing.js';
import type { RowOptions } from '../options.js';
import type { RowPlan } from '../plan.js';
import { ItemTable } from './item-table.js';
import type { JoinedTable } from './join.js';
import { LabelCounts } from './label-counts.js';

/** The cell whose value is counted for each item of its row. */
export interface LabelPlan {
  cell: number;
  counts: LabelCounts;
}

/** Finds each item's labels: in its own rows, or in a joined table once the items are known. */
export class Labeller {
  readonly counts = new LabelCounts();
  /** For each joined table that gives labels: the keys seen with each item, unless the item is the key. */
  private readonly joined = new Map<JoinedTable, LabelCounts | undefined>();

  private readonly column: string;

  constructor(private readonly options: RowOptions) {
    this.column = options.label!;
  }

  /** Asks for the cell that is needed of each row, if one is. */
  plan(plan: RowPlan): LabelPlan | undefined {
    const holder = plan.holderOf(this.column);
    if (!holder && this.options.split)
      refuse(
        say`${option('label')} names one item, and under ${option('split')} a row has several. Take it from a ${option('join')}.`,
      );
    if (!holder) return { cell: plan.cell(this.column), counts: this.counts };
    const isItemTheKey = plan.columnOf(holder.on) === plan.columnOf(this.options.item!);
    if (!this.joined.has(holder)) this.joined.set(holder, isItemTheKey ? undefined : new LabelCounts());
    const counts = this.joined.get(holder);
    return counts && { cell: plan.cell(holder.on), counts };
  }

  async finish(items: ItemTable, pacer: Pacer): Promise<void> {
    for (const [table, keyCounts] of this.joined) {
      const keys = keyCounts ? new ItemTable() : items;
      for (let item = 0; keyCounts && item < items.items.length; item++) {
        for (const [key] of keyCounts.entriesOf(item)) keys.intern(key);
      }
      const found = keyCounts ? new LabelCounts() : this.counts;
      await table.forEach([], this.column, (key, label) => {
        // The items of objects may be numbers.
        const id = keys.idOf(key) ?? (String(+key) === key ? keys.idOf(+key) : undefined);
        if (id !== undefined) found.add(id, label);
      });
      for (let item = 0; keyCounts && item < items.items.length; item++) {
        for (const [key, rows] of keyCounts.entriesOf(item)) {
          for (const [label, count] of found.entriesOf(keys.idOf(key)!)) this.counts.add(item, label, rows * count);
        }
        if (item % 256 === 0 && pacer.isDue()) await pacer.pause();
      }
    }
  }
}
