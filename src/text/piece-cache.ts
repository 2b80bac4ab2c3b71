const FIRST_SLOTS = 1 << 10;
const MAX_SLOTS = 1 << 18;
const ARENA_CELLS_PER_SLOT = 6;
/** Longer pieces seldom come twice. */
export const MAX_PIECE_BYTES = 64;

/**
 * Remembers the word ids of pieces of text, by their bytes. When full it starts afresh, at 8 MB at the most.
 *
 * An entry in the arena: byte count | the bytes, four to a cell | id count | the ids.
 */
export class PieceCache {
  arena = new Uint32Array(FIRST_SLOTS * ARENA_CELLS_PER_SLOT);
  private arenaBytes = new Uint8Array(this.arena.buffer);
  /** Pairs of a hash and an entry's position; position 0 marks a free slot. */
  private slots = new Int32Array(2 * FIRST_SLOTS);
  private used = 1;
  private entries = 0;

  /** The position in the arena of the piece's id count, or 0. */
  find(bytes: Uint8Array, start: number, end: number, hash: number): number {
    const { slots, arena, arenaBytes } = this;
    const length = end - start;
    for (let slot = firstSlot(slots, hash); slots[slot + 1] !== 0; slot = nextSlot(slots, slot)) {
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
    if (this.entries * 8 === this.slots.length * 3 || this.used + cells > this.arena.length) this.startAfresh();
    const { slots, arena, used: entry } = this;
    let slot = firstSlot(slots, hash);
    while (slots[slot + 1] !== 0) slot = nextSlot(slots, slot);
    slots[slot] = hash;
    slots[slot + 1] = entry;
    arena[entry] = piece.length;
    this.arenaBytes.set(piece, 4 * (entry + 1));
    arena[entry + 1 + cellsFor(piece.length)] = ids.length;
    arena.set(ids, entry + cells - ids.length);
    this.used += cells;
    this.entries++;
  }

  private startAfresh(): void {
    const slotCount = Math.min(MAX_SLOTS, 8 * this.slots.length);
    this.slots = new Int32Array(2 * slotCount);
    this.arena = new Uint32Array(slotCount * ARENA_CELLS_PER_SLOT);
    this.arenaBytes = new Uint8Array(this.arena.buffer);
    this.used = 1;
    this.entries = 0;
  }
}

const cellsFor = (byteCount: number): number => (byteCount + 3) >> 2;
const firstSlot = (slots: Int32Array, hash: number): number => ((hash ^ (hash >>> 15)) << 1) & (slots.length - 1);
const nextSlot = (slots: Int32Array, slot: number): number => (slot + 2) & (slots.length - 1);
