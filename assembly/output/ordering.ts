// Puts a trail into result order. One reading sizes the runs, a second writes each itemset into its run as a key,
// and each run is then sorted. Items are places: positions in the order that results show them in.
//
// A key sorts as its itemset does. With at most 64 places it is one word, with bit 63 - p clear for each place p.
// Otherwise it is the places themselves, ascending from the top, as many to each 32-bit half as fit whole.
import { Ints, NO_INTS, Span, Words } from '../memory/span';
import { binomial } from './path';
import { sortKeys } from './radix-sort';
import { runAt, runCount, runOf, sortRuns, startRuns } from './runs';
import { expandBlock, SortedSet, startExpanding, TrailReader } from './trail-reader';

let placeOfRank: Ints = NO_INTS;
let width = 0;
/** The places of `include`, which every itemset gets. */
let included: Ints = NO_INTS;
let includedCount = 0;
/** With the included items. */
let minLength = 0;
let maxLength = 0;
/** 0 where keys are bitmasks. */
let placeBits = 0;
let keys = changetype<Words>(0);
let keyLength = 0;
/** For bitmasks: the key of the first n required items. */
let requiredKeys = changetype<Words>(0);

/** `places` has an entry for each rank, and then one for each included item. */
export function startOrdering(
  places: Ints,
  rankCount: i32,
  placeCount: i32,
  bits: i32,
  itemsetCount: i32,
  shortest: i32,
  longest: i32,
): void {
  placeOfRank = places;
  width = placeCount;
  included = places.from(rankCount);
  includedCount = placeCount - rankCount;
  minLength = shortest + includedCount;
  maxLength = longest + includedCount;
  placeBits = bits;
  startRuns(itemsetCount);
  TrailReader.start(places, width);
}

export function measureBlock(block: Ints, length: i32): void {
  for (let at = 0; at < length; at += 2) {
    TrailReader.step(block[at]);
    const count = block[at + 1];
    if (!count) continue;
    const required = TrailReader.requiredCount + includedCount;
    const optional = TrailReader.optionalCount;
    for (let size = max(required, minLength); size <= min(required + optional, maxLength); size++) {
      runOf(count, size).size += optional > 1 ? <i32>binomial(optional, size - required) : 1;
    }
  }
}

export function allocateKeys(): void {
  sortRuns();
  const placesPerWord = placeBits ? 2 * (32 / placeBits) : 64;
  let total: u64 = 0;
  for (let index = 0; index < runCount(); index++) {
    const run = runAt(index);
    run.keyWords = (run.length + placesPerWord - 1) / placesPerWord;
    total += <u64>run.size * run.keyWords;
  }
  keys = Span.allocate<u64>(<u32>min(total, u32.MAX_VALUE));
  keyLength = 0;
  for (let index = 0; index < runCount(); index++) {
    const run = runAt(index);
    run.cursor = keys.from(keyLength);
    keyLength += run.size * run.keyWords;
  }

  startExpanding(placeOfRank, width, minLength, maxLength);
  requiredKeys = Span.allocate<u64>(65);
  requiredKeys[0] = u64.MAX_VALUE;
  for (let at = 0; at < includedCount; at++) {
    SortedSet.insert(included[at]);
    requiredKeys[0] ^= bitOf(included[at]);
  }
}

function bitOf(place: i32): u64 {
  return (<u64>1) << (63 - place);
}

export function placeBlock(block: Ints, length: i32): void {
  if (placeBits) return expandBlock(block, length, writePlaces);
  for (let at = 0; at < length; at += 2) {
    const unchanged = TrailReader.step(block[at]);
    const required = TrailReader.requiredCount;
    if (required > unchanged) requiredKeys[required] = requiredKeys[unchanged] ^ bitOf(TrailReader.required[unchanged]);
    const count = block[at + 1];
    if (!count) continue;
    const shortest = required + includedCount;
    for (let size = max(shortest, minLength); size <= min(shortest + TrailReader.optionalCount, maxLength); size++) {
      const run = runOf(count, size);
      run.cursor = writeMasks(requiredKeys[required], 0, size - shortest, run.cursor);
    }
  }
}

/** Writes `key` with each choice of `wanted` more optional items, and returns where the next key goes. */
function writeMasks(key: u64, firstOptional: i32, wanted: i32, out: Words): Words {
  if (wanted == 0) {
    out[0] = key;
    return out.from(1);
  }
  for (let at = firstOptional; at <= TrailReader.optionalCount - wanted; at++) {
    out = writeMasks(key ^ bitOf(TrailReader.optional[at]), at + 1, wanted - 1, out);
  }
  return out;
}

function writePlaces(count: i32): void {
  const length = SortedSet.size;
  const run = inline.always(runOf(count, length));
  const halves = changetype<Ints>(run.cursor);
  run.cursor = run.cursor.from(run.keyWords);
  const places = SortedSet.items;
  const bits = placeBits;
  for (let half = 0, at = 0; half < 2 * run.keyWords; half++) {
    let packed = 0;
    for (let shift = 32 - bits; shift >= 0 && at < length; shift -= bits) packed |= places[at++] << shift;
    // Little-endian: the top half of a word comes second.
    halves[half ^ 1] = packed;
  }
}

/** Sorts the runs, and writes count, length and size of each to `runTable`. Returns the keys. */
export function finishOrdering(runTable: Ints): Words {
  let largest = 0;
  for (let index = 0; index < runCount(); index++) largest = max(largest, runAt(index).size * runAt(index).keyWords);
  const spare = Span.allocate<u64>(largest);
  for (let index = 0; index < runCount(); index++) {
    const run = runAt(index);
    sortKeys(run.cursor.from(-run.size * run.keyWords), run.size, run.keyWords, spare);
    runTable[3 * index] = run.count;
    runTable[3 * index + 1] = run.length;
    runTable[3 * index + 2] = run.size;
  }
  return keys;
}

export function keyWordCount(): i32 {
  return keyLength;
}
