import { instantiateSync } from '@assemblyscript/loader';
import { BasketmineError } from '../common/errors.js';
import binary from '../generated/core-wasm.js';
import { textToBytes } from './binary-text.js';
import type { Instantiate } from './core.js';

let compiled: WebAssembly.Module | undefined;

/** The core, compiled on first use. Workers are sent this module, and share its machine code. */
export function coreModule(): WebAssembly.Module {
  if (compiled) return compiled;
  try {
    return (compiled = new WebAssembly.Module(textToBytes(binary)));
  } catch (cause) {
    throw new BasketmineError(
      'LIMIT_EXCEEDED',
      `basketmine needs WebAssembly with SIMD, and under a Content Security Policy 'wasm-unsafe-eval': ${cause}`,
      { cause },
    );
  }
}

export const instantiate: Instantiate = (imports) => instantiateSync(coreModule(), imports).instance;
