import type { ErrorCode } from '../common/errors.js';

/** What a worker sends for each request, in order. Its first message, unasked, is an empty reply: the handshake. */
export interface Reply {
  result?: unknown;
  /** `code` is absent for a fault that is not a `BasketmineError`. */
  error?: { code?: ErrorCode; message: string };
}

/** The buffers of the typed arrays in a message, which can then move between threads without a copy. */
export function buffersIn(value: unknown, found: Set<ArrayBuffer> = new Set()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) found.add(value.buffer as ArrayBuffer);
  else if (typeof value === 'object' && value !== null) for (const part of Object.values(value)) buffersIn(part, found);
  return found;
}
