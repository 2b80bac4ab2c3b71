// Recognises order lines, the long layout. Each column that could be the key is tried with each other as the item.
// An item seldom comes twice under one key, and comes again under others.
//
//   order,product,quantity
//   1001,tea,2
//   1001,jam,1
//   1002,tea,1
import { shareOf } from '../../rows/detect/kinds.js';
import { asKey, type KeyColumn } from './key-columns.js';
import { joinedCells, scopeOf } from './key-scope.js';
import { FEWEST_ROWS, isDateOrAmount, type LayoutGuess } from './layout-guess.js';
import { namesId, namesItem, namesOrder, namesPerson, namesProperty } from './names.js';
import type { ColumnProfile, TableProfile } from './profile.js';

/** Only the first columns and the likeliest keys are tried, since each pair takes a pass over the other columns. */
const MAX_TRIED_COLUMNS = 80;
const MAX_TRIED_KEYS = 5;
/** A sample of fewer lines is most likely the whole file. */
const SHORT_FILE_LINES = 500;

/** A key column and an item column that are tried together, and what the sample says of them. */
interface Pairing {
  /** For a receipt's number, `cells` and `basketCount` take in the `scope`. */
  key: KeyColumn;
  /** The columns that join the key, such as the day on which its numbers start again. */
  scope: ColumnProfile[];
  item: ColumnProfile;
  others: ColumnProfile[];
  /** Whether the header calls them a key and an item, as `order` and `product` do. */
  isKeyNamed: boolean;
  isItemNamed: boolean;
  /** The rows that have both a key and an item. */
  lineCount: number;
  /** Of the lines after the first of each basket, the share that add a new item. */
  variety: number;
  /** Whether any item is in two baskets. */
  recurs: boolean;
  /** The number of baskets that an item is in, on average. */
  spread: number;
}

export function longGuesses(table: TableProfile, hasHeader: boolean): LayoutGuess[] {
  const columns = table.columns.slice(0, MAX_TRIED_COLUMNS);
  // Sorted baskets of one size also start with runs of one value.
  const mayBeSortedBaskets =
    table.isSorted && (columns.length > 2 || columns[0]?.shared > 0.3) && columns.some(({ shared }) => shared > 0);
  if (!hasHeader && mayBeSortedBaskets) return [];

  const keys = columns.flatMap((column) => asKey(column, hasHeader) ?? []).sort((a, b) => b.score - a.score);
  const items = columns.filter(mayHoldItems);
  return keys
    .slice(0, MAX_TRIED_KEYS)
    .flatMap((key) => {
      const scope = scopeOf(key, columns);
      const whole = withScope(key, scope);
      return items
        .filter((item) => item !== key.column)
        .map((item) =>
          scope.some((column) => describesItem(column, item))
            ? pairingOf(key, [], item, columns, hasHeader)
            : pairingOf(whole, scope, item, columns, hasHeader),
        );
    })
    .filter((pairing) => isPlausible(pairing, table.hasScales, hasHeader))
    .map((pairing) => guessOf(pairing, hasHeader));
}

const mayHoldItems = ({ kind, list, filled, cells, counts }: ColumnProfile): boolean =>
  !isDateOrAmount(kind) && !list?.isCertain && filled.length >= 0.5 * cells.length && counts.size > 1;

function withScope(key: KeyColumn, scope: ColumnProfile[]): KeyColumn {
  // Years come back under each group of a table too, and would then pass for receipts.
  const isReceipt = namesOrder(key.column.name) || key.column.counts.has('1');
  if (scope.length === 0 || !isReceipt) return key;
  const cells = joinedCells([key.column, ...scope]);
  return { ...key, cells, basketCount: new Set(cells.filter(Boolean)).size };
}

/** Whether a column goes with the item, as its department or its tags do. Only items that come again can show that. */
const describesItem = (column: ColumnProfile, item: ColumnProfile): boolean =>
  column === item ||
  (column.counts.size > 1 && item.filled.length > 1.2 * item.counts.size && determines(item.cells, column, 1.02));

function pairingOf(
  key: KeyColumn,
  scope: ColumnProfile[],
  item: ColumnProfile,
  columns: ColumnProfile[],
  hasHeader: boolean,
): Pairing {
  const { basketCount } = key;
  const lineCount = item.cells.filter((cell, row) => cell && key.cells[row]).length;
  const pairCount = distinctPairs(key.cells, item.cells);
  return {
    key,
    scope,
    item,
    others: columns.filter((column) => column !== item && column !== key.column),
    isKeyNamed: hasHeader && (namesOrder(key.column.name) || namesPerson(key.column.name)),
    isItemNamed: hasHeader && namesItem(item.name),
    lineCount,
    variety: lineCount > basketCount ? (pairCount - basketCount) / (lineCount - basketCount) : 1,
    recurs: pairCount > item.counts.size,
    spread: pairCount / item.counts.size,
  };
}

/** The number of different pairs of cells in two columns, among the rows that fill both. */
const distinctPairs = (first: string[], second: string[]): number =>
  new Set(first.flatMap((cell, row) => (cell && second[row] ? [`${cell}\0${second[row]}`] : []))).size;

/**
 * Whether rows that agree in `cells` nearly always agree in `column` too: an approximate functional dependency. Each
 * value of `cells` may go with `slack` values of the column on average.
 */
const determines = (cells: string[], column: ColumnProfile, slack: number): boolean =>
  distinctPairs(cells, column.cells) <= slack * new Set(cells.filter((cell, row) => cell && column.cells[row])).size;

function isPlausible(pairing: Pairing, hasScales: boolean, hasHeader: boolean): boolean {
  const { key, item, isKeyNamed, isItemNamed, variety, recurs } = pairing;
  const areBothNamed = isKeyNamed && isItemNamed;
  if (variety < (areBothNamed ? 0.1 : 0.6) || isLineNumber(pairing)) return false;
  if (!recurs && !areBothNamed) {
    // A short sample may have no item twice. But neither has a column of row numbers or of remarks.
    const isKeySure = key.isGrouped || isKeyNamed;
    if (!isKeySure || item.countsUp || (item.kind === 'prose' && !isItemNamed)) return false;
  }
  if (hasHeader && !isKeyNamed && !isItemNamed && onlySortsRecords(pairing)) return false;
  if (!isKeyNamed && isSurvey(pairing, hasScales, hasHeader)) return false;
  return hasHeader || isClearWithoutHeader(pairing, hasScales);
}

/**
 * Whether the baskets would have nothing to tell, since hardly an item is in two of them, or hardly one has two items.
 * The key then only sorts the records of a table. The start of a long file may look so too, unless it has few keys.
 *
 *     4,fiat 128,1867,Europe
 *     4,honda civic,1795,Japan
 *     8,ford torino,3449,USA
 */
function onlySortsRecords({ key: { column, basketCount, isGrouped }, others, lineCount, spread }: Pairing): boolean {
  if (lineCount < 20 || others.length < 3) return false;
  if (lineCount >= SHORT_FILE_LINES) return basketCount < 10 && spread < 1.2;
  // A wide export of orders would have a number or a code for each.
  const isWideWithoutIds = column.kind === 'name' && others.length > 10;
  return isWideWithoutIds || spread < 1.2 || (!isGrouped && lineCount < 1.2 * basketCount);
}

/**
 * Whether the supposed items only number the lines of each basket, as the middle column does here.
 *
 *     1001,1,tea
 *     1001,2,jam
 *     1002,1,tea
 */
function isLineNumber({ key, item: { cells, counts }, others, isItemNamed }: Pairing): boolean {
  if (isItemNamed || !key.isGrouped || others.length === 0 || counts.size >= key.basketCount) return false;
  const countsOn = (cell: string, row: number): boolean =>
    key.cells[row] === key.cells[row - 1] ? +cell > +cells[row - 1] : +cell <= 1 || cell === cells[0];
  return shareOf(cells, countsOn) > 0.95;
}

/**
 * Whether the rows are records of attributes, two of which merely look like a key and an item. In order lines, a column
 * of names describes the order or the item, so one of those determines it. In a survey it is an answer of its own.
 *
 *     north,teacher,married
 *     north,nurse,single
 *     south,teacher,single
 */
function isSurvey({ key, item, others }: Pairing, hasScales: boolean, hasHeader: boolean): boolean {
  const isIndependent = (column: ColumnProfile): boolean =>
    !column.isUnique && !determines(key.cells, column, 1.2) && !determines(item.cells, column, 1.2);
  // Answers are words, or values on a scale that many columns share, or a few codes. Quantities and prices are not.
  const holdsAnswers = ({ kind, shared, counts }: ColumnProfile): boolean =>
    kind === 'name' || (shared > 0.5 && others.length > 3) || (!hasHeader && kind === 'integer' && counts.size < 4);
  const answerCount = others.filter((column) => holdsAnswers(column) && isIndependent(column)).length;
  if (key.isGrouped) return answerCount > 2;

  // Any attribute could pass for a key that is not grouped, so less is needed to reject one.
  if (answerCount > 0 || others.length > 3) return true;
  const itemCount = item.counts.size;
  const isMeasure = item.kind === 'integer' && (hasScales ? itemCount < 30 : key.basketCount < itemCount);
  return others.length > 0 && (itemCount < 5 || isMeasure);
}

/** With no header the rows may be plain baskets, so the signs of order lines must be strong. */
function isClearWithoutHeader({ key, item, others }: Pairing, hasScales: boolean): boolean {
  const isNarrow = others.length <= 10;
  const hasEvidence = item.cells.length >= FEWEST_ROWS || others.some(({ kind }) => isDateOrAmount(kind));
  const isInUsualOrder = key.isGrouped || key.column.at < item.at;
  return isNarrow && hasEvidence && isInUsualOrder && (hasScales || keysAreNoItems(key, item));
}

/** Whether the keys differ so much from the items that they cannot be the first items of baskets. */
function keysAreNoItems({ column, isGrouped }: KeyColumn, item: ColumnProfile): boolean {
  const [keys, items] = [column, item].map(({ counts }) => [...counts.keys()]);
  if (column.kind !== 'integer') {
    // The key T17 differs from the item P4 in its letters, and the key P17 does not.
    const isSpelledAsItems = items.some((each) => each.replace(/\d+/g, '') === keys[0].replace(/\d+/g, ''));
    return column.shared === 0 && (column.kind === 'name' || !isSpelledAsItems || (isGrouped && keys.length > 9));
  }
  if (isGrouped) {
    // The numbers of receipts may overlap with those of items, but they rise from one basket to the next.
    const keysRise = column.runs === keys.length && keys.every((key, at) => !(+key <= +keys[at - 1]));
    return column.shared <= 0.3 || keysRise;
  }
  if (item.kind !== 'integer') return true;
  const [keyNumbers, itemNumbers] = [keys, items].map((values) => values.map(Number));
  return Math.min(...keyNumbers) > Math.max(...itemNumbers) || Math.max(...keyNumbers) < Math.min(...itemNumbers);
}

function guessOf(pairing: Pairing, hasHeader: boolean): LayoutGuess {
  const { key, scope, item, others, isKeyNamed, isItemNamed, lineCount } = pairing;
  const { name: keyName } = key.column;
  const label = holdsWords(item) ? undefined : others.find((column) => holdsLabelsOf(column, item, isItemNamed));
  // Lists that describe the items, as the genres of films do, would otherwise be taken for the baskets.
  const explainsLists =
    isKeyNamed &&
    key.isGrouped &&
    others.some(
      (column) => column.list?.isCertain && describesItem(column, item) && column.counts.size < item.counts.size,
    );
  const options = {
    basket: scope.length > 0 ? [...scope.map(({ name }) => name), keyName] : keyName,
    item: item.name,
    ...(label && { label: label.name }),
    ...(key.needsFillDown && { fillDown: [keyName] }),
  };

  const baskets = new Map(key.cells.map((cell) => [cell, new Array<string>()]));
  item.cells.forEach((cell, row) => cell && baskets.get(key.cells[row])!.push(cell));
  return {
    options,
    score: 2 + 0.6 * (key.score + itemScore(pairing, label, hasHeader)) + (explainsLists ? 1.5 : 0),
    usedColumns: [key.column, item],
    // The first rows of a large file in no order may hold no two lines of one basket, which is no flaw of the guess.
    baskets: lineCount === key.basketCount ? undefined : [...baskets.values()],
  };
}

/** Items vary within a basket, have many values, are names or codes more often than numbers, and follow their key. */
function itemScore(
  { key, item, isItemNamed, variety, recurs }: Pairing,
  label: ColumnProfile | undefined,
  hasHeader: boolean,
): number {
  const { name, kind, counts, filled, at } = item;
  const richness = Math.log(counts.size) / Math.log(filled.length);
  const isNamedOtherwise = hasHeader && (namesProperty(name) || namesPerson(name) || namesOrder(name));
  // Two items may have one title, so the id that the title labels is the better item.
  const isIdOfItem = recurs && label && namesItem(label.name) && namesId(name) && !isNamedOtherwise;
  const nameScore = isItemNamed || isIdOfItem ? 0.6 : isNamedOtherwise ? -0.8 : 0;
  const kindScore = label ? 0.55 : kind === 'integer' ? 0 : kind === 'code' ? 0.35 : 0.4;
  const placeScore = at > key.column.at ? 0.1 : 0;
  // The last term breaks a tie in favour of the earlier column.
  return 1.5 * variety + richness + nameScore + kindScore + (recurs ? 0 : -0.5) + placeScore - at / 1000;
}

const holdsWords = ({ kind }: ColumnProfile): boolean => kind === 'name' || kind === 'prose';

/**
 * Whether a column holds the names of another's codes, so that each determines the other.
 *
 *     1001,A17,green tea
 *     1001,B2,plum jam
 *     1002,A17,green tea
 */
function holdsLabelsOf(column: ColumnProfile, code: ColumnProfile, isCodeNamed: boolean): boolean {
  // A plain number may be a price, which also goes with a name. So it must come first, and match with no exception.
  const isSurelyCode = isCodeNamed || code.kind === 'code' || namesId(code.name);
  const mayBeCode = isSurelyCode || (code.at < column.at && !namesProperty(code.name));
  return (
    holdsWords(column) &&
    mayBeCode &&
    column.filled.length > 0.9 * code.filled.length &&
    column.counts.size < 1.1 * code.counts.size &&
    determines(code.cells, column, 1.05) &&
    determines(column.cells, code, isSurelyCode ? 1.05 : 1)
  );
}
