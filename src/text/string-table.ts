/** A table of fewer integers grows fourfold, since moving its strings costs more than its room. */
const SMALL_TABLE = 1 << 17;

/**
 * Gives each distinct string a dense id, in order of first sight. For strings that were just cut from a text it is
 * faster than a Map, which calls into the engine to hash each one, and it has no cap of 2^24.
 */
export class StringTable {
  readonly strings: string[] = [];
  /** Open addressing. A slot is a pair: the hash, and the id + 1. */
  private slots = new Int32Array(2 << 6);

  static of(strings: Iterable<string>): StringTable {
    const table = new StringTable();
    for (const string of strings) table.intern(string);
    return table;
  }

  idOf(string: string): number | undefined {
    const entry = this.slots[this.slotOf(string, hashOf(string)) + 1];
    return entry === 0 ? undefined : entry - 1;
  }

  intern(string: string): number {
    const { slots, strings } = this;
    const hash = hashOf(string);
    const slot = this.slotOf(string, hash);
    if (slots[slot + 1] !== 0) return slots[slot + 1] - 1;
    slots[slot] = hash;
    slots[slot + 1] = strings.push(string);
    if (4 * strings.length > slots.length) this.grow();
    return strings.length - 1;
  }

  /** The slot that holds this string, or the free one where it belongs. */
  private slotOf(string: string, hash: number): number {
    const { slots, strings } = this;
    const mask = slots.length - 2;
    let slot = (hash >>> Math.clz32(mask)) & mask;
    while (slots[slot + 1] !== 0 && (slots[slot] !== hash || strings[slots[slot + 1] - 1] !== string)) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private grow(): void {
    const { slots } = this;
    const larger = new Int32Array((slots.length < SMALL_TABLE ? 4 : 2) * slots.length);
    const mask = larger.length - 2;
    for (let from = 0; from < slots.length; from += 2) {
      if (slots[from + 1] === 0) continue;
      let to = (slots[from] >>> Math.clz32(mask)) & mask;
      while (larger[to + 1] !== 0) to = (to + 2) & mask;
      larger[to] = slots[from];
      larger[to + 1] = slots[from + 1];
    }
    this.slots = larger;
  }
}

/** Its high bits are the well-mixed ones. */
function hashOf(string: string): number {
  let hash = 0;
  for (let at = 0; at < string.length; at++) hash = Math.imul(hash ^ string.charCodeAt(at), 0x2c1b3c6d);
  return hash;
}
