// Each item is predicted from the other items of its baskets by ridge regression, as in EASE (Steck, 2019). As in
// SLIM with feature selection (Ning and Karypis, 2011), only its nearest neighbours take part and no weight is
// negative. That keeps the cost linear in the items, and makes each weight a reason.
//
// With G the co-occurrence matrix and N the neighbours of item j, the weights w ≥ 0 from N to j minimise
//
//   ½ wᵀ(G[N, N] + RIDGE × I) w − wᵀG[N, j]
//
// So two items that always come together share the credit that each would get alone. G[N, N] is kept only among the
// best-sellers, and taken as diagonal elsewhere. There a weight comes to G[i, j] / (G[i, i] + RIDGE): the confidence of
// the rule i → j, shrunk.
//
// A battery goes with hundreds of toys, far more than it has neighbours. So an item that the fit gives no weight to its
// strongest companion gets that shrunk confidence too.
import { Cooccurrence } from './cooccurrence.js';
import { NeighbourFinder, Neighbourhood, NEIGHBOURS } from './neighbours.js';
import type { TrainOptions } from './options.js';
import { WEIGHT_SCALE } from './ranker.js';
import { RuleList } from './rule-list.js';
import type { Steps } from './steps.js';
import type { TrainingSet } from './training-set.js';

/** As if each item had also been in this many baskets of two, with nothing that the model knows. */
const RIDGE = 6;
/** The best-sellers whose co-occurrences are kept, in 16 MB. */
const DENSE_ITEMS = 2048;
const MAX_SWEEPS = 30;
/** The descent ends when no weight moves by more than this. */
const TOLERANCE = 5 / WEIGHT_SCALE;

export type FitOptions = Pick<TrainOptions, 'maxRules' | 'minLift'>;

/** Fits the weights to those of the set's baskets that `isUsed` passes, which are `usedShare` of them. */
export function* fitRules(
  set: TrainingSet,
  options: FitOptions,
  isUsed: (basket: number) => boolean = () => true,
  usedShare: number = 1,
): Steps<RuleList> {
  const matrix = new Cooccurrence(set);
  yield* matrix.index(isUsed);
  const finder = new NeighbourFinder(set, matrix, { minLift: options.minLift ?? 0, shrinkage: RIDGE, usedShare });
  const solver = new Solver(matrix.totals);
  const rules = new RuleList(set.counts, options.maxRules);
  const stepCount = solver.denseCount + set.counts.length;

  // A best-seller is solved only once the rows of all the others are known.
  const bestSellers: Neighbourhood[] = [];
  for (let target = 0; target < solver.denseCount; target++) {
    bestSellers.push(finder.find(target, new Neighbourhood()));
    solver.keepRow(target, matrix.sums);
    yield { phase: 'training', done: target, total: stepCount };
  }
  const [strongest, confidences] = [set.counts.map(() => 0), set.counts.map(() => 0)];
  const spare = new Neighbourhood();
  for (let target = 0; target < set.counts.length; target++) {
    const neighbourhood = bestSellers[target] ?? finder.find(target, spare);
    addRules(rules, neighbourhood, solver.solve(neighbourhood));
    strongest[target] = neighbourhood.strongest;
    confidences[target] = (WEIGHT_SCALE * neighbourhood.strongestSum) / (matrix.totals[target] + RIDGE);
    if (rules.isOverfull) yield* rules.prune();
    yield { phase: 'training', done: solver.denseCount + target + 1, total: stepCount };
  }
  rules.addMissing(strongest, confidences);
  yield* rules.prune();
  return rules;
}

function addRules(rules: RuleList, { target, size, items, significant }: Neighbourhood, weights: Float64Array): void {
  for (let at = 0; at < size; at++) {
    const weight = Math.round(weights[at] * WEIGHT_SCALE);
    if (weight > 0) rules.add(items[at], target, weight, significant[at]);
  }
}

class Solver {
  readonly denseCount: number;
  /** G among the best-sellers. */
  readonly #dense: Float32Array;
  /** G[N, N] + RIDGE × I, for the best-sellers in N. */
  readonly #block = new Float64Array(NEIGHBOURS * NEIGHBOURS);
  readonly #weights = new Float64Array(NEIGHBOURS);

  constructor(private readonly totals: Float64Array) {
    this.denseCount = Math.min(totals.length, DENSE_ITEMS);
    this.#dense = new Float32Array(this.denseCount ** 2);
  }

  keepRow(item: number, sums: Float64Array): void {
    this.#dense.set(sums.subarray(0, this.denseCount), item * this.denseCount);
  }

  /** The weight of each neighbour, until the next call. It uses up `sums`. */
  solve({ items, sums, size }: Neighbourhood): Float64Array {
    const { denseCount, totals } = this;
    const block = this.#block;
    const weights = this.#weights.fill(0);
    for (; size > 0 && items[size - 1] >= denseCount; size--) {
      weights[size - 1] = sums[size - 1] / (totals[items[size - 1]] + RIDGE);
    }
    for (let row = 0; row < size; row++) {
      const start = items[row] * denseCount;
      block[row * size + row] = totals[items[row]] + RIDGE;
      for (let column = 0; column < row; column++) {
        block[row * size + column] = block[column * size + row] = this.#dense[start + items[column]];
      }
    }
    descend(block, size, sums, weights);
    return weights;
  }
}

/** Coordinate descent: sets each weight in turn to its best value, and takes what it explains from the residuals. */
function descend(block: Float64Array, size: number, residuals: Float64Array, weights: Float64Array): void {
  for (let sweep = 0, largestMove = Infinity; sweep < MAX_SWEEPS && largestMove > TOLERANCE; sweep++) {
    largestMove = 0;
    for (let row = size - 1; row >= 0; row--) {
      const start = row * size;
      const move = Math.max(-weights[row], residuals[row] / block[start + row]);
      if (move === 0) continue;
      weights[row] += move;
      largestMove = Math.max(largestMove, Math.abs(move));
      for (let column = 0; column < size; column++) residuals[column] -= move * block[start + column];
    }
  }
}
