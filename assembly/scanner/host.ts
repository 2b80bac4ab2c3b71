// What the scanner asks of its caller.

export const MARKUP: i32 = -1;

/** Whether a row that may be blank, a repeat of the header or too wide is kept (1), skipped (0) or ends the scan (-1). */
export declare function judgeRow(row: i32): i32;
/**
 * Leaves the words of a piece of text in the scanner's `splitWords`, each followed by a space. Returns their bytes, or
 * `MARKUP` if an HTML tag may start in the piece.
 */
export declare function splitPiece(start: usize, length: i32): i32;
