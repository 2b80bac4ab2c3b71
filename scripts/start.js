// `npm start` mines the generated sample; `npm start -- FILE [flags]` or `npm start -- COMMAND ...` runs the command line.
import { fileURLToPath } from 'node:url';

const COMMANDS = ['itemsets', 'rules', 'compare', 'report', 'spark', 'help', '--help', '-h', '--version'];
const cli = new URL('../dist/cli.js', import.meta.url);
const args = process.argv.slice(2);

if (args.length === 0) {
  console.error('Mining examples/data/shop.csv, a generated sample. For your own data: npm start -- FILE\n');
  args.push('examples/data/shop.csv', '--min-support', '2%', '--min-length', '2');
} else {
  // npm runs scripts in the package's folder, but the user's paths start where they typed the command.
  process.chdir(process.env.INIT_CWD ?? '.');
}
process.argv = [process.execPath, fileURLToPath(cli), ...(COMMANDS.includes(args[0]) ? [] : ['itemsets']), ...args];
await import(cli.href);
