import { Fault, fileError } from '../fault.js';
import { detectArff, isArff } from './arff.js';
import { detectDelimited, detectLines } from './delimited.js';
import { detectJson, isJson } from './json.js';
import { sampleText } from './sample.js';
import { NEEDS_MORE, type Head, type Shape, type Wish } from './shape.js';

/** Works out how a file is written from its first bytes. `undefined` asks for more of them, if `head.canGrow`. */
export function detect(head: Head, wish: Wish): Shape | undefined {
  const { bytes, name } = head;
  const { layout, text: textColumn } = wish.options;
  let start = 0;
  while (bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf) start += 3;
  const text = sampleText(head, start);
  try {
    refuseWhatIsNoData(text);
    if (isJson(name, text, wish)) return detectJson(head, start, wish);
    if (layout === 'text' && textColumn === undefined) return detectLines(head, start, wish);
    return isArff(text) ? detectArff(head, start, wish) : detectDelimited(head, start, wish);
  } catch (error) {
    if (error === NEEDS_MORE) return undefined;
    throw error instanceof Fault ? fileError(name, error.message, error.code) : error;
  }
}

function refuseWhatIsNoData(text: string): void {
  const start = text.slice(0, 4096);
  // eslint-disable-next-line no-control-regex
  if ((start.match(/[\0-\x08]/g)?.length ?? 0) > 1 + start.length / 8 || /\0[^]*\0/.test(start)) {
    throw new Fault('This is binary data, and not text. Export it as CSV; if it is text, set encoding (--encoding).');
  }
  if (/^\s*<(!doctype html|html[\s>]|\?xml\s)/i.test(start)) {
    throw new Fault('This is a web page or XML, as a failed download or a workbook may be. Save the data as CSV.');
  }
  if (start.startsWith('version https://git-lfs.')) {
    throw new Fault('This is a Git LFS pointer, and not the file itself. Fetch it with git lfs pull.');
  }
}
