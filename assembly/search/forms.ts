// Chooses how each node holds its baskets, from its shape alone, and sends calls to that form.
import { Bitsets } from '../baskets/bitsets';
import { Ints } from '../memory/span';
import { extendColumns, frequentSuffixOfColumns, makeColumns, squeezeColumns } from './columns';
import { extendLists, makeLists, narrowRows } from './lists';
import { extendMasks, frequentSuffixOfMasks, makeMasks, MASK_BITS } from './masks';
import { Form, Node } from './node';
import { extendTable, frequentSuffixOfTable, makeTable, MAX_TABLE_BITS } from './table';

// Measured break-even points. Halving or doubling any of them changes little.
const SORTED_FROM = 8;
const FEW_BASKETS = 256;
const FEW_ITEMS = 10;
const MAX_COLUMN_ROWS = 4096;
const DENSE = 0.45;
/** What lists cost, in words of columns intersected. */
const STEPS_FOR_AN_OCCURRENCE = 20;
const STEPS_FOR_A_PAIR = 3;

/** Gives `child` the extensions that are useful within the branch, with their counts. */
export function extend(parent: Node, branch: i32, child: Node): void {
  const form = parent.form;
  if (form == Form.Table) inline.always(extendTable(parent, branch, child));
  else if (form == Form.Columns) inline.always(extendColumns(parent, branch, child));
  else if (form == Form.Masks) extendMasks(parent, branch, child);
  else extendLists(parent, branch, child);
}

/** Readies an extended child for branching. */
export function shapeChild(parent: Node, branch: i32, child: Node): void {
  const form = parent.form;
  if (form == Form.Table) return;
  if (form == Form.Lists) return shapeRows(child, parent.renumbering);
  if (child.size >= SORTED_FROM) child.sortOpen();
  if (form == Form.Columns) squeezeColumns(child, parent.at(branch));
  else if (tablePays(child)) makeTable(child);
}

/** Readies a node whose rows are numbered by its extensions' handles. */
export function shapeRows(node: Node, renumbering: Ints): void {
  node.sortOpen();
  if (masksPay(node)) {
    makeMasks(node);
    if (tablePays(node)) makeTable(node);
    return;
  }
  narrowRows(node, renumbering);
  if (columnsPay(node)) makeColumns(node);
  else makeLists(node);
}

/** Masks gain by merging, which takes few items or baskets that are much alike; otherwise columns are narrower. */
function masksPay(node: Node): bool {
  if (node.size > MASK_BITS || node.count <= FEW_BASKETS) return false;
  if (node.size <= FEW_ITEMS || node.count > MAX_COLUMN_ROWS) return true;
  let occurrences: f64 = 0;
  for (let at = 0; at < node.size; at++) occurrences += node.at(at).count;
  return occurrences >= DENSE * node.count * node.size;
}

/** A table costs its size, whatever is frequent in it; a search of masks costs more the more there are. */
function tablePays(node: Node): bool {
  return node.size <= MAX_TABLE_BITS && 1 << node.size <= 256 + 24 * node.maskCount;
}

/** Columns try every pair of items; lists visit only the pairs that occur, at a higher price for each. */
function columnsPay(node: Node): bool {
  const rowCount = node.rows.rowCount;
  if (rowCount > MAX_COLUMN_ROWS) return false;
  const length = <f64>node.rows.length;
  const columnSteps = <f64>node.size * node.size * (Bitsets.wordsFor(rowCount) + 2);
  return columnSteps <= STEPS_FOR_AN_OCCURRENCE * length + (STEPS_FOR_A_PAIR * length * length) / max(rowCount, 1);
}

/** The first position from which all the remaining extensions are known to be frequent together. */
export function frequentSuffix(node: Node): i32 {
  if (node.size < 2 || node.form == Form.Lists) return node.size - 1;
  if (node.form == Form.Columns) return frequentSuffixOfColumns(node);
  return node.form == Form.Masks ? frequentSuffixOfMasks(node) : frequentSuffixOfTable(node);
}
