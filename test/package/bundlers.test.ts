// The installed package in a page, through each bundler with no configuration, and with none.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import { chromium } from 'playwright';
import { rollup } from 'rollup';
import * as vite from 'vite';
import { afterAll, beforeAll, expect, inject, it } from 'vitest';
import webpack from 'webpack';
import { fixture } from '../io/support.js';
import { chromiumOptions } from '../support/chromium.js';
import { run } from './support.js';

const site = join(inject('consumer'), 'site');
const LONG = `{ basket: 'order', item: 'product' }`;
const LAZY_FORMATS = ['xlsxwriter.xlsx', 'zstd-v2.parquet', 'lz4.feather'];
const JOB = `const options = { minCount: 2, algorithm: 'son', workers: 2 };
  mine(baskets, options).then((found) => [found.toArray().length, found.stats.workers, ...extras(found)], String).then((outcome) => (globalThis.outcome = outcome));`;
const APP = `import { mine } from 'basketmine';
  import { fromFile } from 'basketmine/io';
  import { lemmatize } from 'basketmine/lemma';
  import { report } from 'basketmine/report';
  import { stem } from 'basketmine/stem';
  import { tokenize } from 'basketmine/text';
  const baskets = fromFile(new Blob(['a,b\\na,b\\na\\n']));
  globalThis.sizeOf = async (bytes) => (await mine(fromFile(Uint8Array.from(bytes), ${LONG}), { minCount: 1 })).size;
  const extras = (found) => [...tokenize('The cats', { normalize: stem }), lemmatize('mice', 'en'), report(found).includes('<svg')];
  ${JOB}`;
const APP_OUTCOME = [3, 2, 'cat', 'mouse', true];

const write = (file, text) => writeFileSync(join(site, file), text);
const pageFor = (script) => `<!doctype html><script type="module" src="${script}"></script>`;

const server = createServer((request, response) => {
  const path = join(site, '..', new URL(request.url, 'http://localhost').pathname);
  if (!existsSync(path)) return response.writeHead(404).end();
  const type = path.endsWith('.html') ? 'text/html' : 'text/javascript';
  response
    .writeHead(200, { 'content-type': `${type}; charset=utf-8`, 'access-control-allow-origin': '*' })
    .end(readFileSync(path));
});
let browser;

beforeAll(async () => {
  mkdirSync(site, { recursive: true });
  write('app.js', APP);
  write('index.html', pageFor('./app.js'));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  browser = await chromium.launch(chromiumOptions());
});

afterAll(async () => {
  await browser.close();
  server.close();
});

async function outcomeAt(address) {
  const page = await browser.newPage();
  const failure = new Promise((_, reject) => page.on('pageerror', reject));
  await page.goto(new URL(address, `http://127.0.0.1:${server.address().port}/site/`).href);
  return (await Promise.race([failure, page.waitForFunction(() => globalThis.outcome)])).jsonValue();
}

/** Has the last page read each format that is loaded on first use. Gives the number of those that fetched code. */
async function formatsFetched() {
  const page = browser.contexts().at(-1).pages()[0];
  const fetching = new Set();
  for (const name of LAZY_FORMATS) {
    page.removeAllListeners('request');
    page.on('request', () => fetching.add(name));
    expect(await page.evaluate((bytes) => globalThis.sizeOf(bytes), [...fixture(name)])).toBe(3);
  }
  return fetching.size;
}

it('runs in esbuild', async () => {
  const { warnings } = await esbuild.build({
    entryPoints: [join(site, 'app.js')],
    bundle: true,
    outfile: join(site, 'esbuild.js'),
  });
  write('esbuild.html', pageFor('./esbuild.js'));
  expect([warnings, await outcomeAt('esbuild.html'), await formatsFetched()]).toEqual([[], APP_OUTCOME, 0]);
});

it('runs in webpack', async () => {
  const compiler = webpack({
    mode: 'production',
    context: site,
    entry: './app.js',
    output: { path: join(site, 'webpack') },
    // Its minifier takes a minute over the lemmatizer's lexicon. The Vite build is minified.
    optimization: { minimize: false },
  });
  const stats = await new Promise((resolve, reject) =>
    compiler.run((error, stats) => (error ? reject(error) : resolve(stats))),
  );
  write('webpack.html', pageFor('./webpack/main.js'));
  expect([stats.toJson().errors, await outcomeAt('webpack.html'), await formatsFetched()]).toEqual([
    [],
    APP_OUTCOME,
    0,
  ]);
});

it('runs in a Vite build', async () => {
  await vite.build({ root: site, base: './', configFile: false, logLevel: 'error' });
  expect([await outcomeAt('dist/index.html'), await formatsFetched()]).toEqual([APP_OUTCOME, 3]);
});

it("runs in Vite's development server", async () => {
  const development = await vite.createServer({
    root: site,
    configFile: false,
    logLevel: 'error',
    server: { host: '127.0.0.1' },
  });
  try {
    expect(await outcomeAt((await development.listen()).resolvedUrls.local[0])).toEqual(APP_OUTCOME);
    expect(await formatsFetched()).toBe(3);
  } finally {
    await development.close();
  }
});

/** What a program prints, once Rollup has made one file of it and the library. */
async function rolledUp(name, imports, input, options) {
  const dist = join(site, '../node_modules/basketmine/dist');
  write(`${name}.data`, input);
  write(
    `${name}.js`,
    `${imports.map((entry) => `import '${dist}/${entry}.js';`).join('')}
    import { mine } from '${dist}/index.js'; import { fromFile } from '${dist}/io.js';
    const source = fromFile('${name}.data', ${options});
    mine(source, { minCount: 1 }).then(({ size }) => size + source.summary.notes.join(), String).then((text) => console.log(text));`,
  );
  const bundle = await rollup({
    input: join(site, `${name}.js`),
    external: (id) => !/^[./]/.test(id),
    onwarn: () => {},
  });
  await bundle.write({ file: join(site, `${name}.mjs`) });
  return run(site, 'node', `${name}.mjs`).trim();
}

it('makes one file in Rollup, which reads the formats that load on first use if it imports them', async () => {
  const [book, russian] = [fixture('xlsxwriter.xlsx'), Uint8Array.of(0xff, 0x2c, 0xfe)];
  expect(await rolledUp('csv', [], 'a,b\n', '{}')).toBe('3');
  expect(await rolledUp('legacy', [], russian, `{ encoding: 'cp1251' }`)).toMatch(/^3.*decoded by Node itself/);
  expect(await rolledUp('without', [], book, LONG)).toMatch(/^BasketmineError: .*add import 'basketmine\/formats'/);
  expect(await rolledUp('with', ['formats'], book, LONG)).toBe('3');
});

/** A page that imports the `unpkg` file from another origin, under a Content Security Policy if one is given. */
function plainPage(name, policy) {
  const { unpkg } = JSON.parse(readFileSync(join(site, '../node_modules/basketmine/package.json'), 'utf8'));
  const library = `http://localhost:${server.address().port}/node_modules/basketmine/${unpkg}`;
  write(
    `${name}.js`,
    `import { mine } from '${library}'; const baskets = [[1, 2], [1, 2], [1]], extras = () => []; ${JOB}`,
  );
  const meta = policy ? `<meta http-equiv="Content-Security-Policy" content="${policy}">` : '';
  write(`${name}.html`, pageFor(`./${name}.js`).replace('<script', `${meta}<script`));
  return `${name}.html`;
}

it('runs in a plain module script', async () => {
  expect(await outcomeAt(plainPage('plain'))).toEqual([3, 2]);
});

it('stays on the calling thread where a policy blocks workers', async () => {
  expect(await outcomeAt(plainPage('no-workers', "worker-src 'none'"))).toEqual([3, 0]);
});

it('says what a policy must allow where it blocks WebAssembly', async () => {
  expect(await outcomeAt(plainPage('no-wasm', 'script-src http:'))).toMatch(/^BasketmineError: .*wasm-unsafe-eval/);
});
