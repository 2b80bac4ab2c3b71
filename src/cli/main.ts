#!/usr/bin/env node
import { constants } from 'node:os';
import { run } from './run.js';

/** How long a command has to wind up after a signal. A second signal does not wait. */
const GRACE_MS = 300;

const stop = new AbortController();
let signalStatus: number | undefined;

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.on(signal, () => {
    if (signalStatus) process.exit();
    process.exitCode = signalStatus = 128 + constants.signals[signal];
    stop.abort();
    if (process.stderr.isTTY) process.stderr.write('\nStopped.\n');
    setTimeout(() => process.exit(), GRACE_MS);
  });
}

// A failed write is reported to its own callback; unheard, it would also end the process with a stack trace.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

const status = await run(process.argv.slice(2), stop.signal);
// Standard input may still be open, as after --limit, and would keep the process waiting.
process.stderr.write('', () => process.exit(signalStatus ?? status));
