// A worker repeats code of the main entry, which costs little in gzip if both copies have the same variable names.
// esbuild gives the commonest letters of its input to the variables that are used most, so left alone the two differ.
import { build, type BuildOptions } from 'esbuild';

const PARAMETERS = Array.from({ length: 20 }, (_, at) => `p${at}`);

/** The letters that esbuild gives to a function's variables, in order, when it bundles this file. */
export async function lettersIn(file: string): Promise<string[]> {
  const { outputFiles } = await build({
    stdin: { contents: `export * from './${file}'; globalThis.PROBE = (${PARAMETERS}) => {};`, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    minify: true,
    write: false,
  });
  return /PROBE=\((.*?)\)/.exec(outputFiles[0].text)![1].split(',');
}

/** Bundles a script beside a function that outweighs it in letters and in uses, and then cuts that function out. */
export async function bundleWithLetters(options: BuildOptions, letters: string[]): Promise<string> {
  // Twice, like the main entry, since the second time changes which variables a class's methods get.
  const once = await build({ ...options, format: 'esm', write: false });
  const text = letters.map((letter, at) => letter.repeat(10_000 * (letters.length - at))).join('');
  const uses = letters.map((_, at) => `${PARAMETERS[at]},`.repeat(300 * (letters.length - at))).join('');
  const weight = `globalThis.WEIGHT = (${PARAMETERS}) => [${uses} '${text}'];`;
  const stdin = { contents: `'use strict'; ${once.outputFiles[0].text}; ${weight}` };
  const { target, format } = options;
  const { outputFiles } = await build({ stdin, target, format, bundle: true, minify: true, write: false });
  return outputFiles[0].text.replace(/globalThis\.WEIGHT=.*?\];/, '');
}
