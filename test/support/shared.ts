import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { describe, it } from 'vitest';

const folder = fileURLToPath(new URL('../../../shared', import.meta.url));
export const hasShared = existsSync(join(folder, 'expected.json'));

if (!hasShared && process.env.REQUIRE_SHARED) throw new Error(`REQUIRE_SHARED is set, but ${folder} is missing.`);

export const dataPath = (file) => join(folder, 'data', file);

export const expected = hasShared
  ? JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'))
  : { conformance: [], benchmark: [], files: [] };

export const { digest } = hasShared ? await import(pathToFileURL(join(folder, 'digest.mjs')).href) : {};

/** A suite that needs the public data sets, skipped with a message where they are absent. */
export function describeShared(name, suite) {
  if (hasShared) return describe(name, suite);
  process.stderr.write(`Skipping "${name}": it needs the data sets in ../shared.\n`);
  it.skip(`${name} (needs ../shared)`);
}

export function readText(file) {
  const bytes = readFileSync(dataPath(file));
  return (file.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
}

export function readFimi(file) {
  const lines = readText(file).split('\n');
  return lines.filter((line) => line.trim()).map((line) => line.trim().split(/\s+/).map(Number));
}

export function readGroceries() {
  const lines = readText('shop/groceries.csv').trim().split(/\r?\n/);
  return lines.map((line) => line.split(',').map((name) => name.trim()));
}
