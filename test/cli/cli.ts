import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const BIN = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
export const sample = (name) => fileURLToPath(new URL(`../../examples/data/${name}`, import.meta.url));

/** Starts the built executable. Arguments are a string cut at spaces, or an array. */
export function start(args, cwd = sample('')) {
  const child = spawn(process.execPath, [BIN, ...(Array.isArray(args) ? args : args.split(' '))], { cwd });
  const text = { stdout: '', stderr: '' };
  for (const name in text) child[name].setEncoding('utf8').on('data', (chunk) => (text[name] += chunk));
  child.stdin.on('error', () => {});
  const done = new Promise((resolve) => child.on('close', (status, signal) => resolve({ status, signal, ...text })));
  return { child, done };
}

export function cli(args, { input = '', cwd = undefined } = {}) {
  const { child, done } = start(args, cwd);
  child.stdin.end(input);
  return done;
}

/** The rows of a run that must succeed. */
export async function jsonLines(args, options?) {
  const { status, stdout, stderr } = await cli(`${args} --format jsonl`, options);
  if (status !== 0) throw new Error(stderr);
  return stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** Call it at the top of a test file. It gives a maker of folders, which are removed after the tests. */
export function scratchFolders() {
  const root = mkdtempSync(join(tmpdir(), 'basketmine-cli-'));
  afterAll(() => rmSync(root, { recursive: true }));
  return (files = {}) => {
    const folder = mkdtempSync(join(root, 'case-'));
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    return folder;
  };
}
