import { abortable } from './pacing.js';

/** What one reading has open. Closing it frees all of that, wherever the reading stopped. */
export class Scope {
  private readonly closers = new Set<() => unknown>();
  private isClosed = false;

  constructor(readonly signal?: AbortSignal) {}

  /** Runs `work`, and closes the scope after it. An abort ends the wait at once, even on a silent stream. */
  static async run<Result>(signal: AbortSignal | undefined, work: (scope: Scope) => Promise<Result>): Promise<Result> {
    signal?.throwIfAborted();
    const scope = new Scope(signal);
    try {
      return await abortable(work(scope), signal);
    } finally {
      await scope.close();
    }
  }

  /** Has `close` called with the scope, unless the function returned has called it before. */
  defer(close: () => unknown): () => Promise<void> {
    const closeNow = async (): Promise<void> => {
      try {
        if (this.closers.delete(closeNow)) await close();
      } catch {
        // Whatever ended the reading says more than a failure to close.
      }
    };
    this.closers.add(closeNow);
    if (this.isClosed) void closeNow();
    return closeNow;
  }

  private async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.closers].map((close) => close()));
  }
}
