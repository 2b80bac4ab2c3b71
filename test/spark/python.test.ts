import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { root, sparkEnvironment } from './environment.js';

it.each(['ruff check', 'ruff format --check', 'mypy --strict'])('the Python passes %s', (command) => {
  const [program, ...args] = command.split(' ');
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: root, env: sparkEnvironment(), encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
});
