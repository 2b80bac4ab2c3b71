// A text's fingerprint is the first 128 bits of its SHA-256, so texts that differ do not share one by any accident of
// their content. The platforms' own SHA-256 is asynchronous in browsers, and slow to call for each short text in Node.
import { IntList } from '../memory/int-list';
import { Span } from '../memory/span';

const BLOCK: i32 = 64;

/** The first 32 bits of the fractions of the first primes' square roots, and of their cube roots. */
const INITIAL_STATE = changetype<Span<u32>>(memory.data(4 * 8, 16));
const ROUND_CONSTANTS = changetype<Span<u32>>(memory.data(4 * 64, 16));
const STATE = changetype<Span<u32>>(memory.data(4 * 8, 16));
const SCHEDULE = changetype<Span<u32>>(memory.data(4 * 64, 16));
/** The last bytes of a text, a one bit, zeros, and its length in bits. */
const TAIL = memory.data(2 * BLOCK, 16);

/** Adds the four integers of a text's fingerprint to a list. */
export function addFingerprint(start: usize, length: i32, list: IntList): void {
  if (INITIAL_STATE[0] == 0) findConstants();
  STATE.copyShort(INITIAL_STATE, 8);
  const rest = length % BLOCK;
  for (let at = 0; at < length - rest; at += BLOCK) compress(start + at);

  const tailLength = rest < BLOCK - 8 ? BLOCK : 2 * BLOCK;
  memory.fill(TAIL, 0, tailLength);
  memory.copy(TAIL, start + length - rest, rest);
  store<u8>(TAIL + rest, 0x80);
  store<u64>(TAIL + tailLength - 8, bswap((<u64>length) << 3));
  for (let at = 0; at < tailLength; at += BLOCK) compress(TAIL + at);
  for (let part = 0; part < 4; part++) list.push(STATE[part]);
}

function findConstants(): void {
  for (let count = 0, number = 2; count < 64; number++) {
    let divisor = 2;
    while (number % divisor != 0) divisor++;
    if (divisor < number) continue;
    if (count < 8) INITIAL_STATE[count] = fractionBits(Math.sqrt(number));
    ROUND_CONSTANTS[count++] = fractionBits(Math.cbrt(number));
  }
}

function fractionBits(root: f64): u32 {
  return <u32>(<u64>(root * 4294967296.0));
}

function compress(block: usize): void {
  for (let at = 0; at < 16; at++) SCHEDULE[at] = bswap(load<u32>(block + 4 * at));
  for (let at = 16; at < 64; at++) {
    const early = SCHEDULE[at - 15];
    const late = SCHEDULE[at - 2];
    const mixedEarly = rotr(early, 7) ^ rotr(early, 18) ^ (early >> 3);
    const mixedLate = rotr(late, 17) ^ rotr(late, 19) ^ (late >> 10);
    SCHEDULE[at] = SCHEDULE[at - 16] + mixedEarly + SCHEDULE[at - 7] + mixedLate;
  }
  // prettier-ignore
  let a = STATE[0], b = STATE[1], c = STATE[2], d = STATE[3], e = STATE[4], f = STATE[5], g = STATE[6], h = STATE[7];
  for (let round = 0; round < 64; round++) {
    const choice = g ^ (e & (f ^ g));
    const majority = (a & b) | (c & (a | b));
    const sum = h + (rotr(e, 6) ^ rotr(e, 11) ^ rotr(e, 25)) + choice + ROUND_CONSTANTS[round] + SCHEDULE[round];
    h = g;
    g = f;
    f = e;
    e = d + sum;
    d = c;
    c = b;
    b = a;
    a = sum + (rotr(a, 2) ^ rotr(a, 13) ^ rotr(a, 22)) + majority;
  }
  STATE[0] += a;
  STATE[1] += b;
  STATE[2] += c;
  STATE[3] += d;
  STATE[4] += e;
  STATE[5] += f;
  STATE[6] += g;
  STATE[7] += h;
}
