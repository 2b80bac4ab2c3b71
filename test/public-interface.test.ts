// Every export is kept for good. A change to the snapshot may add to it, and may never take away.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, it } from 'vitest';
import {
  hasMembers,
  isDeclared,
  membersOf,
  readPublicInterface,
  unexportedParameterTypes,
} from '../scripts/reference/exports.js';
import { referencePage } from '../scripts/reference/page.js';

const { checker, entries } = readPublicInterface();
const FLAGS = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

const nameOf = (symbol) =>
  symbol.name.replace(/^__@(\w+)@\d+$/, '[$1]') + (symbol.flags & ts.SymbolFlags.Optional ? '?' : '');
const typeOf = (symbol) => checker.typeToString(checker.getTypeOfSymbol(symbol), undefined, FLAGS);

/** Each export and each of its members, as a line of text and a symbol. */
function describeExports(exports) {
  return exports.flatMap(({ name, symbol }) => {
    if (!(symbol.flags & ts.SymbolFlags.Type)) {
      const fields = unexportedParameterTypes({ checker, entries }, symbol).flatMap((type) =>
        type.members.map((member) => ({ line: `  ${type.name}.${nameOf(member)}: ${typeOf(member)}`, symbol: member })),
      );
      return [{ line: `${name}: ${typeOf(symbol)}`, symbol }, ...fields];
    }
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    if (!hasMembers(checker, type)) {
      return [
        {
          line: `type ${name} = ${symbol.declarations[0].type.getText().replace(/\s+/g, ' ')}${
            type.isUnion() && type.types.every((part) => part.isStringLiteral())
              ? ` // ${type.types
                  .map(({ value }) => value)
                  .sort()
                  .join(' ')}`
              : ''
          }`,
          symbol,
        },
      ];
    }
    const members = membersOf(checker, type);
    return [
      { line: `type ${name}`, symbol },
      ...members.map((member) => ({ line: `  ${nameOf(member)}: ${typeOf(member)}`, symbol: member })),
    ];
  });
}

const described = entries.map(({ name, exports }) => ({ entry: name, parts: describeExports(exports) }));

it('has the public interface that was released', async () => {
  const sections = [];
  for (const { entry, parts } of described) {
    const values = Object.keys(await import(entry)).sort();
    sections.push([`# ${entry}: ${values.join(', ')}`, ...parts.map(({ line }) => line), ''].join('\n'));
  }
  await expect(sections.join('\n')).toMatchFileSnapshot('public-interface.txt');
});

it('has a doc comment on every export and member', () => {
  const bare = described
    .flatMap(({ parts }) => parts)
    .filter(({ symbol }) => isDeclared(symbol) && symbol.getDocumentationComment(checker).length === 0);
  expect(bare.map(({ line }) => line)).toEqual([]);
});

// test/package/docs.test.ts checks what the examples print.
it('has an example for every function, and a reference that `npm run reference` would write', () => {
  const { text, withoutExample } = referencePage(() => '');
  const withoutOutput = (page) => page.replace(/^```text\n[^]*?^```$/gm, '');
  expect(withoutExample).toEqual([]);
  expect(withoutOutput(readFileSync('docs/reference.md', 'utf8'))).toBe(withoutOutput(text));
});
