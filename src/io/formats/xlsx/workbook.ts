// Finds a workbook's sheets, and chooses the one to read.
import { describe } from '../../../common/errors.js';
import { option, say, type Message } from '../../../common/message.js';
import { foldName } from '../../../rows/detect/columns.js';
import { Fault, listNames } from '../../../rows/fault.js';
import type { UnpackedFile } from '../../input/open.js';
import { listMembers, spreadsheetKind } from '../../input/zip.js';
import type { FileContext } from '../../parse/parsers.js';
import type { FileRequest, FileTable } from '../format.js';
import { readNumberFormats } from './number-formats.js';
import { Parts } from './parts.js';
import { SheetRows, type Lookups, type SheetRow } from './sheet-rows.js';
import { SheetTable, type ChosenSheet } from './sheet-table.js';
import { readSharedStrings, unescaped } from './strings.js';
import { damaged, decodeEntities } from './xml.js';
import '../../lazy-neighbours.js';

interface Sheet {
  name: string;
  /** Absent for a chart or a macro. */
  path?: string;
  isHidden: boolean;
}

interface Workbook {
  parts: Parts;
  sheets: Sheet[];
  lookups: Lookups;
  /** Whether it asks to have its formulas worked out when it is opened. */
  needsRecalculation: boolean;
}

const OTHER_KINDS = {
  xlsb: 'a binary Excel workbook (.xlsb)',
  ods: 'an OpenDocument workbook (.ods) or document',
  numbers: 'a workbook of Apple Numbers',
};
const MAX_SHEETS = 10_000;

export async function open(file: UnpackedFile, request: FileRequest, context: FileContext): Promise<FileTable> {
  const members = await listMembers(file.seekable!);
  const kind = spreadsheetKind(members)!;
  if (kind !== 'xlsx') throw new Fault(`This is ${OTHER_KINDS[kind]}. Save it as .xlsx or CSV, and read that.`);
  const workbook = await readWorkbook(new Parts(file.seekable!, members, context.scope));
  // `openTables` asks for one sheet at a time.
  const [wanted] = [request.options.sheet].flat();
  const [{ name, path }, notes, guess] =
    wanted === undefined
      ? await likeliestSheet(workbook, !!context.isPreview)
      : [chosenSheet(workbook.sheets, wanted), []];
  if (!path) throw new Fault(`The sheet ${describe(name)} is a chart or a macro, and has no cells.`);
  const sheets = workbook.sheets.map((sheet) => sheet.name);
  return SheetTable.open(file, { ...workbook, name, path, sheets, notes, guess }, request, context);
}

const isTrue = (value?: string): boolean => value === '1' || value === 'true';

async function readWorkbook(parts: Parts): Promise<Workbook> {
  const main = (await parts.relationships('')).find(({ kind }) => kind === 'officeDocument')?.path;
  if (!main) throw damaged('it does not name its main part');
  const related = await parts.relationships(main);
  const byId = new Map(related.map((each) => [each.id, each]));
  const sheets: Sheet[] = [];
  let [isFrom1904, needsRecalculation] = [false, false];
  await parts.read(main, {
    open(element, attributes) {
      if (element === 'workbookPr') isFrom1904 ||= isTrue(attributes().date1904);
      if (element === 'calcPr') needsRecalculation = isTrue(attributes().fullCalcOnLoad);
      if (element !== 'sheet') return;
      const { name = '', state = 'visible', ...others } = attributes();
      const id = Object.entries(others).find(([key]) => key.endsWith(':id'))?.[1];
      const part = byId.get(id!);
      // Excel lists the code modules of old workbooks as sheets with an empty id.
      if (!part && id !== '') throw damaged(`the sheet ${describe(name)} has no part`);
      const path = part && !/^(chart|dialog|xl(Intl)?Macro)sheet$/.test(part.kind) ? part.path : undefined;
      if (sheets.push({ name: unescaped(decodeEntities(name)), path, isHidden: state !== 'visible' }) > MAX_SHEETS) {
        throw new Fault('The workbook has over 10,000 sheets. Save the one to read by itself.', 'LIMIT_EXCEEDED');
      }
    },
  });
  if (sheets.length === 0) throw damaged('it has no sheets');
  const [strings, styles] = ['sharedStrings', 'styles'].map((wanted) => related.find(({ kind }) => kind === wanted));
  const lookups = {
    strings: strings ? await readSharedStrings(parts, strings.path) : [],
    formats: styles ? await readNumberFormats(parts, styles.path, isFrom1904) : [],
  };
  return { parts, sheets, lookups, needsRecalculation };
}

const namesOf = (sheets: Sheet[]): string => listNames(sheets.map(({ name }) => name));

/** A flag gives a string, so digits are a name if a sheet has it, and otherwise a number. */
function chosenSheet(sheets: Sheet[], wanted: string | number): Sheet {
  const text = String(wanted);
  const named =
    sheets.find(({ name }) => name === text) ?? sheets.find(({ name }) => foldName(name) === foldName(text));
  const numbered = /^\d+$/.test(text) ? sheets[Number(text) - 1] : undefined;
  const sheet = typeof wanted === 'number' ? (numbered ?? named) : (named ?? numbered);
  if (!sheet) throw new Fault(`The workbook has no sheet ${describe(wanted)}. Its sheets are ${namesOf(sheets)}.`);
  return sheet;
}

/** The first rows that hold anything. */
async function firstRowsOf({ parts, lookups }: Workbook, { path }: Sheet): Promise<SheetRow[]> {
  if (path) for await (const [rows] of new SheetRows(parts, path, lookups).read()) return rows;
  return [];
}

/** The first of the widest rows, as text. It passes over titles, which differ between sheets of the same kind. */
const headerOf = (rows: SheetRow[]): string =>
  JSON.stringify(rows.reduce((a, b) => (b.cells.length > a.cells.length ? b : a)).cells);

/**
 * The only sheet that holds data, or in a preview the largest. Hidden sheets count only if no other holds any. Where
 * there is a choice, the guess is the largest and all that have its header, such as a sheet for each month.
 */
async function likeliestSheet(
  workbook: Workbook,
  isPreview: boolean,
): Promise<[Sheet, notes: Message[], guess?: ChosenSheet['guess']]> {
  const { sheets, parts } = workbook;
  const headers = new Map<Sheet, string>();
  for (const sheet of sheets) {
    const rows = await firstRowsOf(workbook, sheet);
    if (rows.length > 0) headers.set(sheet, headerOf(rows));
  }
  const filled = [...headers.keys()];
  const shown = filled.filter(({ isHidden }) => !isHidden);
  const choices = shown.length > 0 ? shown : filled;
  if (choices.length === 0) return [sheets.find(({ path }) => path) ?? sheets[0], []];
  const largest = choices.reduce((a, b) => (parts.sizeOf(b.path!) > parts.sizeOf(a.path!) ? b : a));
  const alike = choices.filter((sheet) => headers.get(sheet) === headers.get(largest)).map(({ name }) => name);
  const guess = choices.length > 1 ? { sheet: alike.length > 1 ? alike : largest.name } : undefined;
  if (guess && !isPreview) {
    throw new Fault(
      say`The workbook has several sheets that hold data: ${namesOf(choices)}. Choose with ${option('sheet')}.${alike.length > 1 ? ' Sheets with one header can be read together, unless one repeats the rows of another.' : ''}`,
      'INVALID_INPUT',
      guess,
    );
  }
  const others = filled.filter((sheet) => sheet !== largest);
  const note = say`Its sheet ${describe(largest.name)} was read, and not ${namesOf(others)}. See ${option('sheet')}.`;
  return [largest, others.length > 0 ? [note] : [], guess];
}
