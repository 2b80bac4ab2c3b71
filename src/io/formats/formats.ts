// Files are told by their content, since public dumps are often misnamed.
import { Fault } from '../../rows/fault.js';
import { arff } from './arff.js';
import { delimited } from './delimited/delimited.js';
import type { BinaryFormat, TextFormat } from './format.js';
import { json } from './json.js';

/** A text is of the first that recognises it. */
export const TEXT_FORMATS: Record<string, TextFormat> = {
  json,
  arff,
  delimited,
};

const refused =
  (message: string): BinaryFormat[1] =>
  () =>
    Promise.reject(new Fault(message));
const convert = (what: string): BinaryFormat[1] => refused(`This is ${what}. Export it as CSV, and read that.`);
const unpack = (what: string): BinaryFormat[1] =>
  refused(`This is ${what}, and only gzip and zip are read. Unpack it first.`);

/* eslint-disable no-control-regex */
export const BINARY_FORMATS: BinaryFormat[] = [
  [/^\xd0\xcf\x11\xe0/, refused('This is an Excel workbook (.xls). Save the sheet as CSV, and read that.')],
  [/^PAR1(\x15|[^]*[\0-\x08])/, refused('This is a Parquet file. Export it as CSV, or read it with basketmine spark.')],
  [/^ARROW1\0/, convert('an Arrow or Feather file')],
  [/^Obj\x01/, convert('an Avro file')],
  [/^SQLite format 3\0/, convert('an SQLite database')],
  [/^%PDF-\d/, refused('This is a PDF document. Save its text or its table as a text file, and read that.')],
  [/^BZh\d1AY&SY/, unpack('a bzip2 archive')],
  [/^\xfd7zXZ\0/, unpack('an xz archive')],
  [/^\x28\xb5\x2f\xfd/, unpack('a Zstandard archive')],
  [/^7z\xbc\xaf/, unpack('a 7-Zip archive')],
  [/^Rar!\x1a/, unpack('a RAR archive')],
  [/^[^]{257}ustar[\0 ]/, unpack('a tar archive')],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, refused('This text is in UTF-32. Save it as UTF-8.')],
];
