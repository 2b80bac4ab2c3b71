import type { JobControls } from '../common/pacing.js';
import type { Batch } from './steps.js';
import type { Task } from './tasks.js';

/** The state of one batch: which tasks are waiting, under way and done. */
export class BatchRun {
  done = 0;
  readonly #waiting: number[];
  #underWay = 0;
  #isCalledOff = false;

  constructor(
    readonly batch: Batch,
    private readonly controls: JobControls,
  ) {
    this.#waiting = Array.from({ length: batch.size }, (_, index) => batch.size - 1 - index);
    this.#report();
  }

  get waitingCount(): number {
    return this.#isCalledOff ? 0 : this.#waiting.length;
  }

  get isOver(): boolean {
    return this.waitingCount === 0 && this.#underWay === 0;
  }

  /** Only while tasks are waiting. */
  begin(): { index: number; task: Task } {
    const index = this.#waiting.pop()!;
    this.#underWay++;
    return { index, task: this.batch.taskAt(index) };
  }

  putBack(index: number): void {
    this.#underWay--;
    this.#waiting.push(index);
  }

  finish(result: unknown): void {
    this.#underWay--;
    if (this.#isCalledOff) return;
    this.#isCalledOff = this.batch.take(result) === false;
    this.done++;
    this.#report();
  }

  callOff(): void {
    this.#isCalledOff = true;
  }

  #report(): void {
    this.controls.onProgress?.({ phase: this.batch.phase, done: this.done, total: this.batch.size });
    this.controls.signal?.throwIfAborted();
  }
}
