// From the rows of tables to baskets, on the calling thread and in input order:
//
//   where → keys → joined where → unique → by → items → grouping → takeFraction, takeCount, limit → maxBasketSize
//
// Where a row's basket is final as soon as it is read, its values are mapped straight to the ids of the result.
// Otherwise they are mapped to `items`, set aside, and mapped again from there.
import type { Reading, Vocabulary } from '../baskets/source.js';
import { Pacer } from '../common/pacing.js';
import type { Batch } from './batch.js';
import { RowPlan } from './plan.js';
import { applyFilters } from './steps/filters.js';
import { Grouper } from './steps/grouper.js';
import type { Groups } from './steps/groups.js';
import { BasketWriter, ItemMapper } from './steps/item-mapper.js';
import { CellItems, distinctItems, type ItemNumbering } from './steps/items.js';
import type { JoinedTable } from './steps/join.js';
import { Labeller, type LabelPlan } from './steps/labeller.js';
import { Rows } from './steps/rows.js';
import { HeldBaskets, Selection } from './steps/selection.js';
import { budgetWithin, PageStore } from './steps/spool.js';
import type { Context, Table, TableOptions } from './table.js';
import type { ValueRules } from './values.js';

/** What the text layout adds. It is given from outside, since only some entries load the code for text. */
export interface TextSteps {
  /** The rules that make items of words, for all baskets or for one group. */
  numbering(group?: string): ItemNumbering;
  /** Where the table gives texts and not their words: makes the lists those of the words. */
  scan?(rows: Rows, groupCell: number): void;
  /** Under `unique`: whether no earlier row had this text. */
  isNew?(batch: Batch, row: number): boolean;
}

export interface PipelineSetup {
  options: TableOptions;
  values: ValueRules;
  /** Takes the baskets. If there are `groups`, they are kept for `splitIntoGroups`. */
  output: Reading['write'] | Groups;
  joins?: JoinedTable[];
  text?: TextSteps;
}

/** What one table gave. */
export interface TableTally {
  rows: number;
  short: number;
  /** Those of the batches' `lastRows` that were taken. */
  lastRows: string[][];
}

/** In a long layout with groups, a row's tag comes before its items, with this bit set. */
const TAG = 2 ** 31;

export class Pipeline {
  readonly skipped = { blank: 0, preamble: 0, where: 0, noKey: 0, repeated: 0, notTaken: 0 };
  readonly selection: Selection;
  private readonly pacer: Pacer;
  private readonly pages: PageStore;
  private readonly groups?: Groups;
  private readonly grouper?: Grouper;
  private readonly labeller?: Labeller;
  private readonly sink: BasketWriter | HeldBaskets;
  /** The items that rows give, and what maps values to them where baskets are set aside. */
  private readonly items: CellItems;
  private readonly mapper?: ItemMapper;

  constructor(
    private readonly setup: PipelineSetup,
    private readonly context: Context,
  ) {
    const { options, values, output } = setup;
    const budget = budgetWithin(context.memoryLimit);
    this.pacer = new Pacer(context.signal);
    this.pages = new PageStore(budget);
    this.items = new CellItems(values);
    if (typeof output !== 'function') this.groups = output;
    if (options.layout === 'long') this.grouper = new Grouper(budget, this.pacer, !this.groups);
    if (options.label !== undefined) this.labeller = new Labeller(options.label, options.item!);
    if (this.groups || this.grouper || options.takeCount) this.mapper = new ItemMapper(this.items, true);
    this.sink = typeof output === 'function' ? this.writerTo(output) : new HeldBaskets(this.pages);
    this.selection = new Selection(options, this.sink, this.pages);
    context.scope.defer(() => {
      this.pages.close();
      this.grouper?.close();
    });
  }

  /** Takes a table's rows, until there are no more or the selection is full. */
  async read(table: Table): Promise<TableTally> {
    const { options, joins, text } = this.setup;
    const { groups, skipped } = this;
    const plan = new RowPlan(table, joins);
    let groupCell = -1;
    let label: LabelPlan | undefined;
    // A table with no rows lacks no column. It is still read, which counts its blank lines and finds what hid its rows.
    if (!table.isEmpty) {
      const joinedWhere = plan.select(options);
      if (groups) groupCell = plan.filledCell(groups.column);
      label = this.labeller?.plan(plan);
      plan.takeItems(options, text?.scan ? 'text' : 'words');
      // Last, since it reads the joined tables: a mistake in the options should not have to wait for that.
      for (const [join, where] of joinedWhere) plan.filter(join.on, 'where', await join.keyTest(where));
    }

    const isCut = !this.grouper && !options.takeCount;
    const wanted = (): number => (isCut ? (options.limit ?? Infinity) - this.selection.taken : Infinity);
    const tally: TableTally = { rows: 0, short: 0, lastRows: [] };
    for await (const batch of table.read(plan.projection, 'reading', wanted)) {
      tally.rows += batch.size;
      tally.short += batch.counts.short;
      skipped.blank += batch.counts.blank;
      skipped.preamble += batch.counts.preamble;
      const rows = applyFilters(new Rows(batch), plan.filters, skipped);
      const lastRows = batch.lastRows.filter((_, at) => rows.kept.includes(batch.size - batch.lastRows.length + at));
      text?.scan?.(rows, groupCell);
      if (text?.isNew) skipped.repeated += rows.keep((row) => text.isNew!(batch, row));
      const tagOf = groups && rows.perValue(groupCell, (value) => groups.tagOf(value));
      (this.mapper ?? (this.sink as BasketWriter)).use(batch, plan.itemOf);
      if (this.grouper) this.group(rows, plan.key, tagOf, label);
      else this.offer(rows, tagOf);
      if (this.selection.isFull) break;
      rows.throwFault(table);
      tally.lastRows.push(...lastRows);
      await this.grouper?.makeRoom();
    }
    return tally;
  }

  /** Call it after the last table. Returns what the ids that were written stand for. */
  async finish(): Promise<Vocabulary> {
    return this.writeHeld(this.sink as BasketWriter, () => this.release());
  }

  /** In place of `finish`, where there are groups: each one's name, and a function that writes its baskets. */
  async splitIntoGroups(): Promise<Map<string, (write: Reading['write']) => Promise<Vocabulary>>> {
    const names = this.groups!.names();
    await this.release(names);
    const held = new Map<string, HeldBaskets>();
    await (this.sink as HeldBaskets).replay((_, tag) => {
      if (!held.has(names[tag])) held.set(names[tag], new HeldBaskets(this.pages));
      return held.get(names[tag]);
    }, this.pacer);

    const writerOf = (name: string) => (write: Reading['write']) => {
      const writer = this.writerTo(write, name);
      return this.writeHeld(writer, () => held.get(name)!.replay(() => writer, this.pacer));
    };
    return new Map([...held.keys()].map((name) => [name, writerOf(name)]));
  }

  private writerTo(write: Reading['write'], group?: string): BasketWriter {
    const { options, values, text } = this.setup;
    const numbering = text?.numbering(group) ?? (this.mapper ? distinctItems(values) : this.items);
    return new BasketWriter(numbering, write, options.maxBasketSize);
  }

  /** Each row is a basket. */
  private offer(rows: Rows, tagOf?: (row: number) => number): void {
    const { selection, mapper } = this;
    const { batch } = rows;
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

  /** Each row adds to the basket that its key names. Rows of one key mostly come together, and are taken as a run. */
  private group(rows: Rows, key: number[], tagOf?: (row: number) => number, label?: LabelPlan): void {
    const grouper = this.grouper!;
    const mapper = this.mapper!;
    const { cells, lists } = rows.batch;
    // Each part's length comes before it, so that no two keys make one text.
    const partOf = (value: string): string => `${value.length} ${value}`;
    const groupOf =
      key.length === 1
        ? rows.perValue(key[0], (value) => grouper.groupOf(value))
        : (row: number): number => grouper.groupOf(key.map((cell) => partOf(rows.valueAt(row, cell))).join(''));
    const keyIds = key.map((cell) => cells[cell]);
    // A fault in a tag must be met in its own row.
    if (tagOf) rows.keep((row) => void tagOf(row));

    const { kept } = rows;
    for (let at = 0, group = 0, end = 0; at < kept.length;) {
      const row = kept[at];
      if (at >= end) {
        group = groupOf(row);
        end = runEnd(kept, at, keyIds);
      }
      const count = tagOf || label ? 1 : end - at;
      const itemCount = mapper.map(lists.items, lists.offsets[row], lists.offsets[row + count], 0);
      if (tagOf) grouper.add(group, Uint32Array.of(TAG + tagOf(row)), 0, 1);
      grouper.add(group, mapper.items, 0, itemCount);
      const name = label && rows.valueAt(row, label.cell);
      for (let item = 0; name && item < itemCount; item++) label.counts.add(mapper.items[item], name);
      at += count;
    }
  }

  /** Hands on the baskets that were set aside. A key's rows make one basket in each group that they fall in. */
  private async release(groupNames?: string[]): Promise<void> {
    const { selection, pacer } = this;
    const offer = (ids: ArrayLike<number>, from: number, to: number, tag: number): void => {
      if (selection.accepts()) selection.add(ids, from, to, tag);
    };
    await this.grouper?.finish(
      (values, from, to) => {
        if (!groupNames) return offer(values, from, to, 0);
        for (const { tag, ids } of splitByGroup(values.subarray(from, to), groupNames)) offer(ids, 0, ids.length, tag);
      },
      () => this.context.onProgress?.({ phase: 'grouping', done: selection.offered }),
    );
    await selection.finish(pacer);
    await this.labeller?.finish(this.items, pacer);
  }

  /** `replay` hands the writer the baskets that were set aside, if any were. */
  private async writeHeld(writer: BasketWriter, replay: () => Promise<void>): Promise<Vocabulary> {
    const { labeller, items } = this;
    if (this.mapper) writer.use({ dictionary: { values: items.items, columns: [] } });
    await replay();
    const vocabulary = writer.finish();
    if (!labeller) return vocabulary;
    return { ...vocabulary, labels: vocabulary.items.map((item) => labeller.counts.commonest(items.idOf(item)!)) };
  }
}

/** Where the run of neighbouring rows with one key ends among the rows that are kept. */
function runEnd(kept: Uint32Array, start: number, keyIds: Uint32Array[]): number {
  const first = kept[start];
  for (let end = start + 1, row = first + 1; end < kept.length; end++, row++) {
    if (kept[end] !== row) return end;
    for (let part = 0; part < keyIds.length; part++) if (keyIds[part][row] !== keyIds[part][first]) return end;
  }
  return kept.length;
}

function splitByGroup(values: Uint32Array, groupNames: string[]): Iterable<{ tag: number; ids: number[] }> {
  const baskets = new Map<string, { tag: number; ids: number[] }>();
  let ids: number[] = [];
  for (const value of values) {
    if (value < TAG) {
      ids.push(value);
      continue;
    }
    const tag = value - TAG;
    if (!baskets.has(groupNames[tag])) baskets.set(groupNames[tag], { tag, ids: [] });
    ids = baskets.get(groupNames[tag])!.ids;
  }
  return baskets.values();
}
