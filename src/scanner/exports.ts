/** An address in the scanner's memory. */
type Pointer = number;

/** What assembly/scanner/index.ts exports. Each function is described where it is defined. */
export interface ScannerExports {
  memory: WebAssembly.Memory;
  reset(): void;
  createList(): Pointer;
  clearList(list: Pointer): void;
  reserveBytes(buffer: Pointer, length: number): Pointer;

  createTable(): Pointer;
  clearTable(table: Pointer): void;
  tableBytes(table: Pointer): number;
  describeValues(table: Pointer, firstId: number, list: Pointer): Pointer;

  createSeparators(positions: Pointer, rows: Pointer): Pointer;
  findSeparators(found: Pointer, text: Pointer, length: number, delimiter: number, quote: number): number;
  createCellScanner(
    separators: Pointer,
    rows: Pointer,
    headerWidth: number,
    hasComments: boolean,
    fieldCount: number,
    restRole: number,
  ): Pointer;
  setField(scanner: Pointer, field: number, role: number, headerStart: number): void;
  findRows(scanner: Pointer, text: Pointer, counts: Pointer): void;
  rowNumber(scanner: Pointer, index: number): number;
  takeLines(scanner: Pointer, lines: Pointer): void;
  takeColumn(scanner: Pointer, text: Pointer, field: number, values: Pointer, ids: Pointer): void;
  takeLists(scanner: Pointer, text: Pointer, values: Pointer, offsets: Pointer, items: Pointer): void;

  createWordScanner(
    plainRows: Pointer,
    keepsRepeats: boolean,
    words: Pointer,
    splitWords: Pointer,
    items: Pointer,
  ): Pointer;
  addFingerprint(start: Pointer, length: number, list: Pointer): void;
  scanWords(scanner: Pointer, start: Pointer, end: Pointer): number;
  startOver(scanner: Pointer, mostBytes: number): number;
}
