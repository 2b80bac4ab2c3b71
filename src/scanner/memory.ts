import { instantiateSync } from '@assemblyscript/loader';
import { LF } from '../common/bytes.js';
import { overLimit } from '../common/errors.js';
import { REUSABLE_BYTES } from '../common/wasm.js';
import type { Exports } from '../generated/scanner-wasm.js';

/** The scanner reads this many bytes at a time, as `WINDOW` in assembly/scanner/bytes.ts. */
const WINDOW = 64;

/** The last reading's instance, held weakly for reuse, since touching fresh pages costs as much as a small file. */
let lastUsed: WeakRef<ScannerMemory> | undefined;

/** One instance of the scanner, and the ways into and out of its memory. */
export class ScannerMemory {
  readonly wasm: Exports;
  // What assembly/scanner/host.ts asks for.
  judgeRow?: (row: number) => number;
  splitPiece?: (start: number, length: number) => number;
  private inputBuffer = 0;
  private described = 0;

  private constructor(module: WebAssembly.Module) {
    const host = {
      judgeRow: (row: number) => this.judgeRow!(row),
      splitPiece: (start: number, length: number) => this.splitPiece!(start, length),
      outOfMemory: () => {
        throw overLimit('There is not enough memory to read a record. Split it up.');
      },
    };
    this.wasm = instantiateSync(module, { host }).instance.exports as Exports;
  }

  /** An empty instance for one reading's sole use. */
  static acquire(module: WebAssembly.Module): ScannerMemory {
    const memory = lastUsed?.deref() ?? new ScannerMemory(module);
    lastUsed = undefined;
    memory.wasm.reset();
    memory.inputBuffer = memory.wasm.createList();
    memory.described = memory.wasm.createList();
    return memory;
  }

  /** Frees the instance for another reading, and returns how many bytes of memory it had. */
  release(): number {
    this.judgeRow = this.splitPiece = undefined;
    if (this.bytes.length <= REUSABLE_BYTES) lastUsed = new WeakRef(this);
    return this.bytes.length;
  }

  /** The whole memory. Like every view of it, it is valid until the scanner next allocates. */
  get bytes(): Uint8Array {
    return new Uint8Array(this.wasm.memory.buffer);
  }

  /** A view of `length` bytes of a list that serves as a buffer. It keeps what it held, unless it has to grow. */
  buffer(list: number, length: number): Uint8Array {
    const start = this.wasm.reserveBytes(list, length);
    return this.bytes.subarray(start, start + length);
  }

  /** The buffer for a block of a file. */
  input(length: number): Uint8Array {
    return this.buffer(this.inputBuffer, length);
  }

  /** Puts a window of zeros after the input, and a line feed before that if asked. Returns the input's address. */
  endInput(length: number, addsLineFeed: boolean): number {
    const start = this.input(length).byteOffset;
    const end = start + length;
    this.bytes.fill(0, end, end + 1 + WINDOW);
    if (addsLineFeed) this.bytes[end] = LF;
    return start;
  }

  /** A view of a list's integers. The list itself starts with their address and their number. */
  view(list: number): Uint32Array {
    const { buffer } = this.bytes;
    const header = new Uint32Array(buffer, list, 2);
    return new Uint32Array(buffer, header[0], header[1]);
  }

  /** The values of a table from this value id on, and their tags. */
  valuesOf(table: number, firstId: number): { bytes: Uint8Array; ends: Uint32Array; tags: Uint32Array } {
    const start = this.wasm.describeValues(table, firstId, this.described);
    const described = this.view(this.described);
    const ends = described.slice(0, described.length / 2);
    return { bytes: this.bytes.slice(start, start + (ends.at(-1) ?? 0)), ends, tags: described.slice(ends.length) };
  }
}
