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

export interface Parsing {
  workers: number | 'auto';
  scope: Scope;
  /** The file's size, where it is known: no more than that of its text. */
  size?: number;
}

export async function* parseBlocks(blocks: AsyncIterable<Block>, plan: Plan, parsing: Parsing): AsyncGenerator<Rows> {
  const { workers, scope, size = 0 } = parsing;
  const crew = new Crew(plan);
  const dismiss = scope.defer(() => crew.dismiss());
  const pacer = new Pacer(scope.signal);
  const underWay: Promise<Rows>[] = [];
  let seen = 0;
  let isHired = false;
  try {
    for await (const block of blocks) {
      seen += block.bytes.length;
      if (!isHired && !block.isLast && (workers !== 'auto' || Math.max(seen, size) >= WORTHWHILE_BYTES)) {
        isHired = true;
        // Under 'auto', the calling thread goes on parsing while they start.
        if (workers !== 'auto') await crew.hire(workers);
        else if (coreCount() > 1) void crew.hire(Math.min(coreCount(), MAX_AUTO_WORKERS));
      }
      const rows = crew.parse(block);
      rows.catch(() => {}); // It is thrown when its turn comes.
      underWay.push(rows);
      while (underWay.length > (block.isLast || block.fault ? 0 : BLOCKS_PER_WORKER * crew.size)) {
        yield await underWay.shift()!;
        if (pacer.isDue()) await pacer.pause();
        scope.signal?.throwIfAborted();
      }
    }
  } finally {
    await dismiss();
  }
}

/** The workers of one file. With none, the calling thread parses. */
class Crew {
  private readonly home: Lane;
  private lanes: Lane[] = [];
  private hiring: Promise<unknown> = Promise.resolve();
  private isDismissed = false;

  constructor(private readonly plan: Plan) {
    this.home = new Lane(plan);
  }

  get size(): number {
    return this.lanes.length;
  }

  hire(count: number): Promise<unknown> {
    const hired = Array.from({ length: count }, async () => {
      const thread = await parsePool.borrow();
      if (thread && this.isDismissed) parsePool.giveBack(thread);
      else if (thread) this.lanes.push(new Lane(this.plan, thread));
    });
    return (this.hiring = Promise.all([this.hiring, ...hired]));
  }

  async parse(block: Block): Promise<Rows> {
    const lane = this.idlest();
    try {
      return await lane.parse(block);
    } catch (error) {
      if (this.isDismissed || !(error instanceof BasketmineError && error.code === 'WORKER_FAILED')) throw error;
      await this.replaceTheDead();
      if (this.isDismissed) throw error;
      return this.idlest().parse(block);
    }
  }

  dismiss(): void {
    this.isDismissed = true;
    for (const { thread, load } of this.lanes.splice(0)) {
      if (load > 0) void thread!.stop();
      else thread!.call({}).catch(() => {});
      parsePool.giveBack(thread!);
    }
  }

  private idlest(): Lane {
    return this.lanes.reduce((best, lane) => (lane.load < best.load ? lane : best), this.lanes[0] ?? this.home);
  }

  private replaceTheDead(): Promise<unknown> {
    const dead = this.lanes.filter(({ thread }) => !thread!.isAlive);
    this.lanes = this.lanes.filter((lane) => !dead.includes(lane));
    for (const { thread } of dead) parsePool.giveBack(thread!);
    return this.hire(dead.length);
  }
}
