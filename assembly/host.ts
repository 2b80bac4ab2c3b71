// What the core asks of its caller. Any of these may throw, which unwinds the core; `reset` makes it usable again.

/** Copies a full block of the trail out. */
export declare function keepTrail(address: usize, length: i32): void;
/** Called about every millisecond of work, so that the caller can stop the core. */
export declare function checkIn(): void;
export declare function outOfMemory(): void;
export declare function tooManyItemsets(): void;

const STEPS_BETWEEN_CHECKS = 1 << 19;

let stepsLeft = STEPS_BETWEEN_CHECKS;

/** Accounts for work done, in steps of a nanosecond or two. */
export function spend(steps: i32): void {
  stepsLeft -= steps;
  if (stepsLeft >= 0) return;
  stepsLeft = STEPS_BETWEEN_CHECKS;
  checkIn();
}
