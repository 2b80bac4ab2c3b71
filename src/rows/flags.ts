// The cells of a one-hot sheet. Spreadsheets write TRUE and FALSE in the user's language.
const SET = /^(1([.,]0+)?|true|yes|wahr|vrai|verdadero|verdadeiro|vero|waar)$/i;
const UNSET = /^(0([.,]0+)?|false|no|falsch|faux|falso|onwaar|n\/?a|nan)$/i;

/** Whether a cell is one of those that give a one-hot sheet away. */
export const isPlainFlag = (cell: string): boolean => SET.test(cell) || UNSET.test(cell);

/** NA and its like. They count as unset, but are no sign that a table is one-hot. */
export const isNotAvailable = (cell: string): boolean => /^n\/?an?$/i.test(cell);

/** Whether a cell of a one-hot sheet is set, as any quantity above 0 is; `undefined` if it cannot be told. */
export function flagOf(cell: string): boolean | undefined {
  if (SET.test(cell) || /^[tyx]$/i.test(cell)) return true;
  if (UNSET.test(cell) || /^([fn?-]|null)$/i.test(cell)) return false;
  return /^\d+([.,]\d+)?(e[+-]?\d+)?$/i.test(cell) ? /^[\d.,]*[1-9]/.test(cell) : undefined;
}
