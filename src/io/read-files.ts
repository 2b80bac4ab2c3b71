import { BasketmineError, refuse } from '../common/errors.js';
import { option, say } from '../common/message.js';
import { counted } from '../common/wording.js';
import { WordRules } from '../text/word-rules.js';
import type { ByteTable } from './byte-table.js';
import { Collector } from './collect/collector.js';
import { JoinedFile } from './collect/joined-file.js';
import { Labeller } from './collect/labeller.js';
import { emptyPlan, planRows, type Request, type RowPlan } from './collect/row-plan.js';
import type { Sink } from './collect/selection.js';
import type { CellItemTable } from './collect/writers.js';
import { footerNotes } from './detect/stray-rows.js';
import { namedColumns, textOptionsOf, type FileOptions } from './options.js';
import type { Rows } from './parse/lane.js';
import { addNote, type ReadSummary } from './summary.js';
import { TableFile, type Context } from './table-file.js';

/** How `splitFile` takes part in a reading. */
export interface Splitting extends NonNullable<Request['by']> {
  /** Takes the column's distinct values. */
  tags: ByteTable;
  /** Called after the last row: the name of each tag's group. */
  groupNames(): string[];
  /** Whether `prepare` scans the texts, in place of the parsers. */
  scansText: boolean;
  /** Called for each block, before its rows are taken. */
  prepare(rows: Rows, plan: RowPlan): Rows;
}

export interface ReadResult extends CellItemTable {
  summary: ReadSummary;
}

/** Reads the inputs as one, and hands each basket that the options keep to `sink`. */
export async function readFiles(
  input: unknown,
  options: FileOptions,
  context: Context,
  sink: Sink,
  by?: Splitting,
): Promise<ReadResult> {
  const inputs = Array.isArray(input) ? (input as unknown[]) : [input];
  if (inputs.length === 0) throw new BasketmineError('INVALID_INPUT', 'The list of files is empty. Give one or more.');
  const collector = new Collector(options, context, sink, by?.tags);
  const { summary, items, selection, pacer } = collector;
  const scanOptions =
    options.layout === 'text' && !by?.scansText ? new WordRules(textOptionsOf(options)).scanOptions : undefined;
  const labeller = new Labeller();
  const joins = [];
  for (const join of options.join ?? []) joins.push(await JoinedFile.open(join, options, context));

  const request = { options, joins, labeller, scanOptions, by };
  const wish = { options, named: namedColumns(options, by?.column) };
  const givenLabels: [string, string][][] = [];
  let hasZip = false;
  for (const each of inputs) {
    if (selection.isFull) break;
    for await (const file of TableFile.open(each, wish, context.scope)) {
      hasZip ||= file.members !== undefined;
      if (options.member && !file.members && inputs.length === 1) break;
      await readFile(file, request, collector, context, by);
      if (file.shape.labels) givenLabels.push([...file.shape.labels]);
      if (selection.isFull) break;
    }
  }
  if (options.member && !hasZip && !selection.isFull)
    refuse(say`${option('member')} has no effect, since no file is a zip archive.`);

  const names = by?.groupNames();
  await collector.finish(names && ((tag) => names[tag]));
  if (options.label !== undefined) await labeller.finish(options.label, items, pacer);
  for (const [item, label] of givenLabels.flat()) {
    const id = items.findText(item);
    if (id >= 0) labeller.counts.add(id, label);
  }
  if (summary.baskets === 0 && summary.skipped.where > 0) {
    addNote(summary, say`No row passed ${option('where')}. Its values must match whole cells, in the same case.`);
  }
  if (summary.baskets > 0 && items.size === 0 && options.layout !== 'text') {
    addNote(summary, 'Every basket is empty: the columns that should give items have none.');
  }
  const hasLabels = options.label !== undefined || givenLabels.length > 0;
  return { summary, items, labels: hasLabels ? labeller.counts : undefined };
}

async function readFile(
  file: TableFile,
  request: Request,
  collector: Collector,
  context: Context,
  by?: Splitting,
): Promise<void> {
  const { summary, selection } = collector;
  const { skipped } = summary;
  let rowCount = 0;
  let short = 0;
  const footers = [];
  // A file with no rows lacks no column. It is still read, which counts its blank lines and finds what hid its rows.
  const plan = file.isEmpty ? emptyPlan(file) : await planRows(file, request);
  for await (const rows of file.read(plan.plan, context, 'reading')) {
    await collector.add(by?.prepare(rows, plan) ?? rows, plan);
    rowCount += rows.counts.rows;
    short += rows.counts.short;
    for (const cause of ['blank', 'preamble', 'where', 'noKey'] as const) skipped[cause] += rows.counts[cause];
    if (selection.isFull) break;
    footers.push(...footerNotes(rows.lastRows, file.shape));
  }
  summary.files.push({ ...file.format, layout: file.shape.layout!, rows: rowCount });
  summary.rows += rowCount;
  skipped.preamble += file.shape.preamble;
  const notes = [...file.notes, ...footers];
  if (short > 0)
    notes.push(`In ${counted(short, 'row')} with fewer cells than the header, the rest were taken as empty.`);
  for (const note of notes) addNote(summary, say`${file.name}: ${note}`);
}
