/** The smallest count `c`, 1 or more, with `c / basketCount >= support`. */
export function countForSupport(support: number, basketCount: number): number {
  // The product can round either way: 0.07 * 100 is just above 7.
  let count = Math.max(1, Math.floor(support * basketCount) - 1);
  while (count / basketCount < support) count++;
  return count;
}
