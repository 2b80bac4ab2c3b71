// How a table is most likely meant. Each layout offers the readings that the columns' profiles allow, with a score. The
// best one wins, unless the baskets that it would make of the sample are absurd.
//
//   1  every cell an item      2 to 3  a table      4 to 6  order lines, text      6 to 9  lists, items in a row, marks
import { flagOf, isNoValue, isPlainFlag } from '../../rows/flags.js';
import type { TableOptions } from '../../rows/table.js';
import { kindOfColumn, shareOf, type Kind } from '../../rows/detect/kinds.js';
import { longReadings } from './long-readings.js';
import { isHeading, namesItem, namesProperty, namesText } from './names.js';
import { countsOf, noveltyOf, type Profile, type Sample } from './profile.js';

export interface Reading {
  options: TableOptions;
  score: number;
  /** The columns whose values it takes for real. */
  uses: Profile[];
  /** What it makes of the sample, where that can tell. */
  baskets?: string[][];
}

/** What is known of the first row. Under a `'heading'`, which names no column, the cells may be items as they stand. */
export type Header = 'none' | 'heading' | 'names';

/** With fewer rows and no header, a pattern may be chance. */
const FEWEST_ROWS = 6;
/** A numeric column with more values than this is better cut into ranges. */
const MOST_LEVELS = 12;

/** What is wrong with baskets that are of no use, if anything is. */
export function flawOf(
  basketCount: number,
  hasPair: boolean,
  items: readonly unknown[],
): 'one basket' | 'one item' | 'marks' | undefined {
  if (items.length > 1 && items.length < 6 && items.every((item) => isPlainFlag(String(item)))) return 'marks';
  return !hasPair ? 'one item' : basketCount < 2 ? 'one basket' : undefined;
}

/** `undefined` if no reading is of use. */
export function bestReading(sample: Sample, header: Header): Reading | undefined {
  const hasHeader = header === 'names';
  const readings = [
    ...(header === 'names' ? [] : [plainReading(sample)]),
    ...oneHotReadings(sample, hasHeader),
    ...listReadings(sample, hasHeader),
    ...rowReadings(sample, hasHeader),
    ...(sample.isRegular || hasHeader ? [...longReadings(sample, hasHeader), ...tableReadings(sample, hasHeader)] : []),
    ...textReadings(sample, header),
  ];
  const isOfUse = ({ baskets }: Reading): boolean =>
    !baskets ||
    !flawOf(
      baskets.length,
      baskets.some((items) => items.some((item) => item !== items[0])),
      [...new Set(baskets.flat())],
    );
  return readings.sort((a, b) => b.score - a.score).find(isOfUse);
}

const basketsOf = (columns: Profile[], itemOf = (cell: string, _: Profile): string | false => cell): string[][] =>
  (columns[0]?.cells ?? []).map((_, row) =>
    columns.flatMap((column) => (column.cells[row] && itemOf(column.cells[row], column)) || []),
  );

const namesOf = (columns: Profile[]): string[] => columns.map(({ name }) => name);

const skipping = (columns: Profile[]): TableOptions => (columns.length > 0 ? { skipColumns: namesOf(columns) } : {});

/** Integers and codes mix among the items of one shop. */
const familyOf = (kind: Kind): string => (kind === 'code' ? 'integer' : kind === 'prose' ? 'name' : kind);

const hasRepeats = (cells: string[]): boolean => new Set(cells).size < cells.length;

/** It is never wrong on its face, so it is not checked. */
const plainReading = ({ columns }: Sample): Reading => ({ options: { layout: 'baskets' }, score: 1, uses: columns });

function oneHotReadings({ columns, rows, isRegular }: Sample, hasHeader: boolean): Reading[] {
  // Marks in a language that we do not know still give themselves away: many columns share just one or two words.
  const narrow = columns.filter(({ counts, shared, kind }) => counts.size < 3 && shared === 1 && kind === 'name');
  const words = [...countsOf(narrow.flatMap(({ filled }) => filled))].sort((a, b) => a[1] - b[1]);
  const isForeign =
    words.length < 3 &&
    words.every(([word]) => flagOf(word) === undefined) &&
    (words.length < 2 || 2 * words[0][1] < words[1][1]);
  const [mark, unset] = isForeign ? words.map(([word]) => word) : [];
  const setOf = (cell: string): boolean | undefined =>
    cell === mark ? true : cell === unset || cell === '' ? false : flagOf(cell);

  const isMarks = ({ cells, counts, filled, countsUp }: Profile): boolean =>
    !(countsUp && counts.size > 2) &&
    [...counts.keys()].every((cell) => setOf(cell) !== undefined) &&
    (shareOf(cells, setOf) <= 0.5 || shareOf(filled, (cell) => !(+cell > 5)) >= 0.6);
  const marks = columns.filter(isMarks);
  const others = columns.filter((column) => !isMarks(column));
  const cells = marks.flatMap((column) => column.cells);
  const values = [...new Set(cells)];
  const writesUnset = values.some((cell) => cell !== '' && cell !== '?' && setOf(cell) === false);
  const hasQuantities = values.some((cell) => +cell > 1);
  const hasGaps = marks.some(
    (column, at) => at > 0 && column.cells.some((cell, row) => cell && !marks[at - 1].cells[row]),
  );
  const answers = others.filter(({ kind, counts }) => kind === 'name' && counts.size < rows.length / 2).length;
  // To skip a column of marks for one odd cell would lose an item.
  const hasStrays = others.some(
    ({ filled, counts }) => counts.size < 5 && shareOf(filled, (cell) => values.includes(cell)) >= 0.7,
  );
  const isSheet =
    !hasStrays &&
    marks.length > 1 &&
    marks.length >= 2 * answers &&
    marks.length >= others.length &&
    // A vote may be yes, no or unknown, and ratings are seldom 0.
    !(writesUnset && values.includes('?')) &&
    (!hasQuantities || (shareOf(cells, setOf) <= (writesUnset ? 0.6 : 0.8) && (writesUnset || hasGaps))) &&
    (hasHeader || (isRegular && shareOf(rows, hasRepeats) > 0.5 && (rows.length >= FEWEST_ROWS || !hasQuantities)));
  if (!isSheet) return [];
  const options: TableOptions = {
    layout: 'onehot',
    ...skipping(others),
    ...(unset && { missing: [unset] }),
  };
  return [{ options, score: 9, uses: [], baskets: basketsOf(marks, (cell, { name }) => setOf(cell)! && `${name}=`) }];
}

function listReadings({ columns }: Sample, hasHeader: boolean): Reading[] {
  return columns.flatMap((column): Reading[] => {
    const { list, name } = column;
    // With no header, the other columns could be items too.
    if (
      !list ||
      (!hasHeader && columns.some((other) => other !== column && other.shared > 0.2 && other.kind === column.kind))
    )
      return [];
    if (column.filled.length < column.cells.length / 2) return [];
    const isAlone = columns.length === 1 && column.at === 0 && !hasHeader;
    if (!hasHeader && !list.isPlain && (isAlone ? list.split === ' ' : !columns[0].isUnique || column.at === 0))
      return [];
    const options: TableOptions = isAlone
      ? { layout: 'baskets', split: list.split }
      : { item: name, split: list.split };
    const size = list.lists.flat().length / list.lists.length;
    const hint = !hasHeader ? 0 : namesItem(name) ? 0.5 : namesProperty(name) ? -0.2 : 0;
    // A list of quantities may stand beside that of the items.
    const merit = hint + Math.min(size, 5) / 100 + (kindOfColumn(list.lists.flat()) === 'name' ? 0.2 : 0);
    return [
      {
        options,
        score: (list.isPlain ? 6 : list.split === ' ' && noveltyOf(list.lists.flat()) > 0.1 ? 1.5 : 3.2) + merit,
        uses: [],
        baskets: list.lists,
      },
    ];
  });
}

/** A basket a row, beside columns that hold no items, such as its number or its date. */
function rowReadings({ columns, rows, isRegular }: Sample, hasHeader: boolean): Reading[] {
  const isRagged = new Set(rows.map((cells) => cells.length)).size > 2;
  const sharing = columns.filter(({ shared }) => shared >= 0.3);
  const tail =
    sharing.length > 1 ? sharing.slice(1).flatMap(({ filled }) => filled) : rows.map((cells) => cells.at(-1) ?? '');
  const family = familyOf(kindOfColumn(tail));
  const novelty = noveltyOf(columns.slice(1).flatMap(({ filled }) => filled));
  const ascends = rows.every((cells) => cells.every((cell, at) => !(+cell <= +cells[at - 1])));

  const isBeside = ({ kind, isUnique, countsUp, shared, counts, cells, at }: Profile, place: number): boolean => {
    const isEnough = hasHeader || rows.length >= FEWEST_ROWS;
    if (familyOf(kind) !== family && shared < 0.3) return kind === 'date' || kind === 'amount' || isEnough;
    const isCount = isRagged && cells.every((cell, row) => +cell === rows[row].length - place - 1);
    const isNumbering = countsUp && at === 0 && !(ascends && shared > 0.5) && novelty < 0.9;
    const isApart =
      shared === 0 && sharing.length > 1 && (hasHeader || (isUnique ? novelty ** rows.length < 1e-3 : counts.size > 7));
    return (
      isEnough &&
      (isCount ||
        isNumbering ||
        isApart ||
        (countsUp && hasHeader) ||
        (place === 1 && cells.every((cell, row) => cell === columns[0].cells[row])))
    );
  };
  const start = columns.findIndex((column, place) => !isBeside(column, place));
  const items =
    start < 0 ? [] : columns.slice(start).filter((column, at) => !hasHeader || !isBeside(column, start + at));
  const baskets = basketsOf(items);
  const isPacked = shareOf(baskets, (basket, row) => basket.length === 0 || items[basket.length - 1].cells[row]) >= 0.9;
  const sizes = new Set(baskets.map((basket) => basket.length)).size;
  const areItems =
    (isPacked && (sizes > 2 || (!isRegular && family === 'integer' && start === 0))) ||
    (shareOf(items, ({ shared }) => shared >= 0.3) >= 0.6 &&
      shareOf(baskets, hasRepeats) < (isPacked && sizes > 1 ? 0.5 : 0.2));
  // Under a header, two years or four measures share values too. Places for items are named alike, or are most of the table.
  const areNamedAlike =
    new Set(items.slice(1).map(({ name }) => name.replace(/\d+/g, ''))).size === 1 && /\d/.test(items[1].name);
  const isMostOfTable =
    family === 'name'
      ? 2 * items.length >= columns.length
      : family === 'integer' && isPacked && (!isRegular || (sizes > 2 && items.length > 2));
  if (hasHeader && !areNamedAlike && !isMostOfTable) return [];
  if (!areItems || items.length < 2 || (!hasHeader && start === 0)) return [];
  const options: TableOptions = {
    layout: 'baskets',
    ...skipping(columns.filter((column) => !items.includes(column))),
  };
  // In order lines with no header, the numbers of items and quantities overlap too.
  return [{ options, score: sizes > 1 ? 7 : family === 'name' ? 5.5 : 3, uses: items, baskets }];
}

function tableReadings({ columns, rows }: Sample, hasHeader: boolean): Reading[] {
  const families = new Set(columns.map(({ kind }) => familyOf(kind)));
  const isMeasured = families.has('date') || families.has('amount');
  const isCoded = rows.length >= FEWEST_ROWS && (families.size > 1 || shareOf(rows, hasRepeats) > 0.5);
  if (!hasHeader && !isCoded && !(isMeasured && families.size > 1 && rows.length > 1)) return [];

  const isNumeric = (kind: Kind): boolean => kind === 'integer' || kind === 'amount';
  const isAttribute = ({ name, kind, countsUp, counts, filled }: Profile): boolean =>
    !(hasHeader && isHeading(name)) &&
    kind !== 'date' &&
    kind !== 'prose' &&
    (rows.length < FEWEST_ROWS || (isNumeric(kind) ? !countsUp : counts.size < 0.9 * filled.length));
  const kept = columns.filter(isAttribute);
  if (hasHeader && kept.filter(({ counts, filled }) => counts.size > 1 || filled.length < rows.length).length < 2)
    return [];
  const cut = kept.filter(({ kind, counts }) => isNumeric(kind) && counts.size > MOST_LEVELS);
  const cutsAll = kept.every((column) => cut.includes(column) || !isNumeric(column.kind) || column.counts.size <= 3);
  const bins = cutsAll ? 3 : Object.fromEntries(cut.map(({ name }) => [name, 3]));
  const options: TableOptions = {
    layout: 'table',
    ...skipping(columns.filter((column) => !isAttribute(column))),
    ...(cut.length > 0 && { bins }),
  };
  return [{ options, score: 2.5, uses: kept, baskets: basketsOf(kept, (cell, { name }) => `${name}=${cell}`) }];
}

function textReadings({ columns, rows, isRegular }: Sample, header: Header): Reading[] {
  const isText = ({ kind, name, list }: Profile): boolean =>
    (kind === 'prose' && !list?.isPlain) || (header === 'names' && namesText(name));
  const length = ({ filled }: Profile): number => filled.join('').length;
  const [text] = columns.filter(isText).sort((a, b) => length(b) - length(a));
  const isColumn =
    header === 'names' ||
    (isRegular && columns.length > 1 && rows.length > 1 && columns.some(({ kind }) => kind !== 'prose'));
  if (text && isColumn && (header === 'names' || text.counts.size > 1))
    return [{ options: { text: text.name }, score: 5.2, uses: [] }];

  // Commas cut sentences into cells that never come again.
  const lines = rows.map((cells) => cells.join(', '));
  const areSentences =
    shareOf(
      lines,
      (line) =>
        /[.!?…]( |$)|[。！？]/.test(line) && (line.split(' ').length > 4 || line.length > 40 || /[。！？]/.test(line)),
    ) > 0.3;
  const isWordy = shareOf(rows, (cells) => cells.length < 4 && kindOfColumn([cells.join()]) === 'prose') > 0.5;
  const isLines =
    header !== 'names' &&
    !columns.some(({ list }) => list?.isPlain) &&
    rows.length > 1 &&
    (areSentences || isWordy) &&
    noveltyOf([...new Map(rows.map((cells, row) => [lines[row], cells])).values()].flat()) > 0.6;
  return isLines ? [{ options: { layout: 'text' }, score: 7.5, uses: [] }] : [];
}

/** The values that stand for nothing in the columns that a reading uses. */
export function missingIn({ uses, options }: Reading): string[] {
  // "None" and a dash are answers in a survey, and a basket may hold anything.
  const isMissing = (cell: string): boolean => isNoValue(cell) && !/^(none|-|na)$/.test(cell.replace('None', 'none'));
  return options.layout === 'baskets'
    ? []
    : [...new Set(uses.flatMap(({ counts }) => [...counts.keys()].filter(isMissing)))];
}

/** What fills rows up to one width, where it is not an empty cell. */
export function paddingOf(rows: readonly string[][]): string | undefined {
  const width = rows[0]?.length;
  const ends = [...countsOf(rows.map((cells) => cells.at(-1)!))].sort((a, b) => b[1] - a[1]);
  const [padding] = ends[0] ?? [];
  if (!padding || rows.length < 3 || rows.some((cells) => cells.length !== width)) return undefined;
  const starts = rows.map((cells) => cells.indexOf(padding));
  const isTrailing = rows.every(
    (cells, row) => starts[row] < 0 || (starts[row] > 0 && cells.slice(starts[row]).every((cell) => cell === padding)),
  );
  const isRepeated = shareOf(starts, (start) => start > 0 && start < width - 1) >= 0.25 && rows.length >= FEWEST_ROWS;
  const isAmongItems = new Set(rows.flat().filter((cell) => flagOf(cell) === undefined || +cell > 1)).size > 1;
  return isTrailing && isAmongItems && new Set(starts).size > 1 && (isNoValue(padding) || isRepeated)
    ? padding
    : undefined;
}
