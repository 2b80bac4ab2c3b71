// Orders and selections as arrays of indexes, which leave the data where it is.
import { upTo } from './lists.js';

/** `[make(0), …, make(length - 1)]`. */
export function tabulate<Value>(length: number, make: (index: number) => Value): Value[] {
  const values = new Array<Value>(length);
  for (let index = 0; index < length; index++) values[index] = make(index);
  return values;
}

/** The numbers below `length`, sorted by `compare`. Ties stay in ascending order. */
export const sortedIndexes = (length: number, compare: (a: number, b: number) => number): number[] =>
  tabulate(length, (index) => index).sort(compare);

/** `into[indexes[i]] = values[i]`. */
export function scatter(values: Uint32Array, indexes: Uint32Array, into: Uint32Array): Uint32Array {
  for (let at = 0; at < indexes.length; at++) into[indexes[at]] = values[at];
  return into;
}

/** Where each index stands in `order`. */
export const inverse = (order: Uint32Array): Uint32Array =>
  scatter(upTo(order.length), order, new Uint32Array(order.length));

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** Indexes rearranged so that their `keys` ascend, by a stable radix sort. `order` is used up. */
export function sortByKeys(order: Uint32Array, keys: Uint32Array): Uint32Array {
  let varying = 0;
  for (let at = 1; at < keys.length; at++) varying |= keys[at] ^ keys[0];
  let spare: Uint32Array = new Uint32Array(order.length);
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    if (((varying >>> shift) & DIGIT_MASK) === 0) continue;
    const next = new Uint32Array(DIGIT_MASK + 2);
    for (let at = 0; at < keys.length; at++) next[((keys[at] >>> shift) & DIGIT_MASK) + 1]++;
    for (let digit = 1; digit <= DIGIT_MASK; digit++) next[digit] += next[digit - 1];
    for (let at = 0; at < order.length; at++) spare[next[(keys[order[at]] >>> shift) & DIGIT_MASK]++] = order[at];
    [order, spare] = [spare, order];
  }
  return order;
}
