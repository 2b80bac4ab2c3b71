// Every flag is kept for good. A change to the snapshot may add to it, and may never take away.
import { expect, it } from 'vitest';
import { COMMANDS } from '../src/cli/commands.js';
import { flagOf } from '../src/common/wording.js';

it('has the commands and flags that were released', async () => {
  const lines = [];
  for (const [name, [, load]] of Object.entries(COMMANDS)) {
    const command = await load();
    const flags = command.groups
      .flatMap(({ flags }) => Object.entries(flags))
      .filter(([, flag]) => !command.refusalOf?.(flag))
      .map(([option, { value, short, negatable }]) =>
        [flagOf(option), short && `-${short}`, value && 'VALUE', negatable && '(or --no-)'].filter(Boolean).join(' '),
      );
    lines.push(name, ...flags.sort().map((flag) => `  ${flag}`));
  }
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('public-flags.txt');
});
