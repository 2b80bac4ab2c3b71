import { BasketmineError } from '../common/errors.js';
import { nodeModule } from '../common/platform.js';
import { buffersIn, type Reply } from './protocol.js';

/** What a thread keeps for one job. */
export interface Performer<Task> {
  /** Typed arrays in the result move to the caller, so they must not be kept. */
  perform(task: Task): unknown;
  /** Returns how many bytes of memory the job had. */
  release(): number;
}

/** A worker's main loop. A job sends its binary, then its tasks, and at the end `null`. */
export function serve<Task extends object>(begin: (module: WebAssembly.Module) => Performer<Task>): void {
  const port = (nodeModule('worker_threads')?.parentPort ?? globalThis) as unknown as MessagePort;
  const send = (reply: Reply): void => port.postMessage(reply, [...buffersIn(reply)]);
  let job: Performer<Task> | undefined;

  const handle = (request: Task | { module: WebAssembly.Module } | null): unknown => {
    if (request && !('module' in request)) return job!.perform(request);
    const bytesHeld = job?.release();
    job = request ? begin(request.module) : undefined;
    return bytesHeld;
  };
  port.addEventListener('message', ({ data }: MessageEvent<Task>) => {
    try {
      send({ result: handle(data) });
    } catch (error) {
      send({
        error:
          error instanceof BasketmineError ? { code: error.code, message: error.parts } : { message: String(error) },
      });
    }
  });
  send({});
}
