/** One step of the work, which remembers its last answer. Asking for another answer cancels the one under way. */
export class Stage<Result> {
  private current?: { inputs: unknown[]; controller: AbortController; result: Promise<Result>; isDone: boolean };

  /** Starts `work`, unless it has already been started for the same inputs. */
  run(inputs: unknown[], work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    if (this.current?.inputs.every((input, at) => input === inputs[at])) return this.current.result;
    this.cancel();
    const controller = new AbortController();
    const run = { inputs, controller, result: work(controller.signal), isDone: false };
    run.result.then(
      () => (run.isDone = true),
      () => this.current === run && (this.current = undefined),
    );
    this.current = run;
    return run.result;
  }

  /** Stops the work under way. A finished answer is kept. */
  cancel(): void {
    if (!this.current || this.current.isDone) return;
    this.current.controller.abort();
    this.current = undefined;
  }
}
