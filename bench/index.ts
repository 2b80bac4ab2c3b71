// `npm run bench` runs the kernels and the suites with a speed target; `npm run bench -- NAME [args]` runs one suite.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';

const suites = readdirSync(new URL('suites', import.meta.url)).map((file) => file.replace('.ts', ''));
const [name, ...args] = process.argv.slice(2);
if (name && !suites.includes(name)) {
  console.error(`There is no suite "${name}". The suites are: ${suites.join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const suite of name
  ? [name]
  : ['kernels', 'peers', 'rules', 'discover', 'invoices', 'text', 'fimi', 'writers', 'startup']) {
  const { run } = (await import(`./suites/${suite}.js`)) as { run(args: string[]): Promise<void> };
  await run(args);
}
