// Sorts distinct keys of one or more 64-bit words, most significant digit first.
import { Arena } from '../memory/arena';
import { Span, Words } from '../memory/span';

const FEW_KEYS = 24;
const MAX_DIGIT_BITS = 11;

/** `spare` has room for all the keys. */
export function sortKeys(keys: Words, size: i32, keyWords: i32, spare: Words): void {
  if (size > 1) sortFromWord(keys, size, keyWords, 0, spare);
}

function sortFromWord(keys: Words, size: i32, keyWords: i32, word: i32, spare: Words): void {
  // A constant width lets the compiler drop the loops over words.
  if (keyWords == 1) inline.always(distribute(keys, size, 1, 0, spare));
  else if (keyWords == 2) inline.always(distribute(keys, size, 2, word, spare));
  else inline.always(distribute(keys, size, keyWords, word, spare));
}

function distribute(keys: Words, size: i32, keyWords: i32, word: i32, spare: Words): void {
  if (size <= FEW_KEYS) return inline.always(sortByRanking(keys, size, keyWords, word, spare));

  // The digit starts at the first bit in which the keys differ.
  let differing: u64 = 0;
  for (; word < keyWords; word++) {
    for (let at = 1; at < size; at++) differing |= keys[at * keyWords + word] ^ keys[word];
    if (differing) break;
  }
  if (!differing) return;
  const digitBits = min(31 - clz(size), MAX_DIGIT_BITS);
  const shift = <u64>max(64 - <i32>clz(differing) - digitBits, 0);
  const digitMask = (1 << digitBits) - 1;

  const mark = Arena.mark();
  const ends = Span.zeroed<i32>(digitMask + 1);
  for (let at = 0; at < size; at++) ends[(<i32>(keys[at * keyWords + word] >> shift)) & digitMask] += 1;
  for (let digit = 0, total = 0; digit <= digitMask; digit++) {
    const digitSize = ends[digit];
    ends[digit] = total;
    total += digitSize;
  }
  for (let at = 0; at < size; at++) {
    const key = keys.from(at * keyWords);
    const digit = (<i32>(key[word] >> shift)) & digitMask;
    spare.from(ends[digit] * keyWords).copyShort(key, keyWords);
    ends[digit] += 1;
  }
  memory.copy(keys.address, spare.address, (<usize>(size * keyWords)) << 3);

  // Small neighbours are sorted together, which saves a call for each.
  let start = 0;
  let end = 0;
  for (let digit = 0; digit <= digitMask; digit++) {
    if (ends[digit] - start > FEW_KEYS >> 1) {
      if (end - start > 1) sortFromWord(keys.from(start * keyWords), end - start, keyWords, word, spare);
      start = end;
    }
    end = ends[digit];
  }
  if (end - start > 1) sortFromWord(keys.from(start * keyWords), end - start, keyWords, word, spare);
  Arena.release(mark);
}

/** Places each key by counting the smaller ones: more steps than an insertion sort, but no branch to mispredict. */
function sortByRanking(keys: Words, size: i32, keyWords: i32, word: i32, spare: Words): void {
  for (let at = 0; at < size; at++) {
    const key = keys.from(at * keyWords);
    let place = 0;
    for (let otherAt = 0; otherAt < size; otherAt++) {
      const other = keys.from(otherAt * keyWords);
      let isSmaller = i32(other[keyWords - 1] < key[keyWords - 1]);
      for (let earlier = keyWords - 2; earlier >= word; earlier--) {
        isSmaller = i32(other[earlier] < key[earlier]) | (i32(other[earlier] == key[earlier]) & isSmaller);
      }
      place += isSmaller;
    }
    spare.from(place * keyWords).copyShort(key, keyWords);
  }
  keys.copyShort(spare, size * keyWords);
}
