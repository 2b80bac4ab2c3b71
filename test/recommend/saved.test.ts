import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { mineSync } from '../../src/index.js';
import { loadRecommender, trainRecommender } from '../../src/recommend/index.js';

const TEXT = readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8');
const changed = (fields) => ({ ...JSON.parse(TEXT), ...fields });

it('loads format 1, and saves it unchanged', () => {
  const model = loadRecommender(TEXT);
  expect(model.recommend(['flours', 7], 4)).toEqual([
    { item: 'sugar', score: expect.closeTo(0.5 * 0.3 + 0.6), because: ['flour', 7], label: 'Caster sugar' },
    { item: 'milk', score: expect.closeTo(0.5 * 0.8 + 0.05), because: ['flour'], label: 'Whole milk' },
    { item: Infinity, score: expect.closeTo(0.25 * 0.1), because: [] },
  ]);
  expect(model.toJSON()).toEqual(JSON.parse(TEXT));
  expect(loadRecommender(`\ufeff${TEXT}`).items).toEqual(model.items);
});

it('keeps every kind of item', async () => {
  const items = [1, '1', '__proto__', 'Infinity', Infinity, -Infinity, '\ud800', '\udc00', 0, -1e-7, 2 ** 60];
  const model = await trainRecommender(items.map((item, at) => [item, `with ${at}`]));
  const loaded = loadRecommender(Buffer.from(JSON.stringify(model)).toString());
  items.forEach((item, at) => {
    expect(loaded.recommend([`with ${at}`], 1)[0].item).toBe(item);
    expect(loaded.recommend([item], 1)).toMatchObject([{ item: `with ${at}`, because: [item] }]);
  });
});

it('shares no array with the saved object', () => {
  const saved = JSON.parse(TEXT);
  const model = loadRecommender(saved);
  for (const each of [saved, model.toJSON()]) {
    for (const list of [...each.spellings, ...Object.values(each).filter(Array.isArray)]) list.fill(0);
  }
  expect(model.toJSON()).toEqual(JSON.parse(TEXT));
});

it.each([
  [TEXT.slice(0, 100), /damaged: it is cut short/],
  ['model.json', /Expected a saved model.*"model.json"/],
  [null, /Expected a saved model/],
  [JSON.stringify(mineSync([['a']])), /saved itemsets, not a model/],
  [{ format: 2 }, /format 2, which is newer/],
  [changed({ format: '1' }), /format must be 1/],
  [changed({ kind: 'rules' }), /kind must be/],
  [changed({ popularity: null }), /popularity must be/],
  [changed({ fillerPopularity: 0.6 }), /fillerPopularity must be/],
  [changed({ fills: 1 }), /fills must be/],
  [changed({ items: ['a', 'b', 'c', 'd', 'a'] }), /an item twice/],
  [changed({ items: ['a', 'b', 'c', 'd', { number: '3' }] }), /items\[4\] must be an item/],
  [changed({ labels: ['a'] }), /labels has 1 entries, not 5/],
  [changed({ spellings: [[], [], [], [], [1]] }), /spellings\[4\]/],
  [changed({ counts: [11, 4, 3, 2, 1] }), /counts\[0\] must be a whole number from 1 to 10/],
  [changed({ counts: [1, 4, 3, 2, 1] }), /do not descend/],
  [changed({ lengths: [0, 2, 1, 1, 1] }), /companions has 4 entries, not 5/],
  [changed({ companions: [0, 5, 1, 2] }), /companions\[1\] must be a whole number from 0 to 4/],
  [changed({ companions: [2, 2, 1, 2] }), /companions\[1\] is out of place/],
  [changed({ companions: [0, 2, 2, 2] }), /companions\[2\] is out of place/],
  [changed({ weights: [1, 2, 3, 0] }), /weights\[3\]/],
  [changed({ weights: undefined }), /weights must be an array/],
])('refuses a wrong file (%#)', (json, message) => {
  const refusal = expect.objectContaining({ code: 'INVALID_INPUT', message: expect.stringMatching(message) });
  expect(() => loadRecommender(json)).toThrow(refusal);
});
