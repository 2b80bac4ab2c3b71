import { expect, it } from 'vitest';
import { trainRecommender } from '../../src/recommend/index.js';
import { describeShared } from '../support/shared.js';
import { GROCERIES, ONLINE_RETAIL, otherSets, readBaskets, TUNING_SETS } from './data-sets.js';
import { bestSellerHitRate, hitRate, holdOut } from './protocol.js';

async function measure(baskets, fifth = 4) {
  const { training, trials } = holdOut(baskets, fifth);
  const model = await trainRecommender(training);
  return { model, ours: hitRate(model, trials), baseline: bestSellerHitRate(training, trials) };
}

describeShared('hit rates with default options', () => {
  it('reach 27.5% on groceries, whichever fifth is held out', async () => {
    const baskets = await readBaskets(GROCERIES);
    expect((await measure(baskets)).baseline).toBeCloseTo(0.263, 3);
    for (const fifth of [0, 1, 2, 3, 4]) expect((await measure(baskets, fifth)).ours).toBeGreaterThanOrEqual(0.275);
  });

  it('reach 25% on online-retail, with a model under 5 MB', async () => {
    const { model, ours, baseline } = await measure(await readBaskets(ONLINE_RETAIL));
    expect(baseline).toBeCloseTo(0.035, 3);
    expect(ours).toBeGreaterThanOrEqual(0.25);
    expect(JSON.stringify(model).length).toBeLessThan(5e6);
  }, 120_000);

  // The benchmark has the largest sets too, whose lead is wide.
  const isLarge = ([file]) => /online-retail\.|connect|T10|abstracts|fimi\/retail|medal/.test(file);
  it.each([...TUNING_SETS, ...otherSets()].filter((set) => !isLarge(set)))(
    "are not below the best-sellers' on %s",
    async (file, options) => {
      const baskets = await readBaskets([file, options]);
      // In the smallest sets, some fifths have no basket of two items.
      const fifth = [4, 3, 2, 1, 0].find((each) => holdOut(baskets, each).trials.length > 0);
      const { ours, baseline } = await measure(baskets, fifth);
      expect(ours).toBeGreaterThanOrEqual(baseline);
    },
    60_000,
  );
});
