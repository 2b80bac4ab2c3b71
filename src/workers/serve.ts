import { BasketmineError, type ErrorCode } from '../common/errors.js';
import type { Message } from '../common/message.js';
import { nodeModule } from '../common/platform.js';

/** What a worker sends for each request, in order. Its first message, unasked, is an empty reply: the handshake. */
export interface Reply {
  result?: unknown;
  /** `code` is absent for a fault that is not a `BasketmineError`. */
  error?: { code?: ErrorCode; message: Message };
}

/** The buffers of the typed arrays in a message, which can then move between threads without a copy. */
export function buffersIn(value: unknown, found: Set<ArrayBuffer> = new Set()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) found.add(value.buffer as ArrayBuffer);
  // A list of strings may be long, and holds none.
  else if (value instanceof Object && !(Array.isArray(value) && typeof value[0] === 'string')) {
    for (const part of Object.values(value)) buffersIn(part, found);
  }
  return found;
}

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
