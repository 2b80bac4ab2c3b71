// Items here are ranks: 0 is the best-seller. An item's score for a basket is
//
//   popularity × its share of all baskets + the sum of the weights from the basket's items to it
//
// Items that have a weight come first, as long as they beat the best-seller that has none. From that one on, the list
// is filled with best-sellers, each scored `fillerPopularity` × its share.

/** Weights are whole numbers of this many to 1, so their sums are exact in any order, and short in JSON. */
export const WEIGHT_SCALE = 10_000;

/** The weights from item `i` are `weights[offsets[i] .. offsets[i + 1])`, to the same places in `companions`. */
export interface WeightRows {
  offsets: Uint32Array;
  companions: Uint32Array;
  weights: Uint32Array;
}

export interface Model extends WeightRows {
  basketCount: number;
  /** The number of baskets that hold each item. They descend. */
  counts: Uint32Array;
  /** The weight of an item's share of all baskets in its score. */
  popularity: number;
  /** The same for a best-seller that fills a list. */
  fillerPopularity: number;
  /** Whether best-sellers fill a short list. A basket with no known item gets them either way. */
  fills: boolean;
}

export interface Ranked {
  rank: number;
  score: number;
  isFiller: boolean;
}

/** Marks an item that may not be suggested. It stays below 0 whatever is added to it. */
const BARRED = -Infinity;

const bestFirst = (a: Ranked, b: Ranked): number => b.score - a.score || a.rank - b.rank;

export class Ranker {
  /** The summed weights of each item. All 0 between calls, so a call costs nothing for items that it does not reach. */
  readonly #sums: Float64Array;

  constructor(readonly model: Model) {
    this.#sums = new Float64Array(model.counts.length);
  }

  /** The best `n` for a basket of distinct items. */
  top(basket: readonly number[], n: number, excluded: readonly number[] = []): Ranked[] {
    const { offsets, companions, weights, counts, basketCount, popularity, fillerPopularity, fills } = this.model;
    const sums = this.#sums;
    const shareOf = (rank: number): number => counts[rank] / basketCount;
    const barred = basket.concat(excluded);
    for (const rank of barred) sums[rank] = BARRED;

    // Sum the weights.
    const reached: number[] = [];
    for (const item of basket) {
      for (let at = offsets[item]; at < offsets[item + 1]; at++) {
        if (sums[companions[at]] === 0) reached.push(companions[at]);
        sums[companions[at]] += weights[at];
      }
    }

    // Keep the best of those that beat the first filler.
    const mayFill = fills || basket.length === 0;
    const firstFiller = mayFill ? sums.indexOf(0) : -1;
    let least = firstFiller < 0 ? 0 : fillerPopularity * shareOf(firstFiller);
    let best: Ranked[] = [];
    for (const rank of reached) {
      const score = popularity * shareOf(rank) + sums[rank] / WEIGHT_SCALE;
      if (score < least || best.push({ rank, score, isFiller: false }) <= 2 * n) continue;
      least = best.sort(bestFirst)[n].score;
      best.length = n;
    }
    best = best.sort(bestFirst).slice(0, n);

    // Fill the list.
    for (const { rank } of best) sums[rank] = BARRED;
    for (let rank = 0; mayFill && rank < counts.length && best.length < n; rank++) {
      if (sums[rank] !== BARRED) best.push({ rank, score: fillerPopularity * shareOf(rank), isFiller: true });
    }

    for (const rank of reached) sums[rank] = 0;
    for (const rank of barred) sums[rank] = 0;
    return best;
  }

  /** For each suggestion, the basket's items that have a weight to it, the largest first. A filler has none. */
  reasons(basket: readonly number[], suggestions: readonly Ranked[]): number[][] {
    const { offsets, companions, weights } = this.model;
    const places = this.#sums;
    const found = suggestions.map(({ rank, isFiller }, place): [item: number, weight: number][] => {
      if (!isFiller) places[rank] = place + 1;
      return [];
    });
    for (const item of basket) {
      for (let at = offsets[item]; at < offsets[item + 1]; at++) {
        const place = places[companions[at]];
        if (place > 0) found[place - 1].push([item, weights[at]]);
      }
    }
    for (const { rank } of suggestions) places[rank] = 0;
    return found.map((pairs) => pairs.sort((a, b) => b[1] - a[1] || a[0] - b[0]).map(([item]) => item));
  }
}

/** The model with no weights, which suggests the best-sellers that a basket lacks. */
export const bestSellers = ({ basketCount, counts }: Pick<Model, 'basketCount' | 'counts'>): Model => ({
  basketCount,
  counts,
  popularity: 1,
  fillerPopularity: 1,
  fills: true,
  offsets: new Uint32Array(counts.length + 1),
  companions: new Uint32Array(),
  weights: new Uint32Array(),
});
