import { refuse } from '../common/errors.js';
import { option, say } from '../common/message.js';
import { inFile } from '../rows/fault.js';
import { explainRefusals } from './detect/refusal.js';
import type { FileRequest, FileTable } from './formats/format.js';
import { BINARY_FORMATS } from './formats/binary-formats.js';
import { openFiles } from './input/open.js';
import type { FormatOptions } from './options.js';
import type { FileContext } from './parse/parsers.js';
import type { FileFormat } from './summary.js';
import { TextTable } from './text-table.js';

/** Each file of an input in turn. */
export async function* openTables(
  input: unknown,
  request: FileRequest,
  context: FileContext,
  anyMember = false,
): AsyncGenerator<FileTable> {
  for await (const file of openFiles(input, { options: request.options, scope: context.scope, anyMember })) {
    const open = BINARY_FORMATS.find(([signature]) => signature.test(file.signature))?.[1];
    const table = await (open ?? TextTable.open)(file, request, context).catch((error: unknown) => {
      throw inFile(file.name, error);
    });
    if (!request.isOneOfSeveral) checkSheetApplies(request.options, [table.format]);
    explainRefusals(table, request);
    yield table;
  }
}

export function checkSheetApplies({ sheet }: FormatOptions, files: FileFormat[]): void {
  if (sheet === undefined || files.some(({ format }) => format === 'xlsx')) return;
  refuse(say`${option('sheet')} has no effect, since no file is a workbook.`);
}
