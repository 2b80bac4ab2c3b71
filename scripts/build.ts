// assembly/ and *.embed.ts become strings in src/generated/; then src/ becomes dist/.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import asc from 'assemblyscript/asc';
import { build, type BuildOptions } from 'esbuild';
import { lazyImportsPlugin } from './lazy-imports-plugin.js';
import { noHelpPlugin } from './no-help-plugin.js';
import { oneBasePlugin } from './one-base-plugin.js';
import { requirePlugin } from './require-plugin.js';
import { staticImportsPlugin } from './static-imports-plugin.js';

/** Each is compiled to build/NAME.wasm, and embedded, with its types, in src/generated/NAME-wasm.ts. */
const BINARIES: Record<string, string> = {
  core: 'assembly/index.ts',
  scanner: 'assembly/scanner/index.ts',
};

const ENTRIES = {
  index: 'src/index.ts',
  text: 'src/text/index.ts',
  stem: 'src/text/stem.ts',
  lemma: 'src/text/lemma.ts',
  io: 'src/io/index.ts',
  report: 'src/report/index.ts',
  recommend: 'src/recommend/index.ts',
  formats: 'src/io/all-formats.ts',
  'lazy/workbook': 'src/io/formats/xlsx/workbook.ts',
  'lazy/parquet': 'src/io/formats/parquet/parquet.ts',
  'lazy/arrow': 'src/io/formats/arrow/arrow.ts',
  'lazy/standard-decoder': 'src/io/input/encodings/standard-decoder.ts',
};

const common: BuildOptions = { bundle: true, target: 'es2022', format: 'esm', logLevel: 'warning' };
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8')) as { dependencies: Record<string, string> };

function embed(name: string, text: string, types = ''): void {
  writeFileSync(`src/generated/${name}.ts`, `export default ${JSON.stringify(text)} as string;\n${types}`);
}

async function embedBinary(name: string, entry: string): Promise<void> {
  const outFile = `build/${name}.wasm`;
  const streams = { stdout: process.stderr, stderr: process.stderr };
  const { error } = await asc.main(
    [entry, '--config', 'asconfig.json', '--outFile', outFile, '--bindings', 'raw'],
    streams,
  );
  if (error) throw error;
  // A character for each byte gzips a sixth smaller than base64. It is all ASCII, so no page's charset can spoil it.
  const text = readFileSync(outFile, 'latin1').replace(
    /[%\x7f-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16)}`,
  );
  embed(`${name}-wasm`, text, exportsOf(readFileSync(`build/${name}.d.ts`, 'utf8')));
}

/** A binary's exports as a type. The compiler declares them for bindings that copy objects, where we pass pointers. */
function exportsOf(declarations: string): string {
  const signatures = Array.from(declarations.matchAll(/^ {2}export function (.*)$/gm), ([, signature]) =>
    signature.replace(/__\w+(<\w+>)?/g, 'number'),
  );
  return `export type Exports = {\n${['memory: WebAssembly.Memory;', ...signatures].join('\n')}\n};\n`;
}

/** Workers and page scripts travel as strings, which needs no help from the user's bundler. */
async function embedScripts(): Promise<void> {
  const files = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.embed.ts'));
  for (const file of files) {
    const entryPoints = [join('src', file)];
    const { outputFiles } = await build({ ...common, entryPoints, format: 'iife', minify: true, write: false });
    embed(basename(file, '.embed.ts'), outputFiles[0].text);
  }
}

async function bundle(): Promise<void> {
  const external = Object.keys(dependencies);
  const inChunks: BuildOptions = {
    ...common,
    outdir: 'dist',
    splitting: true,
    minify: true,
    sourcemap: true,
    external,
  };
  await build({
    ...inChunks,
    entryPoints: ENTRIES,
    chunkNames: 'chunks/[hash]',
    plugins: [noHelpPlugin, staticImportsPlugin, lazyImportsPlugin],
  });
  // The command has chunks of its own, cut by what each subcommand uses and not by what each entry exports.
  await build({
    ...inChunks,
    entryPoints: { cli: 'src/cli/main.ts' },
    chunkNames: 'cli/[name]-[hash]',
    sourcesContent: false,
    // V8 builds the sets of a literal's \p{…} as it parses the file, even in code that never runs. `new RegExp` waits.
    supported: { 'regexp-unicode-property-escapes': false },
    plugins: [
      requirePlugin(/^(node:.*|papaparse|stopword)$/),
      oneBasePlugin(['src/cli/itemsets.ts', 'src/cli/run.ts']),
    ],
  });
  await build({
    ...common,
    entryPoints: ['dist/index.js'],
    outfile: 'dist/basketmine.min.js',
    minify: true,
  });
  // Spark sends this one file to the executors, which have Node and nothing else.
  await build({
    ...common,
    entryPoints: ['src/spark/executor.ts'],
    outfile: 'dist/spark-executor.cjs',
    platform: 'node',
    format: 'cjs',
    minify: true,
  });
}

rmSync('dist', { recursive: true, force: true });
for (const folder of ['build', 'src/generated']) mkdirSync(folder, { recursive: true });
for (const [name, entry] of Object.entries(BINARIES)) await embedBinary(name, entry);
await embedScripts();
await bundle();
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], { stdio: 'inherit' });
writeFileSync('build/done', '');
