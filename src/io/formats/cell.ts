import { CR, CTRL_Z, NO_BYTES, SPACE, TAB, toBytes, toText } from '../bytes.js';
import type { Records } from './records.js';

const BACKSLASH = 92;
const LETTER_N = 78;

/** ASCII white space, and the Ctrl-Z that ends a DOS file. */
const isPadding = (byte: number): boolean =>
  byte <= SPACE && (byte === SPACE || (byte >= TAB && byte <= CR) || byte === CTRL_Z);

/** 1 for a byte that may start a character which trimming or NFC changes. */
const UNSETTLED = Uint8Array.from({ length: 256 }, (_, byte) => {
  const isLatin = byte >= 0xc3 && byte <= 0xcb;
  const isCyrillic = byte === 0xd0 || byte === 0xd1;
  const isHan = byte >= 0xe4 && byte <= 0xe9;
  return byte < 0xc0 || isLatin || isCyrillic || isHan ? 0 : 1;
});

/** NFC changes nothing below the first combining mark. */
const MAY_COMPOSE = /[\u0300-\uffff]/;
/** No language has such a run, and putting it in NFC takes time with the square of its length. */
const ENDLESS_MARKS = /(?<!\p{M})\p{M}{256}/u;

/** A cell's value: trimmed, in NFC, and empty for `\N`. */
export function cleanCell(text: string): string {
  const isBlank = (at: number): boolean => isPadding(text.charCodeAt(at)) || text[at].trim() === '';
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(start)) start++;
  while (start < end && isBlank(end - 1)) end--;
  const value = text.slice(start, end);
  if (value === '\\N') return '';
  return !MAY_COMPOSE.test(value) || (value.length > 256 && ENDLESS_MARKS.test(value)) ? value : value.normalize();
}

/** The value of one field at a time, as a range of bytes. */
export class Cell {
  bytes: Uint8Array = NO_BYTES;
  start = 0;
  end = 0;

  /** Takes a field without its ASCII padding. False if it is empty, or if the record is too short to have it. */
  trim(records: Records, field: number): boolean {
    const { bytes } = records;
    let start = 0;
    let end = 0;
    if (field < records.count) {
      start = records.starts[field];
      end = records.ends[field];
      while (start < end && isPadding(bytes[start])) start++;
      while (start < end && isPadding(bytes[end - 1])) end--;
      if (end - start === 2 && bytes[start] === BACKSLASH && bytes[start + 1] === LETTER_N) end = start;
    }
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    return start < end;
  }

  /** Takes a field as `cleanCell` would. False if it is empty. */
  clean(records: Records, field: number): boolean {
    if (!this.trim(records, field)) return false;
    const { bytes, end } = this;
    let unsettled = 0;
    for (let at = this.start; at < end; at++) unsettled |= UNSETTLED[bytes[at]];
    return unsettled === 0 || this.set(cleanCell(this.text));
  }

  set(text: string): boolean {
    this.bytes = toBytes(text);
    this.start = 0;
    this.end = this.bytes.length;
    return this.end > 0;
  }

  get text(): string {
    return toText(this.bytes, this.start, this.end);
  }
}

/** Whether every field from this one on is white space. */
export function isBlankFrom(records: Records, first: number): boolean {
  const { bytes, starts, ends, count } = records;
  for (let field = first; field < count; field++) {
    for (let at = starts[field]; at < ends[field]; at++) {
      if (isPadding(bytes[at])) continue;
      if (bytes[at] < 0x80 || UNSETTLED[bytes[at]] === 0) return false;
      if (cleanCell(toText(bytes, at, ends[field]))) return false;
      break;
    }
  }
  return true;
}
