import type { BatchRun } from './batch-run.js';
import type { Task } from './tasks.js';
import { WorkerLane } from './worker-lane.js';

/** The workers on one batch. Each takes the next waiting task as it becomes free. */
export class Shift {
  #staffed = 0;
  #working = 0;
  #failure?: { error: unknown };
  #onChange = (): void => {};

  /** `lanes` is the job's list, which this adds to. */
  constructor(
    private readonly run: BatchRun,
    private readonly lanes: WorkerLane[],
    private readonly setup: readonly Task[],
  ) {}

  get isStaffed(): boolean {
    return this.#staffed > 0;
  }

  /**
   * Brings the number of workers up to `count`. Those that only help the calling thread warm up before they take a
   * task. Others are each given one at once, so that a given number of workers each get a partition.
   */
  staff(count: number, isHelping: boolean): void {
    for (; this.#staffed < count && this.run.waitingCount > 0; this.#staffed++) {
      this.#working++;
      this.#work((this.lanes[this.#staffed] ??= new WorkerLane(this.setup)), isHelping)
        .catch((error: unknown) => {
          this.#failure ??= { error };
          this.run.callOff();
        })
        .then(() => {
          this.#working--;
          this.#onChange();
        });
    }
  }

  /** Resolves when the batch is over or has failed, or when no worker is left to go on with it. */
  ended(): Promise<void> {
    return new Promise((resolve) => {
      this.#onChange = () => (this.#failure || this.run.isOver || this.#working === 0) && resolve();
      this.#onChange();
    });
  }

  rethrow(): void {
    if (this.#failure) throw this.#failure.error;
  }

  async #work(lane: WorkerLane, isHelping: boolean): Promise<void> {
    const { run } = this;
    const first = isHelping ? undefined : run.begin();
    if (!(await lane.start())) return first && run.putBack(first.index);
    if (isHelping && run.batch.warmUp && run.waitingCount > 0) await lane.run(run.batch.warmUp);

    const takeTasks = async (spared: number, given?: { task: Task }): Promise<void> => {
      for (; given || run.waitingCount > spared; given = undefined) {
        const result = await lane.run((given ?? run.begin()).task);
        lane.hasWorked = true;
        run.finish(result);
        this.#onChange();
      }
    };
    // A second task waits in the worker's queue while the first one's result travels, except near the end.
    await Promise.all([takeTasks(0, first), takeTasks(2 * this.#staffed)]);
  }
}
