import type { Plugin } from 'esbuild';

const NAMESPACE = 'no-wording';
const WITHOUT_WORDING = `
  export { escapeControls } from './message.js';
  export const textOf = () => '';
  export const optionsIn = () => [];`;

/** The mining worker sends an error as its parts, and the calling thread words it. So it needs no code for that. */
export const noWordingPlugin: Plugin = {
  name: NAMESPACE,
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\.\/message\.js$/ }, ({ importer }) =>
      /common[\\/]errors\.ts$/.test(importer) ? { path: 'message', namespace: NAMESPACE } : undefined,
    );
    onLoad({ filter: /./, namespace: NAMESPACE }, () => ({ contents: WITHOUT_WORDING, resolveDir: 'src/common' }));
  },
};
