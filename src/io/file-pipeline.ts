import type { Item } from '../baskets/items.js';
import type { Reading, Vocabulary } from '../baskets/source.js';
import type { Message } from '../common/message.js';
import { nodeModule } from '../common/platform.js';
import { Pipeline, type PipelineSetup } from '../rows/pipeline.js';
import type { Grouper } from '../rows/steps/grouper.js';
import type { BasketWriter } from '../rows/steps/item-mapper.js';
import { TAG } from '../rows/steps/long-layout.js';
import { HeldBaskets } from '../rows/steps/selection.js';
import type { Context } from '../rows/table.js';
import type { CopyCounter } from '../text/copies.js';
import { SpillingGrouper } from './spilling-grouper.js';
import { SpillingPages } from './spilling-pages.js';

/** The least budget in bytes. With less, spilling would take more memory than it frees. */
const LEAST_BUDGET = 1 << 16;

/**
 * The part of `memoryLimit` for one of the reader's buffers. A browser has no disk to spill to, so there it is all of
 * it.
 */
const budgetWithin = (memoryLimit: number): number =>
  Math.max(LEAST_BUDGET, nodeModule('fs') ? memoryLimit / 8 : memoryLimit);

/** Adds what only files need to the pipeline: spilling to disk, groups and notes. The main entry leaves it out. */
export class FilePipeline extends Pipeline {
  /** Whether any basket that was written has two items or more. */
  hasPair = false;

  constructor(
    setup: PipelineSetup,
    context: Context,
    private readonly copies?: CopyCounter,
  ) {
    super(setup, context);
  }

  /**
   * Call it in place of `finish` where there are groups. For each group's name it gives a function that writes its
   * baskets.
   */
  async splitIntoGroups(): Promise<Map<string, (write: Reading['write']) => Promise<Vocabulary>>> {
    const names = this.groups!.names();
    await this.release((values) => splitByGroup(values, names));
    const items = await this.heldItems();
    const held = new Map<string, HeldBaskets>();
    await (this.sink as HeldBaskets).replay((_, tag) => {
      if (!held.has(names[tag])) held.set(names[tag], new HeldBaskets(this.pages));
      return held.get(names[tag]);
    }, this.pacer);

    const writerOf = (name: string) => (write: Reading['write']) => {
      const writer = this.writerTo(write, name);
      return this.writeHeld(writer, items, () => held.get(name)!.replay(() => writer, this.pacer));
    };
    return new Map([...held.keys()].map((name) => [name, writerOf(name)]));
  }

  /** What the keys of the long layout gave cause to doubt. */
  keyNotes(): Message[] {
    return this.grouper instanceof SpillingGrouper ? this.grouper.restarts.notes() : [];
  }

  protected override newPages(): SpillingPages {
    const pages = new SpillingPages(budgetWithin(this.context.memoryLimit));
    this.context.scope.defer(() => pages.close());
    return pages;
  }

  protected override newGrouper(): Grouper {
    const grouper = new SpillingGrouper(budgetWithin(this.context.memoryLimit), this.pacer, !this.groups);
    this.context.scope.defer(() => grouper.close());
    return grouper;
  }

  protected override writerTo(write: Reading['write'], group?: string): BasketWriter {
    let watch: Reading['write'] | undefined;
    const watched: typeof write = (chunk) => {
      // The base class makes its writer before `copies` is set.
      (watch ??= this.copies?.watcher())?.(chunk);
      this.hasPair ||= chunk.offsets.some((end, at) => end - chunk.offsets[at - 1] > 1);
      write(chunk);
    };
    return super.writerTo(watched, group);
  }

  protected override async writeHeld(
    writer: BasketWriter,
    values: Item[],
    replay: () => Promise<void>,
  ): Promise<Vocabulary> {
    const vocabulary = await super.writeHeld(writer, values, replay);
    const advice = this.copies?.note();
    return advice ? { ...vocabulary, advice } : vocabulary;
  }
}

/**
 * A key's rows make one basket in each group that they fall in. In `values`, a number from `TAG` up says to which group
 * the ids after it belong.
 */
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
