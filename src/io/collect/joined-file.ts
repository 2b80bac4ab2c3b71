// A joined file is never held: it is read once for the keys that pass `where`, and once for the labels that are needed.
import { listOf } from '../../rows/options.js';
import { ByteTable, type PackedBytes } from '../byte-table.js';
import { toText } from '../bytes.js';
import type { Wish } from '../detect/shape.js';
import { fileError } from '../fault.js';
import { cleanCell } from '../formats/cell.js';
import { aboutJoin, type FileOptions, type Join } from '../options.js';
import { Planner } from '../planner.js';
import { TableFile, type Context } from '../table-file.js';

export type Where = [column: string, values: NonNullable<FileOptions['where']>[string]][];

/** Whether a row with this key passes. */
export type KeyTest = (bytes: Uint8Array, start: number, end: number) => boolean;

export class JoinedFile {
  private readonly tests = new Map<string, KeyTest>();

  private constructor(
    readonly join: Join,
    private readonly wish: Wish,
    private readonly context: Context,
    /** Its first part, which tells the columns. */
    readonly first: TableFile,
    /** The parts after that, until they are read. */
    private rest: AsyncGenerator<TableFile> | undefined,
  ) {}

  static async open(join: Join, options: FileOptions, context: Context): Promise<JoinedFile> {
    const { file, on, ...format } = join;
    const named = [...new Set([on, ...Object.keys(options.where ?? {}), ...listOf(options.label)])];
    const wish: Wish = { options: { ...format, layout: 'table' }, named };
    const parts = TableFile.open(file, wish, context.scope);
    try {
      const first = (await parts.next()).value as TableFile;
      if (first.isEmpty) throw fileError(first.name, 'This joined file is empty.');
      new Planner(first).require(on);
      return new JoinedFile(join, wish, context, first, parts);
    } catch (error) {
      throw aboutJoin(error);
    }
  }

  has(column: string): boolean {
    return new Planner(this.first).has(column);
  }

  /** A key passes if any of its rows does. One with no row has empty cells, and passes if those would. */
  async keyTest(where: Where): Promise<KeyTest> {
    const name = JSON.stringify(where);
    if (!this.tests.has(name)) {
      const passing = await this.keysWhere(where);
      const emptyPasses = where.every(([, values]) => listOf(values).some((value) => cleanCell(String(value)) === ''));
      const all = emptyPasses ? await this.keysWhere([]) : undefined;
      this.tests.set(
        name,
        (bytes, start, end) => passing.find(bytes, start, end) >= 0 || (!!all && all.find(bytes, start, end) < 0),
      );
    }
    return this.tests.get(name)!;
  }

  /** Calls `found` for each row whose key is among `keys`, and which has a value in `column`. */
  async lookUp(keys: ByteTable, column: string, found: (key: number, value: string) => void): Promise<void> {
    for await (const { offsets, bytes } of this.cells([], column)) {
      for (let at = 0; at + 2 < offsets.length; at += 2) {
        const key = keys.find(bytes, offsets[at], offsets[at + 1]);
        if (key >= 0) found(key, toText(bytes, offsets[at + 1], offsets[at + 2]));
      }
    }
  }

  private async keysWhere(where: Where): Promise<ByteTable> {
    const keys = new ByteTable();
    for await (const { offsets, bytes } of this.cells(where)) {
      for (let at = 1; at < offsets.length; at++) keys.intern(bytes, offsets[at - 1], offsets[at]);
    }
    return keys;
  }

  /** The key, and the column's value, of each row that passes and has both. */
  private async *cells(where: Where, column?: string): AsyncGenerator<PackedBytes> {
    try {
      for await (const part of this.parts()) {
        const planner = new Planner(part);
        for (const [name, values] of where) planner.filter(name, values);
        for (const name of [this.join.on, ...listOf(column)]) planner.cell(name, { isKey: true });
        for await (const rows of part.read(planner.plan(), this.context, 'joining')) yield rows.cells;
      }
    } catch (error) {
      throw aboutJoin(error);
    }
  }

  private async *parts(): AsyncGenerator<TableFile> {
    const { rest } = this;
    this.rest = undefined;
    if (rest) yield this.first;
    yield* rest ?? TableFile.open(this.join.file, this.wish, this.context.scope);
  }
}
