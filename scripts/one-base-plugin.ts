import { readdir, readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Plugin } from 'esbuild';

/**
 * Has each module that is loaded on first use import these, which every run loads anyway. esbuild makes a chunk for each
 * set of entries that share code, and each chunk costs most of a millisecond. Code that all entries reach stays in one.
 */
export function oneBasePlugin(bases: string[]): Plugin {
  const lazy = new Set<string>();
  return {
    name: 'one-base',
    setup(build) {
      // The import runs nothing, and esbuild warns of that, but it still counts as reaching the module.
      build.initialOptions.logOverride = { 'ignored-bare-import': 'silent' };
      build.onStart(async () => {
        for (const file of await readdir('src', { recursive: true })) {
          const source = file.endsWith('.ts') ? await readFile(resolve('src', file), 'utf8') : '';
          for (const [, module] of source.matchAll(/(?<!typeof )import\('(\.[^']+)\.js'\)/g)) {
            lazy.add(resolve('src', file, '..', `${module}.ts`));
          }
        }
      });
      build.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
        if (!lazy.has(path)) return undefined;
        // At the end, so that the lines of the source map stay right.
        const imports = bases.map((base) => `import ${JSON.stringify(resolve(base))};`);
        return { contents: [await readFile(path, 'utf8'), ...imports].join('\n'), loader: 'ts' };
      });
    },
  };
}
