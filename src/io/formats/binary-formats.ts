// The formats that are not text. They are recognised by their first bytes, since public dumps are often misnamed.
import { Fault } from '../../rows/fault.js';
import { load } from '../lazy.js';
import { refuseCompoundFile } from './compound-file.js';
import type { BinaryFormat } from './format.js';

type Open = BinaryFormat[1];

const lazily =
  (...module: Parameters<typeof load<'workbook' | 'parquet' | 'arrow'>>): Open =>
  async (...opening) =>
    (await load(...module)).open(...opening);

const refused =
  (message: string): Open =>
  () =>
    Promise.reject(new Fault(message));
const convert = (what: string): Open => refused(`This is ${what}. Export it as CSV, and read that.`);
const unpack = (what: string): Open => refused(`This is ${what}, and only gzip and zip are read. Unpack it first.`);

/* eslint-disable no-control-regex */
export const BINARY_FORMATS: BinaryFormat[] = [
  // Any other zip has been unpacked by now.
  [/^PK\x03\x04/, lazily('workbook', () => import('./xlsx/workbook.js'))],
  // A writer that failed may leave the signature alone.
  [/^PAR1($|\x15|[^]*[\0-\x08])/, lazily('parquet', () => import('./parquet/parquet.js'))],
  [/^(ARROW1(\0|$)|\xff\xff\xff\xff[^]{3}\0)/, lazily('arrow', () => import('./arrow/arrow.js'))],
  [/^\xd0\xcf\x11\xe0/, refuseCompoundFile],
  [/^PARE[^]*[\0-\x08]/, refused('This Parquet file is encrypted. Write it again without encryption.')],
  [/^FEA1[^]*\0/, refused('This is a Feather file of version 1. Write it again as version 2, or as Parquet.')],
  [/^Obj\x01/, convert('an Avro file')],
  [/^SQLite format 3\0/, convert('an SQLite database')],
  [/^%PDF-\d/, refused('This is a PDF document. Save its text or its table as a text file, and read that.')],
  [/^BZh\d1AY&SY/, unpack('a bzip2 archive')],
  [/^\xfd7zXZ\0/, unpack('an xz archive')],
  [/^\x28\xb5\x2f\xfd/, unpack('a Zstandard archive')],
  [/^7z\xbc\xaf/, unpack('a 7-Zip archive')],
  [/^Rar!\x1a/, unpack('a RAR archive')],
  [/^[^]{257}ustar {0,2}\0/, unpack('a tar archive')],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, refused('This text is in UTF-32. Save it as UTF-8.')],
];
