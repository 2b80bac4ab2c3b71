import { ListTable } from '../common/list-table.js';

/**
 * A set-trie (Savnik, 2013): a prefix tree of sets of ascending integers, which finds the subsets of a given set
 * without looking at the others. If it holds {1, 2}, {1, 3} and {2}, a search in {1, 3} follows 1 and then 3, and no
 * edge for 2.
 * A node is the number of a list in a `ListTable`: [key] for a root, and [parent, item] for any other. That list's
 * count holds the node's mark, a number that the caller gives it, or 0.
 */
export class SubsetTrie {
  private readonly nodes = new ListTable();
  private readonly edge = new Uint32Array(2);

  /** Marks the set `items[from .. to)`, and returns its earlier mark, or 0. Each `key` has a trie of its own. */
  mark(items: ArrayLike<number>, from: number, to: number, mark: number, key = 0): number {
    const { nodes, edge } = this;
    edge[0] = key;
    edge[0] = nodes.intern(edge, 1);
    for (let at = from; at < to; at++) {
      edge[1] = items[at];
      edge[0] = nodes.intern(edge, 2);
    }
    const earlier = nodes.counts[edge[0]];
    nodes.counts[edge[0]] = mark;
    return earlier;
  }

  /** Calls `visit` with the mark of each marked subset of `items[from .. to)`. */
  eachSubset(items: ArrayLike<number>, from: number, to: number, visit: (mark: number) => void, key = 0): void {
    const { nodes, edge } = this;
    edge[0] = key;
    const root = nodes.find(edge, 1);
    // Pairs of a node and the index of the first item that may follow it.
    const stack = root < 0 ? [] : [root, from];
    while (stack.length) {
      let at = stack.pop()!;
      const parent = stack.pop()!;
      for (; at < to; at++) {
        edge[0] = parent;
        edge[1] = items[at];
        const node = nodes.find(edge, 2);
        if (node < 0) continue;
        if (nodes.counts[node]) visit(nodes.counts[node]);
        stack.push(node, at + 1);
      }
    }
  }
}
