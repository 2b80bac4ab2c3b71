// What the core asks of its caller. Any of these may throw, which unwinds the core; `reset` makes it usable again.

/** Copies a full block of the trail, or of rules, out. */
export declare function keepBlock(address: usize, length: i32): void;
/** Called about every millisecond of work, so that the caller can stop the core. */
export declare function checkIn(): void;
export declare function outOfMemory(): void;
export declare function tooManyItemsets(): void;
export declare function tooManySubsets(): void;
/** Whether a rule with these counts passes the thresholds other than confidence. */
export declare function passesFilters(a: i32, b: i32, c: i32): bool;
/** What ranks a rule with these counts. Lower is better. */
export declare function scoreOf(a: i32, b: i32, c: i32): f64;
/** Shows an itemset that may be an association, with its count and those without each of its last two items. */
export declare function judgeItemset(
  ranks: usize,
  length: i32,
  count: i32,
  withoutLast: i32,
  withoutSecondLast: i32,
): void;

const STEPS_BETWEEN_CHECKS = 1 << 19;

let stepsLeft = STEPS_BETWEEN_CHECKS;

/** Accounts for work done, in steps of a nanosecond or two. */
export function spend(steps: i32): void {
  stepsLeft -= steps;
  if (stepsLeft >= 0) return;
  stepsLeft = STEPS_BETWEEN_CHECKS;
  checkIn();
}
