import type { Plugin } from 'esbuild';

const NAMESPACE = 'required';
const HELPER = 'require-from-chunk';

/**
 * Loads these modules with `require`, for a bundle that runs only in Node. To `import` CommonJS, Node parses the source
 * three times; to `import` a built-in module, it loads every part that the module would load on first use.
 */
export function requirePlugin(modules: RegExp): Plugin {
  const helperSource = `export const load = process.getBuiltinModule('module').createRequire(import.meta.url);`;
  return {
    name: NAMESPACE,
    setup(build) {
      for (const filter of [modules, new RegExp(`^${HELPER}$`)]) {
        build.onResolve({ filter }, ({ path }) => ({ path, namespace: NAMESPACE, sideEffects: false }));
      }
      build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => ({
        contents:
          path === HELPER ? helperSource : `module.exports = require('${HELPER}').load(${JSON.stringify(path)});`,
      }));
    },
  };
}
