import { nodeModule } from './platform.js';

export const TAB = 9;
export const LF = 10;
export const CR = 13;
/** Ends a DOS file. */
export const CTRL_Z = 26;
export const SPACE = 32;

export const NO_BYTES = new Uint8Array(0);

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const toBytes = (text: string): Uint8Array => encoder.encode(text);

/** The result is a string of its own, which keeps no larger one alive. */
export const toText = (bytes: Uint8Array, start = 0, end: number = bytes.length): string =>
  decoder.decode(bytes.subarray(start, end));

const NodeBuffer = nodeModule('fs') && Buffer;

export const hasByteOrderMark = (bytes: Uint8Array, at: number): boolean =>
  bytes[at + 2] === 0xbf && bytes[at + 1] === 0xbb && bytes[at] === 0xef;

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Node's search takes many bytes at a time. */
const nativeIndexOf = (NodeBuffer ?? Uint8Array).prototype.indexOf as Uint8Array['indexOf'];

/** The position of the next such byte, or -1. */
export const findByte = (bytes: Uint8Array, byte: number, from: number): number =>
  nativeIndexOf.call(bytes, byte, from);

/** The position after the last line break in `bytes[from .. to)`, or 0. A CR at the very end may be half a break. */
export function afterLastBreak(bytes: Uint8Array, from: number, to: number): number {
  for (let at = to - 1; at >= from; at--) {
    if (bytes[at] === LF || (bytes[at] === CR && at + 1 < bytes.length)) return at + 1;
  }
  return 0;
}

/** The position of the next CR or LF, or the length. */
export function lineEnd(bytes: Uint8Array, at: number): number {
  while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
  return at;
}

/** The position after the line break at `at`. */
export const pastBreak = (bytes: Uint8Array, at: number): number =>
  Math.min(bytes.length, at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1));

/** Gives the number of line breaks (LF, CR LF or a lone CR) before a position. Positions must not decrease. */
export function lineCounter(bytes: Uint8Array): (position: number) => number {
  let [count, nextLf, nextCr] = [0, findByte(bytes, LF, 0), findByte(bytes, CR, 0)];
  return (position) => {
    for (; nextLf >= 0 && nextLf < position; nextLf = findByte(bytes, LF, nextLf + 1)) count++;
    for (; nextCr >= 0 && nextCr < position; nextCr = findByte(bytes, CR, nextCr + 1)) {
      if (bytes[nextCr + 1] !== LF) count++;
    }
    return count;
  };
}

export const countLines = (bytes: Uint8Array): number => lineCounter(bytes)(bytes.length);
