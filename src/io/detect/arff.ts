import { countLines, lineEnd, pastBreak, toText } from '../bytes.js';
import { Fault, locate, place } from '../fault.js';
import { tokensOf, type ArffDialect } from '../formats/arff.js';
import { cleanCell } from '../formats/cell.js';
import { MAX_COLUMNS, sampleRows, tooManyColumns } from './sample.js';
import { NEEDS_MORE, type Head, type Shape, type Wish } from './shape.js';

export function isArff(text: string): boolean {
  const lines = text.split(/[\r\n]/).map((line) => line.trim());
  const [first, second] = lines.filter((line) => line && !line.startsWith('%'));
  return /^@relation\s/i.test(first ?? '') && /^@(attribute|data)\b/i.test(second ?? '@data');
}

export function detectArff(head: Head, start: number, { options }: Wish): Shape {
  const { bytes } = head;
  const columns: string[] = [];
  for (let at = start; at < bytes.length;) {
    const end = lineEnd(bytes, at);
    if (end + 1 >= bytes.length && !head.isWhole) break;
    let isData;
    try {
      isData = readDeclaration(toText(bytes, at, end).trim(), columns);
    } catch (error) {
      throw locate(head.name, place(error, countLines(bytes.subarray(0, at))));
    }
    at = pastBreak(bytes, end);
    if (!isData) continue;
    const dialect: ArffDialect = { format: 'arff', attributes: columns, fixed: columns, itemKeys: [] };
    const rows = sampleRows(head, at, dialect).rows.map(({ cells }) => cells);
    const layout = options.layout ?? 'table';
    return { format: 'arff', dialect, header: true, bodyStart: at, preamble: 0, layout, columns, rows };
  }
  if (head.isWhole) throw new Fault('This ARFF file has no @data line: it is truncated.');
  throw head.canGrow ? NEEDS_MORE : new Fault('Its list of attributes is over 16 MB.', 'LIMIT_EXCEEDED');
}

/** True for `@data`, the last one. */
function readDeclaration(line: string, columns: string[]): boolean {
  if (line === '' || /^(%|@relation\s)/i.test(line)) return false;
  if (/^@data\s*(%|$)/i.test(line)) return true;
  // Only the name is read: a list of values may hold anything.
  const [, quoted, type] =
    /^@attribute\s+('(?:[^'\\]|\\.){0,999}'|"(?:[^"\\]|\\.){0,999}"|[^\s{]+)\s*(\S+)/i.exec(line) ?? [];
  if (!type) throw new Fault('An ARFF header has only @relation, @attribute NAME TYPE and @data lines.');
  if (/^relational/i.test(type)) throw new Fault('Relational attributes are not read. Flatten them first.');
  if (columns.push(cleanCell(/^['"]/.test(quoted) ? String(tokensOf(quoted)[0]) : quoted)) > MAX_COLUMNS) {
    throw tooManyColumns();
  }
  return false;
}
