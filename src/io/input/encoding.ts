// Everything after this step reads valid UTF-8.
import { option, say, type Message } from '../../common/message.js';
import { concatenate, hasByteOrderMark, NO_BYTES, toBytes, toText } from '../../common/bytes.js';
import { nodeModule } from '../../common/platform.js';
import { Fault } from '../../rows/fault.js';
import { CHUNK_BYTES, type ByteStream } from './byte-stream.js';

/** A file is judged by so many bytes from its first one beyond ASCII, which may come late. */
const EVIDENCE_BYTES = 1 << 16;

const ALIASES: Record<string, string> = {
  'latin-1': 'latin1',
  'utf-8-sig': 'utf-8',
  utf16: 'utf-16le',
  utf16le: 'utf-16le',
  utf16be: 'utf-16be',
};

const node = nodeModule('buffer');

/** The standard name of an encoding, if it is one. */
export function encodingNamed(name: string): string | undefined {
  try {
    return new TextDecoder(ALIASES[name.toLowerCase()] ?? name).encoding;
  } catch {
    return undefined;
  }
}

/** The encoding that a byte-order mark gives away, or the zero bytes of UTF-16 without one. */
export function markedEncoding(start: Uint8Array, given?: string): string | undefined {
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le';
  if (start[0] === 0xfe && start[1] === 0xff) return 'utf-16be';
  if (hasByteOrderMark(start, 0)) return 'utf-8';
  if (given) return given;
  const zeros = [0, 0];
  start.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  // One zero byte tells only in a file of a character or two.
  const strays = start.length > 4 ? Math.max(1, start.length / 64) : 0;
  if (Math.max(...zeros) <= 8 * Math.min(...zeros) + strays) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Decodes one file. */
export class Decoding {
  /** The encoding, as far as it is known yet. */
  name = 'utf-8';
  /** What the user should know about how the text was decoded. */
  note?: Message;

  /** False while all the bytes have been ASCII, and nothing has told the encoding. */
  isKnown = false;

  constructor(private readonly given?: string) {}

  async *toUtf8(stream: ByteStream): AsyncIterable<Uint8Array> {
    const marked = markedEncoding(await stream.peek(512), this.given);
    if (marked) [this.name, this.isKnown] = [marked, true];
    yield* this.resume(stream);
  }

  /** The same for the rest of a file. */
  async *resume(stream: ByteStream): AsyncIterable<Uint8Array> {
    for (let chunk; !this.isKnown && (chunk = await stream.peek(CHUNK_BYTES, 1)).length > 0;) {
      const first = isAscii(chunk) ? -1 : chunk.findIndex((byte) => byte >= 0x80);
      yield first < 0 ? chunk : chunk.subarray(0, first);
      stream.skip(first < 0 ? chunk.length : first);
      if (first < 0) continue;
      this.name = guessEncoding(await stream.peek(EVIDENCE_BYTES));
      this.isKnown = true;
      if (this.name !== 'utf-8')
        this.note = say`It is not UTF-8, and was read as Windows-1252. See ${option('encoding')}.`;
    }
    yield* this.name === 'utf-8' ? this.checked(stream) : this.transcoded(stream);
  }

  private async *checked(stream: ByteStream): AsyncIterable<Uint8Array> {
    let rest: Uint8Array = NO_BYTES;
    for await (const chunk of stream) {
      const bytes = rest.length > 0 ? concatenate([rest, chunk]) : chunk;
      const whole = wholeLength(bytes);
      rest = bytes.subarray(whole);
      yield* this.valid(bytes.subarray(0, whole));
    }
    yield* this.valid(rest);
  }

  private *valid(bytes: Uint8Array): Iterable<Uint8Array> {
    const good = isUtf8(bytes) ? bytes.length : validLength(bytes);
    if (good < bytes.length && this.given === 'utf-8') {
      this.note = 'Bytes that are not UTF-8 were replaced by U+FFFD.';
      return yield toBytes(toText(bytes));
    }
    yield bytes.subarray(0, good);
    if (good === bytes.length) return;
    throw new Fault(
      say`The byte 0x${bytes[good].toString(16)} is not UTF-8, although other text in the file is. Save the file in one encoding, or set ${option('encoding', 'utf-8')} to replace such bytes.`,
    );
  }

  private async *transcoded(stream: ByteStream): AsyncIterable<Uint8Array> {
    // Node 20 decodes Windows-1252 rightly only as a stream.
    const decoder = new TextDecoder(this.name);
    for await (const chunk of stream) {
      const text = decoder.decode(chunk, { stream: true });
      if (text.includes('\ufffd')) this.note = `It holds U+FFFD, the mark of bytes that are not ${this.name}.`;
      yield toBytes(text);
    }
    if (decoder.decode()) throw new Fault(`The file ends within a character: it is truncated, or not ${this.name}.`);
  }
}

/** `evidence` starts at a byte beyond ASCII. */
function guessEncoding(evidence: Uint8Array): string {
  const end = evidence.length < EVIDENCE_BYTES ? evidence.length : wholeLength(evidence);
  const text = toText(evidence, 0, end);
  // The decoder writes one U+FFFD for a bad byte or several, and the file may hold that character itself.
  const others = text.replaceAll('\ufffd', '');
  const own = latin1(evidence.subarray(0, end)).split('\xef\xbf\xbd').length - 1;
  const invalid = end - toBytes(others).length - 3 * own;
  const valid = own + (others.match(/[^\0-\x7f]/gu)?.length ?? 0);
  if (valid >= invalid) return 'utf-8';

  // Western text has its accents here and there. In other scripts, whole words are beyond ASCII.
  const runs = latin1(evidence).match(/[\x80-\xff]+/g)!;
  const inWords = runs.filter((run) => run.length > 3 && new Set(run).size > 1).join('').length;
  if (inWords > 0.4 * runs.join('').length || runs.some((run) => /[\x81\x8d\x8f\x90\x9d]/.test(run))) {
    throw new Fault(
      say`The text is neither UTF-8 nor Windows-1252. Set ${option('encoding')} to its encoding, such as windows-1250, windows-1251, macintosh, gbk or shift_jis.`,
    );
  }
  return 10 * valid > invalid ? 'utf-8' : 'windows-1252';
}

const latin1 = (bytes: Uint8Array): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');

// Both are false where there is no quick way to tell.
export const isAscii = (bytes: Uint8Array): boolean => node?.isAscii(bytes) ?? false;
export const isUtf8 = (bytes: Uint8Array): boolean => node?.isUtf8(bytes) ?? false;

/** Valid UTF-8 comes back from decoding as it was. */
function validLength(bytes: Uint8Array): number {
  const again = toBytes(toText(bytes));
  let at = 0;
  while (at < again.length && again[at] === bytes[at]) at++;
  return wholeLength(again.subarray(0, at));
}

/** The length without a last character that is cut short. */
function wholeLength(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= 0 && at >= bytes.length - 3 && bytes[at] >= 0x80; at--) {
    // A first byte has a leading 1 for each byte of its character.
    if (bytes[at] >= 0xc0) return at + Math.clz32(~bytes[at] << 24) > bytes.length ? at : bytes.length;
  }
  return bytes.length;
}
