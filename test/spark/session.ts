import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { root, sparkEnvironment, sparkFlags, twoExecutors } from './environment.js';

/** Small jobs end before the JVM's second compiler would pay off. */
const QUICK_JVM = '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC';

export const TEST_SETTINGS = {
  'spark.driver.extraJavaOptions': QUICK_JVM,
  'spark.executor.extraJavaOptions': QUICK_JVM,
  'spark.sql.shuffle.partitions': 4,
  'spark.locality.wait': 0,
  'spark.scheduler.minRegisteredResourcesRatio': 1,
  'spark.cores.max': 2,
};

/** Starts session.py on two executor processes. `ask` sends it one request at a time. */
export function startSession() {
  const flags = ['--master', twoExecutors(1024), ...sparkFlags(TEST_SETTINGS), 'pyspark-shell'];
  const env = { ...sparkEnvironment(), PYSPARK_SUBMIT_ARGS: flags.map((flag) => `'${flag}'`).join(' ') };
  const child = spawn('python', [join(root, 'test/spark/session.py')], { env });
  const closed = once(child, 'close');
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  let log = '';
  child.stderr.on('data', (bytes) => (log = (log + bytes).slice(-5000)));

  return {
    async ask(request) {
      child.stdin.write(`${JSON.stringify(request)}\n`);
      const { value, done } = await replies.next();
      if (done) throw new Error(`The Spark session ended:\n${log}`);
      const { result, error } = JSON.parse(value);
      if (error) throw Object.assign(new Error(error.message), { code: error.code });
      return result;
    },
    async stop() {
      child.stdin.end();
      await closed;
    },
  };
}
