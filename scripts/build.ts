// npm run build: the command, and then the library, unless `--command` is given.
import { rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import ts from 'typescript';
import { flipBits } from '../src/common/wasm.js';
import { binaryAsText } from './binaries.js';
import { binaryLastPlugin } from './binary-last-plugin.js';
import { buildCommand } from './build-command.js';
import { common, external, inChunks, SCRIPTS, STOPWORD_MODULE } from './bundling.js';
import { writeCommonJs } from './commonjs.js';
import { internalNames } from './internal-names.js';
import { lazyImportsPlugin } from './lazy-imports-plugin.js';
import { libraryBinary, libraryEmbedsPlugin } from './library-embeds-plugin.js';
import { noHelpPlugin } from './no-help-plugin.js';
import { chooseShortNames, type ShortNames } from './short-names.js';
import { shareTypes } from './shared-types.js';
import { staticImportsPlugin } from './static-imports-plugin.js';
import { lettersIn } from './variable-letters.js';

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
const PUBLIC_ENTRIES = Object.entries(ENTRIES).flatMap(([name, file]) => (name.startsWith('lazy/') ? [] : file));

/** Writes dist/types/. */
function declareTypes(): ts.Program {
  const { config } = ts.readConfigFile('tsconfig.build.json', ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  const program = ts.createProgram(fileNames, options);
  const faults = [...program.getSyntacticDiagnostics(), ...program.emit().diagnostics];
  if (faults.length > 0) throw new Error(ts.formatDiagnostics(faults, ts.createCompilerHost(options)));
  return program;
}

/** Only the main entry has a size to keep to, so the names that it does not declare are left alone. */
async function shortNamesOf(program: ts.Program): Promise<ShortNames> {
  const { metafile } = await build({ ...common, entryPoints: [ENTRIES.index], metafile: true, write: false });
  const names = internalNames(program, Object.keys(metafile.inputs), PUBLIC_ENTRIES);
  const scripts = [...SCRIPTS.values()].flatMap(({ entryPoints }) => entryPoints as string[]);
  return chooseShortNames(names, { ...inChunks, entryPoints: [...Object.values(ENTRIES), ...scripts] });
}

async function bundleLibrary(names: ShortNames, letters: string[]): Promise<void> {
  rmSync('dist/chunks', { recursive: true, force: true });
  await build({
    ...inChunks,
    ...names,
    entryPoints: ENTRIES,
    chunkNames: 'chunks/[hash]',
    alias: { stopword: STOPWORD_MODULE },
    plugins: [
      binaryLastPlugin(ENTRIES.index, 'core-wasm', binaryAsText(flipBits(libraryBinary('core', names)))),
      libraryEmbedsPlugin(names, SCRIPTS, letters),
      noHelpPlugin,
      staticImportsPlugin,
      lazyImportsPlugin,
    ],
  });
}

async function bundle(names: ShortNames): Promise<void> {
  // The first time only shows which letters the workers should use.
  await bundleLibrary(names, []);
  await bundleLibrary(names, await lettersIn('dist/index.js'));
  await writeCommonJs(Object.keys(ENTRIES), external);
  await build({
    ...common,
    entryPoints: ['dist/index.js'],
    outfile: 'dist/basketmine.min.js',
    minify: true,
  });
}

await buildCommand();
if (!process.argv.includes('--command')) {
  await bundle(await shortNamesOf(declareTypes()));
  shareTypes(PUBLIC_ENTRIES);
  writeFileSync('build/done', '');
}
