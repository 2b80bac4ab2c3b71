import { describe, type BasketmineError } from '../../../common/errors.js';
import type { Message } from '../../../common/message.js';
import { counted } from '../../../common/wording.js';
import { givesItems, picksColumns, type Batch, type Projection } from '../../../rows/batch.js';
import { SAMPLE_CELLS, JUDGED_ROWS } from '../../../rows/detect/layout.js';
import { Fault, rowError } from '../../../rows/fault.js';
import { cleanCell, FILE_VALUES } from '../../../rows/values.js';
import { footerNotes, titleDoubt, unitNotes } from '../../detect/stray-rows.js';
import { findTable } from '../../detect/find-table.js';
import type { UnpackedFile } from '../../input/open.js';
import { FOOTER_CELLS, FOOTER_ROWS } from '../../parse/cell-scanner.js';
import type { FileContext } from '../../parse/parsers.js';
import { RowRule } from '../../parse/row-rule.js';
import type { FileFormat } from '../../summary.js';
import { buildBatches, type RowRun } from '../built-batches.js';
import type { FileRequest, FileShape, FileTable } from '../format.js';
import { Merges, spread, type MergedRow } from './merges.js';
import type { Parts } from './parts.js';
import { columnLetters, ERROR, SheetRows, UNCALCULATED, type Lookups, type SheetRow } from './sheet-rows.js';

export interface ChosenSheet {
  name: string;
  path: string;
  parts: Parts;
  lookups: Lookups;
  needsRecalculation: boolean;
  sheets: string[];
  notes: Message[];
  /** If it is only the likeliest of several: the option that reads it, and those like it. */
  guess?: { sheet: string | string[] };
}

/** A few bytes can stand for a row of 16,384 cells, through a gap or a merged range. */
const UNCHECKED_CELLS = 2 ** 24;
const MAX_CELLS_PER_BYTE = 100;

/** One sheet of a workbook, read as the CSV file that a spreadsheet would save of it. */
export class SheetTable implements FileTable {
  readonly values = FILE_VALUES;
  readonly name: string;
  readonly sheets: string[];
  readonly choice: ChosenSheet['guess'];
  shape!: FileShape;
  isEmpty = false;
  private readonly source: SheetRows;
  private readonly pieces: ReturnType<SheetRows['read']>;
  /** Rows that have been parsed and not yet given. Those of the sample have had their merges applied. */
  private held: (SheetRow | MergedRow)[] = [];
  private previousRow = 0;
  private done = 0;
  private cellCount = 0;
  private errorCount = 0;

  private constructor(
    readonly file: UnpackedFile,
    private readonly sheet: ChosenSheet,
    private readonly merges: Merges,
    private readonly context: FileContext,
    isOneOfSeveral = false,
  ) {
    this.name = isOneOfSeveral && sheet.sheets.length > 1 ? `${file.name}, sheet ${describe(sheet.name)}` : file.name;
    this.sheets = sheet.sheets;
    this.choice = sheet.guess;
    this.source = new SheetRows(sheet.parts, sheet.path, sheet.lookups);
    this.pieces = this.source.read();
  }

  static async open(
    file: UnpackedFile,
    sheet: ChosenSheet,
    request: FileRequest,
    context: FileContext,
  ): Promise<SheetTable> {
    const merges = await Merges.read(sheet.parts, sheet.path);
    const table = new SheetTable(file, sheet, merges, context, request.isOneOfSeveral);
    await table.findShape(request);
    return table;
  }

  get format(): FileFormat {
    const { name, compression } = this.file;
    const { header, columns } = this.shape;
    const sheet = this.sheet.name;
    return { name, format: 'xlsx', sheet, ...(compression && { compression }), encoding: 'utf-8', header, columns };
  }

  notes(lastRows: string[][]): Message[] {
    const { shape, errorCount } = this;
    const { zero, other } = this.source.formulas;
    const notes = [...this.sheet.notes, ...(shape.notes ?? []), ...footerNotes(lastRows, shape)];
    if (shape.header && shape.layout !== 'baskets') notes.push(...unitNotes(shape.rows));
    if (errorCount > 0) notes.push(`Errors such as #N/A, in ${counted(errorCount, 'cell')}, were taken as empty.`);
    if (this.sheet.needsRecalculation && zero > 0 && other === 0) {
      notes.push(
        'All its formulas have the saved value 0. To have them worked out, open and save it in a spreadsheet.',
      );
    }
    return notes;
  }

  errorOf(fault: Fault, rowsAbove?: number): BasketmineError {
    return rowError(this.name, fault, rowsAbove);
  }

  read(projection: Projection, phase: string): AsyncIterable<Batch> {
    return buildBatches(this, this.runs(projection), { projection, phase }, this.context);
  }

  private async findShape(request: FileRequest): Promise<void> {
    const { held } = this;
    const sample: string[][] = [];
    let width = 0;
    // A merged title would look like a header. So values spread only from the first row that is plainly the table's.
    let isInTable = false;
    while (sample.length < JUDGED_ROWS && sample.length * width < SAMPLE_CELLS) {
      while (held.length === sample.length && (await this.parseMore()));
      if (held.length === sample.length) break;
      const row = (held[sample.length] = this.merges.apply(held[sample.length]));
      isInTable ||= row.spans.length === 0 && row.cells.filter(Boolean).length > 1;
      const cells = Array.from(isInTable ? spread(row) : row.cells, (cell) =>
        typeof cell === 'string' ? cleanCell(cell) : '',
      );
      width = Math.max(width, cells.length);
      sample.push(cells);
    }
    const places = [...sample.keys()].filter((at) => sample[at].some(Boolean));
    const rows = places.map((at) => Array.from({ length: width }, (_, column) => sample[at][column] ?? ''));
    const { headerRow, ...shape } = findTable(rows, request);
    const above = held.splice(0, (places[headerRow] ?? -1) + 1);
    const header = above.at(-1);
    if (header?.cells.includes(UNCALCULATED)) throw uncalculated(header.cells.indexOf(UNCALCULATED), header.number);
    this.shape = { ...shape, header: headerRow >= 0, preamble: Math.max(0, above.length - 1) };
    const gaps = held.slice(1, sample.length).map(({ number }, at) => number > held[at].number + 1);
    if (!header) Object.assign(this.shape, titleDoubt(shape, gaps.lastIndexOf(true) === 0, request.options));
    this.previousRow = header?.number ?? 0;
    this.isEmpty = !header && held.length === 0;
  }

  /** False at the end of the sheet. */
  private async parseMore(): Promise<boolean> {
    const next = await this.pieces.next();
    if (next.done) return false;
    this.held.push(...next.value[0]);
    this.done = next.value[1];
    return true;
  }

  private async *runs(projection: Projection): AsyncGenerator<RowRun> {
    const total = this.sheet.parts.sizeOf(this.sheet.path);
    // The last rows wait for the end, since they may be a footer.
    do {
      const rows = this.held.splice(0, this.held.length - FOOTER_ROWS);
      yield { rows: (counts) => this.rowsOf(rows, projection, counts), done: this.done, total };
    } while (await this.parseMore());
    let last: [string[], number][] = [];
    yield {
      rows: (counts) => this.rowsOf(this.held, projection, counts, (last = [])),
      lastRows: () => last.map(([cells]) => cells.slice(0, FOOTER_CELLS).map(cleanCell)),
      done: total,
      total,
    };
  }

  private *rowsOf(
    rows: (SheetRow | MergedRow)[],
    projection: Projection,
    counts: Batch['counts'],
    given?: [string[], number][],
  ): Iterable<[string[], number]> {
    const { columns, header, blankIsUnset, layout } = this.shape;
    const isTable = header && (layout !== 'baskets' || picksColumns(projection));
    const rule = new RowRule({ columns, hasHeaderRow: isTable, blankBelow: 0 });
    const isRead = (at: number): boolean => projection.cells.includes(at) || givesItems(projection, at);
    const give = (cells: string[], number: number): [string[], number] => {
      this.cellCount += Math.max(cells.length, columns.length);
      if (this.cellCount > UNCHECKED_CELLS + MAX_CELLS_PER_BYTE * this.done) throw tooSparse();
      given?.push([cells, number - 1]);
      return [cells, number - 1];
    };

    for (const row of rows) {
      // A sheet leaves its blank rows out.
      if (!blankIsUnset) counts.blank += row.number - this.previousRow - 1;
      else for (let number = this.previousRow + 1; number < row.number; number++) yield give([], number);
      this.previousRow = row.number;
      const merged = spread('spans' in row ? row : this.merges.apply(row), isTable ? columns : undefined);
      const cells: string[] = [];
      for (let at = 0; at < merged.length; at++) {
        const cell = merged[at] ?? '';
        if (cell === UNCALCULATED && isRead(at)) throw uncalculated(at, row.number);
        if (cell === ERROR && isRead(at)) this.errorCount++;
        cells.push(typeof cell === 'string' ? cell : '');
      }
      // A sheet's rows have no width of their own, so none is too short or too long.
      if (rule.isRepeatedHeader(cells)) counts.preamble++;
      else yield give(cells, row.number);
    }
  }
}

const uncalculated = (column: number, row: number): Fault =>
  new Fault(
    `The cell ${columnLetters(column)}${row} has a formula and no saved value. Open and save the workbook in a spreadsheet, which works it out.`,
  );

const tooSparse = (): Fault =>
  new Fault(
    'Counting empty and merged ones, the sheet has over 100 cells for each of its bytes. Delete its far columns, or save it as CSV.',
    'LIMIT_EXCEEDED',
  );
