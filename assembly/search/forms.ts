// Chooses how each node holds its baskets, from its shape alone, and sends calls to that form.
import { Bitsets } from '../baskets/bitsets';
import { Ints } from '../memory/span';
import { extendColumns, frequentSuffixOfColumns, makeColumns, squeezeColumns } from './columns';
import { extendLists, makeLists, narrowRows } from './lists';
import { extendMasks, frequentSuffixOfMasks, makeMasks, MASK_BITS } from './masks';
import { Form, Node } from './node';
import { extendTable, frequentSuffixOfTable, makeTable, MAX_TABLE_BITS } from './table';
import { P } from './tune';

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
  if (child.size >= P(7)) child.sortOpen();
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
  if (node.size > MASK_BITS || node.count <= P(1)) return false;
  if (node.size <= P(8) || node.count > P(10)) return true;
  let occurrences: f64 = 0;
  for (let at = 0; at < node.size; at++) occurrences += node.at(at).count;
  return occurrences >= P(9) * node.count * node.size;
}

function tablePays(node: Node): bool {
  return node.size <= MAX_TABLE_BITS && 1 << node.size <= P(2) + P(3) * node.maskCount;
}

/** Columns try every pair of items; lists visit only the pairs that occur, at a higher price for each. */
function columnsPay(node: Node): bool {
  const rowCount = node.rows.rowCount;
  if (rowCount > P(4)) return false;
  const length = <f64>node.rows.length;
  const columnSteps = <f64>node.size * node.size * (Bitsets.wordsFor(rowCount) + 2);
  return columnSteps <= P(5) * length + (P(6) * length * length) / max(rowCount, 1);
}

/** The first position from which all the remaining extensions are known to be frequent together. */
export function frequentSuffix(node: Node): i32 {
  if (node.size < 2 || node.form == Form.Lists) return node.size - 1;
  if (node.form == Form.Columns) return frequentSuffixOfColumns(node);
  return node.form == Form.Masks ? frequentSuffixOfMasks(node) : frequentSuffixOfTable(node);
}
