import { overLimit } from './errors.js';

/** An instance that grew past this is never used again. */
export const REUSABLE_BYTES = 128 * 2 ** 20;

/** Each character is a byte, and those past ASCII are written as %XX. Node's decoder is native. */
export function bytesOf(embedded: string): Uint8Array<ArrayBuffer> {
  const text = unescape(embedded);
  if (typeof globalThis.Buffer === 'function') return globalThis.Buffer.from(text, 'latin1');
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

const compiled = new Map<string, WebAssembly.Module>();

/** A binary from src/generated/, compiled on first use. A worker that is sent the module shares its machine code. */
export function compileEmbedded(embedded: string): WebAssembly.Module {
  try {
    if (!compiled.has(embedded)) compiled.set(embedded, new WebAssembly.Module(bytesOf(embedded)));
    return compiled.get(embedded)!;
  } catch (cause) {
    throw overLimit(
      `basketmine needs WebAssembly with SIMD, and under a Content Security Policy 'wasm-unsafe-eval': ${cause}`,
      { cause },
    );
  }
}
