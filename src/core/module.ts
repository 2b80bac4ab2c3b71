import { BasketmineError } from '../common/errors.js';
import base64 from '../generated/core-wasm.js';

let compiled: WebAssembly.Module | undefined;

/** The core, compiled on first use. Workers are sent this module, and share its machine code. */
export function coreModule(): WebAssembly.Module {
  if (compiled) return compiled;
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  try {
    return (compiled = new WebAssembly.Module(bytes));
  } catch (cause) {
    throw new BasketmineError(
      'LIMIT_EXCEEDED',
      `basketmine needs WebAssembly with SIMD, and under a Content Security Policy 'wasm-unsafe-eval': ${cause}`,
      { cause },
    );
  }
}
