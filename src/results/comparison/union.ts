import type { Findings } from '../../algorithms/findings.js';
import type { Vocabulary } from '../../baskets/source.js';
import { BasketmineError, formatCount } from '../../common/errors.js';
import type { PackedLists } from '../../common/lists.js';
import type { Pacer } from '../../common/pacing.js';
import { ListTable } from '../list-table.js';
import { pickLists, renameItems } from '../order.js';
import { matchItems, type MatchedItems } from './match-items.js';

/** Itemsets times groups: a gigabyte of counts. */
const MAX_COUNTS = 250_000_000;
const CLOCK_INTERVAL = 4096;

/** The itemsets that any group found, each once. */
export class Union {
  readonly table = new ListTable();
  /** For each group, the table's number for each itemset that the group found. */
  private readonly found: Uint32Array[] = [];

  private constructor(
    private readonly findings: Findings[],
    readonly catalog: MatchedItems,
    private readonly pacer: Pacer,
  ) {}

  static async of(
    findings: Findings[],
    vocabularies: Vocabulary[],
    maxItemsets = 10_000_000,
    pacer: Pacer,
  ): Promise<Union> {
    const wanted = [];
    for (const group of findings) {
      const { ids, items } = group.ordered();
      const isUsed = new Uint8Array(ids.length);
      for (let at = 0; at < items.length; at++) isUsed[items[at]] = 1;
      wanted.push(ids.filter((_, position) => isUsed[position]));
      if (pacer.isDue()) await pacer.pause();
    }
    const union = new Union(findings, matchItems(vocabularies, wanted), pacer);
    for (const group of findings.keys()) await union.addGroup(group, maxItemsets);
    return union;
  }

  /** A group's count of every itemset. `count` is asked only about those that it did not find and could hold. */
  async countsIn(group: number, count: (itemsets: PackedLists) => Promise<Uint32Array>): Promise<Uint32Array> {
    const { size, offsets, items } = this.table;
    const counts = new Uint32Array(size);
    const mined = this.findings[group].ordered().counts;
    this.found[group].forEach((itemset, at) => (counts[itemset] = mined[at]));

    const ids = this.catalog.ids[group];
    const unknown: number[] = [];
    for (let itemset = 0; itemset < size; itemset++) {
      if (counts[itemset]) continue;
      let at = offsets[itemset];
      while (at < offsets[itemset + 1] && ids[items[at]] >= 0) at++;
      if (at === offsets[itemset + 1]) unknown.push(itemset);
    }
    if (this.pacer.isDue()) await this.pacer.pause();
    if (unknown.length === 0) return counts;

    const answers = await count(toIds(pickLists(this.table, unknown), ids));
    unknown.forEach((itemset, at) => (counts[itemset] = answers[at]));
    return counts;
  }

  private async addGroup(group: number, maxItemsets: number): Promise<void> {
    const { size } = this.findings[group];
    const ordered = this.findings[group].ordered();
    const { offsets, items } = { offsets: ordered.offsets, items: ordered.items.slice() };
    const positions = this.catalog.positions[group];
    renameItems(
      { offsets, items },
      ordered.ids.map((id) => positions.get(id) ?? 0),
    );

    const limit = Math.min(maxItemsets, Math.floor(MAX_COUNTS / this.findings.length));
    const found = (this.found[group] = new Uint32Array(size));
    const list = new Uint32Array(ordered.ids.length);
    for (let itemset = 0; itemset < size; itemset++) {
      const length = offsets[itemset + 1] - offsets[itemset];
      for (let at = 0; at < length; at++) list[at] = items[offsets[itemset] + at];
      found[itemset] = this.table.intern(list, length);
      if (this.table.size > limit) {
        throw new BasketmineError(
          'LIMIT_EXCEEDED',
          `The groups have over ${formatCount(limit)} itemsets between them. Raise the threshold, set maxLength, or ` +
            `${limit === maxItemsets ? 'raise maxItemsets' : 'compare fewer groups'}.`,
        );
      }
      if (itemset % CLOCK_INTERVAL === 0 && this.pacer.isDue()) await this.pacer.pause();
    }
  }
}

/** Replaces positions by a group's ids, in place, keeping each id once in a list. */
function toIds({ offsets, items }: PackedLists, ids: Int32Array): PackedLists {
  const lastList = new Uint32Array(ids.reduce((most, id) => Math.max(most, id), 0) + 1);
  let end = 0;
  for (let list = 1, at = 0; list < offsets.length; offsets[list++] = end) {
    for (; at < offsets[list]; at++) {
      const id = ids[items[at]];
      if (lastList[id] !== list) items[end++] = id;
      lastList[id] = list;
    }
  }
  return { offsets, items: items.subarray(0, end) };
}
