// The trail is a prefix tree of the results, written in depth-first order as two words a step:
//
//   | steps to go back first: 5 bits | optional: 1 | rank: 26 |   | count |
//
// A step with a count reports the path that it ends; one with count 0 only leads on. NO_RANK adds nothing to the path.
// Every trail ends back at the empty path, so trails from several threads can be read one after another.
import { keepTrail, tooManyItemsets } from '../host';
import { Ints, NO_INTS, Span } from '../memory/span';
import { binomial, Path, RANK_BITS } from './path';
import { Query } from './query';

export const BACK_SHIFT = 27;
export const NO_RANK = RANK_BITS;
const MAX_BACK = 31;
const BLOCK_LENGTH = 1 << 14;

let block: Ints = NO_INTS;
let blockLength = 0;
/** The depth that a reader of the trail is at. */
let readerDepth = 0;
let itemsetCount: f64 = 0;
let itemsetLimit: f64 = 0;

export function startTrail(limit: f64): void {
  block = Span.allocate<i32>(BLOCK_LENGTH);
  blockLength = readerDepth = Path.recordedDepth = 0;
  itemsetCount = 0;
  itemsetLimit = limit;
}

/** Returns how many itemsets the trail stands for. */
export function finishTrail(): f64 {
  if (readerDepth) writeStep(0, NO_RANK, 0);
  flush();
  return itemsetCount;
}

function flush(): void {
  if (blockLength) keepTrail(block.address, blockLength);
  blockLength = 0;
}

function writeStep(depth: i32, step: i32, count: i32): void {
  while (readerDepth - depth > MAX_BACK) writeStep(readerDepth - MAX_BACK, NO_RANK, 0);
  block[blockLength] = ((readerDepth - depth) << BACK_SHIFT) | step;
  block[blockLength + 1] = count;
  readerDepth = depth + i32(step != NO_RANK);
  blockLength += 2;
  if (blockLength == BLOCK_LENGTH) flush();
}

/** How many of the itemsets that the path stands for are within the length limits. */
function itemsetsOnPath(): f64 {
  const optional = Path.optionalCount;
  const fewest = Query.minLength - Path.requiredCount();
  const most = Query.maxLength - Path.requiredCount();
  if (fewest <= 0 && most >= optional) return <f64>((<i64>1) << min(optional, 62));
  let total: f64 = 0;
  for (let chosen = max(fewest, 0); chosen <= min(most, optional); chosen++) total += binomial(optional, chosen);
  return total;
}

export function recordPath(count: i32): void {
  const added = inline.always(itemsetsOnPath());
  if (added == 0) return;
  itemsetCount += added;
  if (itemsetCount > itemsetLimit) tooManyItemsets();

  const depth = Path.depth;
  if (Path.recordedDepth == depth) writeStep(depth, NO_RANK, count);
  for (let at = Path.recordedDepth; at < depth; at++) {
    inline.always(writeStep(at, Path.steps[at], select(count, 0, at == depth - 1)));
  }
  Path.recordedDepth = depth;
}
