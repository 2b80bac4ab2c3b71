// Spark hands over a file's lines, and the plan of `fromFile` makes rows of them, so that a cluster sees the rows and
// items that one machine would. A row that passes is printed as its cells and then its items, all as JSON strings:
//
//   "cell" TAB "cell" TAB "item","item"
//
// The last line is `#` and the task's tally, or `#unsafe` if the task had a piece of a file that must be read whole.
// A task with no input prints `#empty`, so that a file that was emptied cannot pass unseen.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { BasketmineError } from '../../common/errors.js';
import { Scope } from '../../common/scope.js';
import { droppedLineNotes, overruledNotes } from '../../io/detect/doubts.js';
import type { FileRequest, FileTable } from '../../io/formats/format.js';
import { openTables } from '../../io/open-tables.js';
import { withParsers, type FileContext } from '../../io/parse/parsers.js';
import type { ValueDictionary } from '../../rows/batch.js';
import { Fault } from '../../rows/fault.js';
import { RowPlan } from '../../rows/plan.js';
import type { Where } from '../../rows/steps/filters.js';
import type { Rows } from '../../rows/steps/rows.js';
import type { TaskTally } from '../summary.js';
import { openPiece, type SplitFile } from './file-piece.js';
import { ParquetTable } from './parquet-table.js';
import { pipedFile } from './piped-file.js';

/** `cells` are the columns to print before the items, and `where` has the conditions on the file's own columns. */
type RowSettings = { request: FileRequest; cells: string[]; where: Where };

interface StepSettings extends Partial<SplitFile> {
  /** The path of the `RowSettings`. The values of `where` may be too many for a command line. */
  file: string;
  /** True for a joined file, which has no items, and whose key is the first of `cells`. */
  isJoined: boolean;
  /** For Parquet, the path of its description. */
  parquet?: string;
}

type TaskTable = Omit<FileTable, 'file'>;

/** Where a task's rows stand in their file. */
type PlaceInFile = { isPiece: boolean; isFirst: boolean; isLast: boolean };

const WHOLE: PlaceInFile = { isPiece: false, isFirst: true, isLast: true };
const UNSAFE_PIECE = '#unsafe';
const NO_INPUT = '#empty';
const NAMED_ITEMS = 'Its @ITEM names cannot be kept on Spark. Move them to a file of their own.';

const settingsIn = (file: string): RowSettings => JSON.parse(readFileSync(file, 'utf8'));

const newContext = (): FileContext => withParsers({ workers: 0, memoryLimit: Infinity, scope: new Scope() });

async function* opened({ parquet }: StepSettings, request: FileRequest): AsyncGenerator<TaskTable> {
  if (parquet) return yield new ParquetTable(parquet, request, newContext());
  const stream = pipedFile(request.options.encoding);
  if (stream) yield* openTables(stream, request, newContext());
}

/** Prints the indexes of those of `cells` that the file has. The file may be cut short. */
export async function* columns(step: StepSettings): AsyncGenerator<Iterable<string>> {
  const { request, cells } = settingsIn(step.file);
  for await (const table of opened(step, request)) {
    const plan = new RowPlan(table);
    yield cells.flatMap((name, at) => (plan.has(name) ? [String(at)] : []));
  }
}

export async function* rows(step: StepSettings): AsyncGenerator<Iterable<string>> {
  const settings = settingsIn(step.file);
  if (step.head) return yield* pieceRows(step as SplitFile, settings, step.isJoined);
  let hasInput = false;
  for await (const table of opened(step, settings.request)) {
    hasInput = true;
    yield* tableRows(table, WHOLE, settings, step.isJoined);
  }
  if (!hasInput) yield [NO_INPUT];
}

/**
 * The rows of one piece of a split file. An error may only mean that the cut fell within a record, so the piece is
 * marked unsafe. If the error is the file's own, reading the file whole finds it again, and knows its line.
 */
async function* pieceRows(file: SplitFile, settings: RowSettings, isJoined: boolean): AsyncGenerator<string[]> {
  const piece = pipedFile(settings.request.options.encoding);
  if (!piece) return yield [NO_INPUT];
  const part = { isPiece: true, isFirst: piece.start === 0, isLast: piece.end >= file.size };
  try {
    const table = await openPiece(piece, file, settings.request, newContext());
    yield* table ? tableRows(table, part, settings, isJoined) : [[UNSAFE_PIECE]];
  } catch (error) {
    if (!(error instanceof BasketmineError)) throw error;
    yield [UNSAFE_PIECE];
  }
}

async function* tableRows(
  table: TaskTable,
  part: PlaceInFile,
  settings: RowSettings,
  isJoined: boolean,
): AsyncGenerator<string[]> {
  const { shape } = table;
  const { options } = settings.request;
  if (shape.labels) throw table.errorOf(new Fault(NAMED_ITEMS));
  const where = Object.fromEntries(settings.where);
  const plan = new RowPlan(table, { ...options, where });
  const print = rowPrinter(plan, table.isEmpty ? [] : planCells(plan, settings, isJoined), isJoined);

  const skipped = { blank: 0, preamble: part.isFirst ? shape.preamble : 0, where: 0, noKey: 0 };
  const counts = { rows: 0, kept: 0, short: 0 };
  const lastRows: string[][] = [];
  const hash = createHash('sha256');
  for await (const batch of table.read(plan.projection, 'reading')) {
    const rows = plan.rowsOf(batch);
    const lines = print(rows);
    rows.throwFault(table);
    if (lines.length > 0) {
      const text = lines.join('\n');
      hash.update(text).update('\n');
      yield [text];
    }
    counts.rows += batch.size;
    counts.kept += lines.length;
    counts.short += batch.counts.short;
    skipped.blank += batch.counts.blank;
    skipped.preamble += batch.counts.preamble;
    if (part.isLast) lastRows.push(...rows.lastRows());
  }
  for (const { cause, dropped } of plan.filters) skipped[cause] += dropped;

  // Other pieces may hold the cells that settle a doubt.
  const doubts = plan.doubts();
  if (part.isPiece && doubts.length > 0) return yield [UNSAFE_PIECE];
  const tally: TaskTally = {
    digest: hash.digest('hex'),
    file: { ...table.format, layout: shape.layout!, rows: counts.rows },
    skipped,
    kept: counts.kept,
    short: counts.short,
    unread: plan.unread(),
    notes: [
      ...table.notes(lastRows),
      ...doubts,
      ...droppedLineNotes(shape, { ...options, where }),
      ...overruledNotes(shape, { ...options, where }),
    ],
  };
  yield [`#${JSON.stringify(tally)}`];
}

/** Gives a function that turns a batch's rows into the lines that the top of this file describes. */
function rowPrinter(plan: RowPlan, cells: number[], isJoined: boolean): (rows: Rows) => string[] {
  /** The JSON of each value's item, or `''` if it gives none. */
  const printed = new WeakMap<ValueDictionary, (string | undefined)[]>();
  return (rows) => {
    const { dictionary, lists } = rows.batch;
    const json = printed.get(dictionary) ?? [];
    printed.set(dictionary, json);
    while (json.length < dictionary.values.length) json.push(undefined);
    const print = (valueId: number): string => {
      const value = dictionary.values.at(valueId)!;
      const item = value && plan.itemOf(value, dictionary.columns[valueId]);
      return item || plan.projection.list!.kind === 'text' ? JSON.stringify(item) : '';
    };

    const lines: string[] = [];
    const printers = cells.map((cell) => rows.perValue(cell, JSON.stringify));
    rows.keep((row) => {
      const items = [];
      for (let at = lists.offsets[row]; at < lists.offsets[row + 1]; at++) {
        const item = (json[lists.items[at]] ??= print(lists.items[at]));
        if (item) items.push(item);
      }
      lines.push([...printers.map((printer) => printer(row)), ...(isJoined ? [] : [items])].join('\t'));
    });
    return lines;
  };
}

/** Tells the plan which columns to take, and gives the place of each of `cells` in its batches. */
function planCells(plan: RowPlan, { request, cells }: RowSettings, isJoined: boolean): number[] {
  const { options } = request;
  plan.select();
  if (isJoined) return cells.map((name, at) => (at === 0 ? plan.filledCell(name) : plan.cell(name)));
  for (const { on } of options.join ?? []) plan.columnOf(on);
  const places = cells.map((name) => plan.cell(name));
  plan.takeItems('text');
  return places;
}
