import { readFile } from 'node:fs/promises';
import type { Plugin } from 'esbuild';
import ts from 'typescript';

/** The fields of an option's declaration that only the command reads. */
const FOR_THE_COMMAND = ['help', 'notOnSpark', 'negatable', 'form', 'choices'];

/** Leaves the command's words out of the library. They become spaces, so that the source maps stay right. */
export const noHelpPlugin: Plugin = {
  name: 'no-help',
  setup(build) {
    build.onLoad({ filter: /(options|declarations|checks)\.ts$/ }, async ({ path }) => {
      let contents = await readFile(path, 'utf8');
      const visit = (node: ts.Node): void => {
        if (!ts.isPropertyAssignment(node) || !FOR_THE_COMMAND.includes(node.name.getText())) {
          return node.forEachChild(visit);
        }
        const [start, end] = [node.getStart(), node.end + Number(contents[node.end] === ',')];
        contents = contents.slice(0, start) + contents.slice(start, end).replace(/./g, ' ') + contents.slice(end);
      };
      visit(ts.createSourceFile(path, contents, ts.ScriptTarget.Latest, true));
      return { contents, loader: 'ts' };
    });
  },
};
