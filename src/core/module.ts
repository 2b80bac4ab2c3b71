import { compileEmbedded } from '../common/wasm.js';
import binary from '../generated/core-wasm.js';
import type { Instantiate } from './core.js';

export const coreModule = (): WebAssembly.Module => compileEmbedded(binary);

export const instantiate: Instantiate = (imports) => new WebAssembly.Instance(coreModule(), imports);
