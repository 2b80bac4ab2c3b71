// Runs the programs and commands against a build, and puts what they give in the form that is recorded.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { writeInputs } from './inputs.js';

/** Each has a folder here, with its programs, its commands and what they gave. */
export const RELEASES = ['1.0.0', '1.1.0'];
export const recordingOf = (release: string): string => join(import.meta.dirname, release, 'outputs.json');

const FIXTURES = join(import.meta.dirname, 'fixtures');
const SHOWN_LENGTH = 320;

/** A long output is recorded as its start and a digest of the whole. */
export function abridged(text: string): string {
  if (text.length <= SHOWN_LENGTH) return text;
  const digest = createHash('sha256').update(text, 'utf16le').digest('hex').slice(0, 16);
  return `${text.slice(0, SHOWN_LENGTH)}... ${text.length} characters, sha256 ${digest}`;
}

async function runProgram(program: () => unknown): Promise<string> {
  try {
    const output = await program();
    if (typeof output === 'string') return output;
    return JSON.stringify(output, (_, value) => (typeof value !== 'number' || isFinite(value) ? value : `${value}`));
  } catch (error) {
    if (error.name !== 'BasketmineError') throw error;
    return `error ${error.code}`;
  }
}

function runCommand(dist: string, cwd: string, command: string): { status: number | null; output: string } {
  const [line, stdin] = command.split(' < ');
  const input = stdin && readFileSync(join(cwd, stdin));
  const args = [join(dist, 'cli.js'), ...line.split(' ')];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd, input, encoding: 'utf8' });
  const written = status === 0 && /--output (\S+)/.exec(line)?.[1];
  const output = written ? readFileSync(join(cwd, written), 'utf8') : stdout;
  // A saved result also holds timings, and may gain fields.
  if (!output.startsWith('{"format"')) return { status, output };
  const { format, basketCount, minCount, target, maxLength, exact, cut, ...saved } = JSON.parse(output);
  const items = saved.items.map((position) => saved.dictionary[position]);
  const kept = { format, basketCount, minCount, target, maxLength, exact, cut };
  return { status, output: JSON.stringify([kept, saved.lengths, saved.counts, items, saved.spellings]) };
}

interface Cases {
  /** Each gives its whole output. */
  cases: Record<string, () => Promise<string>>;
  removeInputs(): void;
}

/** `build` is a checkout in which `npm run build` has run. */
export async function casesFor(release: string, build: string): Promise<Cases> {
  const { ENTRIES, programs } = await import(`./${release}/programs.ts`);
  const { COMMANDS, STATUS_ONLY } = await import(`./${release}/commands.ts`);
  const dist = resolve(build, 'dist');
  const folder = mkdtempSync(join(tmpdir(), 'basketmine-released-'));
  writeInputs(folder);
  cpSync(FIXTURES, folder, { recursive: true });
  // `require` has Node itself load the entries, where `import` would hand them to the test runner.
  const load = createRequire(import.meta.url);
  const library = Object.assign({}, ...ENTRIES.map((entry) => load(join(dist, `${entry}.js`))));

  const cases: Cases['cases'] = {};
  for (const [name, program] of Object.entries<() => unknown>(programs(library, folder, FIXTURES))) {
    cases[name] = () => runProgram(program);
  }
  for (const command of [...COMMANDS, ...STATUS_ONLY]) {
    cases[`basketmine ${command}`] = async () => {
      const { status, output } = runCommand(dist, folder, command);
      return `status ${status}\n${STATUS_ONLY.includes(command) ? '' : output}`;
    };
  }
  return { cases, removeInputs: () => rmSync(folder, { recursive: true }) };
}
