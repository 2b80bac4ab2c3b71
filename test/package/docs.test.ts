// Runs the examples of the README and the docs against the installed package.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import { root, run } from './support.js';

const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];

describe.each(pages)('%s', (page) => {
  const text = readFileSync(join(root, page), 'utf8');
  const folder = join(inject('consumer'), page.replace(/\W/g, '-'));
  beforeAll(() => cpSync(join(root, 'examples/data'), join(folder, 'examples/data'), { recursive: true }));

  // A text block straight after a program is what the program prints.
  const blocks = [...text.matchAll(/(<!-- not run -->\s+)?```(js|sh)\n([^]*?)```(?:\s+```text\n([^]*?)```)?/g)];
  for (const { 1: isSkipped, 2: language, 3: code, 4: printed, index } of blocks) {
    const line = text.slice(0, index).split('\n').length;
    if (isSkipped) continue;
    if (language === 'js') {
      it(`runs the program at line ${line}`, () => {
        writeFileSync(join(folder, 'example.mjs'), code);
        const output = run(folder, 'node', 'example.mjs');
        if (printed) expect(output).toBe(printed);
      });
    }
    const commands = language === 'sh' ? code.replaceAll('\\\n', '').split('\n') : [];
    for (const command of commands.filter((command) => command.startsWith('npx basketmine'))) {
      it(`runs ${command}`, () =>
        void run(folder, 'bash', '-o', 'pipefail', '-c', command.replace('npx ', '../node_modules/.bin/')));
    }
  }

  it('links only to files that exist', () => {
    const targets = [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
  });
});
