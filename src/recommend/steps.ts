import { Pacer, type JobControls, type Progress } from '../common/pacing.js';

/** Long work that yields after each short stretch, with its progress where that has moved. */
export type Steps<Result> = Generator<Progress | void, Result, void>;

/** Runs the steps on this thread, and lets the event loop turn between them. */
export async function runSteps<Result>(steps: Steps<Result>, { signal, onProgress }: JobControls): Promise<Result> {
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
export function* inPhase<Result>(phase: string, steps: Steps<Result>): Steps<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield step.value && { ...step.value, phase };
  }
}

/** A loop from 0 to `length` in stretches. Its body is a plain function, which the engine optimises better. */
export function* inRanges(length: number, stretch: number, work: (first: number, end: number) => void): Steps<void> {
  for (let first = 0; first < length; first += stretch) {
    yield;
    work(first, Math.min(first + stretch, length));
  }
  yield;
}

const SORTED_AT_ONCE = 8192;

/** A merge sort, for more values than one stretch can sort. */
export function* sortInSteps(values: number[], compare: (a: number, b: number) => number): Steps<number[]> {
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
