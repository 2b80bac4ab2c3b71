// What a release gave, this build must give. To see a difference in full, use record.ts.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { abridged, casesFor, recordingOf, RELEASES } from './cases.js';

/** Results of a release that were wrong, and what is right. */
const CORRECTED = {
  // In 1.0.0, the stem kept a part of the verb's ending.
  'tokenize ["Поїзди знову запізнюються через шторм",{"language":"uk","normalize":"a function"}]':
    '["поїзд","знов","запізн","шторм"]',
};

describe.each(RELEASES)('%s', async (release) => {
  const recorded = JSON.parse(readFileSync(recordingOf(release), 'utf8'));
  const { cases, removeInputs } = await casesFor(release, join(import.meta.dirname, '../..'));
  afterAll(removeInputs);

  it('has a case for each recorded output', () => expect(Object.keys(cases)).toEqual(Object.keys(recorded)));

  for (const [name, run] of Object.entries(cases)) {
    it(name, async () => expect(abridged(await run())).toBe(CORRECTED[name] ?? recorded[name]));
  }
});
