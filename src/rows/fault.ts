import {
  BasketmineError,
  describe,
  escapeControls,
  formatCount,
  type ErrorCode,
  type Suggestion,
} from '../common/errors.js';
import { mapText, say, textOf, type Message } from '../common/message.js';

const IS_FAULT = /* @__PURE__ */ Symbol.for('basketmine.fault');

/**
 * Something wrong with a table, thrown by code that does not know the table's name or the line. Code that does catches
 * it, and makes a `BasketmineError` of it with `Table.errorOf` or one of the functions below.
 */
export class Fault extends Error {
  /** Where it lies in a block of text, if it lies in one. */
  position = 0;
  readonly [IS_FAULT] = true;

  constructor(
    readonly parts: Message,
    readonly code: ErrorCode = 'INVALID_INPUT',
    /** The options to add, if some would cure it. */
    readonly suggestion?: Suggestion,
  ) {
    super(textOf(parts));
  }

  /** Under a loader such as tsx, a format that is loaded on first use comes with a second copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return IS_FAULT in Object(value);
  }
}

/** Calls `read`, and gives any `Fault` that it throws this position. */
export function readAt<Result>(position: number, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof Fault) error.position = position;
    throw error;
  }
}

/** A fault as plain data, with the number of line breaks that come before it in its block. */
export interface PlacedFault {
  message: Message;
  code: ErrorCode;
  suggestion?: Suggestion;
  linesBefore: number;
}

/** A `Fault` in the form that a worker can send. Any other error is thrown again. */
export function toPlacedFault(error: unknown, linesBefore: number): PlacedFault {
  if (!(error instanceof Fault)) throw error;
  return { message: error.parts, code: error.code, suggestion: error.suggestion, linesBefore };
}

/** The error for a fault, with its file and line. `linesAbove` counts the line breaks before the fault's block. */
export function locate(
  name: string,
  { message, code, suggestion, linesBefore }: PlacedFault,
  linesAbove = 0,
): BasketmineError {
  return fileError(`${name}, line ${linesAbove + linesBefore + 1}`, message, code, suggestion);
}

export function fileError(
  name: string,
  message: Message,
  code: ErrorCode = 'INVALID_INPUT',
  suggestion?: Suggestion,
): BasketmineError {
  return new BasketmineError(code, mapText(say`${name}: ${message}`, escapeControls), { suggestion });
}

/** The error for a fault in a file that has rows and no lines, such as Parquet. */
export const rowError = (name: string, { parts, code, suggestion }: Fault, rowsAbove?: number): BasketmineError =>
  fileError(rowsAbove === undefined ? name : `${name}, row ${rowsAbove + 1}`, parts, code, suggestion);

/** A fault as an error of this file. Any other error is given back as it is. */
export const inFile = (name: string, error: unknown): unknown =>
  error instanceof Fault ? fileError(name, error.parts, error.code, error.suggestion) : error;

const MOST_NAMES_SHOWN = 50;

export function listNames(names: readonly string[], show: (name: string) => string = describe): string {
  const more = names.length - MOST_NAMES_SHOWN;
  return names.slice(0, MOST_NAMES_SHOWN).map(show).join(', ') + (more > 0 ? ` and ${formatCount(more)} more` : '');
}
