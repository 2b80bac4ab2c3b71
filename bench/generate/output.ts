import { closeSync, openSync, writeFileSync } from 'node:fs';

const BUFFER_BYTES = 1 << 20;
/** More than any one generated record takes. */
const RECORD_BYTES = 1 << 16;
/** A word's slot: up to 15 letters, then their number. */
const SLOT = 16;

/** Short ASCII words in slots of one size, so that copying one takes four moves and no loop. */
export function packWords(words: readonly string[]): DataView {
  const slots = Buffer.alloc(words.length * SLOT);
  words.forEach((word, id) => (slots[id * SLOT + SLOT - 1] = slots.write(word, id * SLOT, SLOT - 1, 'latin1')));
  return new DataView(slots.buffer, slots.byteOffset, slots.length);
}

/** A file written through one buffer, with no string made for a word. */
export class Output {
  private readonly bytes = Buffer.alloc(BUFFER_BYTES + RECORD_BYTES);
  private readonly view = new DataView(this.bytes.buffer);
  private readonly descriptor: number;
  private at = 0;

  constructor(path: string) {
    this.descriptor = openSync(path, 'w');
  }

  text(text: string): void {
    this.at += this.bytes.write(text, this.at);
  }

  byte(code: number): void {
    this.bytes[this.at++] = code;
  }

  word(words: DataView, id: number, capital = false): void {
    const { view, at } = this;
    const slot = id * SLOT;
    view.setInt32(at, words.getInt32(slot, true) ^ (capital ? 0x20 : 0), true);
    view.setInt32(at + 4, words.getInt32(slot + 4, true), true);
    view.setInt32(at + 8, words.getInt32(slot + 8, true), true);
    view.setInt32(at + 12, words.getInt32(slot + 12, true), true);
    this.at += words.getUint8(slot + SLOT - 1);
  }

  endRecord(): void {
    this.byte(0x0a);
    if (this.at >= BUFFER_BYTES) this.flush();
  }

  close(): void {
    this.flush();
    closeSync(this.descriptor);
  }

  private flush(): void {
    writeFileSync(this.descriptor, this.bytes.subarray(0, this.at));
    this.at = 0;
  }
}
