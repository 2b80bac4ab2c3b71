import { textOf } from '../common/message.js';
import { namedColumns, type Layout } from '../rows/options.js';
import { suggestOptions } from '../rows/detect/suggestion.js';
import { Scope } from '../common/scope.js';
import { PREVIEW_ROWS } from './detect/sample.js';
import type { FileTable } from './formats/format.js';
import { openTables } from './open-tables.js';
import { checkFileOptions, FILE_CHECKS, type FileInput, type FileOptions } from './options.js';
import { withParsers } from './parse/parsers.js';
import type { FileFormat } from './summary.js';

/** What the start of a file shows. */
export interface FilePreview extends FileFormat {
  /** The layout that `fromFile` would read; `undefined` where it is ambiguous. */
  layout: Layout | undefined;
  /** Where the layout is ambiguous, the options that are most likely meant. */
  suggestion?: FileOptions;
  /** Up to 20 rows from below the header, with their cells as `fromFile` reads them. */
  rows: string[][];
  /** The files in a zip. Unless `member` chooses another, the first is shown. */
  members?: string[];
  /** Guesses and oddities that the user should know of, as sentences. */
  notes: string[];
}

/** Looks at the start of a file: its format, columns and layout. An ambiguous table is no error. It uses up a stream. */
export function inspectFile(input: FileInput, options?: FileOptions): Promise<FilePreview> {
  return Scope.run(undefined, async (scope) => {
    const checked = checkFileOptions(options, FILE_CHECKS);
    const context = withParsers({ workers: 0, memoryLimit: Infinity, scope });
    const tables = openTables(input, { options: checked, named: namedColumns(checked, FILE_CHECKS) }, context, true);
    const table = (await tables.next()).value as FileTable;
    const { layout, columns, rows, header } = table.shape;
    const { members } = table.file;
    return {
      ...table.format,
      layout,
      ...(!layout && { suggestion: { ...suggestOptions(columns, rows), ...(!header && { header }) } }),
      rows: rows.slice(0, PREVIEW_ROWS),
      ...(members && { members }),
      notes: table.notes([]).map((note) => textOf(note)),
    };
  });
}
