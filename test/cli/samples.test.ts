import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { sample, scratchFolders } from './cli.js';

const folderWith = scratchFolders();

it('the samples are what their generator writes', () => {
  const folder = folderWith();
  execFileSync(process.execPath, ['--import', 'tsx', sample('generate.ts'), folder]);
  for (const name of ['shop.csv', 'orders.csv', 'posts.csv']) {
    expect(readFileSync(join(folder, name), 'utf8')).toBe(readFileSync(sample(name), 'utf8').replaceAll('\r', ''));
  }
});
