// npm run fuzz -- SECONDS [FIRST_CASE]
// The cases run in a child process with a small heap, so that a hang or a crash is a find like any other.
import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';

const HEAP_MB = 256;
/** Typed arrays lie outside the heap. */
const RESIDENT_MB = 768;
const CASE_SECONDS = 20;

async function runCases(first) {
  const { makeCase, runCase } = await import('./cases.js');
  for (let number = first; ; number++) {
    await new Promise((sent) => process.send({ started: number }, sent));
    const fuzzCase = makeCase(number);
    try {
      const outcome = await runCase(fuzzCase);
      if (process.memoryUsage.rss() > RESIDENT_MB * 2 ** 20) process.exit(1);
      process.send({ outcome });
    } catch (error) {
      const shown = { ...fuzzCase, bytes: fuzzCase.bytes?.toString('latin1') };
      process.send({ find: `${error?.stack ?? error}\n${inspect(shown, { maxStringLength: 400 })}` });
    }
  }
}

/** Runs a child until the time is up or it dies, and gives the number of its last case. */
function watch(first, deadline, tally) {
  const execArgv = [...process.execArgv, `--max-old-space-size=${HEAP_MB}`];
  const child = fork(fileURLToPath(import.meta.url), ['child', String(first)], { execArgv });
  const hang = setTimeout(() => child.kill('SIGKILL'), CASE_SECONDS * 1000);
  let current = first;
  let isTimeUp = false;
  const report = (find) => {
    tally.finds++;
    console.log(`Case ${current}: ${find}\n`);
  };
  child.on('message', ({ started, outcome, find }) => {
    hang.refresh();
    current = started ?? current;
    if (find) report(find);
    if (outcome) tally[outcome] = (tally[outcome] ?? 0) + 1;
    if (started === undefined && Date.now() > deadline && !isTimeUp) isTimeUp = child.kill('SIGKILL');
  });
  return new Promise((resolve) =>
    child.on('close', () => {
      clearTimeout(hang);
      if (!isTimeUp) report(`it crashed, took over ${CASE_SECONDS} s, or passed the cap on memory.`);
      resolve(current);
    }),
  );
}

const [seconds = '60', first = String(Date.now() % 2 ** 31)] = process.argv.slice(2);
if (seconds === 'child') {
  process.on('disconnect', () => process.exit());
  await runCases(Number(first));
} else if (!(Number(seconds) > 0) || !Number.isSafeInteger(Number(first))) {
  console.error('Usage: npm run fuzz -- SECONDS [FIRST_CASE]');
  process.exitCode = 2;
} else {
  const deadline = Date.now() + 1000 * Number(seconds);
  const tally = { finds: 0 };
  let next = Number(first);
  while (Date.now() < deadline) next = (await watch(next, deadline, tally)) + 1;
  console.log(`Cases ${first} to ${next - 1}:`, tally);
  process.exitCode = tally.finds > 0 ? 1 : 0;
}
