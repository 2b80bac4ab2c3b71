import { describe } from '../../common/errors.js';
import { option, say } from '../../common/message.js';
import { WordScanner } from '../../text/scanner.js';
import { ByteList, ByteTable } from '../byte-table.js';
import { countLines } from '../bytes.js';
import { dayOf, type DateOptions } from '../dates.js';
import { Fault, place } from '../fault.js';
import { Cell, cleanCell, isBlankFrom } from '../formats/cell.js';
import { recordsOf } from '../formats/dialect.js';
import { isPlainFlag } from '../formats/flags.js';
import type { Records } from '../formats/records.js';
import { CellItems } from './cell-items.js';
import { noRows, type Block, type CellPlan, type ParsedBlock, type Plan, type RowCounts } from './plan.js';

/** Joins the parts of a key. UTF-8 never has this byte. */
const KEY_SEPARATOR = Uint8Array.of(0xff);

// So much of the end of a file is handed on, to look for a total or a footer in.
const FOOTER_BYTES = 512;
const FOOTER_ROWS = 3;
const FOOTER_CELLS = 200;

/** Parses blocks of one file, on any thread. It keeps its ids from block to block, so each word is sent once. */
export class BlockParser {
  private readonly cell = new Cell();
  private readonly cells = new ByteList();
  private readonly filters: { field: number; values: ByteTable }[];
  private readonly header: ByteTable;
  private readonly headerIds: number[];
  private readonly scanner?: WordScanner;
  private readonly cellItems?: CellItems;
  private lastDate = { cell: '', day: '' };

  /** `previous` parsed an earlier file of the same reading, and hands on the words that it knows. */
  constructor(
    private readonly plan: Plan,
    previous?: BlockParser,
  ) {
    const { items, columns } = plan;
    this.filters = plan.filters.map(({ field, values }) => ({ field, values: ByteTable.of(values) }));
    this.header = new ByteTable();
    // Under a header such as `0,1`, a row that looks the same is data.
    this.headerIds = columns.every(isPlainFlag) ? [] : columns.map((name) => this.header.internText(name));
    this.scanner = previous?.scanner;
    if (items.kind === 'text') this.scanner ??= new WordScanner(items.scanOptions);
    else if (items.kind !== 'none') this.cellItems = new CellItems(items, columns);
  }

  /** May change the block's bytes. */
  parse(block: Block): ParsedBlock {
    const lineCount = countLines(block.bytes);
    const records = recordsOf(block.bytes, this.plan.dialect, block.isLast);
    const counts = noRows();
    let fault = block.fault && { ...block.fault, linesBefore: lineCount + block.fault.linesBefore };
    let rowCount = 0;
    const lastRows = [];
    const mayHaveFooter = block.isLast && this.plan.dialect.format === 'delimited';
    const footerStart = block.bytes.length - (mayHaveFooter ? FOOTER_BYTES : 0);
    this.cells.truncate(0);
    try {
      while (records.next()) {
        if (!this.addRow(records, counts)) continue;
        rowCount++;
        if (records.end > footerStart) lastRows.push(records.texts(FOOTER_CELLS).map(cleanCell));
      }
    } catch (error) {
      fault = place(error, countLines(block.bytes.subarray(0, records.start)));
    }
    counts.preamble += records.comments;

    const scanned = this.scanner?.take();
    const taken = this.cellItems?.take();
    return {
      rowCount,
      cells: this.cells.since(0),
      lists: taken?.lists ?? {
        offsets: scanned?.offsets ?? new Uint32Array(1),
        items: scanned?.items ?? new Uint32Array(),
      },
      newWords: scanned?.newWords ?? '',
      newItems: taken?.newItems ?? new ByteList().since(0),
      isFresh: taken?.isFresh ?? false,
      fingerprints: scanned?.fingerprints ?? new Uint32Array(),
      lastRows: lastRows.slice(-FOOTER_ROWS),
      counts,
      lineCount,
      fault,
    };
  }

  /** False if the row is skipped. */
  private addRow(records: Records, counts: RowCounts): boolean {
    const cause = this.causeToSkip(records, counts);
    if (cause) {
      counts[cause]++;
      return false;
    }
    const { cell, plan } = this;
    if (plan.items.kind === 'text') {
      cell.trim(records, plan.items.field);
      this.scanner!.scan(cell.bytes, cell.start, cell.end);
    } else {
      this.cellItems?.addRow(records);
    }
    return true;
  }

  /** Adds the row's cells, unless there is a cause to skip it. */
  private causeToSkip(records: Records, counts: RowCounts): keyof RowCounts | undefined {
    const { cell, cells, plan } = this;
    if (records.count < plan.blankBelow && isBlankFrom(records, 0)) return 'blank';
    if (plan.hasHeaderRow) {
      if (this.repeatsHeader(records)) return 'preamble';
      if (records.count > plan.columns.length && !isBlankFrom(records, plan.columns.length))
        throw this.tooWide(records);
      if (records.count < plan.columns.length) counts.short++;
    }
    counts.rows++;
    for (const { field, values } of this.filters) {
      cell.clean(records, field);
      if (values.find(cell.bytes, cell.start, cell.end) < 0) return 'where';
    }
    const before = cells.size;
    for (const wanted of plan.cells) {
      if (this.addCell(records, wanted) || !wanted.isKey) continue;
      cells.truncate(before);
      return 'noKey';
    }
  }

  /** False if the value is empty. */
  private addCell(records: Records, { fields, date, isVerbatim }: CellPlan): boolean {
    const { cell, cells } = this;
    let isFilled = true;
    for (let part = 0; isFilled && part < fields.length; part++) {
      isFilled = isVerbatim ? cell.trim(records, fields[part]) : cell.clean(records, fields[part]);
      if (isFilled && date) cell.set(this.dayOf(cell.text, date));
      if (part > 0) cells.extend(KEY_SEPARATOR, 0, 1);
      cells.extend(cell.bytes, cell.start, cell.end);
    }
    if (!isFilled) cells.discard();
    cells.close();
    return isFilled;
  }

  private dayOf(cell: string, options: DateOptions): string {
    if (cell === this.lastDate.cell) return this.lastDate.day;
    const day = dayOf(cell, options);
    if (!day) {
      const order = options.dateOrder ? ` in the order ${options.dateOrder}` : '';
      throw new Fault(
        say`${describe(cell)} is not a date${order}. Write it like 2022-03-01, or leave out ${option('period')}.`,
      );
    }
    this.lastDate = { cell, day };
    return day;
  }

  /** As where files were put end to end. With one column, a row cannot be told from the header. */
  private repeatsHeader(records: Records): boolean {
    const { cell, header, headerIds } = this;
    if (headerIds.length < 2) return false;
    for (let field = 0; field < headerIds.length; field++) {
      cell.clean(records, field);
      const id = headerIds[field];
      if (cell.end - cell.start !== header.offsets[id + 1] - header.offsets[id]) return false;
      if (header.find(cell.bytes, cell.start, cell.end) !== id) return false;
    }
    return true;
  }

  private tooWide({ count }: Records): Fault {
    return new Fault(
      say`This row has ${count} cells, and the header has ${this.plan.columns.length}. Put quotes around a cell that holds the delimiter, or set ${option('delimiter')} or ${option('quote')}.`,
    );
  }
}
