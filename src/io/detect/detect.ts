import { option, say } from '../../common/message.js';
import { countLines, hasByteOrderMark, toBytes } from '../../common/bytes.js';
import { Fault } from '../../rows/fault.js';
import { isTextPerLine, type FileRequest, type Head, type TextShape } from '../formats/format.js';
import { TEXT_FORMATS } from '../formats/formats.js';
import { sampleText } from './sample.js';

/** Lines at the top such as `# Exported in May`. One with a delimiter in it may be data, or a header. */
const COMMENTS = /^(?:(?:#|\/\/) [^,;|\t\r\n]*[,;|\t]*(?:\r\n?|\n)){0,100}/;

/** A fence among the first lines, as where a result or a table was copied from a chat. Not one in a quoted cell. */
const CODE_FENCE = /^(?:[^"\r\n]*(?:\r\n|\r(?!\n)|\n)){0,5} *```+ *[\w-]* *[\r\n]/;

/** Works out how a file is written from its first bytes. It may throw `NEEDS_MORE`, if `head.canGrow`. */
export function detect(head: Head, request: FileRequest): TextShape {
  const { bytes, name } = head;
  let start = 0;
  while (hasByteOrderMark(bytes, start)) start += 3;
  const text = sampleText(head, start);
  refuseWhatIsNoData(text);
  const isLines = isTextPerLine(request.options);
  if (!isLines && request.options.text === undefined && CODE_FENCE.test(text)) {
    throw new Fault('This is Markdown with a code block. Keep only what lies between its two ``` lines.');
  }
  const comments = isLines ? '' : commentsAbove(text, request.options.header);
  const rest = text.slice(comments.length);
  start += toBytes(comments).length;
  const format = Object.values(TEXT_FORMATS).find((each) => each.recognises(rest, name, request, head, start))!;
  const shape = format.detect(head, start, request);
  return { ...shape, preamble: shape.preamble + countLines(toBytes(comments)) };
}

/** A comment may hold a delimiter that the data does not use, or any above integers with no header. */
function commentsAbove(text: string, header?: boolean): string {
  const [marked] = /^(?:(?:#|\/\/) [^\r\n]*(?:\r\n?|\n)){0,100}/.exec(text)!;
  const rest = text.slice(marked.length);
  const isProse = rest.trim() && [...',;|\t'].every((sign) => !marked.includes(sign) || !rest.includes(sign));
  return isProse || (header === false && /^[\d\s]+$/.test(rest)) ? marked : COMMENTS.exec(text)![0];
}

function refuseWhatIsNoData(text: string): void {
  const start = text.slice(0, 4096);
  // eslint-disable-next-line no-control-regex
  if ((start.match(/[\0-\x08]/g)?.length ?? 0) > 1 + start.length / 8 || /\0[^]*\0/.test(start)) {
    throw new Fault(
      say`This is binary data, and not text. Export it as CSV; if it is text, set ${option('encoding')}.`,
    );
  }
  if (/^\s*<(!doctype html|html[\s>]|\?xml\s)/i.test(start)) {
    throw new Fault('This is a web page or XML, as a failed download or a workbook may be. Save the data as CSV.');
  }
  if (start.startsWith('version https://git-lfs.')) {
    throw new Fault('This is a Git LFS pointer, and not the file itself. Fetch it with git lfs pull.');
  }
}
