// The search below a node where every frequent itemset is wanted. With nothing to judge, it skips the path and
// writes the trail itself. `depth` is the path's; `multiple` is how many itemsets the path stands for.
import { spend } from '../host';
import { Arena } from '../memory/arena';
import { OPTIONAL } from '../output/path';
import { Query } from '../output/query';
import { Trail } from '../output/trail';
import { extend, shapeChild } from './forms';
import { Form, Node } from './node';

/** The rank of each bit of the table being read. */
const rankOfBit = memory.data(32 * 4);

/** The node must be shaped, and its own itemsets already in the trail. */
export function searchUnrestricted(node: Node, depth: i32, multiple: f64): void {
  const last = node.size - 1;
  if (node.form == Form.Table) {
    let bits = 0;
    for (let at = 0; at <= last; at++) {
      bits |= node.at(at).handle;
      store<i32>(rankOfBit + (ctz(node.at(at).handle) << 2), node.at(at).rank);
    }
    const counts = node.table.from(node.chosenBits);
    return readTable(counts.address, bits, depth, multiple);
  }

  Trail.write(depth, node.at(last).rank, node.at(last).count);
  Trail.account(multiple);
  const mark = Arena.mark();
  for (let branch = last - 1; branch >= 0; branch--) {
    inline.always(spend(32));
    const count = node.at(branch).count;
    const child = Node.create(count, last);
    inline.always(extend(node, branch, child));

    let step = node.at(branch).rank;
    let childDepth = depth;
    let childMultiple = multiple;
    let kept = 0;
    for (let at = 0, size = child.size; at < size; at++) {
      const extension = child.at(at);
      if (extension.count == count) {
        Trail.write(childDepth++, step, 0);
        step = extension.rank | OPTIONAL;
        childMultiple *= 2;
      } else {
        child.at(kept++).packed = extension.packed;
      }
    }
    Trail.write(childDepth++, step, count);
    Trail.account(childMultiple);

    child.size = kept;
    if (kept == 1) {
      Trail.write(childDepth, child.at(0).rank, child.at(0).count);
      Trail.account(childMultiple);
    } else if (kept > 1) {
      shapeChild(node, branch, child);
      searchUnrestricted(child, childDepth, childMultiple);
    }
    Arena.release(mark);
  }
}

/** `counts` is the address of the path's own entry, and `open` has the bits that are frequent with it. */
function readTable(counts: usize, open: i32, depth: i32, multiple: f64): void {
  const minCount = Query.minCount;
  for (let earlier = 0; open; open &= open - 1) {
    const bit = open & -open;
    const branchCounts = counts + (bit << 2);
    const count = load<i32>(branchCounts);
    let frequent = 0;
    let perfect = 0;
    for (let others = earlier; others; others &= others - 1) {
      const other = others & -others;
      const together = load<i32>(branchCounts + (other << 2));
      frequent |= other & -i32(together >= minCount);
      perfect |= other & -i32(together == count);
    }
    earlier |= bit;
    frequent ^= perfect;

    let step = load<i32>(rankOfBit + (ctz(bit) << 2));
    let childDepth = depth;
    let childMultiple = multiple;
    for (; perfect; perfect &= perfect - 1) {
      Trail.write(childDepth++, step, 0);
      step = load<i32>(rankOfBit + (ctz(perfect) << 2)) | OPTIONAL;
      childMultiple *= 2;
    }
    Trail.write(childDepth++, step, count);
    Trail.account(childMultiple);
    if (frequent) readTable(branchCounts, frequent, childDepth, childMultiple);
  }
}
