import { abortable, Pacer, type JobControls } from '../common/pacing.js';
import { coreCount } from '../common/platform.js';
import { instantiate } from '../core/module.js';
import { Session } from '../core/session.js';
import { BatchRun } from './batch-run.js';
import { Shift } from './shift.js';
import type { Batch, Steps } from './steps.js';
import { perform, type Task } from './tasks.js';
import { pool, type WorkerLane } from './worker-lane.js';

/** A task that takes longer than this on the calling thread is dropped, and starts again on a worker. */
const TASK_MS = 80;
/** After this much work the calling thread leaves the rest of the job to workers. */
const JOB_MS = 400;
/** The work that must be left for a worker to pay: one that is idle, and one that has to start. */
const WARM_WORKER_MS = 12;
const COLD_WORKER_MS = 100;
const WORKER_START_MS = 40;

const OVERRUN = Symbol('overrun');

/** Work done alone that a warm worker would have shared. Once it would have paid for a start, one is started. */
let unsharedMs = 0;

/**
 * The threads of one job. Under `'auto'` the calling thread begins, in short turns; workers join when enough is left,
 * and take over when a task or the job proves long.
 */
export class Crew {
  readonly #setup: Task[] = [];
  readonly #lanes: WorkerLane[] = [];
  readonly #pacer: Pacer;
  #session?: Session;
  #setupDone = 0;
  #ownMs = 0;
  #leavesAllToWorkers: boolean;

  /** With `isLarge`, even loading the baskets would stall the calling thread. */
  constructor(
    private readonly workers: number | 'auto',
    isLarge: boolean,
    private readonly controls: JobControls,
  ) {
    this.#pacer = new Pacer(controls.signal);
    this.#leavesAllToWorkers = workers === 'auto' ? isLarge : workers > 0;
  }

  get workersUsed(): number {
    return this.#lanes.filter((lane) => lane.hasWorked).length;
  }

  async run<Result>(steps: Steps<Result>): Promise<Result> {
    let hasFailed = true;
    try {
      let next = steps.next();
      for (; !next.done; next = steps.next()) {
        if ('setup' in next.value) this.#setup.push(next.value.setup);
        else await this.#runBatch(next.value);
      }
      hasFailed = false;
      return next.value;
    } finally {
      this.#session?.core.release();
      await Promise.all(this.#lanes.map((lane) => lane.close(hasFailed)));
    }
  }

  async #runBatch(batch: Batch): Promise<void> {
    const run = new BatchRun(batch, this.controls);
    const shift = new Shift(run, this.#lanes, this.#setup);
    const threadCount = Math.min(
      batch.size,
      this.workers === 'auto' ? Math.min(coreCount(), batch.maxThreads ?? Infinity) : this.workers,
    );
    try {
      if (!this.#leavesAllToWorkers) await this.#workAlongside(run, shift, threadCount - 1);
      if (run.waitingCount > 0)
        shift.staff(this.workers === 'auto' ? this.#freeCores(threadCount, 1) : threadCount, false);
      if (!run.isOver) await abortable(shift.ended(), this.controls.signal);
      shift.rethrow();
      // No worker could start.
      while (run.waitingCount > 0) {
        this.#runHere(run, Infinity);
        if (this.#pacer.isDue()) await this.#pacer.pause();
      }
    } finally {
      run.callOff();
    }
  }

  /** Other jobs may be using some of the cores. */
  #freeCores(wanted: number, least: number): number {
    return Math.max(least, Math.min(wanted, coreCount() - pool.borrowedCount + this.#lanes.length));
  }

  async #workAlongside(run: BatchRun, shift: Shift, helperCount: number): Promise<void> {
    const isAuto = this.workers === 'auto';
    const startMs = this.#ownMs;
    let loadMs = 0;
    let leftMs = run.batch.expectedMs ?? 0;
    while (run.waitingCount > 0 && !this.#leavesAllToWorkers) {
      const isWarm = pool.idleCount > 0 || this.#lanes.length > 0 || unsharedMs > WORKER_START_MS;
      if (isAuto && leftMs > (isWarm ? WARM_WORKER_MS : COLD_WORKER_MS))
        shift.staff(this.#freeCores(helperCount, 0), true);
      // Workers are sent their tasks, and heard from, only in these pauses.
      if (shift.isStaffed || this.#pacer.isDue()) await this.#pacer.pause();
      if (run.waitingCount === 0) break;

      const beforeMs = this.#ownMs;
      const isFinished = this.#runHere(run, isAuto ? TASK_MS : Infinity);
      this.#leavesAllToWorkers = isAuto && (!isFinished || this.#ownMs > JOB_MS);
      // The first task also loads the baskets, which a worker would have to be sent and to load as well.
      loadMs ||= this.#ownMs - beforeMs;
      if (run.done > 1) leftMs = (this.#ownMs - beforeMs) * run.waitingCount - 4 * loadMs;
    }
    if (shift.isStaffed) unsharedMs = 0;
    else if (isAuto && helperCount > 0 && this.#ownMs - startMs > WARM_WORKER_MS)
      unsharedMs += (this.#ownMs - startMs) / 2;
  }

  /** Runs the next task on the calling thread. False if it overran, and was put back. */
  #runHere(run: BatchRun, allowedMs: number): boolean {
    const session = (this.#session ??= new Session(instantiate));
    while (this.#setupDone < this.#setup.length) perform(session, this.#setup[this.#setupDone++]);
    const { index, task } = run.begin();
    const start = performance.now();
    session.core.checkIn = () => {
      if (performance.now() - start > allowedMs) throw OVERRUN;
    };
    try {
      run.finish(perform(session, task));
      return true;
    } catch (error) {
      if (error !== OVERRUN) throw error;
      run.putBack(index);
      return false;
    } finally {
      this.#ownMs += performance.now() - start;
    }
  }
}
