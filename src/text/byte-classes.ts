// What the scanner can tell from bytes alone. Whatever is in doubt is left to `splitWords`.
import type { SplitOptions } from './split.js';

/**
 * Of four bytes, lowest first: all ones over the leading ASCII letters and digits, and zeros from there on.
 * Adding 0x80 − x to a 7-bit byte sets its top bit if it is x or more, and carries nothing into the next.
 */
export function wordMask(four: number): number {
  const ascii = four & 0x7f7f7f7f;
  const lower = ascii | 0x20202020;
  const letters = (lower + 0x1f1f1f1f) & ~(lower + 0x05050505);
  const digits = (ascii + 0x50505050) & ~(ascii + 0x46464646);
  const others = (~(letters | digits) | four) & 0x80808080;
  return (((others & (~others + 1)) >>> 7) - 1) | 0;
}

/**
 * The same at a third of the cost, but it also passes over the signs that lie among and after the letters, such as
 * `?` and `_`. No word has those, so a run that holds one is found in no table.
 */
export function roughWordMask(four: number): number {
  const others = ((four - 0x30303030) | four) & 0x80808080;
  return (((others & (0 - others)) >>> 7) - 1) | 0;
}

// The classes of the byte that follows a word. White space is 0.
const PUNCTUATION = 1;
/** Punctuation, unless it shows a link. */
const LINK_SIGN = 2;
/** The word is longer than what was read of it. */
const MORE_WORD = 3;
/** May belong to an entity, a tag, a contraction or a character beyond ASCII. */
const AWKWARD = 4;

export function byteClasses({ hashtags, mentions }: SplitOptions): Uint8Array {
  const signs = (hashtags === 'word' ? '' : '#') + (mentions === 'word' ? '' : '@');
  return new Uint8Array(256).map((_, byte) => {
    const character = String.fromCharCode(byte);
    if (byte <= 0x20) return 0;
    if (/[a-zA-Z\d]/.test(character)) return MORE_WORD;
    if (byte > 0x7e || `&'\`_${signs}`.includes(character)) return AWKWARD;
    return '.:/'.includes(character) ? LINK_SIGN : PUNCTUATION;
  });
}

const twoBytes = (text: string): number => (text.charCodeAt(0) << 8) | text.charCodeAt(1);
const [WW, TP, PS] = ['ww', 'tp', 'ps'].map(twoBytes);
const [DOT, SLASH] = [0x2e, 0x2f];

/** Of the byte at `end`, which is not white space and follows the letters from `start`. */
export function isAwkward(kind: number, bytes: Uint8Array, start: number, end: number): boolean {
  if (kind >= MORE_WORD) return true;
  if (kind === PUNCTUATION || end - start < 2) return false;
  if (bytes[end] === SLASH) return start > 0 && bytes[start - 1] === DOT; // as in t.co/
  const ending = (bytes[end - 2] << 8) | bytes[end - 1] | 0x2020;
  return bytes[end] === DOT ? ending === WW : ending === TP || ending === PS; // www. http: https:
}

/** The length of the character here, if it is a common one beyond ASCII that only ever separates words; or 0. */
export function separatorLength(view: DataView, at: number): number {
  const four = view.getUint32(at);
  const three = four >>> 8;
  // – — “ ” …
  if (three === 0xe28093 || three === 0xe28094 || three === 0xe2809c || three === 0xe2809d || three === 0xe280a6)
    return 3;
  // The halves of flags, U+1F1E6 to U+1F1FF, and the emoji from U+1F300 to U+1FAFF.
  return (four >= 0xf09f87a6 && four <= 0xf09f87bf) || (four >= 0xf09f8c80 && four <= 0xf09fabbf) ? 4 : 0;
}

const HTTPS = new TextEncoder().encode('https://');

/**
 * The end of the piece that starts here, if it is all one link; otherwise `start`. Links are seldom seen twice, so they
 * should get neither a string nor a place in the cache.
 */
export function plainLinkEnd(bytes: Uint8Array, start: number, limit: number): number {
  if (limit - start < HTTPS.length) return start;
  for (let at = 0; at < HTTPS.length; at++) if (bytes[start + at] !== HTTPS[at]) return start;
  let end = start + HTTPS.length;
  for (let byte; end < limit && (byte = bytes[end]) > 0x20; end++) {
    if (byte > 126 || byte === 0x22 || byte === 0x26 || byte === 0x3c || byte === 0x3e) return start; // " & < >
  }
  return end;
}
