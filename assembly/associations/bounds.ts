// A quick test that most itemsets fail, so that the caller works out Fisher's exact test for only a few.

let basketCount: f64 = 0;
let leastLift: f64 = 0;
let leastSurplus: f64 = 0;
let leastChiSquared: f64 = 0;

/** What every split of an association must reach. The surplus is nc − ab, which is n² times the leverage. */
export function setSplitBounds(n: f64, lift: f64, surplus: f64, chiSquared: f64): void {
  basketCount = n;
  leastLift = lift;
  leastSurplus = surplus;
  leastChiSquared = chiSquared;
}

/** For a split whose sides are in a and b baskets, and together in c. */
export function isWithinBounds(a: f64, b: f64, c: f64): bool {
  const n = basketCount;
  const product = a * b;
  const surplus = n * c - product;
  return (
    surplus >= leastSurplus &&
    n * surplus * surplus >= leastChiSquared * product * (n - a) * (n - b) &&
    n * c >= leastLift * product
  );
}
