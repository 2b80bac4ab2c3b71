// Batches for the formats that are not text. They are made on the calling thread, a moment's work at a time.
import { Pacer } from '../../common/pacing.js';
import { BatchBuilder, type Row } from '../../rows/batch-builder.js';
import type { Batch, Projection } from '../../rows/batch.js';
import { Fault } from '../../rows/fault.js';
import type { FileContext } from '../parse/parsers.js';
import type { FileTable } from './format.js';

/** Some rows that are in memory already, so that they can be taken without waiting. */
export interface RowRun {
  /** Each row with the number of rows above it. Rows that are skipped are added to `counts`. */
  rows(counts: Batch['counts']): Iterable<[row: Row, above: number]>;
  /** Call it after `rows`: the last of them, if the file ends here and may have a footer. */
  lastRows?(): string[][];
  /** How far the file has been read, in bytes. */
  done: number;
  total: number;
}

export async function* buildBatches(
  table: Omit<FileTable, 'file'>,
  runs: AsyncIterable<RowRun> | Iterable<RowRun>,
  { projection, phase }: { projection: Projection; phase: string },
  context: FileContext,
): AsyncGenerator<Batch> {
  const pacer = new Pacer(context.signal);
  const newBuilder = (): BatchBuilder => new BatchBuilder(table.shape.columns, projection, table.values);
  let builder = newBuilder();
  const finish = (ending?: Partial<Batch>): Batch => {
    const batch = { ...builder.finish(), ...ending };
    builder = newBuilder();
    return projection.list?.kind === 'words' ? context.parsers.withWords(batch) : batch;
  };

  let faultyRow: number | undefined;
  try {
    for await (const run of runs) {
      const counts = { blank: 0, preamble: 0, short: 0 };
      for (const [row, above] of run.rows(counts)) {
        faultyRow = above;
        builder.add(row, above);
        faultyRow = undefined;
        if (run.lastRows || !pacer.isDue()) continue;
        yield finish();
        await pacer.pause();
      }
      yield finish({ counts, lastRows: run.lastRows?.() ?? [] });
      context.onProgress?.({ phase, done: run.done, total: run.total });
      if (pacer.isDue()) await pacer.pause();
      context.signal?.throwIfAborted();
    }
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    yield finish();
    throw table.errorOf(error, faultyRow);
  }
}
