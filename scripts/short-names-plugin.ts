import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { binaryAsText, withExportsRenamed } from './binaries.js';

/**
 * Gives these properties short names, the same in every chunk, in the workers and in the binaries' exports. What is in
 * src/generated/ keeps the long names, for the command and the tests. `workers` has the entry of each by its name there.
 */
export function shortNamesPlugin(names: string[], workers: Map<string, BuildOptions>): Plugin {
  const mangleProps = new RegExp(`^(${names.join('|')})$`);
  return {
    name: 'short-names',
    async setup(library) {
      const { entryPoints, external, outdir } = library.initialOptions;
      // One trial over all the code, so that no short name is one that any of it already has.
      const trial = await build({
        entryPoints: [
          ...Object.values(entryPoints as Record<string, string>),
          ...[...workers.values()].flatMap((worker) => worker.entryPoints as string[]),
        ],
        ...{ external, outdir, mangleProps, mangleCache: {} },
        ...{ bundle: true, splitting: true, format: 'esm', minify: true, write: false },
      });
      const { mangleCache } = trial;
      Object.assign(library.initialOptions, { mangleProps, mangleCache });

      library.onLoad({ filter: /generated[\\/].*-wasm\.ts$/ }, ({ path }) => {
        const binary = readFileSync(`build/${basename(path, '-wasm.ts')}.wasm`);
        const newNames = new Map(Object.entries(mangleCache as Record<string, string>));
        return { contents: binaryAsText(withExportsRenamed(binary, newNames)), loader: 'text' };
      });
      library.onLoad({ filter: /generated[\\/].*-worker\.ts$/ }, async ({ path }) => {
        const worker = workers.get(basename(path, '.ts'));
        const { outputFiles } = await build({ ...worker, mangleProps, mangleCache, write: false });
        return { contents: outputFiles[0].text, loader: 'text' };
      });
    },
  };
}
