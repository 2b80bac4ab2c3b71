/** 32-bit integers in a fingerprint. */
export const FINGERPRINT_LENGTH = 4;
/** Many small tables grow one at a time, so there is no long pause and no second copy of the whole. */
const TABLES = 256;
const MAX_LOAD = 0.85;
const GROWTH = 1.4;

/** A set of fingerprints, at 19 to 27 bytes each, outside the JavaScript heap. */
export class SeenTexts {
  /** Open addressing. A slot is a fingerprint with its lowest bit set (the choice of table holds that bit), or zeros. */
  private readonly tables = Array.from({ length: TABLES }, () => new Uint32Array(4 * FINGERPRINT_LENGTH));
  private readonly sizes = new Uint32Array(TABLES);

  /** Adds the fingerprint of text number `index` in a `ScannedTexts`. False if it is a repeat. */
  add(fingerprints: Uint32Array, index: number): boolean {
    const at = index * FINGERPRINT_LENGTH;
    const which = fingerprints[at] % TABLES;
    const table = this.tables[which];
    if (!insert(table, fingerprints, at)) return false;

    const slots = table.length / FINGERPRINT_LENGTH;
    if (++this.sizes[which] > MAX_LOAD * slots) {
      const larger = new Uint32Array(Math.ceil(GROWTH * slots) * FINGERPRINT_LENGTH);
      for (let slot = 0; slot < table.length; slot += FINGERPRINT_LENGTH) if (table[slot]) insert(larger, table, slot);
      this.tables[which] = larger;
    }
    return true;
  }
}

function insert(table: Uint32Array, from: Uint32Array, at: number): boolean {
  const first = (from[at] | 1) >>> 0;
  let slot = Math.floor((from[at + 1] / 2 ** 32) * (table.length / FINGERPRINT_LENGTH)) * FINGERPRINT_LENGTH;
  while (table[slot] !== 0) {
    let same = table[slot] === first;
    for (let part = 1; same && part < FINGERPRINT_LENGTH; part++) same = table[slot + part] === from[at + part];
    if (same) return false;
    slot += FINGERPRINT_LENGTH;
    if (slot === table.length) slot = 0;
  }
  table[slot] = first;
  for (let part = 1; part < FINGERPRINT_LENGTH; part++) table[slot + part] = from[at + part];
  return true;
}
