import { BasketmineError } from '../common/errors.js';
import { nodeModule } from '../common/platform.js';
import { buffersIn, type Reply } from './protocol.js';

/** A worker's main loop. Typed arrays in a result move to the caller, so `handle` must not keep them. */
export function serve<Request>(handle: (request: Request) => unknown): void {
  const port = (nodeModule('worker_threads')?.parentPort ?? globalThis) as unknown as MessagePort;
  const send = (reply: Reply): void => port.postMessage(reply, [...buffersIn(reply)]);

  port.addEventListener('message', ({ data }: MessageEvent<Request>) => {
    try {
      send({ result: handle(data) });
    } catch (error) {
      send({
        error:
          error instanceof BasketmineError ? { code: error.code, message: error.message } : { message: String(error) },
      });
    }
  });
  send({});
}
