// The first half of the text pipeline: UTF-8 bytes to the ids of raw words. It holds no word lists and calls no user
// code, so it can run in a worker. It always agrees with `splitWords`, and makes a string only for what is new to it.
import { grown, type PackedLists } from '../common/lists.js';
import { byteClasses, isAwkward, isPlainLink, MORE_WORD, wordMask } from './byte-classes.js';
import { fingerprint, FINGERPRINT_LENGTH } from './fingerprint.js';
import { MAX_PIECE_BYTES, PieceCache } from './piece-cache.js';
import { KEY_BYTES, RawWords } from './raw-words.js';
import { splitWords, type SplitOptions } from './split.js';

/** Plain data, so that it can be sent to a worker. */
export interface ScanOptions extends SplitOptions {
  /** Take each text's fingerprint, for `SeenTexts`. */
  fingerprints: boolean;
}

/** Each text as the ids of its raw words, in order and with repeats. Ids belong to the scanner that gave them. */
export interface ScannedTexts extends PackedLists {
  /** The words that were given ids since the last `take`, in order of id, each followed by a space. */
  newWords: string;
  /** Empty unless asked for. */
  fingerprints: Uint32Array;
}

/** Brings the list of one scanner's words, by id, up to date. */
export function appendWords(words: string[], { newWords }: ScannedTexts): void {
  for (let start = 0, end; (end = newWords.indexOf(' ', start)) >= 0; start = end + 1) {
    words.push(newWords.slice(start, end));
  }
}

/** A longer run of letters is left to `splitWords`. */
const MAX_LONG_WORD = 64;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export class WordScanner {
  private readonly classes: Uint8Array;
  private readonly words = new RawWords();
  private cache?: PieceCache;

  private items: Uint32Array = new Uint32Array(1 << 12);
  private offsets: Uint32Array = new Uint32Array(1 << 8);
  private fingerprints: Uint32Array = new Uint32Array(0);
  private itemCount = 0;
  private textCount = 0;
  private encoded = new Uint8Array(0);
  private viewed?: Uint8Array;
  private view: DataView = new DataView(this.encoded.buffer);

  constructor(private readonly options: ScanOptions) {
    this.classes = byteClasses(options);
  }

  /** Words and texts waiting for `take`. */
  get size(): number {
    return this.itemCount + this.textCount;
  }

  /** Adds one text, given as UTF-8. It is quickest where `bytes` is one array for many texts. */
  scan(bytes: Uint8Array, start: number, end: number): void {
    if (this.options.fingerprints) this.takeFingerprint(bytes, start, end);
    if (bytes !== this.viewed) {
      this.viewed = bytes;
      this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    }
    for (let at = start; at < end; at++) {
      this.reserve((end - at + 1) >> 1);
      if (!this.options.dotlessI) at = this.scanPlain(bytes, at, end);
      if (at < end && bytes[at] > 0x20) at = this.scanPiece(bytes, at, end);
    }
    if (++this.textCount === this.offsets.length) this.offsets = grown(this.offsets, 0);
    this.offsets[this.textCount] = this.itemCount;
  }

  scanString(text: string): void {
    const room = 3 * text.length + KEY_BYTES + 1;
    if (this.encoded.length < room) this.encoded = new Uint8Array(room + text.length);
    const { written } = encoder.encodeInto(text, this.encoded);
    this.encoded[written] = 0x20; // or the last word would seem to go on into an earlier text
    this.scan(this.encoded, 0, written);
    if (this.options.fingerprints && /\p{Cs}/u.test(text)) {
      // UTF-8 has one stand-in for all halves of emoji, so texts cut at different ones would pass for repeats.
      const escaped = encoder.encode(JSON.stringify(text)).fill(0xff, 0, 1);
      fingerprint(escaped, 0, escaped.length, this.fingerprints, (this.textCount - 1) * FINGERPRINT_LENGTH);
    }
  }

  /** The texts added since the last call, in buffers of their own. */
  take(): ScannedTexts {
    const scanned = {
      offsets: this.offsets.slice(0, this.textCount + 1),
      items: this.items.slice(0, this.itemCount),
      newWords: this.words.takeNew(),
      fingerprints: this.fingerprints.slice(0, this.textCount * FINGERPRINT_LENGTH),
    };
    this.itemCount = this.textCount = 0;
    return scanned;
  }

  /**
   * The hot loop. It reads twelve bytes at once and masks off what follows the word, so no branch depends on a word's
   * length. Returns `end`, or the start of the first piece (a run without spaces) that is not just ASCII words.
   */
  private scanPlain(bytes: Uint8Array, at: number, end: number): number {
    const { classes, items, words, view } = this;
    const stop = Math.min(end, bytes.length - KEY_BYTES);
    let { itemCount } = this;
    let pieceStart = at;
    let countBeforePiece = itemCount;
    while (at < stop) {
      const first = view.getInt32(at, true);
      const second = view.getInt32(at + 4, true);
      const third = view.getInt32(at + 8, true);
      const firstMask = wordMask(first);
      const secondMask = wordMask(second) & (firstMask >> 31);
      const thirdMask = wordMask(third) & (secondMask >> 31);
      const ones = (firstMask & 0x01010101) + (secondMask & 0x01010101) + (thirdMask & 0x01010101);
      const low = (first | 0x20202020) & firstMask;
      const middle = (second | 0x20202020) & secondMask;
      const high = (third | 0x20202020) & thirdMask;
      // Letters have this bit and digits lack it, so bare numbers are dropped.
      const hasLetter = ((low | middle | high) & 0x40404040) !== 0;

      let wordEnd = (at + (Math.imul(ones, 0x01010101) >>> 24)) | 0;
      let kind = classes[bytes[wordEnd]];
      if (kind !== 0) {
        const limit = Math.min(stop, at + MAX_LONG_WORD);
        while (kind === MORE_WORD && hasLetter && wordEnd < limit) kind = classes[bytes[++wordEnd]];
        if (kind !== 0 && isAwkward(kind, bytes, at, wordEnd)) break;
      }
      if (wordEnd > end) break;
      if (wordEnd - at > KEY_BYTES) items[itemCount++] = words.internLong(bytes, at, wordEnd);
      else if (hasLetter) items[itemCount++] = words.internKey(low, middle, high);
      at = (wordEnd + 1) | 0;
      if (kind === 0) {
        pieceStart = at;
        countBeforePiece = itemCount;
      }
    }
    this.itemCount = at < end ? countBeforePiece : itemCount;
    return at < end ? pieceStart : end;
  }

  /** Adds the words of the piece that begins at `start`, and returns its end. */
  private scanPiece(bytes: Uint8Array, start: number, limit: number): number {
    let end = start;
    let hash = 0;
    for (; end < limit && bytes[end] > 0x20; end++) hash = Math.imul(hash ^ bytes[end], 0x2c1b3c6d);
    const cache = (this.cache ??= new PieceCache());
    const found = cache.find(bytes, start, end, hash);
    if (found !== 0) {
      const { arena } = cache;
      this.reserve(arena[found]);
      for (let at = 1; at <= arena[found]; at++) this.items[this.itemCount++] = arena[found + at];
    } else if (!isPlainLink(bytes, start, end)) {
      const piece = bytes.subarray(start, end);
      const ids = splitWords(decoder.decode(piece), this.options).map((word) => this.words.intern(word));
      if (piece.length <= MAX_PIECE_BYTES) cache.add(piece, hash, ids);
      this.reserve(ids.length);
      for (const id of ids) this.items[this.itemCount++] = id;
    }
    return end;
  }

  private reserve(count: number): void {
    if (this.itemCount + count > this.items.length) this.items = grown(this.items, this.itemCount + count);
  }

  private takeFingerprint(bytes: Uint8Array, start: number, end: number): void {
    const at = this.textCount * FINGERPRINT_LENGTH;
    if (at === this.fingerprints.length) this.fingerprints = grown(this.fingerprints, FINGERPRINT_LENGTH);
    fingerprint(bytes, start, end, this.fingerprints, at);
  }
}
