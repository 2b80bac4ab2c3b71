// Files are told by their first bytes, since public dumps are often misnamed.
import { Fault } from '../fault.js';

/** A tar file's mark comes this late. */
export const SIGNATURE_BYTES = 512;

const convert = (what: string): string => `This is ${what}. Export it as CSV, and read that.`;
const unpack = (what: string): string => `This is ${what}, and only gzip and zip are read. Unpack it first.`;

/* eslint-disable no-control-regex */
const OTHER_FILES: [RegExp, string][] = [
  [/^\xd0\xcf\x11\xe0/, 'This is an Excel workbook (.xls). Save the sheet as CSV, and read that.'],
  [/^PAR1(\x15|[^]*[\0-\x08])/, 'This is a Parquet file. Export it as CSV, or read it with basketmine spark.'],
  [/^ARROW1\0/, convert('an Arrow or Feather file')],
  [/^Obj\x01/, convert('an Avro file')],
  [/^SQLite format 3\0/, convert('an SQLite database')],
  [/^%PDF-\d/, 'This is a PDF document. Save its text or its table as a text file, and read that.'],
  [/^BZh\d1AY&SY/, unpack('a bzip2 archive')],
  [/^\xfd7zXZ\0/, unpack('an xz archive')],
  [/^\x28\xb5\x2f\xfd/, unpack('a Zstandard archive')],
  [/^7z\xbc\xaf/, unpack('a 7-Zip archive')],
  [/^Rar!\x1a/, unpack('a RAR archive')],
  [/^[^]{257}ustar[\0 ]/, unpack('a tar archive')],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'This text is in UTF-32. Save it as UTF-8.'],
];

/** What the file is packed in. Throws for a kind of file that cannot be read, and names it. */
export function packingOf(start: Uint8Array): 'gzip' | 'zip' | undefined {
  const text = String.fromCharCode(...start);
  if (/^\x1f\x8b/.test(text)) return 'gzip';
  if (/^PK(\x03\x04|\x05\x06)/.test(text)) return 'zip';
  for (const [signature, message] of OTHER_FILES) if (signature.test(text)) throw new Fault(message);
}
