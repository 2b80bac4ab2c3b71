// The calling thread's share of reading: it takes parsed rows in file order, and makes baskets of them.
import { Pacer } from '../../common/pacing.js';
import { SeenTexts } from '../../text/seen-texts.js';
import { ByteTable } from '../byte-table.js';
import type { FileOptions } from '../options.js';
import type { Rows } from '../parse/lane.js';
import { emptySummary } from '../summary.js';
import type { Context } from '../table-file.js';
import { Grouper } from './grouper.js';
import type { RowPlan } from './row-plan.js';
import { NO_WORDS, Selection, type Sink } from './selection.js';
import { budgetWithin, Shelf } from './spool.js';

/** In a long layout with `by`, a row's tag comes before its items, with this bit set. */
const TAG = 2 ** 31;

export class Collector {
  readonly summary = emptySummary();
  /** The items of all layouts but text. */
  readonly items = new ByteTable();
  readonly pacer: Pacer;
  readonly selection: Selection;
  private readonly grouper?: Grouper;
  private readonly seen?: SeenTexts;
  private readonly isText: boolean;

  /** `tags` takes the values of the `by` column. */
  constructor(
    options: FileOptions,
    private readonly context: Context,
    sink: Sink,
    private readonly tags?: ByteTable,
  ) {
    const budget = budgetWithin(context.memoryLimit);
    const shelf = new Shelf(budget);
    this.pacer = new Pacer(context.signal);
    this.selection = new Selection(options, sink, shelf);
    this.isText = options.layout === 'text';
    if (options.layout === 'long') this.grouper = new Grouper(budget, this.pacer, !tags);
    if (options.unique) this.seen = new SeenTexts();
    context.scope.defer(() => {
      shelf.close();
      this.grouper?.close();
    });
  }

  async add(rows: Rows, plan: RowPlan): Promise<void> {
    this.addRows(rows, plan);
    await this.grouper?.makeRoom();
  }

  /** `groupOf` gives the group of a tag. A key's rows make one basket in each group that they fall in. */
  async finish(groupOf?: (tag: number) => unknown): Promise<void> {
    const { selection, summary } = this;
    const offer = (ids: ArrayLike<number>, tag: number): void => {
      if (selection.accepts()) selection.add(ids, 0, ids.length, NO_WORDS, tag);
    };
    await this.grouper?.finish(
      (values) => {
        if (groupOf) for (const { tag, ids } of splitByGroup(values, groupOf)) offer(ids, tag);
        else offer(values, 0);
      },
      () => this.context.onProgress?.({ phase: 'grouping', done: selection.offered }),
    );
    await selection.finish(this.pacer);
    summary.baskets = selection.taken;
    summary.skipped.notTaken = selection.offered - selection.taken;
  }

  private addRows({ rowCount, cells, lists, lexicon, fingerprints }: Rows, rowPlan: RowPlan): void {
    const { selection, grouper, seen, tags, items, isText } = this;
    const { skipped } = this.summary;
    const { key, tag: tagCell, label, joinTests } = rowPlan;
    const width = rowPlan.plan.cells.length;
    const { offsets, bytes } = cells;
    const ids = lists.items;

    for (let row = 0; row < rowCount; row++) {
      const first = row * width;
      if (joinTests.length > 0 && !passesAll(joinTests, cells, first)) {
        skipped.where++;
        continue;
      }
      if (seen && !seen.add(fingerprints, row)) {
        skipped.repeated++;
        continue;
      }
      const tag = tags ? tags.intern(bytes, offsets[first + tagCell], offsets[first + tagCell + 1]) : 0;
      if (!grouper && !selection.accepts()) continue;

      const from = lists.offsets[row];
      const to = lists.offsets[row + 1];
      if (!isText) lexicon.share(ids, from, to, items);
      if (!grouper) {
        selection.add(ids, from, to, isText ? lexicon.words : NO_WORDS, tag);
        continue;
      }
      const group = grouper.groupOf(bytes, offsets[first + key], offsets[first + key + 1]);
      if (tags) grouper.add(group, TAG + tag);
      for (let at = from; at < to; at++) grouper.add(group, ids[at]);
      if (!label || offsets[first + label.cell] === offsets[first + label.cell + 1]) continue;
      for (let at = from; at < to; at++) {
        label.counts.add(ids[at], bytes, offsets[first + label.cell], offsets[first + label.cell + 1]);
      }
    }
  }
}

function passesAll(tests: RowPlan['joinTests'], { offsets, bytes }: Rows['cells'], first: number): boolean {
  for (const { cell, passes } of tests)
    if (!passes(bytes, offsets[first + cell], offsets[first + cell + 1])) return false;
  return true;
}

function splitByGroup(
  values: ArrayLike<number>,
  groupOf: (tag: number) => unknown,
): Iterable<{ tag: number; ids: number[] }> {
  const baskets = new Map<unknown, { tag: number; ids: number[] }>();
  let ids: number[] = [];
  for (let at = 0; at < values.length; at++) {
    if (values[at] < TAG) {
      ids.push(values[at]);
      continue;
    }
    const tag = values[at] - TAG;
    if (!baskets.has(groupOf(tag))) baskets.set(groupOf(tag), { tag, ids: [] });
    ids = baskets.get(groupOf(tag))!.ids;
  }
  return baskets.values();
}
