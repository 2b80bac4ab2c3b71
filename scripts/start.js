// `npm start` runs discover on the generated sample. `npm start -- FILE [flags]` lists the file's itemsets, and
// `npm start -- COMMAND ...` runs any command.
import { fileURLToPath } from 'node:url';

const COMMANDS = [
  'discover',
  'inspect',
  'itemsets',
  'rules',
  'recommend',
  'compare',
  'sweep',
  'report',
  'spark',
  'help',
  '--help',
  '-h',
  '--version',
];
const cli = new URL('../dist/cli.js', import.meta.url);
const args = process.argv.slice(2);

if (args.length === 0) {
  console.error('Mining examples/data/shop.csv, a generated sample. For your own data: npm start -- discover FILE\n');
  args.push('discover', 'examples/data/shop.csv');
} else {
  // npm runs scripts in the package's folder, but the user's paths start where they typed the command.
  process.chdir(process.env.INIT_CWD ?? '.');
}
process.argv = [process.execPath, fileURLToPath(cli), ...(COMMANDS.includes(args[0]) ? [] : ['itemsets']), ...args];
await import(cli.href);
