import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { BIN, scratchFolders } from './cli.js';

const LIST_MODULES = `process.on('exit', () => require('fs').writeFileSync('loaded.txt', process.moduleLoadList.join('\\n')));`;

const cwd = scratchFolders()({ 'two.csv': 'a,b\na,c\n', 'list.cjs': LIST_MODULES });

it('mines a plain file without the parts of Node that are slow to load', () => {
  const { status } = spawnSync(process.execPath, ['--require', './list.cjs', BIN, 'itemsets', 'two.csv'], { cwd });
  const loaded = readFileSync(`${cwd}/loaded.txt`, 'utf8').split('\n');
  expect(status).toBe(0);
  expect(loaded).toContain('NativeModule fs');
  expect(loaded.filter((name) => /^NativeModule (crypto|zlib|child_process)$|cjs-module-lexer/.test(name))).toEqual([]);
});
