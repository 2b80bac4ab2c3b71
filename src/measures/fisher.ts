// Fisher's exact test (Fisher, 1935). Of n baskets, a have one property, b have another, and c have both. If the two
// are independent, the number C with both is hypergeometric, and the p-value is the chance of a C as extreme as c. In
// Fisher's own example a lady picks 3 of the 4 cups, out of 8, that had the milk first: n = 8, a = b = 4 and c = 3.
// P(C ≥ 3) is (16 + 1)/70 = 0.243, and the two-sided p-value is 34/70.
//
// Differences of log-factorials lose a digit for each tenfold n. So, as in Loader's saddle-point method (2000), the
// probabilities come from Stirling's formula and its error term, arranged so that the large terms cancel on paper.

const TAU = 2 * Math.PI;
/** From this k on, the series in `stirlingError` is as exact as a double. Below it, the errors are looked up. */
const SERIES_FROM = 20;

/** Stirling's formula is k! ≈ √(2πk) · (k / e)^k. This is its 2πk, or 1 for k = 0, so that it holds there too. */
const spread = (k: number): number => TAU * k || 1;

const SMALL_ERRORS = [0];
for (let k = 1, factorial = 1; k < SERIES_FROM; factorial *= ++k) {
  SMALL_ERRORS.push(Math.log((factorial * Math.exp(k)) / k ** k / Math.sqrt(spread(k))));
}

/** The logarithm of k! over Stirling's value for it. */
function stirlingError(k: number): number {
  if (k < SERIES_FROM) return SMALL_ERRORS[k];
  const inverse = 1 / k;
  const square = inverse * inverse;
  return inverse * (1 / 12 - square * (1 / 360 - square * (1 / 1260 - square * (1 / 1680 - square / 1188))));
}

/** What a cell of the 2 × 2 table that holds `count` takes off the log-probability; `excess` is count / expected − 1. */
const cellTerm = (count: number, excess: number): number =>
  count === 0 ? 0 : count * Math.log1p(excess) + stirlingError(count);

/** ln P(C = c), for 0 < a, b < n. */
function logProbability(n: number, a: number, b: number, c: number): number {
  const neither = n - a - b + c;
  const surplus = n * c - a * b;
  const margins = spread(a) * spread(n - a) * spread(b) * spread(n - b);
  const cells = spread(n) * spread(c) * spread(a - c) * spread(b - c) * spread(neither);
  return (
    Math.log(margins / cells) / 2 +
    (stirlingError(a) + stirlingError(n - a) + stirlingError(b) + stirlingError(n - b) - stirlingError(n)) -
    cellTerm(c, surplus / (a * b)) -
    cellTerm(a - c, -surplus / (a * (n - b))) -
    cellTerm(b - c, -surplus / ((n - a) * b)) -
    cellTerm(neither, surplus / ((n - a) * (n - b)))
  );
}

/** P(C ≥ c) / P(C = c), for c from the mean upwards, where the terms only shrink. */
function tailRatio(n: number, a: number, b: number, c: number): number {
  let sum = 1;
  for (let term = 1; term > sum * 1e-16; c++) {
    term *= ((a - c) * (b - c)) / ((c + 1) * (n - a - b + c + 1));
    sum += term;
  }
  return sum;
}

/** Takes the rounding error off a p-value such as 1/20, so that it is not judged to be above 0.05. */
export function snapPValue(p: number): number {
  const rounded = Math.round(p * 1e6) / 1e6;
  return Math.abs(p - rounded) < p * 1e-13 ? rounded : p;
}

/** The one-sided p-value, P(C ≥ c). */
export function fisherGreater(n: number, a: number, b: number, c: number): number {
  if (c === 0 || c === a + b - n) return 1;
  if (n * c >= a * b) return snapPValue(Math.exp(logProbability(n, a, b, c)) * tailRatio(n, a, b, c));
  // Below the mean the other tail is the short one. C < c means that over a − c baskets have a and not b.
  return snapPValue(1 - fisherGreater(n, a, n - b, a - c + 1));
}

/** The logarithm of `fisherGreater`, for c above the mean. It still ranks evidence where the p-value rounds to 0. */
export const logFisherGreater = (n: number, a: number, b: number, c: number): number =>
  logProbability(n, a, b, c) + Math.log(tailRatio(n, a, b, c));

/**
 * The two-sided p-value: the chance of a table no likelier than this one. It is given as its logarithm, which still
 * ranks the evidence where the value itself would round to 0.
 */
export function logFisherTwoSided(n: number, a: number, b: number, c: number): number {
  if (n * c === a * b) return 0;
  if (n * c < a * b) return logFisherTwoSided(n, a, n - b, a - c);
  const observed = logProbability(n, a, b, c);

  // The lower tail of C is the upper tail of a − C. A binary search finds where it starts: at the first table that is
  // no likelier than the observed one. The 1e-9 keeps ties that rounding would lose.
  const last = Math.min(a, n - b);
  let start = Math.ceil((a * (n - b)) / n);
  for (let end = last + 1; start < end;) {
    const middle = Math.floor((start + end) / 2);
    if (logProbability(n, a, n - b, middle) <= observed + 1e-9) end = middle;
    else start = middle + 1;
  }
  const lower =
    start > last ? 0 : Math.exp(logProbability(n, a, n - b, start) - observed) * tailRatio(n, a, n - b, start);
  return Math.min(0, observed + Math.log(tailRatio(n, a, b, c) + lower));
}
