import type { JobControls } from '../common/pacing.js';
import { instantiate } from '../core/module.js';
import { Session } from '../core/session.js';
import { BatchRun } from './batch-run.js';
import type { Steps } from './steps.js';
import { perform } from './tasks.js';

/** Runs every step on the calling thread, without a pause. */
export function runSync<Result>(steps: Steps<Result>, controls: JobControls): Result {
  const session = new Session(instantiate);
  try {
    for (let next = steps.next(); ; next = steps.next()) {
      if (next.done) return next.value;
      if ('setup' in next.value) {
        perform(session, next.value.setup);
      } else {
        const run = new BatchRun(next.value, controls);
        while (run.waitingCount > 0) run.finish(perform(session, run.begin().task));
      }
    }
  } finally {
    session.core.release();
  }
}
