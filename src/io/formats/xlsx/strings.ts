import { detached } from '../../../rows/values.js';
import type { Parts } from './parts.js';
import { MAX_TEXT_LENGTH, textTooLong } from './xml.js';

/** `_x000D_` stands for a character that XML cannot hold, and `_x005F_` for the `_` of a text that looks like that. */
export const unescaped = (text: string): string =>
  text.includes('_x')
    ? text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)))
    : text;

/** Gathers a string from its runs. Phonetic runs tell how to say Japanese text, and are no part of it. */
export class RichText {
  private gathered = '';
  private isInText = false;
  private isPhonetic = false;

  open(name: string): void {
    if (name === 't') this.isInText = !this.isPhonetic;
    else if (name === 'rPh') this.isPhonetic = true;
  }

  close(name: string): void {
    if (name === 't') this.isInText = false;
    else if (name === 'rPh') this.isPhonetic = false;
  }

  text(text: string): void {
    if (this.isInText && (this.gathered += text).length > MAX_TEXT_LENGTH) throw textTooLong();
  }

  take(): string {
    const { gathered } = this;
    this.gathered = '';
    return unescaped(gathered);
  }
}

export async function readSharedStrings(parts: Parts, path: string): Promise<string[]> {
  const strings: string[] = [];
  const rich = new RichText();
  await parts.read(path, {
    open: (name) => rich.open(name),
    text: (text) => rich.text(text),
    close: (name) => (name === 'si' ? void strings.push(detached(rich.take())) : rich.close(name)),
  });
  return strings;
}
