import type { Vocabulary } from '../baskets/source.js';
import { badInput, refuse } from '../common/errors.js';
import { option, say } from '../common/message.js';
import { counted } from '../common/wording.js';
import { listOf, namedColumns } from '../rows/options.js';
import { Pipeline, type PipelineSetup } from '../rows/pipeline.js';
import { JoinedTable } from '../rows/steps/join.js';
import { LabelCounts } from '../rows/steps/label-counts.js';
import type { Context } from '../rows/table.js';
import { FILE_VALUES } from '../rows/values.js';
import type { FileRequest, FileTable } from './formats/format.js';
import { openTables } from './open-tables.js';
import { aboutJoin, FILE_CHECKS, textOptionsOf, type FileOptions, type Join } from './options.js';
import { withParsers } from './parse/parsers.js';
import { addNote, type ReadSummary } from './summary.js';

/** Files that have been read into a pipeline, which has yet to be finished. */
export interface ReadFiles {
  pipeline: Pipeline;
  /** Adds the names that the files themselves give their items. */
  labelled(vocabulary: Vocabulary): Vocabulary;
  /** Call it last, with the number of items in the baskets. */
  summarise(itemCount: number): ReadSummary;
}

/** What a joined file is asked for: its key, and whichever it has of the columns that may come from it. */
export function joinRequest({ file: _, on, ...format }: Join, { where = {}, label }: FileOptions): FileRequest {
  return {
    options: { ...format, layout: 'table' },
    named: [...new Set([on, ...Object.keys(where), ...listOf(label)])],
  };
}

/** Reads the inputs as one. */
export async function readFiles(
  input: unknown,
  options: FileOptions & { by?: string; byLanguage?: boolean },
  output: PipelineSetup['output'],
  reading: Context,
): Promise<ReadFiles> {
  const inputs = Array.isArray(input) ? (input as unknown[]) : [input];
  if (inputs.length === 0) throw badInput('The list of files is empty. Give one or more.');
  const textCode = options.layout === 'text' ? await import('./text-steps.js') : undefined;
  const [text, words] = textCode?.textSteps(textOptionsOf(options), !!options.byLanguage, reading.scope) ?? [];
  const context = withParsers(reading, words);
  const joins = [];
  for (const join of options.join ?? []) {
    const open = (): AsyncGenerator<FileTable> => openTables(join.file, joinRequest(join, options), context);
    joins.push(await JoinedTable.open({ on: join.on, open, reword: aboutJoin }));
  }

  const pipeline = new Pipeline({ options, values: FILE_VALUES, output, joins, text }, context);
  const { selection } = pipeline;
  const summary: ReadSummary = { files: [], rows: 0, baskets: 0, skipped: pipeline.skipped, notes: [] };
  const request = {
    options,
    named: [...new Set([...namedColumns<FileOptions>(options, FILE_CHECKS), ...listOf(options.by)])],
  };
  const givenLabels: Map<string, string>[] = [];
  let hasZip = false;
  for (const each of inputs) {
    if (selection.isFull) break;
    for await (const table of openTables(each, request, context)) {
      hasZip ||= table.file.members !== undefined;
      if (options.member && !table.file.members && inputs.length === 1) break;
      await readTable(table, pipeline, summary);
      if (table.shape.labels) givenLabels.push(table.shape.labels);
      if (selection.isFull) break;
    }
  }
  if (options.member && !hasZip && !selection.isFull) {
    refuse(say`${option('member')} has no effect, since no file is a zip archive.`);
  }

  return {
    pipeline,
    labelled: (vocabulary) => (givenLabels.length > 0 ? withLabels(vocabulary, givenLabels) : vocabulary),
    summarise(itemCount) {
      summary.baskets = selection.taken;
      summary.skipped.notTaken = selection.offered - selection.taken;
      if (summary.baskets === 0 && summary.skipped.where > 0) {
        addNote(summary, say`No row passed ${option('where')}. Its values must match whole cells, in the same case.`);
      }
      if (summary.baskets > 0 && itemCount === 0 && !text) {
        addNote(summary, 'Every basket is empty: the columns that should give items have none.');
      }
      return summary;
    },
  };
}

async function readTable(table: FileTable, pipeline: Pipeline, summary: ReadSummary): Promise<void> {
  const { rows, short, lastRows } = await pipeline.read(table);
  summary.files.push({ ...table.format, layout: table.shape.layout!, rows });
  summary.rows += rows;
  summary.skipped.preamble += table.shape.preamble;
  const notes = table.notes(lastRows);
  if (short > 0)
    notes.push(`In ${counted(short, 'row')} with fewer cells than the header, the rest were taken as empty.`);
  for (const note of notes) addNote(summary, say`${table.name}: ${note}`);
}

function withLabels(vocabulary: Vocabulary, givenLabels: Map<string, string>[]): Vocabulary {
  const counts = new LabelCounts();
  for (const [item, label] of givenLabels.flatMap((labels) => [...labels])) {
    const id = vocabulary.idOf(item);
    if (id !== undefined) counts.add(id, label);
  }
  return { ...vocabulary, labels: vocabulary.items.map((_, id) => counts.commonest(id)) };
}
