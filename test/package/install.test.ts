import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, inject, it } from 'vitest';
import { projectWith, root, run, scratchFolder } from './support.js';

const consumer = inject('consumer');
const JOB = `mine([['a', 'b'], ['a', 'b'], ['a']], { minCount: 2, algorithm: 'son', workers: 2 })
  .then((found) => console.log(found.toArray().length, found.stats.workers));`;

function expectToWork(project) {
  expect(run(project, 'node', '--input-type=module', '-e', `import { mine } from 'basketmine'; ${JOB}`)).toMatch(
    /3.* .*2/,
  );
  expect(run(project, 'node', '-e', `const { mine } = require('basketmine'); ${JOB}`)).toMatch(/3.* .*2/);
  writeFileSync(join(project, 'tiny.csv'), 'tea,milk\ntea,milk\ntea\n');
  expect(
    run(project, 'npx', '--no', 'basketmine', 'rules', 'tiny.csv', '--min-count', '2', '--format', 'jsonl'),
  ).toContain('"antecedent":["milk"]');
  expect(run(project, 'npx', '--no', 'basketmine', 'inspect', 'tiny.csv')).toContain(
    '\nnpx basketmine itemsets tiny.csv',
  );
}

describe('the tarball', () => {
  it('works by import, by require and as a command', () => expectToWork(consumer));

  it('has entries that all load by require, and share one error class', () => {
    const script = `for (const entry of ['text', 'stem', 'lemma', 'report', 'recommend']) require('basketmine/' + entry);
      const { mine, BasketmineError } = require('basketmine');
      mine(require('basketmine/io').fromFile('missing.csv')).catch((error) => console.log(String(error instanceof BasketmineError)));`;
    expect(run(consumer, 'node', '-e', script)).toBe('true\n');
  });

  it('passes publint and arethetypeswrong', () => {
    expect(run(root, 'npx', 'publint', 'run', '--strict', inject('tarball'))).toContain('All good');
    expect(run(root, 'npx', 'attw', inject('tarball'))).toContain('basketmine/io');
  });

  it('has types that follow the items, with no other types installed', () => {
    writeFileSync(
      join(consumer, 'typed.ts'),
      `import { mine, type Itemset } from 'basketmine';
      import { fromFile } from 'basketmine/io';
      import { fromText } from 'basketmine/text';
      import { stem } from 'basketmine/stem';
      import { lemmatize } from 'basketmine/lemma';
      import { report } from 'basketmine/report';
      import { trainRecommender } from 'basketmine/recommend';
      const reasons: number[] = (await trainRecommender([[1, 2]])).recommend([1])[0].because;
      const numbers: Itemset<number>[] = (await mine([[1, 2]])).toArray();
      const names: string[] = (await mine(fromFile('a.csv', { normalize: lemmatize }))).top(1)[0].items;
      const page: string = report(await mine(fromText(['a'], { normalize: stem })));
      // @ts-expect-error: there is no such option
      await mine([['a']], { support: 1 });
      export { numbers, names, page, reasons };`,
    );
    const tsc = join(root, 'node_modules/typescript/bin/tsc');
    expect(
      run(consumer, 'node', tsc, '--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2022', 'typed.ts'),
    ).toBe('');
  });

  it('has a main entry under 80 KB gzipped, with no Node, CSV or text code', async () => {
    const { outputFiles, metafile } = await build({
      stdin: { contents: "export * from 'basketmine'", resolveDir: consumer },
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
      metafile: true,
    });
    expect(Object.keys(metafile.inputs).filter((path) => !/basketmine\/dist\/|<stdin>/.test(path))).toEqual([]);
    const single = readFileSync(join(consumer, 'node_modules/basketmine/dist/basketmine.min.js'), 'utf8');
    for (const code of [outputFiles[0].text, single]) {
      expect(gzipSync(code).length).toBeLessThan(80_000);
      expect(code).not.toMatch(/papaparse|stopwords|["']node:/);
    }
  });
});

describe('a fresh clone', () => {
  const folder = scratchFolder();
  const repository = join(folder, 'repository');
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  // The working tree as it stands, so that changes are tested before they are committed.
  beforeAll(() => {
    const files = run(root, 'git', 'ls-files', '--cached', '--others', '--exclude-standard', '-z').split('\0');
    for (const file of files)
      if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file));
    run(repository, 'git', 'init');
    run(repository, 'git', 'add', '.');
    run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-m', 'Snapshot');
  });

  it('installs by git URL', () =>
    expectToWork(projectWith(join(folder, 'consumer'), `git+${pathToFileURL(repository)}`)));

  it('answers npm start with a table, and mines a file', () => {
    expect(run(repository, 'npm', 'start', '--silent')).toMatch(/count +support/i);
    const lines = run(
      join(repository, 'examples'),
      'npm',
      'start',
      '--silent',
      '--',
      'data/shop.csv',
      '--top-k',
      '3',
      '--format',
      'jsonl',
    );
    expect(
      lines
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).count > 0),
    ).toEqual([true, true, true]);
    expect(run(repository, 'npm', 'start', '--silent', '--', 'inspect', 'examples/data/shop.csv')).toContain(
      '\nnpm start -- itemsets examples/data/shop.csv',
    );
    expect(run(repository, 'git', 'status', '--porcelain')).toBe('');
  });
});
