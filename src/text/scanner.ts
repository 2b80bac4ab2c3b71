// The first half of the text pipeline: UTF-8 bytes to the ids of raw words. It holds no word lists and calls no user
// code, so it can run in a worker. It always agrees with `splitWords`, and makes a string only for what is new to it.
import { Dictionary } from '../baskets/dictionary.js';
import { grown, type PackedLists } from '../common/lists.js';
import { fingerprint, FINGERPRINT_LENGTH } from './fingerprint.js';
import { MAX_PIECE_BYTES, PieceCache } from './piece-cache.js';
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

// A byte's class: 1 to 10 for digits, 11 to 36 for letters, or one of these.
const SPACE = 64;
const PUNCTUATION = 65;
const DOT = 66;
/** May belong to an entity, a link, a tag, a contraction or a character beyond ASCII. */
const AWKWARD = 67;

/** So many 6-bit classes fill the three integers of a key. */
const MAX_KEY_LETTERS = 16;

function byteClasses(dotlessI: boolean): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) => {
    const character = String.fromCharCode(byte);
    if (byte > 126 || "&:/#@'`".includes(character) || (dotlessI && character === 'I')) return AWKWARD;
    if (byte <= 32) return SPACE;
    return parseInt(character, 36) + 1 || (character === '.' ? DOT : PUNCTUATION);
  });
}

const CLASSES = byteClasses(false);
const TURKISH_CLASSES = byteClasses(true);
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export class WordScanner {
  private readonly classes: Uint8Array;
  /** Short ASCII words, by open addressing. A slot is four integers: the key's low, middle and high part, and the id. */
  private table = new Int32Array(4 << 12);
  private tableCount = 0;
  /** Words from awkward pieces. One may also be in the table, under another id: the mapper goes by spelling. */
  private readonly otherWords = new Dictionary();
  private readonly otherIds: number[] = [];
  private cache?: PieceCache;
  private wordCount = 0;
  private newWords: string[] = [];

  private items: Uint32Array = new Uint32Array(1 << 12);
  private offsets: Uint32Array = new Uint32Array(1 << 8);
  private fingerprints: Uint32Array = new Uint32Array(0);
  private itemCount = 0;
  private textCount = 0;
  private encoded = new Uint8Array(0);

  constructor(private readonly options: ScanOptions) {
    this.classes = options.dotlessI ? TURKISH_CLASSES : CLASSES;
  }

  /** Words and texts waiting for `take`. */
  get size(): number {
    return this.itemCount + this.textCount;
  }

  /** Adds one text, given as UTF-8. */
  scan(bytes: Uint8Array, start: number, end: number): void {
    if (this.options.fingerprints) this.takeFingerprint(bytes, start, end);
    for (let at = start; at < end;) {
      this.reserve((end - at + 1) >> 1);
      at = this.scanPlain(bytes, at, end);
      if (at < end) at = this.scanPiece(bytes, at, end);
    }
    if (++this.textCount === this.offsets.length) this.offsets = grown(this.offsets, 0);
    this.offsets[this.textCount] = this.itemCount;
  }

  scanString(text: string): void {
    if (this.encoded.length < 3 * text.length) this.encoded = new Uint8Array(4 * text.length);
    this.scan(this.encoded, 0, encoder.encodeInto(text, this.encoded).written);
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
      newWords: [...this.newWords, ''].join(' '),
      fingerprints: this.fingerprints.slice(0, this.textCount * FINGERPRINT_LENGTH),
    };
    this.itemCount = this.textCount = 0;
    this.newWords = [];
    return scanned;
  }

  /** The hot loop. Returns `end`, or the start of the first piece (a run without spaces) that is not plain ASCII words. */
  private scanPlain(bytes: Uint8Array, at: number, end: number): number {
    const { classes, items } = this;
    let { table, itemCount } = this;
    let pieceStart = at;
    let countBeforePiece = itemCount;
    while (at < end) {
      const start = at;
      let kind = classes[bytes[at]];
      let low = 0;
      let middle = 0;
      let high = 0;
      while (kind < SPACE) {
        high = (high << 6) | (middle >>> 26);
        middle = (middle << 6) | (low >>> 26);
        low = (low << 6) | kind;
        kind = ++at < end ? classes[bytes[at]] : SPACE;
      }
      // A dot after a w may be that of "www.".
      if (at - start > MAX_KEY_LETTERS || kind === AWKWARD || (kind === DOT && (low & 63) === 33)) {
        this.itemCount = countBeforePiece;
        return pieceStart;
      }
      if (low !== 0) {
        const slot = findSlot(table, low, middle, high);
        if (table[slot] !== 0) {
          items[itemCount++] = table[slot + 3];
        } else if (!isNumber(bytes, start, at)) {
          items[itemCount++] = this.addPlainWord(slot, low, middle, high, bytes, start, at);
          table = this.table;
        }
      }
      at++;
      if (kind === SPACE) {
        pieceStart = at;
        countBeforePiece = itemCount;
      }
    }
    this.itemCount = itemCount;
    return end;
  }

  private addPlainWord(
    slot: number,
    low: number,
    middle: number,
    high: number,
    bytes: Uint8Array,
    start: number,
    end: number,
  ): number {
    const codes = [];
    for (let at = start; at < end; at++) codes.push(bytes[at] | 32);
    const id = this.addWord(String.fromCharCode(...codes));
    const { table } = this;
    table[slot] = low;
    table[slot + 1] = middle;
    table[slot + 2] = high;
    table[slot + 3] = id;
    if (++this.tableCount * 8 > table.length) this.table = rehashed(table);
    return id;
  }

  /** Adds the words of the piece that begins at `start`, and returns its end. */
  private scanPiece(bytes: Uint8Array, start: number, limit: number): number {
    let end = start;
    let hash = 0;
    for (; end < limit && bytes[end] > 32; end++) hash = Math.imul(hash ^ bytes[end], 0x2c1b3c6d);
    const cache = (this.cache ??= new PieceCache());
    const found = cache.find(bytes, start, end, hash);
    if (found !== 0) {
      const { arena } = cache;
      this.reserve(arena[found]);
      for (let at = 1; at <= arena[found]; at++) this.items[this.itemCount++] = arena[found + at];
    } else if (!isPlainLink(bytes, start, end)) {
      const piece = bytes.subarray(start, end);
      const ids = splitWords(decoder.decode(piece), this.options).map(
        (word) => (this.otherIds[this.otherWords.intern(word)] ??= this.addWord(word)),
      );
      if (piece.length <= MAX_PIECE_BYTES) cache.add(piece, hash, ids);
      this.reserve(ids.length);
      for (const id of ids) this.items[this.itemCount++] = id;
    }
    return end;
  }

  private addWord(word: string): number {
    this.newWords.push(word);
    return this.wordCount++;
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

/** The slot that holds this key, or the free one where it belongs. */
function findSlot(table: Int32Array, low: number, middle: number, high: number): number {
  const mask = table.length - 4;
  const hash = Math.imul(low ^ Math.imul(middle ^ Math.imul(high, 0x2c1b3c6d), 0x297a2d39), 0x9e3779b1);
  let slot = (hash >>> Math.clz32(mask)) & mask;
  while (((table[slot] ^ low) | (table[slot + 1] ^ middle) | (table[slot + 2] ^ high)) !== 0 && table[slot] !== 0) {
    slot = (slot + 4) & mask;
  }
  return slot;
}

function rehashed(table: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * table.length);
  for (let from = 0; from < table.length; from += 4) {
    if (table[from] === 0) continue;
    const to = findSlot(larger, table[from], table[from + 1], table[from + 2]);
    for (let part = 0; part < 4; part++) larger[to + part] = table[from + part];
  }
  return larger;
}

/** Of a run of ASCII letters and digits. */
function isNumber(bytes: Uint8Array, start: number, end: number): boolean {
  while (start < end && bytes[start] <= 57) start++;
  return start === end;
}

const LINK_START = encoder.encode('https://');

/** True of most links, which are seldom seen twice: they need neither a string nor a place in the cache. */
function isPlainLink(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start < LINK_START.length) return false;
  for (let at = 0; at < LINK_START.length; at++) if (bytes[start + at] !== LINK_START[at]) return false;
  for (let at = start + LINK_START.length; at < end; at++) {
    const byte = bytes[at];
    if (byte > 126 || byte === 34 || byte === 38 || byte === 60 || byte === 62) return false; // " & < >
  }
  return true;
}
