import { extname } from 'node:path';
import { describe } from '../common/errors.js';
import { toJsonLines, type ResultRow } from '../writers/public.js';
import { wrongCall, type Call, type FlagGroup } from './command.js';
import { outputPath } from './output.js';
import { choice } from './values.js';

export type Format = 'table' | 'csv' | 'json' | 'jsonl' | 'fimi';

export const FORMATS: Format[] = ['table', 'csv', 'json', 'jsonl', 'fimi'];
const EXTENSIONS: Record<string, Format | undefined> = {
  '.csv': 'csv',
  '.json': 'json',
  '.jsonl': 'jsonl',
  '.ndjson': 'jsonl',
  '.fimi': 'fimi',
  '.dat': 'fimi',
};

const TABLE_ROWS = 20;

function rowCount(text: string, flag: string): number {
  if (text === 'all') return Infinity;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw wrongCall(`${flag} must be a whole number, 1 or more, or all; received ${describe(text)}.`);
}

export function outputFlags(formats: Format[], more: FlagGroup['flags'] = {}): FlagGroup {
  return {
    title: 'Output',
    flags: {
      format: {
        value: 'NAME',
        parse: choice(formats),
        help: `${formats.join(', ')}; by default the one that --output ends in, or table`,
      },
      output: { value: 'FILE', short: 'o', help: 'Write here, replacing the file only once the new one is complete' },
      rows: { value: 'N', parse: rowCount, help: `Only the first N rows, or all; a printed table has ${TABLE_ROWS}` },
      ...more,
    },
  };
}

export function formatOf(call: Call): Format {
  if (call.options.format) return call.options.format as Format;
  const extension = extname(outputPath(call) ?? '').toLowerCase();
  if (/^\.(?:tsv|gz|zip|xlsx?|parquet|html)$/.test(extension)) {
    throw wrongCall(`This command does not write ${extension} files. Use .csv, .json or .jsonl, or give --format.`);
  }
  return EXTENSIONS[extension] ?? 'table';
}

/** How many rows to write. Only a printed table is cut unasked, and it says so. */
export function rowLimit(call: Call, tableRows = TABLE_ROWS): number {
  const isPrintedTable = formatOf(call) === 'table' && outputPath(call) === undefined;
  return (call.options.rows as number | undefined) ?? (isPrintedTable ? tableRows : Infinity);
}

/** A JSON array with a row on each line, which never has to fit one string. */
export function* jsonArray(rows: Iterable<ResultRow>): Generator<string> {
  let separator = '[\n';
  for (const chunk of toJsonLines(rows)) {
    yield separator + chunk.slice(0, -1).replaceAll('\n', ',\n');
    separator = ',\n';
  }
  yield separator === '[\n' ? '[]\n' : '\n]\n';
}
