import type { ErrorCode } from '../common/errors.js';
import type { Message } from '../common/message.js';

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
