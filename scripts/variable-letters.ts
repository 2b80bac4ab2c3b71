// A worker repeats code of the main entry, which costs little in gzip if both copies have the same variable names.
// esbuild names variables by the letters that are commonest in its input, so left alone the two differ.
import { build, transform } from 'esbuild';

const LETTER_COUNT = 20;

/** The letters that esbuild gives to variables, in order, when it bundles this file. */
export async function lettersIn(file: string): Promise<string[]> {
  const parameters = Array.from({ length: LETTER_COUNT }, (_, at) => `p${at}`);
  const { outputFiles } = await build({
    stdin: { contents: `export * from './${file}'; globalThis.PROBE = (${parameters}) => {};`, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    minify: true,
    write: false,
  });
  return /PROBE=\((.*?)\)/.exec(outputFiles[0].text)![1].split(',');
}

/** Minifies a script again, beside an unused string that makes these letters the commonest. */
export async function withLetters(script: string, letters: string[]): Promise<string> {
  const unused = letters.map((letter, at) => letter.repeat(script.length * (letters.length - at))).join('');
  return (await transform(`${script}; void '${unused}'`, { minify: true, target: 'es2022' })).code;
}
