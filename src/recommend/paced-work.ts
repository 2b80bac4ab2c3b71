// Training runs on the calling thread. It is written as generators, so that it can pause for the event loop, report
// progress and be aborted.
import { Pacer, type JobControls, type Progress } from '../common/pacing.js';

/**
 * Long work that yields after each short step. It yields its progress where that has changed, and otherwise nothing.
 */
export type PacedWork<Result> = Generator<Progress | void, Result, void>;

/** Runs the steps on this thread, and lets the event loop turn between them. */
export async function runPaced<Result>(steps: PacedWork<Result>, { signal, onProgress }: JobControls): Promise<Result> {
  const pacer = new Pacer(signal);
  let progress: Progress | undefined;
  await pacer.pause();
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    const isNewPhase = step.value && step.value.phase !== progress?.phase;
    const isLast = step.value && step.value.done === step.value.total;
    progress = step.value || progress;
    if (!isNewPhase && !isLast && !pacer.isDue()) continue;
    if (progress) onProgress?.(progress);
    await pacer.pause();
  }
}

/** The same steps, with their progress under another name. */
export function* inPhase<Result>(phase: string, steps: PacedWork<Result>): PacedWork<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield step.value && { ...step.value, phase };
  }
}

/** A loop from 0 to `length`, in steps of `stepSize`. */
export function* inRanges(
  length: number,
  stepSize: number,
  work: (first: number, end: number) => void,
): PacedWork<void> {
  for (let first = 0; first < length; first += stepSize) {
    yield;
    work(first, Math.min(first + stepSize, length));
  }
  yield;
}

const SORTED_AT_ONCE = 8192;

/** A merge sort that yields as it goes, for more values than one step can sort. */
export function* sortInSteps(values: number[], compare: (a: number, b: number) => number): PacedWork<number[]> {
  if (values.length <= SORTED_AT_ONCE) return values.sort(compare);
  const left = yield* sortInSteps(values.slice(0, values.length >>> 1), compare);
  const right = yield* sortInSteps(values.slice(left.length), compare);
  for (let at = 0, l = 0, r = 0; at < values.length; at++) {
    const takesLeft = r === right.length || (l < left.length && compare(left[l], right[r]) <= 0);
    values[at] = takesLeft ? left[l++] : right[r++];
    if (at % SORTED_AT_ONCE === 0) yield;
  }
  return values;
}
