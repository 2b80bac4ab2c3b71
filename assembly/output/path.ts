import { commonPrefix } from '../memory/itemset-list';
import { Ints, NO_INTS, Span } from '../memory/span';

/**
 * Marks a perfect extension: an item in every basket that holds the path before it. It changes no count, so it is
 * not searched. A path with n of them stands for 2^n itemsets, with and without each.
 */
export const OPTIONAL = 1 << 26;
export const RANK_BITS = OPTIONAL - 1;

/** The itemset being visited, as a stack of ranks. */
@unmanaged
export class Path {
  static steps: Ints = NO_INTS;
  static depth: i32 = 0;
  static optionalCount: i32 = 0;
  /** The steps below this depth are unchanged since the trail last recorded the path. */
  static recordedDepth: i32 = 0;

  static start(width: i32): void {
    Path.steps = Span.allocate<i32>(width + 1);
    Path.depth = Path.optionalCount = Path.recordedDepth = 0;
  }

  @inline
  static requiredCount(): i32 {
    return Path.depth - Path.optionalCount;
  }

  @inline
  static push(rank: i32): void {
    Path.steps[Path.depth++] = rank;
  }

  @inline
  static pushOptional(rank: i32): void {
    Path.push(rank | OPTIONAL);
    Path.optionalCount++;
  }

  @inline
  static backTo(depth: i32, optionalCount: i32): void {
    Path.depth = depth;
    Path.optionalCount = optionalCount;
    Path.recordedDepth = min(Path.recordedDepth, depth);
  }

  /** Makes the path these ranks, keeping the steps that it already shares with them. */
  static moveTo(ranks: Ints, length: i32): void {
    Path.backTo(commonPrefix(Path.steps, ranks, min(length, Path.depth)), 0);
    while (Path.depth < length) Path.push(ranks[Path.depth]);
  }
}

/** The number of ways to choose `chosen` of `size`; infinite once it is past any limit. */
export function binomial(size: i32, chosen: i32): f64 {
  let ways: f64 = 1;
  for (let taken = min(chosen, size - chosen), next = 1; next <= taken; next++) {
    ways = nearest((ways * (size - taken + next)) / next);
    if (ways > 1e12) return Infinity;
  }
  return ways;
}
