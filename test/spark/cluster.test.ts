// Starting Spark takes longer than most jobs, so every test on the cluster shares this one session.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { fileCases } from './file-cases.js';
import { frameCases } from './frame-cases.js';
import { startSession } from './session.js';

const context = {};

beforeAll(() => {
  context.folder = mkdtempSync(join(tmpdir(), 'basketmine-spark-'));
  context.session = startSession();
});

afterAll(async () => {
  await context.session?.stop();
  rmSync(context.folder, { recursive: true });
});

fileCases(context);
frameCases(context);
