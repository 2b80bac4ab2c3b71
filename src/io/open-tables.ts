import { inFile } from '../rows/fault.js';
import { explainRefusals } from './detect/refusal.js';
import type { FileRequest, FileTable } from './formats/format.js';
import { BINARY_FORMATS } from './formats/formats.js';
import { openFiles } from './input/open.js';
import type { FileContext } from './parse/parsers.js';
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
    explainRefusals(table, request);
    yield table;
  }
}
