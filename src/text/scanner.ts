// The first half of the text pipeline: UTF-8 bytes to the ids of raw words. It holds no word lists and calls no user
// code, so it can run in a worker. It always agrees with `splitWords`, and makes a string only for what is new to it.
import { grown, type PackedLists } from '../common/lists.js';
import { byteClasses, isAwkward, plainLinkEnd, roughWordMask, separatorLength, wordMask } from './byte-classes.js';
import { fingerprint, FINGERPRINT_LENGTH } from './fingerprint.js';
import { MAX_PIECE_BYTES, PieceCache } from './piece-cache.js';
import { firstSlot, KEY_BYTES, RawWords } from './raw-words.js';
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
/** In each of four bytes, the bit that letters have and digits lack. It tells bare numbers. */
const LETTER_BITS = 0x40404040;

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
  /** Where the piece that is being scanned starts, in the bytes and in `items`. */
  private pieceStart = 0;
  private countBeforePiece = 0;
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
    const room = 3 * text.length + 2 * KEY_BYTES + 1;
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
   * Takes the words at which `scanKnown` stops. Returns `end`, or the start of the first piece (a run without spaces)
   * that is not just ASCII words and plain separators.
   */
  private scanPlain(bytes: Uint8Array, at: number, end: number): number {
    const { classes, items, words, view } = this;
    this.pieceStart = at;
    this.countBeforePiece = this.itemCount;
    while ((at = this.scanKnown(bytes, at, end)) < end) {
      const limit = Math.min(at + MAX_LONG_WORD, bytes.length - 2 * KEY_BYTES);
      let wordEnd = at;
      let letterBits = 0;
      for (let mask = -1; mask === -1 && wordEnd < limit; wordEnd += (32 - Math.clz32(mask)) >> 3) {
        const four = view.getInt32(wordEnd, true);
        mask = wordMask(four);
        letterBits |= four & mask & LETTER_BITS;
      }
      const kind = classes[bytes[wordEnd]];
      const separator = wordEnd < Math.min(limit, end - 3) ? separatorLength(view, wordEnd) : 0;
      if (wordEnd >= limit || wordEnd > end || (kind !== 0 && !separator && isAwkward(kind, bytes, at, wordEnd))) {
        this.itemCount = this.countBeforePiece;
        return this.pieceStart;
      }
      if (letterBits !== 0) items[this.itemCount++] = words.internAscii(view, at, wordEnd);
      at = wordEnd + (separator || 1);
      if (kind === 0) {
        this.pieceStart = at;
        this.countBeforePiece = this.itemCount;
      }
    }
    return end;
  }

  /**
   * The hot loop. It reads twelve bytes at once and masks off what follows the word, so no branch depends on a word's
   * length. It stops at a word that is long, new or awkward: with no call and no loop inside, the engine checks each
   * array only once.
   */
  private scanKnown(bytes: Uint8Array, at: number, end: number): number {
    const { classes, items, view } = this;
    const { table } = this.words;
    const stop = Math.min(end, bytes.length - KEY_BYTES);
    let { itemCount, pieceStart, countBeforePiece } = this;
    while (at < stop) {
      const first = view.getInt32(at, true);
      const second = view.getInt32((at + 4) | 0, true);
      const third = view.getInt32((at + 8) | 0, true);
      const firstMask = roughWordMask(first);
      const secondMask = roughWordMask(second) & (firstMask >> 31);
      const thirdMask = roughWordMask(third) & (secondMask >> 31);
      const ones = (firstMask & 0x01010101) + (secondMask & 0x01010101) + (thirdMask & 0x01010101);
      const low = (first | 0x20202020) & firstMask;
      const middle = (second | 0x20202020) & secondMask;
      const high = (third | 0x20202020) & thirdMask;

      const wordEnd = (at + (Math.imul(ones, 0x01010101) >>> 24)) | 0;
      const after = view.getUint8(wordEnd);
      if (wordEnd > end || (after > 0x20 && isAwkward(classes[after], bytes, at, wordEnd))) break;
      if (((low | middle | high) & LETTER_BITS) !== 0) {
        const slot = firstSlot(table.length, low, middle, high);
        if (((table[slot] ^ low) | (table[slot | 1] ^ middle) | (table[slot | 2] ^ high)) !== 0) break;
        items[itemCount] = table[slot | 3];
        itemCount = (itemCount + 1) | 0;
      }
      at = (wordEnd + 1) | 0;
      if (after > 0x20) {
        if (at >= stop || view.getUint8(at) > 0x20) continue;
        at = (at + 1) | 0; // the space after a comma needs no round of its own
      }
      pieceStart = at;
      countBeforePiece = itemCount;
    }
    this.itemCount = itemCount;
    this.pieceStart = pieceStart;
    this.countBeforePiece = countBeforePiece;
    return at;
  }

  /** Adds the words of the piece that begins at `start`, and returns its end. */
  private scanPiece(bytes: Uint8Array, start: number, limit: number): number {
    let end = plainLinkEnd(bytes, start, limit);
    if (end > start) return end;
    let hash = 0;
    for (; end < limit && bytes[end] > 0x20; end++) hash = Math.imul(hash ^ bytes[end], 0x2c1b3c6d);
    const cache = (this.cache ??= new PieceCache());
    const found = cache.find(bytes, start, end, hash);
    if (found !== 0) {
      const { arena } = cache;
      this.reserve(arena[found]);
      for (let at = 1; at <= arena[found]; at++) this.items[this.itemCount++] = arena[found + at];
    } else {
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
