import { resolve } from 'node:path';
import type { Plugin } from 'esbuild';

const NAMESPACE = 'binary-last';

/**
 * Moves an embedded binary to the end of an entry. It is longer than gzip's window, so in the middle it keeps the code
 * after it from matching the code before. A module follows all that it imports, so the entry starts at a copy of the
 * binary's module that imports everything else. Nothing may read the binary while the entry loads.
 */
export function binaryLastPlugin(entry: string, name: string, text: string): Plugin {
  const exportAll = `export * from ${JSON.stringify(resolve(entry))};`;
  const modules: Record<string, string> = {
    start: `import binary from './${name}.js'; ${exportAll}`,
    binary: `${exportAll} export default ${JSON.stringify(text)};`,
  };
  return {
    name: NAMESPACE,
    setup({ onResolve, onLoad }) {
      onResolve({ filter: new RegExp(`${entry}$`) }, ({ kind }) =>
        kind === 'entry-point' ? { path: 'start', namespace: NAMESPACE } : undefined,
      );
      onResolve({ filter: new RegExp(`/${name}\\.js$`) }, () => ({ path: 'binary', namespace: NAMESPACE }));
      onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => ({ contents: modules[path], resolveDir: '.' }));
    },
  };
}
