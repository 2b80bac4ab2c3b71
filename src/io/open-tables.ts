import { refuse } from '../common/errors.js';
import { option, say } from '../common/message.js';
import type { Scope } from '../common/scope.js';
import { inFile } from '../rows/fault.js';
import { namedColumns } from '../rows/options.js';
import { explainRefusals } from './detect/refusal.js';
import type { FileRequest, FileTable } from './formats/format.js';
import { BINARY_FORMATS } from './formats/binary-formats.js';
import { openFiles } from './input/open.js';
import { FILE_CHECKS, type FileOptions, type FormatOptions } from './options.js';
import { withParsers, type FileContext } from './parse/parsers.js';
import type { FileFormat } from './summary.js';
import { TextTable } from './text-table.js';

/** Opens each file of an input in turn as a table, in the format that its first bytes show. */
export async function* openTables(
  input: unknown,
  request: FileRequest,
  context: FileContext,
): AsyncGenerator<FileTable> {
  for await (const file of openFiles(input, {
    options: request.options,
    scope: context.scope,
    anyMember: !!context.isPreview,
  })) {
    const open = BINARY_FORMATS.find(([signature]) => signature.test(file.signature))?.[1] ?? TextTable.open;
    const opened = new Set<string>();
    for (const sheet of [request.options.sheet].flat()) {
      const table = await open(file, { ...request, options: { ...request.options, sheet } }, context).catch(
        (error: unknown) => {
          throw inFile(file.name, error);
        },
      );
      if (!request.isOneOfSeveral) checkSheetApplies(request.options, [table.format]);
      explainRefusals(table, request);
      const name = table.format.sheet;
      // A sheet that is named twice, perhaps once by its number, is read once.
      if (!opened.has(name!)) yield table;
      if (name === undefined) break;
      opened.add(name);
    }
  }
}

/** The first file of an input, to look at its start. A preview takes a member or a sheet where none is chosen. */
export async function openFirstTable(
  input: unknown,
  options: FileOptions,
  scope: Scope,
  isPreview: boolean,
): Promise<FileTable> {
  const context = { ...withParsers({ workers: 0, memoryLimit: Infinity, scope }), isPreview };
  const tables = openTables(input, { options, named: namedColumns(options, FILE_CHECKS) }, context);
  return (await tables.next()).value as FileTable;
}

export function checkSheetApplies({ sheet }: FormatOptions, files: FileFormat[]): void {
  if (sheet === undefined || files.some(({ format }) => format === 'xlsx')) return;
  refuse(say`${option('sheet')} has no effect, since no file is a workbook.`);
}
