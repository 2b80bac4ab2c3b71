// What the bundles of the library and of the command have in common.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { BuildOptions } from 'esbuild';
import { noWordingPlugin } from './no-wording-plugin.js';

export const common: BuildOptions = { bundle: true, target: 'es2022', format: 'esm', logLevel: 'warning' };
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8')) as { dependencies: Record<string, string> };
export const external = Object.keys(dependencies);
export const inChunks: BuildOptions = {
  ...common,
  outdir: 'dist',
  splitting: true,
  minify: true,
  sourcemap: true,
  external,
};

/** Node takes three times as long to import the package's main file, which is CommonJS. Jest cannot load this one. */
export const STOPWORD_MODULE = 'stopword/dist/stopword.esm.mjs';

/** The workers and page scripts, by name. */
export const SCRIPTS = new Map<string, BuildOptions>(
  readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.embed.ts'))
    .map((file) => [
      basename(file, '.embed.ts'),
      {
        ...common,
        entryPoints: [join('src', file)],
        format: 'iife',
        minify: true,
        plugins: file.includes('mining-worker') ? [noWordingPlugin] : [],
      },
    ]),
);
