// Spark hands over a file's lines, and the plan of `fromFile` makes rows of them, so that a cluster sees the rows and
// items that one machine would. A row that passes is printed as its cells and then its items, all as JSON strings:
//
//   "cell" TAB "cell" TAB "item","item"
import { readFileSync } from 'node:fs';
import { Scope } from '../../common/scope.js';
import type { FileRequest, FileTable } from '../../io/formats/format.js';
import { openTables } from '../../io/open-tables.js';
import { withParsers } from '../../io/parse/parsers.js';
import type { ValueDictionary } from '../../rows/batch.js';
import { Fault } from '../../rows/fault.js';
import { RowPlan } from '../../rows/plan.js';
import type { Where } from '../../rows/steps/filters.js';
import { pipedFile } from './piped-file.js';

/** `cells` are the columns to print before the items, and `where` has the conditions on the file's own columns. */
type RowSettings = { request: FileRequest; cells: string[]; where: Where };

interface StepSettings {
  /** The path of the `RowSettings`. The values of `where` may be too many for a command line. */
  file: string;
  /** True for a joined file, which has no items, and whose key is the first of `cells`. */
  isJoined: boolean;
}

const NAMED_ITEMS = 'Its @ITEM names cannot be kept on Spark. Move them to a file of their own.';

const settingsIn = (file: string): RowSettings => JSON.parse(readFileSync(file, 'utf8'));

async function* opened(request: FileRequest): AsyncGenerator<FileTable> {
  const stream = pipedFile(request.options.encoding);
  if (stream)
    yield* openTables(stream, request, withParsers({ workers: 0, memoryLimit: Infinity, scope: new Scope() }));
}

/** Prints the positions of those of `cells` that the file has. The file may be cut short. */
export async function* columns({ file }: StepSettings): AsyncGenerator<Iterable<string>> {
  const { request, cells } = settingsIn(file);
  for await (const table of opened(request)) {
    const plan = new RowPlan(table);
    yield cells.flatMap((name, at) => (plan.has(name) ? [String(at)] : []));
  }
}

export async function* rows({ file, isJoined }: StepSettings): AsyncGenerator<Iterable<string>> {
  const settings = settingsIn(file);
  /** The JSON of each value's item, or `''` if it gives none. */
  const printed = new WeakMap<ValueDictionary, (string | undefined)[]>();
  for await (const table of opened(settings.request)) {
    if (table.shape.labels) throw table.errorOf(new Fault(NAMED_ITEMS));
    const plan = new RowPlan(table, { ...settings.request.options, where: Object.fromEntries(settings.where) });
    const cells = table.isEmpty ? [] : planCells(plan, settings, isJoined);
    for await (const batch of table.read(plan.projection, 'reading')) {
      const rows = plan.rowsOf(batch);
      const { dictionary, lists } = batch;
      const json = printed.get(dictionary) ?? [];
      printed.set(dictionary, json);
      while (json.length < dictionary.values.length) json.push(undefined);
      const print = (id: number): string => {
        const value = dictionary.values.at(id)!;
        const item = value && plan.itemOf(value, dictionary.columns[id]);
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
      rows.throwFault(table);
      yield lines;
    }
    plan.finish();
  }
}

function planCells(plan: RowPlan, { request, cells }: RowSettings, isJoined: boolean): number[] {
  const { options } = request;
  plan.select();
  if (isJoined) return cells.map((name, at) => (at === 0 ? plan.filledCell(name) : plan.cell(name)));
  for (const { on } of options.join ?? []) plan.columnOf(on);
  const places = cells.map((name) => plan.cell(name));
  plan.takeItems('text');
  return places;
}
