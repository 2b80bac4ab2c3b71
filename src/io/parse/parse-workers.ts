import script from '../../generated/parse-worker.js';
import { scannerModule } from '../../scanner/module.js';
import { ThreadPool } from '../../workers/pool.js';
import type { WorkerKind } from '../../workers/worker-slot.js';
import type { ParseTask } from './plan.js';

export const PARSE_WORKERS: WorkerKind<ParseTask> = {
  pool: new ThreadPool(script),
  module: scannerModule,
  copyOf: (task) =>
    'block' in task && 'bytes' in task.block
      ? { block: { ...task.block, bytes: task.block.bytes.slice() } }
      : undefined,
};
