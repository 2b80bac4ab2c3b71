// Blocks are parsed wherever there is room, and handed on in file order. Nothing after this knows who parsed them.
import { BasketmineError } from '../../common/errors.js';
import { Pacer } from '../../common/pacing.js';
import { coreCount } from '../../common/platform.js';
import script from '../../generated/parse-worker.js';
import { ThreadPool } from '../../workers/pool.js';
import type { Scope } from '../input/scope.js';
import { Lane, type Rows } from './lane.js';
import type { Block, Plan } from './plan.js';

/** Under `'auto'`, so much is parsed on the calling thread in the time that workers take to start and warm up. */
const WORTHWHILE_BYTES = 12 * 2 ** 20;
/** The calling thread cannot keep more than these busy. */
const MAX_AUTO_WORKERS = 6;
/** A worker's next block waits in its inbox, so that it never waits for the calling thread. */
const BLOCKS_PER_WORKER = 3;

export const parsePool = new ThreadPool(script);

/** The parsers of one reading. They stay from file to file, so that each learns a word only once. */
export class Parsers {
  private readonly home = new Lane();
  /** The workers. With none, the calling thread parses alone. */
  private lanes: Lane[] = [];
  private hiring?: Promise<unknown>;
  private isDismissed = false;
  private seenBytes = 0;

  constructor(
    private readonly workers: number | 'auto',
    private readonly scope: Scope,
  ) {
    scope.defer(() => this.dismiss());
  }

  /** `size` is that of the file as it is stored, where it is known. */
  async *parse(blocks: AsyncIterable<Block>, plan: Plan, size = 0): AsyncGenerator<Rows> {
    const { workers, scope } = this;
    const pacer = new Pacer(scope.signal);
    const underWay: Promise<Rows>[] = [];
    for await (const block of blocks) {
      this.seenBytes += block.bytes.length;
      if (!this.hiring && !block.isLast) {
        // Under 'auto', the calling thread goes on parsing while they start.
        if (workers !== 'auto') await this.hire(workers);
        else if (Math.max(this.seenBytes, size) >= WORTHWHILE_BYTES) void this.hire(autoWorkers());
      }
      const rows = this.parseBlock(block, plan);
      rows.catch(() => {}); // It is thrown when its turn comes.
      underWay.push(rows);
      // Lets the workers' answers in, so that the next block goes to one that has room.
      if (this.helps) await pacer.pause();
      while (underWay.length > (block.isLast || block.fault ? 0 : this.mostUnderWay)) {
        yield await underWay.shift()!;
        if (pacer.isDue()) await pacer.pause();
        scope.signal?.throwIfAborted();
      }
    }
  }

  private hire(count: number): Promise<unknown> {
    const hired = Array.from({ length: count }, async () => {
      const thread = await parsePool.borrow();
      if (thread && this.isDismissed) parsePool.giveBack(thread);
      else if (thread) this.lanes.push(new Lane(thread));
    });
    return (this.hiring = Promise.all([this.hiring, ...hired]));
  }

  private async parseBlock(block: Block, plan: Plan): Promise<Rows> {
    try {
      return await this.idlest().parse(block, plan);
    } catch (error) {
      if (this.isDismissed || !(error instanceof BasketmineError && error.code === 'WORKER_FAILED')) throw error;
      await this.replaceTheDead();
      if (this.isDismissed) throw error;
      return this.idlest().parse(block, plan);
    }
  }

  /** Under `'auto'` the calling thread has a core of its own, and takes a block whenever all the workers are busy. */
  private get helps(): boolean {
    return this.workers === 'auto' && this.lanes.length > 0 && this.lanes.length < MAX_AUTO_WORKERS;
  }

  private get mostUnderWay(): number {
    return BLOCKS_PER_WORKER * (this.lanes.length + (this.helps ? 1 : 0));
  }

  private idlest(): Lane {
    const lane = this.lanes.reduce((best, each) => (each.load < best.load ? each : best), this.lanes[0] ?? this.home);
    return this.helps && lane.load >= BLOCKS_PER_WORKER ? this.home : lane;
  }

  private replaceTheDead(): Promise<unknown> {
    const dead = this.lanes.filter(({ thread }) => !thread!.isAlive);
    this.lanes = this.lanes.filter((lane) => !dead.includes(lane));
    for (const { thread } of dead) parsePool.giveBack(thread!);
    return this.hire(dead.length);
  }

  private dismiss(): void {
    this.isDismissed = true;
    for (const { thread, load } of this.lanes.splice(0)) {
      if (load > 0) void thread!.stop();
      else thread!.call({}).catch(() => {});
      parsePool.giveBack(thread!);
    }
  }
}

const autoWorkers = (): number => Math.min(coreCount() - 1, MAX_AUTO_WORKERS);
