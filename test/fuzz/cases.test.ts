import { expect, it } from 'vitest';
import { makeCase, runCase } from './cases.js';

it('ends damaged input in a result or a BasketmineError', async () => {
  const outcomes = new Set();
  for (let number = 0; number < 500; number++) outcomes.add(await runCase(makeCase(number)));
  expect([...outcomes]).toEqual(expect.arrayContaining(['result', 'INVALID_INPUT']));
});
