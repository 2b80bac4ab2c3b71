import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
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

it('imports no library for another format until one is read', () => {
  const hook = `export function resolve(name, context, next) {
    if (/saxen|hyparquet|flechette|fzstd|exodus/.test(name)) throw new Error(name);
    return next(name, context);
  }`;
  const asUrl = (code) => `data:text/javascript,${encodeURIComponent(code)}`;
  const guard = asUrl(`import { register } from 'node:module'; register(${JSON.stringify(asUrl(hook))});`);
  const program = `import { inspectFile } from '${pathToFileURL('dist/io.js')}'; await inspectFile(process.argv[1]);`;
  for (const start of [
    [BIN, 'itemsets'],
    ['--input-type=module', '-e', program],
  ]) {
    const errorsOn = (file) => String(spawnSync(process.execPath, ['--import', guard, ...start, file], { cwd }).stderr);
    expect(errorsOn('two.csv')).not.toMatch(/could not be loaded|Error/);
    expect(errorsOn(resolve('test/io/fixtures/xlsxwriter.xlsx'))).toMatch(/could not be loaded \(saxen\)/);
  }
});
