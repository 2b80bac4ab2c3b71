import { readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

/** Writes build/NAME.wasm, and returns the type of its exports. */
export async function compileBinary(name: string, entry: string): Promise<string> {
  const outFile = `build/${name}.wasm`;
  const streams = { stdout: process.stderr, stderr: process.stderr };
  const { error } = await asc.main(
    [entry, '--config', 'asconfig.json', '--outFile', outFile, '--bindings', 'raw'],
    streams,
  );
  if (error) throw error;
  writeFileSync(outFile, withoutRuntime(readFileSync(outFile)));
  return exportsOf(readFileSync(`build/${name}.d.ts`, 'utf8'));
}

/** A binary's exports as a type. The compiler declares them for bindings that copy objects, where we pass pointers. */
function exportsOf(declarations: string): string {
  const signatures = Array.from(declarations.matchAll(/^ {2}export function (.*)$/gm), ([, signature]) =>
    signature.replace(/__\w+(<\w+>)?/g, 'number'),
  );
  return `export type Exports = {\n${['memory: WebAssembly.Memory;', ...signatures].join('\n')}\n};\n`;
}

function edited(
  binary: Uint8Array,
  edit: (module: binaryen.Module, exports: binaryen.ExportInfo[]) => void,
): Uint8Array {
  const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt, MutableGlobals } = binaryen.Features;
  const module = binaryen.readBinary(binary);
  // The compiler's own, so that nothing newer is written.
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt | MutableGlobals);
  const exports = Array.from({ length: module.getNumExports() }, (_, at) => module.getExportByIndex(at));
  edit(module, exports.map(binaryen.getExportInfo));
  if (!module.validate()) throw new Error('The edited binary is not valid.');
  return module.emitBinary();
}

/** The compiler exports its allocator for those bindings. */
const withoutRuntime = (binary: Uint8Array): Uint8Array =>
  edited(binary, (module, exports) => {
    for (const { name } of exports) if (name.startsWith('__')) module.removeExport(name);
    module.runPasses(['remove-unused-module-elements']);
  });

export const withExportsRenamed = (binary: Uint8Array, newNames: Map<string, string>): Uint8Array =>
  edited(binary, (module, exports) => {
    for (const { name, value } of exports.filter(({ name }) => newNames.has(name))) {
      module.removeExport(name);
      module.addFunctionExport(value, newNames.get(name)!);
    }
  });

/** A character for each byte gzips a sixth smaller than base64. It is all ASCII, so no page's charset can spoil it. */
export const binaryAsText = (binary: Uint8Array): string =>
  Buffer.from(binary)
    .toString('latin1')
    .replace(/[%\x7f-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`);
