import { overLimit, type BasketmineError } from '../common/errors.js';
import { listCount, type CountedLists, type PackedLists } from '../common/lists.js';
import { joinMessages, option, say } from '../common/message.js';
import { REUSABLE_BYTES } from '../common/wasm.js';
import type { Exports } from '../generated/core-wasm.js';

/** A place in the core's memory. From 2 GiB up it arrives negative. */
export type Pointer = number;

/** The calling thread loads the embedded binary; a worker is sent the compiled module, and needs no loader. */
export type Instantiate = (imports: WebAssembly.Imports) => WebAssembly.Instance;

/** Thrown through the core when a result passes its limit. */
export const TOO_MANY = Symbol('too many itemsets');

/** Weak, so that a job's memory is free to go at once; but touching fresh pages costs as much as a small job. */
let lastUsed: WeakRef<Core> | undefined;

export function outOfMemory(): BasketmineError {
  return overLimit(
    joinMessages([
      'The job needs more memory than WebAssembly can have (at most 4 GiB a thread).',
      say`Raise ${option('minSupport')} or ${option('minCount')}, set ${option('maxLength')} or ${option('topK')}, or lower ${option('memoryLimit')}.`,
    ]),
  );
}

/** One instance of the WebAssembly core, and the only code that touches its memory. */
export class Core {
  readonly wasm: Exports;
  /** Called often during long work. It may throw to stop the core. */
  checkIn: () => void = () => {};
  /** The trail blocks written so far. */
  blocks: Uint32Array[] = [];

  private constructor(instantiate: Instantiate) {
    const host = {
      keepTrail: (block: Pointer, length: number) => void this.blocks.push(this.read(block, length)),
      checkIn: () => this.checkIn(),
      outOfMemory: () => {
        throw outOfMemory();
      },
      tooManyItemsets: () => {
        throw TOO_MANY;
      },
    };
    this.wasm = instantiate({ host }).exports as Exports;
  }

  /** An empty core for one job's sole use. */
  static acquire(instantiate: Instantiate): Core {
    const core = lastUsed?.deref() ?? new Core(instantiate);
    lastUsed = undefined;
    core.wasm.reset();
    return core;
  }

  /** Returns how many bytes of memory the core had. */
  release(): number {
    const bytes = this.wasm.memory.buffer.byteLength;
    this.blocks = [];
    this.checkIn = () => {};
    if (bytes <= REUSABLE_BYTES) lastUsed = new WeakRef(this);
    return bytes;
  }

  /** Frees all that `work` allocates. */
  scoped<Result>(work: () => Result): Result {
    const mark = this.wasm.mark();
    const result = work();
    this.wasm.rewind(mark);
    return result;
  }

  /** Valid until the core next allocates, since growing memory replaces its buffer. */
  #view(pointer: Pointer, length: number): Uint32Array {
    return new Uint32Array(this.wasm.memory.buffer, pointer >>> 0, length);
  }

  read(pointer: Pointer, length: number): Uint32Array {
    return this.#view(pointer, length).slice();
  }

  write(values: Uint32Array): Pointer {
    const pointer = this.wasm.allocateInts(values.length);
    this.#view(pointer, values.length).set(values);
    return pointer;
  }

  zeroed(length: number): Pointer {
    const pointer = this.wasm.allocateInts(length);
    this.#view(pointer, length).fill(0);
    return pointer;
  }

  /** Fills a list in the core. Counts that are not given are 0. */
  writeList(lists: PackedLists & { counts?: Uint32Array }, list: Pointer = this.wasm.createList()): Pointer {
    const size = listCount(lists);
    const itemCount = lists.offsets[size];
    this.wasm.resizeList(list, size, itemCount);
    this.#view(this.wasm.offsetsOf(list), size + 1).set(lists.offsets);
    this.#view(this.wasm.itemsOf(list), itemCount).set(lists.items.subarray(0, itemCount));
    const counts = this.#view(this.wasm.countsOf(list), size);
    if (lists.counts) counts.set(lists.counts);
    else counts.fill(0);
    return list;
  }

  readCounts(list: Pointer): Uint32Array {
    return this.read(this.wasm.countsOf(list), this.wasm.sizeOf(list));
  }

  readList(list: Pointer): CountedLists {
    const counts = this.readCounts(list);
    const offsets = this.read(this.wasm.offsetsOf(list), counts.length + 1);
    return { offsets, items: this.read(this.wasm.itemsOf(list), offsets[counts.length]), counts };
  }

  /** Prepares to pass trail blocks through one buffer as plain steps, which the returned function does. */
  blockFeeder(blocks: Uint32Array[]): (take: (block: Pointer, length: number) => void) => void {
    const longest = blocks.reduce((length, block) => Math.max(length, block.length), 0);
    const buffer = this.wasm.allocateInts(longest);
    const steps = this.wasm.allocateInts(4 * longest);
    return (take) => {
      for (const block of blocks) {
        this.#view(buffer, block.length).set(block);
        take(steps, this.wasm.unfoldTables(buffer, block.length, steps));
      }
    };
  }
}
