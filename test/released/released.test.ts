// What version 1.0.0 gave, this build must give. To see a difference in full, use record.ts.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { abridged, casesFor, RECORDING } from './cases.js';

const recorded = JSON.parse(readFileSync(RECORDING, 'utf8'));
const { cases, removeInputs } = casesFor(join(import.meta.dirname, '../..'));
afterAll(removeInputs);

/** Results of 1.0.0 that were wrong, and what is right. */
const CORRECTED = {
  // The stem kept a part of the verb's ending.
  'tokenize ["Поїзди знову запізнюються через шторм",{"language":"uk","normalize":"a function"}]':
    '["поїзд","знов","запізн","шторм"]',
};

it('has a case for each recorded output', () => expect(Object.keys(cases)).toEqual(Object.keys(recorded)));

for (const [name, run] of Object.entries(cases)) {
  it(name, async () => expect(abridged(await run())).toBe(CORRECTED[name] ?? recorded[name]));
}
