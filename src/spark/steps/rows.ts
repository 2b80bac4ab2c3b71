// Spark hands over a file's lines, and the parser of `fromFile` makes rows of them, so that a cluster sees the cells
// that one machine would. A row is printed as its cells and then its items, all as JSON strings:
//
//   "cell" TAB "cell" TAB "item","item"
import { option, say } from '../../common/message.js';
import { listOf } from '../../rows/options.js';
import { ByteTable } from '../../io/byte-table.js';
import { toText } from '../../io/bytes.js';
import { ambiguity } from '../../io/detect/kinds.js';
import type { Wish } from '../../io/detect/shape.js';
import { fileError } from '../../io/fault.js';
import { Scope } from '../../io/input/scope.js';
import type { FileOptions } from '../../io/options.js';
import type { Rows } from '../../io/parse/lane.js';
import type { Plan } from '../../io/parse/plan.js';
import { Planner } from '../../io/planner.js';
import { contextOf, TableFile } from '../../io/table-file.js';
import { pipedFile } from './piped-file.js';

interface RowSettings {
  wish: Wish;
  /** The columns to print before the items. */
  cells: string[];
  /** True for a joined file, which has no items. */
  isLookup?: boolean;
}

async function* opened(wish: Wish, scope: Scope): AsyncGenerator<TableFile> {
  const stream = pipedFile(wish.options.encoding);
  if (stream) yield* TableFile.open(stream, wish, scope);
}

/** Prints the positions of those of `cells` that the file has. The file may be cut short. */
export async function* columns({ wish, cells }: RowSettings): AsyncGenerator<Iterable<string>> {
  for await (const file of opened(wish, new Scope())) {
    const planner = new Planner(file);
    yield cells.flatMap((name, at) => (planner.has(name) ? [String(at)] : []));
  }
}

export async function* rows({ wish, cells, isLookup }: RowSettings): AsyncGenerator<Iterable<string>> {
  const scope = new Scope();
  for await (const file of opened(wish, scope)) {
    const planner = new Planner(file);
    if (!file.isEmpty) for (const name of cells) planner.cell(name);
    const plan = file.isEmpty || isLookup ? planner.plan() : planItems(file, planner, wish.options);
    const printer = new RowPrinter(plan);
    for await (const block of file.read(plan, contextOf({ workers: 0, memoryLimit: Infinity }, scope), 'reading')) {
      yield printer.linesOf(block);
    }
  }
}

function planItems({ name, shape }: TableFile, planner: Planner, { basket, item, text, columns }: FileOptions): Plan {
  const { layout } = shape;
  if (!layout) throw fileError(name, ambiguity(shape.columns, shape.rows, shape.header));
  if (shape.labels) throw fileError(name, 'Its @ITEM names cannot be kept on Spark. Move them to a file of their own.');
  if (item !== undefined && basket === undefined && !shape.hasLists) {
    throw fileError(
      name,
      say`Each row has one item. Give ${option('basket')}, the column that groups them.`,
      'INVALID_OPTION',
    );
  }
  if (layout !== 'text') {
    const kind = layout === 'onehot' || layout === 'table' ? layout : 'values';
    planner.cellItems(kind, listOf(item ?? columns ?? shape.listColumn));
    return planner.plan();
  }
  planner.cell(listOf(text), { isVerbatim: true });
  const plan = planner.plan();
  // Where a line is a text, it is the only field.
  if (text === undefined) plan.cells.at(-1)!.fields = [0];
  return plan;
}

class RowPrinter {
  /** Each item's JSON, for as long as the parser keeps its ids. */
  private known?: { lexicon: Rows['lexicon']; table: ByteTable; json: string[] };

  constructor(private readonly plan: Plan) {}

  *linesOf({ rowCount, cells, lists, lexicon }: Rows): Generator<string> {
    const width = this.plan.cells.length;
    const hasItems = this.plan.items.kind !== 'none';
    if (lexicon !== this.known?.lexicon) this.known = { lexicon, table: new ByteTable(), json: [] };
    const { table, json } = this.known;
    lexicon.share(lists.items, 0, lists.items.length, table);

    for (let row = 0, cell = 0; row < rowCount; row++) {
      let line = '';
      for (let column = 0; column < width; column++, cell++) {
        if (column > 0) line += '\t';
        line += JSON.stringify(toText(cells.bytes, cells.offsets[cell], cells.offsets[cell + 1]));
      }
      if (hasItems && width > 0) line += '\t';
      for (let at = lists.offsets[row]; hasItems && at < lists.offsets[row + 1]; at++) {
        if (at > lists.offsets[row]) line += ',';
        line += json[lists.items[at]] ??= JSON.stringify(table.textOf(lists.items[at]));
      }
      yield line;
    }
  }
}
