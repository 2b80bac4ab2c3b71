import { readFile } from 'node:fs/promises';
import type { Plugin } from 'esbuild';

/**
 * Turns each `await import('./module.js')` into a static import. In the library's entries it would make a user's
 * bundler split its output, which Rollup refuses for its one-file formats.
 */
export const staticImportsPlugin: Plugin = {
  name: 'static-imports',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const imports: string[] = [];
      const source = (await readFile(path, 'utf8')).replace(/await import\(('\.[^']+')\)/g, (_, module: string) => {
        const name = `imported${imports.length}`;
        imports.push(`import * as ${name} from ${module};`);
        return name;
      });
      // At the end, so that the lines of the source map stay right.
      return { contents: [source, ...imports].join('\n'), loader: 'ts' };
    });
  },
};
