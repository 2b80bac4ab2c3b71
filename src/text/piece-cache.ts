const SLOTS = 1 << 17;
const ARENA_LENGTH = 1 << 20;
/** Longer pieces seldom come twice. */
export const MAX_PIECE_BYTES = 64;

/**
 * Remembers the word ids of pieces of text, by their bytes. It starts afresh when full, so its memory is fixed.
 *
 * An entry in the arena: byte count | the bytes, four to a cell | id count | the ids.
 */
export class PieceCache {
  readonly arena = new Uint32Array(ARENA_LENGTH);
  private readonly arenaBytes = new Uint8Array(this.arena.buffer);
  /** Pairs of a hash and an entry's position; position 0 marks a free slot. */
  private readonly slots = new Int32Array(2 * SLOTS);
  private used = 1;
  private entries = 0;

  /** The position in the arena of the piece's id count, or 0. */
  find(bytes: Uint8Array, start: number, end: number, hash: number): number {
    const { slots, arena, arenaBytes } = this;
    const length = end - start;
    for (let slot = firstSlot(hash); slots[slot + 1] !== 0; slot = nextSlot(slot)) {
      const entry = slots[slot + 1];
      if (slots[slot] !== hash || arena[entry] !== length) continue;
      const stored = 4 * (entry + 1);
      let same = 0;
      while (same < length && arenaBytes[stored + same] === bytes[start + same]) same++;
      if (same === length) return entry + 1 + cellsFor(length);
    }
    return 0;
  }

  add(piece: Uint8Array, hash: number, ids: readonly number[]): void {
    const cells = 2 + cellsFor(piece.length) + ids.length;
    if (this.entries === (SLOTS * 3) / 4 || this.used + cells > ARENA_LENGTH) {
      this.slots.fill(0);
      this.used = 1;
      this.entries = 0;
    }
    const { slots, arena, used: entry } = this;
    let slot = firstSlot(hash);
    while (slots[slot + 1] !== 0) slot = nextSlot(slot);
    slots[slot] = hash;
    slots[slot + 1] = entry;
    arena[entry] = piece.length;
    this.arenaBytes.set(piece, 4 * (entry + 1));
    arena[entry + 1 + cellsFor(piece.length)] = ids.length;
    arena.set(ids, entry + cells - ids.length);
    this.used += cells;
    this.entries++;
  }
}

const cellsFor = (byteCount: number): number => (byteCount + 3) >> 2;
const firstSlot = (hash: number): number => ((hash ^ (hash >>> 15)) << 1) & (2 * SLOTS - 1);
const nextSlot = (slot: number): number => (slot + 2) & (2 * SLOTS - 1);
