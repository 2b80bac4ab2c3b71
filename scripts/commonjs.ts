// dist/cjs/ is for loaders that cannot `require` an ES module, such as Jest's. It is made from the built library, file
// for file, so that its entries share their chunks and both forms have the same short names.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build, type Metafile, type Plugin } from 'esbuild';
import { STOPWORD_MODULE } from './bundling.js';
import { withPlainImports } from './lazy-imports-plugin.js';

/** What is used of these is copied in. Flechette needs the globals below, and the others have no CommonJS form. */
const COPIED_IN = ['@uwdata/flechette', '@exodus/bytes', 'd3-force', 'd3-scale', 'entities', 'hyparquet', 'saxen'];

const GLOBALS = 'scripts/commonjs-globals.ts';

function fileForFilePlugin(files: string[]): Plugin {
  const paths = new Set(files.map((file) => resolve(file)));
  return {
    name: 'file-for-file',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\./ }, ({ importer, path }) =>
        paths.has(importer) ? { path: path.replace(/\.js$/, '.cjs'), external: true } : undefined,
      );
      onLoad({ filter: /\.js$/ }, ({ path }) =>
        paths.has(path) ? { contents: withPlainImports(readFileSync(path, 'utf8')) } : undefined,
      );
    },
  };
}

function licencesOf({ inputs }: Metafile): string {
  const folders = new Set(Object.keys(inputs).flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const licences = [...folders].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence to go with its code.`);
    return `${folder.replace(/.*node_modules\//, '')}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`;
  });
  return licences.join('\n\n');
}

export async function writeCommonJs(entries: string[], dependencies: string[]): Promise<void> {
  const chunks = readdirSync('dist/chunks').filter((file) => file.endsWith('.js'));
  const files = [...entries.map((name) => `dist/${name}.js`), ...chunks.map((file) => `dist/chunks/${file}`)];
  const { metafile } = await build({
    entryPoints: files,
    outdir: 'dist/cjs',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    format: 'cjs',
    platform: 'node',
    mainFields: ['module', 'main'],
    target: 'es2022',
    // Jest needs a flag for `import()`.
    supported: { 'dynamic-import': false },
    external: dependencies.filter((name) => !COPIED_IN.includes(name)),
    alias: { [STOPWORD_MODULE]: 'stopword' },
    inject: [GLOBALS],
    minify: true,
    metafile: true,
    logLevel: 'warning',
    plugins: [fileForFilePlugin(files)],
  });
  writeFileSync('dist/cjs/LICENSES.txt', licencesOf(metafile));
}
