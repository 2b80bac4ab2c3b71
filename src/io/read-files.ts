import type { Vocabulary } from '../baskets/source.js';
import { badInput, refuse } from '../common/errors.js';
import { option, say } from '../common/message.js';
import { listOf, namedColumns } from '../rows/options.js';
import type { Pipeline, PipelineSetup } from '../rows/pipeline.js';
import { JoinedTable } from '../rows/steps/join.js';
import { LabelCounts } from '../rows/steps/label-counts.js';
import type { Context } from '../rows/table.js';
import { FILE_VALUES } from '../rows/values.js';
import { basketNotes, droppedLineNotes, overruledNotes, shortRowNote } from './detect/doubts.js';
import { listNotes } from './detect/list-flaws.js';
import { keysMayRestart } from './detect/restarting-keys.js';
import { FilePipeline } from './file-pipeline.js';
import type { FileRequest, FileTable } from './formats/format.js';
import { checkSheetApplies, openTables } from './open-tables.js';
import { aboutJoin, FILE_CHECKS, type FileOptions, type Join } from './options.js';
import { withParsers, type FileContext } from './parse/parsers.js';
import { addNote, type ReadSummary } from './summary.js';
import type { FileTextSteps } from './text-steps.js';

/** Files that have been read into a pipeline, which has yet to be finished. */
export interface ReadFiles {
  pipeline: FilePipeline;
  /** Adds the names that the files themselves give their items. */
  labelled(vocabulary: Vocabulary): Vocabulary;
  /** Call it last, with the items of each group of baskets. */
  summarise(vocabularies: Vocabulary[]): ReadSummary;
}

/** What a joined file is asked for: its key, and whichever it has of the columns that may come from it. */
export function joinRequest(
  { file: _, on, ...format }: Join,
  { where = {}, label, missing, decimal, dateOrder }: FileOptions,
): FileRequest {
  return {
    options: { ...format, layout: 'table', missing, decimal, dateOrder },
    named: [...new Set([on, ...Object.keys(where), ...listOf(label)])],
  };
}

export async function openJoins(options: FileOptions, context: FileContext): Promise<JoinedTable[]> {
  const joins = [];
  for (const join of options.join ?? []) {
    const request = joinRequest(join, options);
    const open = (): AsyncGenerator<FileTable> => openTables(join.file, request, context);
    const reword = (error: unknown): unknown => aboutJoin(error, join, options.join);
    joins.push(await JoinedTable.open({ on: join.on, options: request.options, open, reword }));
  }
  return joins;
}

/** Reads the inputs into one pipeline. `ownSteps`, if given, replace the steps that make words of texts. */
export async function readFiles(
  input: unknown,
  options: FileOptions & { by?: string; byLanguage?: boolean; period?: string },
  output: PipelineSetup['output'],
  reading: Context,
  ownSteps?: FileTextSteps,
): Promise<ReadFiles> {
  const inputs = Array.isArray(input) ? (input as unknown[]) : [input];
  if (inputs.length === 0) throw badInput('The list of files is empty. Give one or more.');
  const textCode = options.layout === 'text' ? await import('./text-steps.js') : undefined;
  const text = ownSteps ?? textCode?.stepsForFiles(options, reading);
  const context = withParsers(reading, text?.words);
  const joins = await openJoins(options, context);

  const pipeline = new FilePipeline(
    { options, values: FILE_VALUES, output, joins, text },
    context,
    text?.reading.copies,
  );
  const { selection } = pipeline;
  const summary: ReadSummary = { files: [], rows: 0, baskets: 0, skipped: pipeline.skipped, notes: [] };
  const request = {
    options,
    named: [...new Set([...namedColumns<FileOptions>(options, FILE_CHECKS), ...listOf(options.by)])],
    isOneOfSeveral: [inputs, options.member, options.sheet].some((each) => listOf<unknown>(each).length > 1),
  };
  const givenLabels: Map<string, string>[] = [];
  let hasZip = false;
  for (const each of inputs) {
    if (selection.isFull) break;
    for await (const table of openTables(each, request, context)) {
      hasZip ||= table.file.members !== undefined;
      if (options.member && !table.file.members && inputs.length === 1) break;
      await readTable(table, options, pipeline, summary);
      if (table.shape.labels) givenLabels.push(table.shape.labels);
      if (selection.isFull) break;
    }
  }
  if (options.member && !hasZip && !selection.isFull) {
    refuse(say`${option('member')} has no effect, since no file is a zip archive.`);
  }
  if (!selection.isFull) checkSheetApplies(options, summary.files);

  return {
    pipeline,
    labelled: (vocabulary) => (givenLabels.length > 0 ? withLabels(vocabulary, givenLabels) : vocabulary),
    summarise(vocabularies) {
      summary.baskets = selection.taken;
      summary.skipped.notTaken = selection.offered - selection.taken;
      const items =
        vocabularies.length === 1 ? vocabularies[0].items : [...new Set(vocabularies.flatMap((each) => each.items))];
      const notes = [
        ...joins.flatMap((join) => join.notes),
        ...(text?.reading.notes() ?? []),
        ...(keysMayRestart(options) ? pipeline.keyNotes() : []),
        ...basketNotes(summary, pipeline.hasPair, items, options),
        ...listNotes(summary, items, options),
      ];
      for (const note of notes) addNote(summary, note);
      return summary;
    },
  };
}

async function readTable(
  table: FileTable,
  options: FileOptions,
  pipeline: Pipeline,
  summary: ReadSummary,
): Promise<void> {
  const { rows, short, lastRows, notes: stepNotes } = await pipeline.read(table);
  summary.files.push({ ...table.format, layout: table.shape.layout!, rows });
  summary.rows += rows;
  summary.skipped.preamble += table.shape.preamble;
  const notes = [
    ...table.notes(lastRows),
    ...stepNotes,
    ...droppedLineNotes(table.shape, options),
    ...overruledNotes(table.shape, options),
  ];
  if (short > 0) notes.push(shortRowNote(short));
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
