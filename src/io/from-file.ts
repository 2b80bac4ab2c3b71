import { READ, type Source } from '../baskets/source.js';
import { Pacer } from '../common/pacing.js';
import { basketWriter } from './collect/writers.js';
import { Scope } from './input/scope.js';
import { checkFileOptions, FILE_CHECKS, type FileInput, type FileOptions } from './options.js';
import { readFiles } from './read-files.js';
import type { ReadSummary } from './summary.js';
import { contextOf } from './table-file.js';

/** The baskets in one or more files. */
export interface FileSource extends Source<string> {
  /** What the latest reading detected, read and skipped; `undefined` until one has ended. */
  readonly summary: ReadSummary | undefined;
}

/**
 * A source that reads baskets from files: CSV and its like, FIMI, SPMF, ARFF, JSON, JSON Lines or plain text, also in
 * gzip or zip. Nothing is read until it is mined. A stream or a `Response` can be read only once.
 */
export function fromFile(input: FileInput | readonly FileInput[], options?: FileOptions): FileSource {
  let summary: ReadSummary | undefined;
  return {
    get summary() {
      return summary;
    },
    [READ]: (reading) =>
      Scope.run(reading.signal, async (scope) => {
        const checked = checkFileOptions(options, FILE_CHECKS);
        const writer = basketWriter(checked, reading.write);
        const result = await readFiles(input, checked, contextOf(reading, scope), writer);
        const vocabulary = await writer.finish(result, new Pacer(reading.signal));
        summary = result.summary;
        return vocabulary;
      }),
  };
}
