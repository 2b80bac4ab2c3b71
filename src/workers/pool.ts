import { coreCount } from '../common/platform.js';
import { Thread } from './thread.js';

/** An idle thread is kept this long, since starting one costs more than many whole jobs. */
const IDLE_MS = 15_000;

/** Warm threads for one script. A job borrows them; while idle they never keep a process alive. */
export class ThreadPool {
  readonly #idle = new Map<Thread, ReturnType<typeof setTimeout>>();
  #borrowed = 0;

  constructor(private readonly script: string) {}

  get idleCount(): number {
    return this.#idle.size;
  }

  get borrowedCount(): number {
    return this.#borrowed;
  }

  /** A running thread, or `undefined` where none can start, as under a strict Content Security Policy. */
  async borrow(): Promise<Thread | undefined> {
    const thread = this.#takeIdle() ?? new Thread(this.script);
    this.#borrowed++;
    thread.holdProcess(true);
    try {
      await thread.started;
      return thread;
    } catch {
      this.#borrowed--;
      return undefined;
    }
  }

  /** Every borrowed thread comes back here. Stop it first if it is still at work. */
  giveBack(thread: Thread): void {
    this.#borrowed--;
    if (!thread.isAlive || this.#idle.size >= Math.max(2, coreCount())) return void thread.stop();
    thread.holdProcess(false);
    const timer = setTimeout(() => {
      this.#idle.delete(thread);
      thread.stop();
    }, IDLE_MS);
    timer.unref?.();
    this.#idle.set(thread, timer);
  }

  #takeIdle(): Thread | undefined {
    for (const [thread, timer] of this.#idle) {
      clearTimeout(timer);
      this.#idle.delete(thread);
      if (thread.isAlive) return thread;
    }
  }
}
