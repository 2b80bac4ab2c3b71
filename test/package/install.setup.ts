// Packs the package once, and installs the tarball outside the checkout.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { projectWith, root, run, scratchFolder } from './support.js';

export default function setup({ provide }) {
  const folder = scratchFolder();
  const [{ filename }] = JSON.parse(run(root, 'npm', 'pack', '--json', '--silent', '--pack-destination', folder));
  provide('tarball', join(folder, filename));
  provide('consumer', projectWith(join(folder, 'consumer'), join(folder, filename)));
  return () => rmSync(folder, { recursive: true, force: true });
}
