// Spark on this machine alone, for the tests and the benchmarks.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
const venv = join(root, '.venv-spark');

/** Makes the venv if it is missing or out of date, and returns an environment with its commands on the PATH. */
export function sparkEnvironment(): NodeJS.ProcessEnv {
  const requirements = join(root, 'test/spark/requirements.txt');
  const installed = join(venv, 'installed.txt');
  const wanted = readFileSync(requirements, 'utf8');
  if (!existsSync(installed) || readFileSync(installed, 'utf8') !== wanted) {
    execFileSync('python3', ['-m', 'venv', venv], { stdio: 'inherit' });
    execFileSync(join(venv, 'bin/pip'), ['install', '--quiet', '-r', requirements], { stdio: 'inherit' });
    writeFileSync(installed, wanted);
  }
  const { SPARK_HOME: _, ...inherited } = process.env;
  return {
    ...inherited,
    PATH: join(venv, 'bin') + delimiter + process.env.PATH,
    PYTHONPATH: join(root, 'src/spark'),
    SPARK_LOCAL_IP: '127.0.0.1',
    SPARK_LOCAL_HOSTNAME: '127.0.0.1',
  };
}

/** A standalone master with two workers, each of which starts an executor process of one core. */
export const twoExecutors = (megabytes: number): string => `local-cluster[2,1,${megabytes}]`;

/** `spark-submit` flags for these settings, with nothing listening beyond the loopback address. */
export function sparkFlags(settings: Record<string, string | number> = {}): string[] {
  const all = {
    'spark.ui.enabled': false,
    'spark.master.rest.enabled': false,
    'spark.driver.host': '127.0.0.1',
    ...settings,
  };
  return Object.entries(all).flatMap(([name, value]) => ['--conf', `${name}=${value}`]);
}
