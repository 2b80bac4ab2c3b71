import { allocateBytes } from './arena';

/** A bare pointer that indexes like an array. It has no length and no bounds check; index -1 is the slot before it. */
@unmanaged
export class Span<T> {
  [key: number]: T;

  @inline
  static allocate<T>(length: u32): Span<T> {
    return changetype<Span<T>>(allocateBytes((<u64>length) << alignof<T>()));
  }

  static zeroed<T>(length: u32): Span<T> {
    const span = Span.allocate<T>(length);
    span.clear(length);
    return span;
  }

  @inline
  get address(): usize {
    return changetype<usize>(this);
  }

  @inline
  @operator('[]')
  get(index: i32): T {
    return load<T>(this.address + ((<usize>index) << alignof<T>()));
  }

  @inline
  @operator('[]=')
  set(index: i32, value: T): void {
    store<T>(this.address + ((<usize>index) << alignof<T>()), value);
  }

  @inline
  increment(index: i32): void {
    const address = this.from(index).address;
    store<i32>(address, load<i32>(address) + 1);
  }

  @inline
  from(index: i32): Span<T> {
    return changetype<Span<T>>(this.address + ((<usize>index) << alignof<T>()));
  }

  @inline
  vectorAt(index: i32): v128 {
    return v128.load(this.from(index).address);
  }

  @inline
  setVectorAt(index: i32, vector: v128): void {
    v128.store(this.from(index).address, vector);
  }

  @inline
  clear(length: u32): void {
    memory.fill(this.address, 0, (<usize>length) << alignof<T>());
  }

  /** For a few elements, where `memory.copy` costs more to call than to run. */
  @inline
  copyShort(source: Span<T>, length: i32): void {
    for (let at = 0; at < length; at++) this[at] = source[at];
  }
}

export type Ints = Span<i32>;
export type Words = Span<u64>;

/** The value of a global span before its first use. */
export const NO_INTS = changetype<Ints>(0);
