// From the rows of tables to baskets, on the calling thread and in input order:
//
//   missing → fillDown → where → keys → joined where → split → unique → by → items → grouping
//     → takeFraction, takeCount, limit → bins → ignoreCase → maxBasketSize
//
// Where a row's basket is final as soon as it is read, its value ids are mapped straight to the ids of the result.
// Under the long layout, `by`, `bins` and `takeCount` it is not. Then they are mapped to provisional ids (those of
// `items`), the baskets are set aside, and at the end the provisional ids are mapped as if they were value ids.
import type { Item } from '../baskets/items.js';
import type { Reading, Vocabulary } from '../baskets/source.js';
import type { Message } from '../common/message.js';
import { Pacer } from '../common/pacing.js';
import type { Batch } from './batch.js';
import { RowPlan } from './plan.js';
import { Binner } from './steps/binner.js';
import { FoldedItems } from './steps/folded-items.js';
import { Grouper } from './steps/grouper.js';
import type { RowGroups } from './steps/groups.js';
import { BasketWriter, ItemMapper } from './steps/item-mapper.js';
import { CellItems, distinctItems, type ItemNumbering } from './steps/items.js';
import type { JoinedTable } from './steps/join.js';
import { Labeller, type LabelPlan } from './steps/labeller.js';
import { groupRows } from './steps/long-layout.js';
import type { Rows } from './steps/rows.js';
import { HeldBaskets, Selection } from './steps/selection.js';
import { PageStore } from './steps/spool.js';
import type { Context, Table, TableOptions } from './table.js';
import type { ValueRules } from './values.js';

/** What the text layout adds. It is given from outside, since only some entries load the code for text. */
export interface TextSteps {
  /** The rules that make items of words, for all baskets or for one group. */
  numbering(group?: string): ItemNumbering;
  /** For a table that gives whole texts: replaces each row's text by the list of its words. */
  scan?(rows: Rows, groupCell: number): void;
  /** Under `unique`: whether no earlier row had this text. */
  isNew?(batch: Batch, row: number): boolean;
}

export interface PipelineSetup {
  options: TableOptions;
  values: ValueRules;
  /** Takes the baskets. If there are `groups`, they are kept for `FilePipeline.splitIntoGroups`. */
  output: Reading['write'] | RowGroups;
  joins?: JoinedTable[];
  text?: TextSteps;
}

/** What one table gave. */
export interface TableTally {
  rows: number;
  /** The rows that have fewer cells than the header. */
  short: number;
  /** Those of the batches' `lastRows` that were taken. */
  lastRows: string[][];
  notes: Message[];
}

export class Pipeline {
  /** The number of rows that were left out, for each cause. */
  readonly skipped = { blank: 0, preamble: 0, where: 0, noKey: 0, repeated: 0, notTaken: 0 };
  readonly selection: Selection;
  protected readonly pacer: Pacer;
  protected readonly pages: PageStore;
  protected readonly groups?: RowGroups;
  protected readonly grouper?: Grouper;
  private readonly labeller?: Labeller;
  private readonly binner?: Binner;
  protected readonly sink: BasketWriter | HeldBaskets;
  /** The items that rows give. Their ids are provisional if there is a `mapper`. */
  private readonly items: CellItems;
  /** Maps value ids to provisional ids. It exists only where baskets are set aside. */
  private readonly mapper?: ItemMapper;

  constructor(
    private readonly setup: PipelineSetup,
    protected readonly context: Context,
  ) {
    const { options, values, output } = setup;
    this.pacer = new Pacer(context.signal);
    this.pages = this.newPages();
    this.items = new CellItems(values);
    if (typeof output !== 'function') this.groups = output;
    if (options.layout === 'long') this.grouper = this.newGrouper();
    if (options.label !== undefined) this.labeller = new Labeller(options);
    if (options.bins) this.binner = new Binner(options, this.items);
    if (this.groups || this.grouper || this.binner || options.takeCount) this.mapper = new ItemMapper(this.items, true);
    this.sink = typeof output === 'function' && !this.binner ? this.writerTo(output) : new HeldBaskets(this.pages);
    this.selection = new Selection(options, this.sink, this.pages);
  }

  /** Takes a table's rows, until there are no more or the selection is full. */
  async read(table: Table): Promise<TableTally> {
    const { options, joins, text } = this.setup;
    const { groups, skipped } = this;
    const plan = new RowPlan(table, options, joins);
    let groupCell = -1;
    let label: LabelPlan | undefined;
    // A table with no rows lacks no column. It is still read, which counts its blank lines and finds what hid its rows.
    if (!table.isEmpty) {
      const joinedWhere = plan.select();
      if (groups) groupCell = plan.filledCell(groups.column);
      label = this.labeller?.plan(plan);
      plan.takeItems(text?.scan ? 'text' : 'words');
      this.binner?.watch(plan);
      // Last, since it reads the joined tables: a mistake in the options should not have to wait for that.
      for (const [join, where] of joinedWhere) plan.filter(join.on, 'where', await join.keyTest(where));
    }

    const stopsAtLimit = !this.grouper && !options.takeCount;
    const wanted = (): number => (stopsAtLimit ? (options.limit ?? Infinity) - this.selection.taken : Infinity);
    const tally: TableTally = { rows: 0, short: 0, lastRows: [], notes: [] };
    for await (const batch of table.read(plan.projection, 'reading', wanted)) {
      tally.rows += batch.size;
      tally.short += batch.counts.short;
      skipped.blank += batch.counts.blank;
      skipped.preamble += batch.counts.preamble;
      const rows = plan.rowsOf(batch);
      const lastRows = rows.lastRows();
      text?.scan?.(rows, groupCell);
      if (text?.isNew) skipped.repeated += rows.keep((row) => text.isNew!(batch, row));
      const tagOf = groups && rows.perValue(groupCell, (value) => groups.tagOf(value));
      (this.mapper ?? (this.sink as BasketWriter)).use(batch, plan.itemOf);
      if (this.grouper) groupRows(this.grouper, this.mapper!, rows, plan.key, tagOf, label);
      else this.offer(rows, tagOf);
      if (this.selection.isFull) break;
      rows.throwFault(table);
      tally.lastRows.push(...lastRows);
      if (tally.rows >= (this.context.maxRows ?? Infinity)) break;
      await this.grouper?.makeRoom();
    }
    for (const { cause, dropped } of plan.filters) skipped[cause] += dropped;
    return { ...tally, notes: tally.rows >= (this.context.maxRows ?? Infinity) ? [] : plan.finish() };
  }

  /** Call it after the last table. Returns what the ids that were written stand for. */
  async finish(): Promise<Vocabulary> {
    const { sink } = this;
    if (sink instanceof BasketWriter) return this.writeHeld(sink, this.items.items, () => this.release());
    await this.release();
    const writer = this.writerTo(this.setup.output as Reading['write']);
    return this.writeHeld(writer, await this.heldItems(), () => sink.replay(() => writer, this.pacer));
  }

  protected newPages(): PageStore {
    return new PageStore();
  }

  protected newGrouper(): Grouper {
    return new Grouper(this.pacer);
  }

  protected writerTo(write: Reading['write'], group?: string): BasketWriter {
    const { options, values, text } = this.setup;
    const cells = this.binner ? new CellItems(values) : this.mapper ? distinctItems(values) : this.items;
    const numbering = text?.numbering(group) ?? (options.ignoreCase ? new FoldedItems(values) : cells);
    return new BasketWriter(numbering, write, options.maxBasketSize);
  }

  /** What the ids in the baskets that were set aside stand for. */
  protected async heldItems(): Promise<Item[]> {
    const { binner } = this;
    if (binner) await (this.sink as HeldBaskets).replay(() => binner, this.pacer);
    return binner?.renamedItems() ?? this.items.items;
  }

  /** Offers each row to the selection as a basket of its own. */
  private offer(rows: Rows, tagOf?: (row: number) => number): void {
    const { selection, mapper } = this;
    const { batch } = rows;
    // The fast path: a batch that lost no row may go to the writer as it is.
    const isWhole = !mapper && rows.kept.length === batch.size;
    if (isWhole && selection.takesAll(batch.size, () => (this.sink as BasketWriter).addAll(batch))) return;
    const { offsets, items } = batch.lists;
    rows.keep((row) => {
      const tag = tagOf?.(row) ?? 0;
      if (!selection.accepts()) return;
      if (!mapper) return selection.add(items, offsets[row], offsets[row + 1], tag);
      const count = mapper.map(items, offsets[row], offsets[row + 1], 0);
      selection.add(mapper.items, 0, count, tag);
    });
  }

  /** Hands on the baskets that were set aside. Under `by`, `divide` splits one key's values among the groups. */
  protected async release(divide?: (values: Uint32Array) => Iterable<{ tag: number; ids: number[] }>): Promise<void> {
    const { selection, pacer } = this;
    const offer = (ids: ArrayLike<number>, from: number, to: number, tag: number): void => {
      if (selection.accepts()) selection.add(ids, from, to, tag);
    };
    await this.grouper?.finish(
      (values, from, to) => {
        if (!divide) return offer(values, from, to, 0);
        for (const { tag, ids } of divide(values.subarray(from, to))) offer(ids, 0, ids.length, tag);
      },
      () => this.context.onProgress?.({ phase: 'grouping', done: selection.offered }),
    );
    await selection.finish(pacer);
    await this.labeller?.finish(this.items, pacer);
  }

  /** Finishes a writer. `replay` hands it the baskets set aside, if any. `values` are what their ids stand for. */
  protected async writeHeld(writer: BasketWriter, values: Item[], replay: () => Promise<void>): Promise<Vocabulary> {
    const { labeller, items } = this;
    if (this.mapper) writer.use({ dictionary: { values, columns: [] } });
    await replay();
    const vocabulary = writer.finish();
    if (!labeller) return vocabulary;
    return { ...vocabulary, labels: vocabulary.items.map((item) => labeller.counts.commonest(items.idOf(item)!)) };
  }
}
