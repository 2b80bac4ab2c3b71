// What the options ask of each row of one file, and which part of that the parsers can do.
import { joinMessages, option, say } from '../../common/message.js';
import { listOf } from '../../rows/options.js';
import { describe } from '../../common/errors.js';
import type { ScanOptions } from '../../text/scanner.js';
import type { DateOptions } from '../dates.js';
import { ambiguity } from '../detect/kinds.js';
import { fileError, listNames } from '../fault.js';
import type { FileOptions } from '../options.js';
import type { Plan } from '../parse/plan.js';
import { Planner } from '../planner.js';
import type { TableFile } from '../table-file.js';
import type { JoinedFile, KeyTest, Where } from './joined-file.js';
import type { Labeller, ValueCounts } from './labeller.js';

export interface Request {
  options: FileOptions;
  joins: JoinedFile[];
  labeller: Labeller;
  /** Absent where parsers do not scan the text, and hand it back as a cell. */
  scanOptions?: ScanOptions;
  by?: { column: string; date?: DateOptions };
}

/** The numbers are places among a row's cells, or -1. */
export interface RowPlan {
  plan: Plan;
  key: number;
  tag: number;
  text: number;
  label?: { cell: number; counts: ValueCounts };
  joinTests: { cell: number; passes: KeyTest }[];
}

export const emptyPlan = (file: TableFile): RowPlan => ({
  plan: new Planner(file).plan(),
  key: -1,
  tag: -1,
  text: -1,
  joinTests: [],
});

export async function planRows(file: TableFile, request: Request): Promise<RowPlan> {
  const { options, joins, labeller, scanOptions, by } = request;
  const { basket, item, label, text } = options;
  const { layout, listColumn, columns, rows, header } = file.shape;
  const elsewhere = joins.map(
    ({ first }) =>
      say` For ${option('where')} and ${option('label')}, ${first.name} adds ${listNames(first.shape.columns)}.`,
  );
  const planner = new Planner(file, joinMessages(elsewhere, ''));
  const holderOf = (column: string): JoinedFile | undefined =>
    planner.has(column) ? undefined : joins.find((join) => join.has(column));

  const key = basket === undefined ? -1 : planner.cell(basket, { isKey: true });
  const tag = by ? planner.cell(by.column, { isKey: true, date: by.date }) : -1;
  const joinedWhere = new Map<JoinedFile, Where>();
  for (const [column, values] of Object.entries(options.where ?? {})) {
    const holder = holderOf(column);
    if (holder) joinedWhere.set(holder, [...(joinedWhere.get(holder) ?? []), [column, values]]);
    else planner.filter(column, values);
  }
  for (const { join } of joins) planner.require(join.on);
  const tested = [...joinedWhere].map(([file, where]) => ({ file, where, cell: planner.cell(file.join.on) }));

  let labelPlan;
  if (label !== undefined) {
    const holder = holderOf(label);
    const counts = holder ? labeller.joinTo(holder, planner.isSame(holder.join.on, item!)) : labeller.own;
    labelPlan = counts && { cell: planner.cell(holder?.join.on ?? label), counts };
  }

  if (!layout) throw fileError(file.name, ambiguity(columns, rows, header));
  if (layout === 'text' && text === undefined && columns.length > 0) {
    throw fileError(
      file.name,
      say`Set ${option('text')} to one of its columns: ${listNames(columns)}.`,
      'INVALID_OPTION',
    );
  }
  let textCell = -1;
  if (layout !== 'text') {
    const kind = layout === 'onehot' || layout === 'table' ? layout : 'values';
    planner.cellItems(kind, listOf(item ?? options.columns ?? listColumn));
  } else if (scanOptions) {
    planner.words(text, scanOptions);
  } else {
    textCell = planner.cell(text!, { isVerbatim: true });
  }
  if (item !== undefined && key < 0 && !file.shape.hasLists) {
    throw fileError(
      file.name,
      say`Each row has one item in ${describe(item)}. Set ${option('basket')} to the column that says which rows belong together. The columns are ${listNames(columns)}.`,
      'INVALID_OPTION',
    );
  }

  // Last, since it reads the joined files: a mistake in the options should not have to wait for that.
  const joinTests = [];
  for (const { file, where, cell } of tested) joinTests.push({ cell, passes: await file.keyTest(where) });
  return { plan: planner.plan(), key, tag, text: textCell, label: labelPlan, joinTests };
}
