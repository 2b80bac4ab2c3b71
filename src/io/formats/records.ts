import { grown } from '../../common/lists.js';
import { grownBytes, NO_BYTES, toText } from '../bytes.js';

const encoder = new TextEncoder();

/** A cursor over the records in a block of UTF-8. It makes no strings: a field is a range of `bytes`. */
export abstract class Records {
  bytes: Uint8Array = NO_BYTES;
  starts: Uint32Array = new Uint32Array(16);
  ends: Uint32Array = new Uint32Array(16);
  /** Fields in this record. */
  count = 0;
  /** Each field's name, in formats where a record brings its own. */
  names?: string[];
  /** Where this record starts in the block, also after `next` has thrown. */
  start = 0;
  /** Where the next one is looked for. */
  end = 0;
  /** Comment lines passed over. */
  comments = 0;

  /** Moves to the next record. False at the end of the block; throws a `Fault` for a broken one. */
  abstract next(): boolean;

  /** The first `most` fields. */
  texts(most = Infinity): string[] {
    const length = Math.min(most, this.count);
    return Array.from({ length }, (_, field) => toText(this.bytes, this.starts[field], this.ends[field]));
  }

  protected addField(start: number, end: number): void {
    if (this.count === this.starts.length) {
      this.starts = grown(this.starts, 0);
      this.ends = grown(this.ends, 0);
    }
    this.starts[this.count] = start;
    this.ends[this.count++] = end;
  }

  /** For parsers that have strings: encodes the field after the one before. */
  protected addText(text: string): void {
    const start = this.count > 0 ? this.ends[this.count - 1] : 0;
    if (start + 3 * text.length > this.bytes.length) this.bytes = grownBytes(this.bytes, start + 3 * text.length);
    const { bytes } = this;
    let ascii = 0;
    // Calling the encoder takes longer than a short text does.
    if (text.length < 32) {
      for (let code; ascii < text.length && (code = text.charCodeAt(ascii)) < 0x80;) bytes[start + ascii++] = code;
    }
    this.addField(
      start,
      start + (ascii === text.length ? ascii : encoder.encodeInto(text, bytes.subarray(start)).written),
    );
  }
}
