import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it, onTestFinished } from 'vitest';
import { internalNames } from '../../scripts/internal-names.js';

const SOURCE = `
  interface Row { inResult: number }
  export class Result { private secret = 1; rowsOf(): Row[] { return [{ inResult: this.secret }]; } }
  class Helper {
    constructor(readonly counter: number) {}
    advance() {}
    toString() { return ''; }
    quoted = 'quoted';
    looked = 1;
    keyed = 1;
    exported = 1;
  }
  export const exported = 1;
  interface Saved { header: { version: number } }
  interface Listed { listed: number }
  interface Foreign { cast: number }
  interface Guarded { guarded: number }
  interface Plain { plain: number }
  function use(saved: Saved, one: Listed, value: unknown, table: Record<string, number>): Plain {
    JSON.stringify(saved);
    Object.keys(one);
    const isGuarded = (value: unknown): value is Guarded => true;
    table = { keyed: table.looked };
    return { plain: (value as Foreign).cast };
  }`;

it('gives only the names that nothing outside the build can see', () => {
  const folder = mkdtempSync(join(tmpdir(), 'basketmine-names-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'entry.ts');
  writeFileSync(file, SOURCE);
  const program = ts.createProgram([file], { strict: true, lib: ['lib.es2022.d.ts'], types: [] });
  expect(internalNames(program, [file], [file])).toEqual(['secret', 'counter', 'advance', 'plain']);
});
