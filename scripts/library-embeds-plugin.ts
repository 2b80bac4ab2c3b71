import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { BuildOptions, Plugin } from 'esbuild';
import { binaryAsText, withExportsRenamed } from './binaries.js';
import type { ShortNames } from './short-names.js';
import { bundleWithLetters } from './variable-letters.js';

/** build/NAME.wasm with the library's short names. */
export function libraryBinary(name: string, { mangleCache }: ShortNames): Uint8Array {
  return withExportsRenamed(readFileSync(`build/${name}.wasm`), new Map(Object.entries(mangleCache)));
}

/**
 * Embeds the binaries and the workers again, with the library's short names. What is in src/generated/ keeps the long
 * ones, for the command and the tests. `scripts` says how to bundle each worker, by its name there.
 */
export function libraryEmbedsPlugin(names: ShortNames, scripts: Map<string, BuildOptions>, letters: string[]): Plugin {
  return {
    name: 'library-embeds',
    setup({ onLoad }) {
      onLoad({ filter: /generated[\\/][\w-]+-wasm\.ts$/ }, ({ path }) => ({
        contents: binaryAsText(libraryBinary(basename(path, '-wasm.ts'), names)),
        loader: 'text',
      }));
      onLoad({ filter: /generated[\\/][\w-]+-worker\.ts$/ }, async ({ path }) => {
        const options = { ...scripts.get(basename(path, '.ts')), ...names };
        return { contents: await bundleWithLetters(options, letters), loader: 'text' };
      });
    },
  };
}
