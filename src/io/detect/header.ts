// Whether the first row of a table names its columns, or is a row like the others.
import { cellsIn, kindOf, kindOfColumn, shareOf, MAX_JUDGED_COLUMNS } from '../../rows/detect/kinds.js';
import { isHeading } from './names.js';
import { noveltyOf } from './profile.js';
import { MAX_COLUMNS } from './sample.js';
import { judgedPart } from './suggestion.js';
import { flagOf } from '../../rows/flags.js';

/** A row that data would give less often than this is no data. */
const UNLIKELY = 0.005;

/** A cell may be a list. */
const partsOf = (cells: readonly string[]): string[] =>
  cells.flatMap((cell) => cell.split(/[,;|'"[\]{}]/).map((part) => part.trim())).filter(Boolean);

/** Whether no value of the first row comes again below it. */
export function isUnseen(first: readonly string[], rows: readonly string[][]): boolean {
  const names = new Set([...first.filter(Boolean), ...partsOf(first)]);
  return (
    names.size > 0 &&
    !rows.some((cells) => cells.some((cell) => names.has(cell)) || partsOf(cells).some((part) => names.has(part)))
  );
}

/** Whether it only numbers the places of a basket's items, as `0,1,2` and `Item1,Item2` do. */
export function isNumbering(first: readonly string[], rows: readonly string[][]): boolean {
  const parts = first.filter(Boolean).map((cell) => /^(\D*)(\d+)$/.exec(cell));
  const [, prefix, start] = parts[0] ?? [];
  const counts =
    parts.length > 1 &&
    parts.length <= MAX_COLUMNS &&
    +start! < 2 &&
    parts.every((each, at) => each?.[1] === prefix && +each![2] === +start! + at);
  const below = rows.flatMap((cells) => cells.slice(first[0] ? 0 : 1)).filter(Boolean);
  // Items may be numbered in the same way, as I1 and I2.
  return (
    counts &&
    below.length > 0 &&
    shareOf(below, (cell) => cell.replace(/\d+$/, '') === prefix) < 0.1 &&
    rows.every((cells) => cells.length <= first.length + 1)
  );
}

export function isHeaderOf(first: readonly string[], allRows: readonly string[][]): boolean {
  const rows = judgedPart(allRows);
  const names = first.slice(0, MAX_JUDGED_COLUMNS);
  const width = first.findLastIndex(Boolean) + 1;
  const columns = names.map((_, at) => cellsIn(rows, at).filter(Boolean));
  const covers = shareOf(rows, (cells) => cells.findLastIndex(Boolean) <= width) >= 0.8;
  const fits = covers && shareOf(rows, (cells) => cells.length >= width) >= 0.8;
  const isOwn = (name: string, at: number): boolean => !columns[at].includes(name);
  if (rows.length === 0) return false;
  if (
    width > 1 &&
    fits &&
    names.some((name, at) => isHeading(name) && isOwn(name, at) && !rows.some((cells) => cells.includes(name)))
  )
    return true;

  // Words above numbers, dates or long texts. Columns may be named for years; other numbers make it a basket of codes.
  const standsOut = (name: string, at: number): boolean => {
    const [own, kind] = [kindOf(name), kindOfColumn(columns[at])];
    const isWord = (own === 'name' || own === 'code') && !name.includes('  ') && (name !== '' || !fits);
    return (
      isWord &&
      (kind !== 'prose' || !partsOf(columns[at]).includes(name)) &&
      columns[at].length >= rows.length / 2 &&
      kind !== 'name' &&
      kind !== own &&
      (kind !== 'code' || rows.length > 1) &&
      (kind !== 'prose' || name.split(' ').length < 4)
    );
  };
  const hasCodes = names.some((name) => /^\d+[A-Z]?$/.test(name) && !/^(19|20)\d\d$/.test(name));
  if (width > 1 && fits && !hasCodes && names.some(standsOut)) return true;
  const cells = rows.flat().filter(Boolean);
  const isOverMarks =
    covers &&
    rows.length > 1 &&
    columns.filter((each) => each.length > 0).length > 1 &&
    shareOf(cells, (cell) => flagOf(cell) !== undefined && !(+cell > 1)) >= 0.5;
  if (
    width > 1 &&
    isOverMarks &&
    shareOf(names, (name) => kindOf(name) !== 'integer' && flagOf(name) === undefined) > 0.5 &&
    names.every(isOwn)
  )
    return true;
  if (rows.length < 3 || !isUnseen(first, rows)) return false;
  if (
    !hasCodes &&
    names.some(
      (name, at) => isHeading(name) || (at === 0 && standsOut(name, at) && kindOfColumn(columns[0]) !== 'code'),
    )
  )
    return true;

  // Otherwise it is the chance that a row would have a new value in every column.
  if (names.some((name) => /^(integer|amount|date)$/.test(kindOf(name)))) return false;
  const sizes = rows.map((row) => partsOf(row).length);
  if (width === 1)
    return (
      noveltyOf(partsOf(cells)) * (shareOf(sizes, (size) => size === 1) + 0.05) < UNLIKELY / 5 &&
      sizes.some((size) => size > 1)
    );
  const isShared =
    shareOf(columns[0], (cell) => columns[1].includes(cell)) > 0.3 ||
    new Set(rows.map((row) => row.findLastIndex(Boolean))).size > 2;
  const pooled = noveltyOf(cells);
  const chance = names.reduce(
    (product, name, at) => product * (!name ? 1 : isShared ? pooled : noveltyOf(partsOf(columns[at]))),
    1,
  );
  return covers && chance < UNLIKELY;
}
