// The rules of delimited text, written for clarity and with no library: the twin that the readers are tested against.
import { cleanCell } from '../../src/rows/values.js';

/** Each record's cleaned cells, and then `'unclosed'` if a quote is left open. */
export function walkedRecords(text, { delimiter, quote, loose = false }) {
  const separator = { '': '(?!)', ' ': '[ \t]' }[delimiter] ?? delimiter;
  const padding = `(?:(?!${separator})[ \t])`;
  const opening = `(?:${padding}|\ufeff)*"`;
  const end = `(?=${separator}|[\r\n]|$)`;
  const inner = '(?:[^"]|"")*';
  const records = [];
  const take = (pattern) => {
    const match = new RegExp(`^(?:${pattern})`).exec(text);
    if (match) text = text.slice(match[0].length);
    return match;
  };

  while (text) {
    const cells = [];
    do {
      const enclosing = loose
        ? `${opening}(|(?:[^"\t]|"")*(?:""|[,\r\n])(?:[^"\t]|"")*)"${end}`
        : `${opening}(${inner})"(?:${padding}|\x1a)*?${end}`;
      const quoted = quote && take(enclosing);
      if (quoted) {
        cells.push(quoted[1].replaceAll('""', '"'));
        continue;
      }
      const [plain] = take(`[^]*?${end}`);
      const isLeftOpen = new RegExp(`^${opening}${inner}$`).test(plain);
      if (quote && !loose && isLeftOpen) return [...records, 'unclosed'];
      if (plain || delimiter !== ' ') cells.push(plain);
    } while (take(separator));
    take('\r\n?|\n');
    records.push(cells.map(cleanCell));
  }
  return records;
}
