import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import * as io from '../../src/io/index.js';
import { root, run } from '../package/support.js';
import { JOB } from './answers.js';
import previews from './programs/previews.cjs';
import { bundled, ENTRIES, FIXTURES, folderWith, installed, node, REQUIRE_LIBRARY, tool } from './support.js';

const PROJECT = { 'package.json': '{ "private": true }' };
/** Node then takes the CommonJS form, as a loader does that cannot require an ES module. */
const WITHOUT_REQUIRE_ESM = '--no-experimental-require-module';

describe('Jest with no configuration', () => {
  it.each([
    ['node', 20],
    ['jsdom', 24],
  ])('runs the job in the %s environment on Node %i', async (environment, version) => {
    const folder = folderWith(`jest-${environment}-${version}`, {
      ...PROJECT,
      'job.test.js': `${environment === 'node' ? '' : `/** @jest-${'environment'} ${environment} */`}
        ${REQUIRE_LIBRARY}
        test('the job', async () => {
          const outcome = [await require('./job.cjs')(library, (name) => name)];
          require('basketmine/formats');
          outcome.push(await require('./previews.cjs')(library, ${JSON.stringify(FIXTURES)}));
          const stream = require('node:fs').createReadStream('multiples.csv');
          outcome.push((await library.encode(library.fromFile(stream, { basket: 'order', item: 'product' }))).itemCount);
          require('node:fs').writeFileSync('outcome.json', JSON.stringify([typeof document, ...outcome]));
        }, 60_000);`,
    });
    run(folder, 'timeout', '100', node(version), tool('jest'));
    expect(JSON.parse(readFileSync(join(folder, 'outcome.json'), 'utf8'))).toEqual([
      environment === 'node' ? 'undefined' : 'object',
      JOB,
      await previews(io, FIXTURES),
      4,
    ]);
  });
});

describe('TypeScript', () => {
  const PROGRAM = `import 'basketmine/formats';
    import { BasketmineError, mine, type Itemset } from 'basketmine';
    import { fromFile } from 'basketmine/io';
    import { lemmatize } from 'basketmine/lemma';
    import { trainRecommender } from 'basketmine/recommend';
    import { report } from 'basketmine/report';
    import { stem } from 'basketmine/stem';
    import { tokenize } from 'basketmine/text';
    async function main() {
      const orders = fromFile('multiples.csv', { basket: 'order', item: 'product' });
      const found = await mine(orders, { minCount: 1, workers: 2 });
      const best: Itemset<string> = found.top(1)[0];
      const item: number = (await trainRecommender([[1, 2], [1, 2]])).recommend([1])[0].item;
      // @ts-expect-error: there is no such option
      const code = await mine([[1]], { support: 1 }).catch((error: unknown) => error instanceof BasketmineError && error.code);
      const words: string[] = [...tokenize('cats', { normalize: stem }), lemmatize('mice', 'en')];
      console.log(JSON.stringify([best.count, item, code, words, report(found).includes('<svg')]));
    }
    void main();`;
  const COMPILERS = {
    5: installed('tools/node_modules/typescript/bin/tsc'),
    6: join(root, 'node_modules/typescript/bin/tsc'),
  };
  const configured = (options) => {
    const compilerOptions = { strict: true, types: [], skipDefaultLibCheck: true, ...options };
    return { ...PROJECT, 'tsconfig.json': JSON.stringify({ compilerOptions }) };
  };
  const compile = (folder, version) => run(folder, 'node', COMPILERS[version]);

  // With commonjs, version 5 resolves as node10 and version 6 as a bundler. The package's own types are the same for
  // all, and slow to check, so only node16 checks them.
  it.each([
    [5, 'commonjs'],
    [5, 'node16'],
    [6, 'commonjs'],
  ])('%i checks and runs a program with module: %s', (version, module) => {
    const folder = folderWith(`typescript-${version}-${module}`, {
      ...configured({ module, target: 'es2016', skipLibCheck: module === 'commonjs' }),
      'main.ts': PROGRAM,
    });
    expect(compile(folder, version)).toBe('');
    expect(readFileSync(join(folder, 'main.js'), 'utf8')).toContain('require("basketmine/io")');
    const flags = version === 5 ? [WITHOUT_REQUIRE_ESM] : [];
    expect(JSON.parse(run(folder, node(22), ...flags, 'main.js'))).toEqual([
      21_000,
      2,
      'INVALID_OPTION',
      ['cat', 'mouse'],
      true,
    ]);
  });

  it("checks a program that has Node's types and not the browser's", () => {
    const node = { lib: ['es2022'], types: ['node'], typeRoots: [join(root, 'node_modules/@types')] };
    const folder = folderWith('typescript-node', {
      ...configured({ module: 'node16', noEmit: true, ...node }),
      'main.ts': PROGRAM,
    });
    expect(compile(folder, 5)).toBe('');
  });

  it('takes the values of a CommonJS file in an ES module', () => {
    const folder = folderWith('typescript-mixed', {
      ...configured({ module: 'node16', noEmit: true }),
      'orders.cts': `import { mineSync } from 'basketmine'; import { fromFile } from 'basketmine/io';
        export const source = fromFile('multiples.csv'), found = mineSync([[1]]);`,
      'main.mts': `import { mine, type Itemsets } from 'basketmine'; import { found, source } from './orders.cjs';
        export const results: [Itemsets<string>, Itemsets<number>] = [await mine(source), found];`,
    });
    expect(compile(folder, 6)).toBe('');
  });
});

// tsx turns what is required into CommonJS, and leaves the formats that load on first use as ES modules.
it('runs the job under tsx, in a project that is not of ES modules', () => {
  const folder = folderWith('tsx', {
    ...PROJECT,
    'main.ts': `${REQUIRE_LIBRARY}
      require('./job.cjs')(library, (name: string) => name).then((outcome) => console.log(JSON.stringify(outcome)));`,
  });
  expect(JSON.parse(run(folder, join(root, 'node_modules/.bin/tsx'), 'main.ts'))).toEqual(JOB);
});

it('lets errors, datasets and results cross between the two forms', () => {
  const folder = folderWith('both-forms', {});
  expect(run(folder, node(22), WITHOUT_REQUIRE_ESM, 'both-forms.mjs')).toBe('crossed\ncrossed\n');
});

it.each(['browser', 'node'])('gives the ES modules to a bundler that meets require, for the %s', async (platform) => {
  const program = ENTRIES.map((entry) => `require('${entry}');`).join('');
  const { inputs } = await bundled(folderWith(`bundle-${platform}`, {}), program, { platform });
  expect(inputs.filter((path) => /basketmine\/dist\/\w+\.js$/.test(path))).toHaveLength(ENTRIES.length);
  expect(inputs.filter((path) => path.includes('basketmine/dist/cjs'))).toEqual([]);
});
