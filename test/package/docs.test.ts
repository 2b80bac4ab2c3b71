// Runs the examples of the README and the docs against the installed package, and compares what they print with what
// the pages show. docs-page.ts says how examples are marked. UPDATE_DOCS=1 writes the real output into the pages.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text as readAll } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, inject, it } from 'vitest';
import { abridgeLike, withoutSeconds } from './docs-output.js';
import { examplesOf, pages, readPage, withShown, type Example } from './docs-page.js';
import { env, root } from './support.js';

const isUpdating = process.env.UPDATE_DOCS === '1';

/** Standard error and output share a pipe, so they come in the order that a terminal shows. */
async function runScript(cwd: string, lines: string[]): Promise<{ output: string; status: number }> {
  const script = ['set -eo pipefail', 'exec 2>&1', ...lines].join('\n');
  const shell = spawn('bash', ['-c', script], { cwd, env, stdio: ['ignore', 'pipe', 'ignore'] });
  const [output, [status]] = await Promise.all([readAll(shell.stdout), once(shell, 'close')]);
  return { output, status };
}

async function perform(folder: string, example: Example): Promise<{ output: string; status: number }> {
  const { file, language, content, commands, shown } = example;
  if (file) {
    if (!shown) writeFileSync(join(folder, file), content);
    return { output: readFileSync(join(folder, file), 'utf8'), status: 0 };
  }
  if (language === 'js') {
    writeFileSync(join(folder, 'example.mjs'), content);
    return runScript(folder, ['node example.mjs']);
  }
  // npx itself is slow to start. These are the variables by which the command knows that npx ran it.
  return runScript(folder, [
    'export npm_lifecycle_event=npx npm_lifecycle_script=basketmine',
    ...commands.map((command) => command.replace('npx ', '../node_modules/.bin/')),
  ]);
}

// Pages run side by side. The examples of one page share a folder and run in order, since one may read what another wrote.
for (const page of pages) {
  const text = readPage(page);
  const examples = examplesOf(text);
  if (examples.length === 0) continue;

  describe(page, { concurrent: true }, () => {
    const folder = join(inject('consumer'), page.replace(/\W/g, '-'));
    const changes: [Example, string][] = [];
    beforeAll(() => cpSync(join(root, 'examples/data'), join(folder, 'examples/data'), { recursive: true }));
    afterAll(() => {
      if (changes.length > 0) writeFileSync(join(root, page), withShown(text, changes));
    });

    for (const example of examples) {
      const { line, file, commands, shown } = example;
      it(`line ${line}: ${file ?? commands[0] ?? 'a program'}`, { concurrent: false }, async ({ expect }) => {
        const { output, status } = await perform(folder, example);
        expect(status, output).toBe(example.status);
        // Commands may go without their output. A program that prints may not.
        if (!shown && (file || commands.length > 0 || output === '')) return;

        const written = shown?.content ?? '';
        const real = abridgeLike(written, output);
        if (!isUpdating) expect(withoutSeconds(real), 'UPDATE_DOCS=1 corrects the page').toBe(withoutSeconds(written));
        else if (withoutSeconds(real) !== withoutSeconds(written)) changes.push([example, real]);
      });
    }
  });
}
