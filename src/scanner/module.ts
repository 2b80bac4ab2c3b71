import { compileEmbedded } from '../common/wasm.js';
import binary from '../generated/scanner-wasm.js';

export const scannerModule = (): WebAssembly.Module => compileEmbedded(binary);
