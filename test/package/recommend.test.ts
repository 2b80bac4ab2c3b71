// A page that only serves a model, through each bundler.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import * as vite from 'vite';
import { beforeAll, expect, inject, it } from 'vitest';
import webpack from 'webpack';
import { root, run } from './support.js';

const consumer = inject('consumer');
const folder = join(consumer, 'edge');
const entry = join(folder, 'serve.js');
const saved = readFileSync(join(root, 'test/recommend/fixtures/format-1.json'), 'utf8');

beforeAll(() => {
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    entry,
    `import { loadRecommender } from 'basketmine/recommend';
    globalThis.suggested = loadRecommender(globalThis.saved).recommend(['flour'], 1)[0].item;`,
  );
});

const BUNDLERS = {
  async esbuild() {
    const { outputFiles, warnings } = await esbuild.build({
      entryPoints: [entry],
      bundle: true,
      minify: true,
      write: false,
    });
    expect(warnings).toEqual([]);
    return outputFiles[0].text;
  },
  async webpack() {
    const compiler = webpack({ mode: 'production', context: folder, entry, output: { path: folder } });
    await new Promise((resolve, reject) => compiler.run((error) => (error ? reject(error) : resolve())));
    return readFileSync(join(folder, 'main.js'), 'utf8');
  },
  async Vite() {
    const build = { write: false, rollupOptions: { input: entry } };
    return (await vite.build({ root: folder, configFile: false, logLevel: 'error', build })).output[0].code;
  },
  // Without plugins, Rollup neither finds packages nor minifies.
  async Rollup() {
    const library = join(consumer, 'node_modules/basketmine/dist/recommend.js');
    const resolveId = (id) => (id === 'basketmine/recommend' ? library : null);
    const { output } = await (await rollup({ input: entry, plugins: [{ name: 'resolve', resolveId }] })).generate({});
    return (await esbuild.transform(output[0].code, { minify: true, format: 'iife' })).code;
  },
};

it.each(Object.keys(BUNDLERS))('serves a model from under 5 KB of plain JavaScript with %s', async (name) => {
  const code = await BUNDLERS[name]();
  expect(gzipSync(code).length).toBeLessThan(5000);
  expect(code).not.toMatch(/WebAssembly|["'`]node:/);
  // A new context has the language alone, with nothing of Node's or a browser's.
  const scope = { saved };
  runInNewContext(code, scope);
  expect(scope.suggested).toBe('sugar');
});

it("throws the main entry's error class", () => {
  const script = `import { BasketmineError } from 'basketmine'; import { loadRecommender } from 'basketmine/recommend';
    try { loadRecommender('{'); } catch (error) { console.log(String(error instanceof BasketmineError)); }`;
  expect(run(consumer, 'node', '--input-type=module', '-e', script)).toBe('true\n');
});
