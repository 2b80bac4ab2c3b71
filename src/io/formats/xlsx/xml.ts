import { Parser } from 'saxen';
import { describe } from '../../../common/errors.js';
import { Fault } from '../../../rows/fault.js';

/** Names come without their namespace prefix. An attribute's value is as it is written: see `decodeEntities`. */
export interface XmlHandler {
  open(name: string, attributes: () => Record<string, string>): void;
  close?(name: string): void;
  text?(text: string): void;
}

export const MAX_TEXT_LENGTH = 2 ** 24;
const MAX_DEPTH = 100;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export const damaged = (reason: string): Fault =>
  new Fault(`The workbook is damaged: ${reason}. Fetch or save it again.`);

export const textTooLong = (): Fault =>
  new Fault('A cell, a row or a tag of the workbook is over 16 MB. Save the sheet as CSV.', 'LIMIT_EXCEEDED');

/** saxen's own decoding cuts characters beyond U+FFFF short. */
export function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g, (all, name?: string, code?: string) => {
    if (name) return ENTITIES[name];
    return Number(`0${code}`) <= 0x10ffff ? String.fromCodePoint(Number(`0${code}`)) : all;
  });
}

const localName = (name: string): string => (name.includes(':') ? name.slice(name.indexOf(':') + 1) : name);

/** Parses one part as its text comes. */
export class XmlReader {
  private readonly parser = new Parser();
  /** saxen takes a `>` for the end of a tag if the text stops within the quotes around it. So a last tag waits. */
  private rest = '';
  private lengthSinceTag = 0;

  constructor(path: string, handler: XmlHandler) {
    let depth = 0;
    const fail = (error: Error): never => {
      throw damaged(`${describe(path)} is not well-formed XML (${describe(error.message).slice(1, -1)})`);
    };
    this.parser
      .on('openTag', (name, attributes) => {
        if (++depth > MAX_DEPTH) fail(new Error('it is nested too deeply'));
        this.lengthSinceTag = 0;
        handler.open(localName(name), attributes);
      })
      .on('closeTag', (name) => {
        depth--;
        handler.close?.(localName(name));
      })
      .on('text', (text) => handler.text?.(decodeEntities(text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text)))
      .on('cdata', (text) => handler.text?.(text))
      .on('error', fail)
      .on('warn', fail);
  }

  write(text: string): void {
    if ((this.lengthSinceTag += text.length) > MAX_TEXT_LENGTH) throw textTooLong();
    const last = text.lastIndexOf('<');
    if (last < 0) return void (this.rest += text);
    this.parser.write(this.rest + text.slice(0, last));
    this.rest = text.slice(last);
  }

  end(): void {
    this.parser.write(this.rest).end();
  }
}
