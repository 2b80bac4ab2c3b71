// Sparse baskets as sorted rows with occurrence lists. A branch counts one row of the pair triangle, hot in cache.
import { emptyRenumbering, END, itemTable, renumber, Rows, SHIFT } from '../baskets/rows';
import { spend } from '../host';
import { Arena } from '../memory/arena';
import { Ints, Span } from '../memory/span';
import { Query } from '../output/query';
import { Form, Node } from './node';

/** The items of `node.rows` must be positions among its extensions. */
export function makeLists(node: Node): void {
  node.form = Form.Lists;
  node.renumbering = emptyRenumbering(node.size);
  const tallies = (node.tallies = itemTable(node.size));
  for (let at = 0; at < node.size; at++) tallies[at] = node.at(at).count;
  node.rows.index(tallies, node.size, Query.judgesSupersets());
  tallies.clear(node.size);
}

/** Leaves the branch's rows in `child.rows`, still numbered as in the parent. */
export function extendLists(parent: Node, branch: i32, child: Node): void {
  const found = Span.allocate<i32>(parent.size + 2);
  const gathered = parent.rows.allocateGathered();
  const length = parent.rows.gather(branch, gathered);
  Arena.release(gathered.address + ((((<usize>length) << 2) + 15) & ~15));
  child.rows = Rows.over(gathered, length);

  const tallies = parent.tallies;
  const usefulCount = Query.usefulCount();
  // Starting past the threshold keeps these two from being found.
  tallies[END] = usefulCount;
  tallies[branch] = usefulCount;
  const foundCount = findFrequent(gathered, length, tallies, usefulCount, found);

  if (Query.judgesSupersets()) {
    for (let at = 0; at < foundCount; at++) if (found[at] < branch) addFound(parent, found[at], child);
    child.passedCount = child.size;
  }
  for (let at = 0; at < foundCount; at++) if (found[at] > branch) addFound(parent, found[at], child);

  const first = Query.judgesSupersets() ? 0 : branch;
  tallies[branch] = 0;
  if (length * 16 > parent.size - first) tallies.from(first).clear(parent.size - first);
  else for (let at = 0; at < length; at++) tallies[gathered[at]] = 0;
  spend(2 * length);
}

/** Notes each item as its tally reaches the threshold, so that the table need not be scanned. */
function findFrequent(items: Ints, length: i32, tallies: Ints, threshold: i32, found: Ints): i32 {
  let foundCount = 0;
  for (let at = 0; at < length; at++) {
    const item = items[at];
    const count = tallies[item] + 1;
    tallies[item] = count;
    if (count == threshold) found[foundCount++] = item;
  }
  return foundCount;
}

function addFound(parent: Node, item: i32, child: Node): void {
  child.at(child.size++).set(parent.tallies[item], parent.at(item).rank, item);
}

/** Cuts `node.rows` down to its extensions, numbered by position. `renumbering` is left as empty as it came. */
export function narrowRows(node: Node, renumbering: Ints): void {
  const rows = node.rows;
  for (let at = 0; at < node.size; at++) renumbering[node.at(at).handle] = at + SHIFT;
  rows.length = renumber(rows.items, rows.length, renumbering, rows.items);
  for (let at = 0; at < node.size; at++) renumbering[node.at(at).handle] = 0;
  rows.dropShortRows();
}
