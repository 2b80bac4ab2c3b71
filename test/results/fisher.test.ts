import { describe, expect, it } from 'vitest';
import { fisherGreater, logFisherTwoSided } from '../../src/measures/fisher.js';
import { exactFisher } from './oracles.js';

function relativeError(n, a, b, c) {
  const { greater, twoSided } = exactFisher(n, a, b, c);
  return Math.max(
    Math.abs(fisherGreater(n, a, b, c) / greater - 1),
    Math.abs(Math.exp(logFisherTwoSided(n, a, b, c)) / twoSided - 1),
  );
}

describe("Fisher's exact test", () => {
  it('agrees with whole-number arithmetic on every table of up to 24 baskets', () => {
    let worst = 0;
    for (let n = 0; n <= 24; n++) {
      for (let a = 0; a <= n; a++) {
        for (let b = 0; b <= n; b++) {
          for (let c = Math.max(0, a + b - n); c <= Math.min(a, b); c++) {
            worst = Math.max(worst, relativeError(n, a, b, c));
          }
        }
      }
    }
    expect(worst).toBeLessThan(1e-13);
  });

  it.each([
    [5_000_000, 3, 4, 1],
    [5_000_000, 40, 40, 40],
    [5_000_000, 2000, 50_000, 20],
    [5_000_000, 2000, 50_000, 35],
    [5_000_000, 2000, 50_000, 4],
    [14_400_000, 3000, 7_200_000, 1400],
    [14_400_000, 3000, 7_200_000, 2300],
    [14_400_000, 1500, 14_399_990, 1499],
    [2_147_483_647, 2000, 1_000_000_007, 1100],
    [2_147_483_647, 2, 2, 1],
  ])('keeps eleven digits at n = %i, a = %i, b = %i, c = %i', (...table) => {
    expect(relativeError(...table)).toBeLessThan(1e-11);
  });

  it('gives round p-values exactly', () => {
    expect(fisherGreater(6, 3, 3, 3)).toBe(0.05);
    expect(fisherGreater(100, 1, 1, 1)).toBe(0.01);
    expect(fisherGreater(1000, 1, 1, 1)).toBe(0.001);
  });

  it('still ranks evidence that is too strong for a double', () => {
    const [strong, stronger] = [5000, 6000].map((c) => logFisherTwoSided(100_000, 50_000, c, c));
    expect(Math.exp(strong)).toBe(0);
    expect(stronger).toBeLessThan(strong);
    expect(stronger).toBeGreaterThan(-Infinity);
  });
});
