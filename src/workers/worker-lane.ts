import type { StoredChunk } from '../baskets/store.js';
import { BasketmineError } from '../common/errors.js';
import { REUSABLE_BYTES } from '../core/core.js';
import { coreModule } from '../core/module.js';
import script from '../generated/mining-worker.js';
import { ThreadPool } from './pool.js';
import { buffersIn } from './protocol.js';
import type { Task } from './tasks.js';
import type { Thread } from './thread.js';

export const pool = new ThreadPool(script);

/** Copies of chunks are moved, since cloning them in a message takes several times as long. */
function send(thread: Thread, request: Task): Promise<unknown> {
  if (request.name !== 'addChunks') return thread.call(request);
  const copies = (request.args[0] as StoredChunk[]).map((chunk) =>
    'items' in chunk ? { offsets: chunk.offsets.slice(), items: chunk.items.slice() } : chunk,
  );
  return thread.call({ ...request, args: [copies] }, [...buffersIn(copies)]);
}

/** One worker's place in a job. If its thread dies, a new one is set up and the task runs again, once. */
export class WorkerLane {
  /** Whether it has finished a task. */
  hasWorked = false;
  private thread?: Thread;
  /** The latest of a chain of set-ups, so that calls keep their order. */
  #preparing: Promise<unknown> = Promise.resolve();
  #setupSent = 0;
  #callsUnderWay = 0;
  #isClosed = false;
  #hasFailedToStart = false;

  /** `setup` is the job's list, which goes on growing. */
  constructor(private readonly setup: readonly Task[]) {}

  /** False where no worker can start. */
  async start(): Promise<boolean> {
    await this.#inTurn(() => this.#borrow());
    return this.thread !== undefined;
  }

  async run(task: Task): Promise<unknown> {
    this.#callsUnderWay++;
    try {
      return await this.#runOnce(task).catch((error: BasketmineError) => {
        if (error.code !== 'WORKER_FAILED' || this.#isClosed) throw error;
        return this.#runOnce(task);
      });
    } finally {
      this.#callsUnderWay--;
    }
  }

  /** With `atOnce`, work under way is cut off. Otherwise a thread that is still warming up is left to finish. */
  async close(atOnce: boolean): Promise<void> {
    this.#isClosed = true;
    const { thread } = this;
    if (!thread) return;
    this.thread = undefined;
    const isBusy = this.#callsUnderWay > 0;
    if (isBusy && atOnce) await thread.stop();
    const givenBack = thread
      .call<number | undefined>(null)
      // An idle worker collects no garbage, so only ending it frees a large memory.
      .then((bytesHeld = 0) => bytesHeld > REUSABLE_BYTES && thread.stop())
      .catch(() => {})
      .then(() => pool.giveBack(thread));
    if (!isBusy) await givenBack;
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    return (this.#preparing = this.#preparing.then(work, work));
  }

  async #borrow(): Promise<void> {
    if (this.thread?.isAlive || this.#isClosed || this.#hasFailedToStart) return;
    if (this.thread) pool.giveBack(this.thread);
    this.thread = undefined;
    this.#setupSent = -1;
    const thread = await pool.borrow();
    this.#hasFailedToStart = !thread;
    if (thread && this.#isClosed) pool.giveBack(thread);
    else this.thread = thread;
  }

  async #runOnce(task: Task): Promise<unknown> {
    const thread = await this.#inTurn(async () => {
      await this.#borrow();
      for (; this.#setupSent < this.setup.length; this.#setupSent++) {
        const request = this.setup[this.#setupSent] ?? { module: coreModule() };
        const sent = send(this.#current(), request);
        // Copying chunks takes the calling thread's time, so it gets a turn between them.
        if (request.name === 'addChunks' && this.setup[this.#setupSent + 1]?.name === 'addChunks') await sent;
        else sent.catch(() => this.thread?.stop());
      }
      return this.#current();
    });
    return thread.call(task);
  }

  #current(): Thread {
    if (this.thread) return this.thread;
    throw new BasketmineError('WORKER_FAILED', 'A worker thread died, and no other could start. Try workers: 0.');
  }
}
