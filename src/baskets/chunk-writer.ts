import { grown, type PackedLists } from '../common/lists.js';

/** A chunk is handed on once it has this many ids and baskets together. */
const CHUNK_SIZE = 1 << 16;

/** Packs ids into chunks of baskets, dropping repeats within a basket. */
export class ChunkWriter {
  /** Baskets ended so far. */
  basketCount = 0;
  protected items: Uint32Array = new Uint32Array(256);
  protected itemCount = 0;
  /** For each id, the number (from 1) of the last basket that held it. */
  protected lastBasket: Uint32Array = new Uint32Array(256);
  #offsets: Uint32Array = new Uint32Array(64);
  #pending = 0;

  constructor(private readonly write: (chunk: PackedLists) => void) {}

  /** Distinct ids in the basket that is still open. */
  get basketSize(): number {
    return this.itemCount - this.#offsets[this.#pending];
  }

  add(id: number): void {
    if (id >= this.lastBasket.length) this.lastBasket = grown(this.lastBasket, id + 1);
    if (this.lastBasket[id] === this.basketCount + 1) return;
    this.lastBasket[id] = this.basketCount + 1;
    if (this.itemCount === this.items.length) this.items = grown(this.items, 0);
    this.items[this.itemCount++] = id;
  }

  /** Ends the open basket. True if that filled a chunk, which is a good moment to check the clock. */
  endBasket(): boolean {
    this.basketCount++;
    if (++this.#pending === this.#offsets.length) this.#offsets = grown(this.#offsets, 0);
    this.#offsets[this.#pending] = this.itemCount;
    if (this.itemCount + this.#pending < CHUNK_SIZE) return false;
    this.flush();
    return true;
  }

  /** Hands on the baskets still held. Call it after the last basket. */
  flush(): void {
    if (this.#pending === 0) return;
    const chunk = { offsets: this.#offsets.slice(0, this.#pending + 1), items: this.items.slice(0, this.itemCount) };
    this.#pending = this.itemCount = 0;
    this.write(chunk);
  }
}
