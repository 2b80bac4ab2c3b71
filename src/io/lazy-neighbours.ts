// Each module that is loaded on first use imports this one. esbuild makes a chunk for each set of entries that share
// code, and each chunk slows the start. A module that reaches all of basketmine/io cuts none of it apart.
export * from './index.js';
