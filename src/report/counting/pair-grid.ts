import type { Associations } from '../../index.js';
import { MEASURES } from '../../measures/measures.js';
import { nameOf } from '../names.js';
import type { BasketIndex } from './basket-index.js';
import { isBeyondChance } from './chance.js';

export interface Pair {
  count: number;
  lift: number;
  isBeyondChance: boolean;
}

/** Some items, and every pair of them. */
export interface PairGrid {
  names: string[];
  pairs: Pair[][];
  /** The number of items that there would be with none left out. */
  total: number;
}

/** The first findings show what goes together, and the commonest items show what does not, so each gets half. */
function chosenRanks(associations: Associations, index: BasketIndex, size: number): number[] {
  const ranks = new Set<number>();
  for (const { items } of associations.folded()) {
    const added = items.map((item) => index.rankOf(item)).filter((rank) => !ranks.has(rank));
    if (ranks.size + added.length > Math.max(2, Math.ceil(size / 2))) break;
    for (const rank of added) ranks.add(rank);
  }
  for (let rank = 0; ranks.size < size && rank < index.items.length; rank++) ranks.add(rank);
  return [...ranks];
}

/** Follows each item with the one that is most drawn to it, so that families make blocks. */
function chained(pairs: Pair[][]): number[] {
  const left = [...pairs.keys()];
  const order = left.splice(0, 1);
  while (left.length) {
    const pulls = left.map((other) => pairs[order.at(-1)!][other]).map((pair) => (pair.isBeyondChance ? pair.lift : 1));
    order.push(...left.splice(pulls.indexOf(Math.max(...pulls)), 1));
  }
  return order;
}

export function pairGrid(associations: Associations, index: BasketIndex, size: number): PairGrid {
  const { basketCount: n, counts } = index;
  const ranks = chosenRanks(associations, index, size);
  const pairs = ranks.map((rank) => {
    const together = new Uint32Array(counts.length);
    index.eachMeeting(rank, (other) => void together[other]++);
    return ranks.map((other) => {
      const [a, b, count] = [counts[rank], counts[other], together[other]];
      return { count, lift: MEASURES.lift(n, a, b, count), isBeyondChance: isBeyondChance(n, a, b, count) };
    });
  });
  const order = chained(pairs);
  return {
    names: order.map((at) => nameOf(index.items[ranks[at]], associations)),
    pairs: order.map((row) => order.map((column) => pairs[row][column])),
    total: counts.length,
  };
}
