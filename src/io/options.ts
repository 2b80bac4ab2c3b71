import { type Declarations } from '../common/declarations.js';
import { mapOptions, option, say } from '../common/message.js';
import {
  checkRowOptions,
  columnName,
  listOf,
  nameList,
  ROW_CHECKS,
  signNamed,
  type RowOptions,
} from '../rows/options.js';
import { checkOptions, ofType, type Check } from '../common/checks.js';
import { BasketmineError, refuse } from '../common/errors.js';
import { TEXT_CHECKS, type TextOptions } from '../text/options.js';
import { isTextPerLine } from './formats/format.js';
import { encodingNamed } from './input/encodings/names.js';

/** One file: a path or `file:` URL (in Node), a `File`, `Blob` or `Response`, a stream of bytes, or the bytes. */
export type FileInput =
  | string
  | URL
  | Blob
  | Response
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array | string>
  | ArrayBuffer
  | ArrayBufferView;

/** Options that override what is detected about a file. */
export interface FormatOptions {
  /** What separates cells: any characters, `'tab'`, or `'space'` for runs of white space. */
  delimiter?: string;
  /** The character that encloses cells, or `false` if quotes are ordinary characters. */
  quote?: string | false;
  /** The character that comes before a quote within a cell, where quotes are not doubled. */
  escape?: string;
  /** The name of an encoding, such as `'windows-1251'` or `'cp949'`. A byte-order mark overrules it. */
  encoding?: string;
  /** Whether the first row names the columns. Without one they are named `'1'`, `'2'` and so on. */
  header?: boolean;
  /**
   * In ARFF, read what a sparse row leaves out as Weka does: 0, or the attribute's first value. It is no item by
   * default.
   */
  sparseDefaults?: boolean;
  /** The file or files to read in a zip. */
  member?: string | readonly string[];
  /** The sheet to read in a workbook: its name, or its number from 1. Several are read like several files. */
  sheet?: string | number | readonly (string | number)[];
}

/** Another file, whose columns `where` and `label` can then name. */
export interface Join extends FormatOptions {
  /** The file to look rows up in. */
  file: FileInput;
  /** The column that both files have. */
  on: string;
}

/** Options of `fromFile`. */
export interface FileOptions extends RowOptions, FormatOptions, TextOptions {
  /** The column that holds each row's text. The text options apply to it. */
  text?: string;
  /** Files to look up more columns in. A row with no match stays, with those columns empty. */
  join?: readonly Join[];
}

/** Options of `fromRows`. */
export type FromRowsOptions = Omit<FileOptions, keyof FormatOptions>;

const isSheet = (value: unknown): boolean =>
  typeof value === 'string' ? value !== '' : Number.isInteger(value) && (value as number) > 0;

export const FORMAT_CHECKS: Declarations<FormatOptions> = {
  delimiter: {
    expected: "a few characters with no line break or double quote among them, or 'tab' or 'space'",
    accepts: (value) => typeof value === 'string' && /^[^\r\n"\ufeff]{1,10}$/.test(signNamed(value)),
    form: 'CHAR',
    help: 'A character, tab, pipe or space; detected by default',
  },
  quote: {
    expected: 'one ASCII punctuation mark, or false',
    accepts: (value) => value === false || (typeof value === 'string' && /^([!-/:-@[-`{-~]|none|)$/.test(value)),
    form: 'CHAR',
    negatable: true,
    help: 'The quote character; detected by default',
  },
  escape: {
    expected: 'one ASCII punctuation mark',
    accepts: (value) => typeof value === 'string' && /^[!-/:-@[-`{-~]$/.test(value),
    form: 'CHAR',
    help: 'What comes before a quote within a cell, if it is not doubled',
  },
  encoding: {
    expected: "the name of an encoding, such as 'utf-8', 'utf-16le' or 'windows-1252'",
    accepts: (value) => typeof value === 'string' && encodingNamed(value) !== undefined,
    form: 'NAME',
    help: 'Such as utf-8, utf-16le or windows-1252; detected by default',
  },
  header: {
    ...ofType('boolean'),
    negatable: true,
    help: 'Whether the first row names the columns; detected by default',
  },
  sparseDefaults: {
    ...ofType('boolean'),
    help: "ARFF: what a sparse row leaves out is 0 or the attribute's first value, as in Weka",
  },
  member: {
    ...nameList,
    help: 'The files to read in a zip',
    notOnSpark: 'has no effect on Spark, which cannot read a zip. Unpack it first.',
  },
  sheet: {
    expected: "a sheet's name or its number from 1, or a list of those",
    accepts: (value) => listOf(value).length > 0 && listOf(value).every(isSheet),
    form: 'NAMES',
    help: "A workbook's sheets, by name or number",
    notOnSpark: 'has no effect on Spark, which cannot read a workbook. Save the sheet as CSV.',
  },
};

const JOIN_CHECKS: Record<keyof Join, Check> = {
  ...FORMAT_CHECKS,
  file: { expected: 'a file', accepts: (value) => value !== null },
  on: columnName,
};

export const FILE_CHECKS: Declarations<FileOptions> = {
  text: { ...columnName, help: 'Make a basket of the words in this column' },
  ...ROW_CHECKS,
  ...FORMAT_CHECKS,
  ...TEXT_CHECKS,
  join: {
    expected: 'an array of { file, on }',
    accepts: (value) => listOf(value as Join[]).every((join) => join?.file !== undefined && join.on !== undefined),
    form: 'FILE:COLUMN',
    columnsIn: (joins: Join[]) => joins.map(({ on }) => on),
    help: "Look up another file's columns, for --where and --label",
  },
};

/** A checked copy of the caller's options, with the layout that they imply and each value in one spelling. */
export function checkFileOptions<Options extends FileOptions>(
  options: Options | undefined,
  checks: Record<keyof Options, Check>,
): Partial<Options> {
  const checked = withStandardSpellings(checkRowOptions(options, checks));
  // To turn these two off asks for nothing, so it is allowed for any layout.
  const isTurnedOff = (name: string): boolean => (name === 'unique' || name === 'ignoreAccents') && !checked[name];
  const textOption = Object.keys(TEXT_CHECKS).find((name) => name in checked && !isTurnedOff(name));
  if (textOption && checked.layout !== 'text') {
    refuse(
      say`${option(textOption)} applies only to text. Name the text column with ${option('text')}, or set ${option('layout', 'text')} for a text a line.`,
    );
  }
  if (isTextPerLine(checked) && checked.delimiter) {
    refuse(
      say`${option('delimiter')} has no effect where a line is a text. Name the text column with ${option('text')}.`,
    );
  }
  return { ...checked, join: listOf(checked.join).map(checkJoin) as Join[] };
}

function checkJoin(join: Join): Partial<Join> {
  try {
    return withStandardSpellings(checkOptions(join, JOIN_CHECKS));
  } catch (error) {
    throw aboutJoin(error);
  }
}

/** An error met in a joined file. Its remedy must name the join's own options, since the others do not reach it. */
export function aboutJoin(error: unknown, join?: Join, all: readonly Join[] = []): unknown {
  if (!(error instanceof BasketmineError)) return error;
  const isOwn = join && error.suggestion && Object.keys(error.suggestion).every((name) => name in JOIN_CHECKS);
  const cured = { join: all.map((each) => (each === join ? { ...each, ...error.suggestion } : each)) };
  const suggestion = isOwn ? cured : error.suggestion;
  const parts = mapOptions(error.parts, (named) => (named.name in JOIN_CHECKS ? { ...named, within: 'join' } : named));
  return new BasketmineError(error.code, parts, { cause: error, option: error.option && 'join', suggestion });
}

/** Replaces names such as `'tab'` and `'latin1'` in place, and refuses signs that clash. */
function withStandardSpellings<Options extends FormatOptions>(options: Options): Options {
  const { delimiter, quote, encoding } = options;
  if (delimiter) options.delimiter = signNamed(delimiter);
  if (quote === '' || quote === 'none') options.quote = false;
  if (encoding) options.encoding = encodingNamed(encoding);
  if (options.quote && options.delimiter?.includes(options.quote))
    refuse(say`${option('delimiter')} must not hold the quote.`);
  if (options.escape && (options.quote === false || options.delimiter?.includes(options.escape)))
    refuse(say`${option('escape')} needs a ${option('quote')}, and must not be part of the ${option('delimiter')}.`);
  return options;
}

/** The text options among a file's. */
export const textOptionsOf = (options: FileOptions): TextOptions =>
  Object.fromEntries(Object.entries(options).filter(([name]) => name in TEXT_CHECKS));
