import { overLimit } from './errors.js';

/** An instance that grew past this is never used again. */
export const REUSABLE_BYTES = 128 * 2 ** 20;

/** Node's decoder is native. Browsers have only `atob`. */
export function bytesOfBase64(base64: string): Uint8Array<ArrayBuffer> {
  if (typeof globalThis.Buffer === 'function') return globalThis.Buffer.from(base64, 'base64');
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

const compiled = new Map<string, WebAssembly.Module>();

/** A binary from src/generated/, compiled on first use. A worker that is sent the module shares its machine code. */
export function compileEmbedded(base64: string): WebAssembly.Module {
  try {
    if (!compiled.has(base64)) compiled.set(base64, new WebAssembly.Module(bytesOfBase64(base64)));
    return compiled.get(base64)!;
  } catch (cause) {
    throw overLimit(
      `basketmine needs WebAssembly with SIMD, and under a Content Security Policy 'wasm-unsafe-eval': ${cause}`,
      { cause },
    );
  }
}
