/** The kinds of failure: a wrong option, wrong data, a limit reached, or a worker thread that died twice. */
export type ErrorCode = 'INVALID_OPTION' | 'INVALID_INPUT' | 'LIMIT_EXCEEDED' | 'WORKER_FAILED';

/** Every failure that basketmine itself reports. The message says what was received, where, and what to do. */
export class BasketmineError extends Error {
  /** As stack traces show it. */
  override readonly name = 'BasketmineError';
  /** The kind of failure. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

const SHOWN_LENGTH = 60;

/** Control and direction characters as `\uXXXX`, so that users' text cannot drive a terminal. */
export function escapeControls(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A received value as an error message shows it: short, and safe to print. */
export function describe(value: unknown): string {
  if (typeof value === 'string') {
    return escapeControls(JSON.stringify(value.length > SHOWN_LENGTH ? `${value.slice(0, SHOWN_LENGTH)}…` : value));
  }
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (Array.isArray(value)) return 'an array';
  if (value instanceof Promise) return 'a promise';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** A whole number with thousands separators, the same in every locale. */
export const formatCount = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');
