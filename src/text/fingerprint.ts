// A text's fingerprint is the first 128 bits of its SHA-256, so texts that differ do not share one by any accident of
// their content. The platforms' own SHA-256 is asynchronous in browsers, and slow to call for each short text in Node.

/** 32-bit integers in a fingerprint. */
export const FINGERPRINT_LENGTH = 4;

const PRIMES: number[] = [];
for (let number = 2; PRIMES.length < 64; number++) if (PRIMES.every((prime) => number % prime)) PRIMES.push(number);

const fractionBits = (root: number): number => (root % 1) * 2 ** 32;
const ROUND_CONSTANTS = Int32Array.from(PRIMES, (prime) => fractionBits(Math.cbrt(prime)));
const INITIAL_STATE = Int32Array.from(PRIMES.slice(0, 8), (prime) => fractionBits(Math.sqrt(prime)));

const state = new Int32Array(8);
/** A block of 16 integers, and room to extend it. */
const schedule = new Int32Array(64);

/** Writes the fingerprint of `bytes[start .. end)` at `into[position]`. */
export function fingerprint(bytes: Uint8Array, start: number, end: number, into: Uint32Array, position: number): void {
  state.set(INITIAL_STATE);
  let at = start;
  while (end - at >= 64) {
    for (let cell = 0; cell < 16; cell++, at += 4) {
      schedule[cell] = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
    }
    compress();
  }

  // The last bytes, a one bit, zeros, and the length in bits.
  const rest = end - at;
  schedule.fill(0, 0, 16);
  for (let byte = 0; byte <= rest; byte++) {
    schedule[byte >> 2] |= (byte < rest ? bytes[at + byte] : 0x80) << (24 - 8 * (byte & 3));
  }
  if (rest >= 56) {
    compress();
    schedule.fill(0, 0, 16);
  }
  schedule[14] = (end - start) >>> 29;
  schedule[15] = (end - start) << 3;
  compress();
  for (let part = 0; part < FINGERPRINT_LENGTH; part++) into[position + part] = state[part];
}

const rotate = (value: number, bits: number): number => (value >>> bits) | (value << (32 - bits));

function compress(): void {
  for (let cell = 16; cell < 64; cell++) {
    const early = schedule[cell - 15];
    const late = schedule[cell - 2];
    const mixedEarly = rotate(early, 7) ^ rotate(early, 18) ^ (early >>> 3);
    const mixedLate = rotate(late, 17) ^ rotate(late, 19) ^ (late >>> 10);
    schedule[cell] = schedule[cell - 16] + mixedEarly + schedule[cell - 7] + mixedLate;
  }
  // prettier-ignore
  let a = state[0], b = state[1], c = state[2], d = state[3], e = state[4], f = state[5], g = state[6], h = state[7];
  for (let round = 0; round < 64; round++) {
    const choice = g ^ (e & (f ^ g));
    const majority = (a & b) | (c & (a | b));
    const sum =
      (h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + choice + ROUND_CONSTANTS[round] + schedule[round]) | 0;
    h = g;
    g = f;
    f = e;
    e = (d + sum) | 0;
    d = c;
    c = b;
    b = a;
    a = (sum + (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + majority) | 0;
  }
  state[0] += a;
  state[1] += b;
  state[2] += c;
  state[3] += d;
  state[4] += e;
  state[5] += f;
  state[6] += g;
  state[7] += h;
}
