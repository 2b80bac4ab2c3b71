@unmanaged
export class Hash {
  /** Near inputs give unrelated outputs. */
  @inline
  static scramble(value: u32): u32 {
    value = (value ^ (value >> 16)) * 0x21f0aaad;
    value = (value ^ (value >> 15)) * 0x735a2d97;
    return value ^ (value >> 15);
  }

  /** Maps a hash evenly onto [0, size), without a division. */
  @inline
  static slot(hash: u32, size: i32): i32 {
    // The mask is needed: when a load is inlined here, the compiler widens it with its sign.
    return <i32>((((<u64>hash) & 0xffffffff) * <u64>size) >> 32);
  }

  @inline
  static ofWord(word: u64): u32 {
    return <u32>((word * 0x9e3779b97f4a7c15) >> 32);
  }
}
