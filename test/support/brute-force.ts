const isPadding = (item) => item == null || item === '' || Number.isNaN(item);

export function compareItems(a, b) {
  if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1;
  return a < b ? -1 : a > b ? 1 : 0;
}

export function compareItemLists(a, b) {
  return a.length - b.length || (a.map((item, at) => compareItems(item, b[at])).find(Boolean) ?? 0);
}

/** What `mine` must return, straight from the definitions. It tries every subset, so keep to about 14 items. */
export function bruteForce(baskets, options = {}) {
  const { minSupport, target = 'all', minLength = 1, maxLength = Infinity, include = [], exclude = [] } = options;
  const hasThreshold = minSupport !== undefined || options.minCount !== undefined;
  const topK = options.topK ?? (hasThreshold ? Infinity : 100);
  let minCount = options.minCount ?? 1;
  while (minCount / baskets.length < minSupport) minCount++;

  const sets = baskets.map((basket) => new Set(basket));
  const items = [...new Set(sets.flatMap((set) => [...set]))]
    .filter((item) => !isPadding(item) && !exclude.includes(item))
    .sort(compareItems);
  const bits = items.map((_, at) => 1 << at);
  const masks = sets.map((set) => bits.reduce((mask, bit, at) => (set.has(items[at]) ? mask | bit : mask), 0));
  const counts = Array.from({ length: 1 << items.length }, (_, set) => masks.filter((m) => (m & set) === set).length);

  const isTarget = {
    all: () => true,
    closed: (set) => bits.every((bit) => set & bit || counts[set | bit] < counts[set]),
    maximal: (set) => bits.every((bit) => set & bit || counts[set | bit] < minCount),
    generators: (set) => bits.every((bit) => !(set & bit) || counts[set ^ bit] > counts[set]),
  }[target];

  return counts
    .flatMap((count, set) =>
      set && count >= minCount && isTarget(set)
        ? [{ items: items.filter((_, at) => set & bits[at]), count, support: count / baskets.length }]
        : [],
    )
    .filter(({ items }) => items.length >= minLength && items.length <= maxLength)
    .filter(({ items }) => include.every((item) => items.includes(item)))
    .sort((a, b) => b.count - a.count || compareItemLists(a.items, b.items))
    .slice(0, topK);
}

/**
 * The same for many items, with `minCount` and `target` alone: it grows each frequent itemset by every item in turn.
 * `undefined` if more than `limit` are frequent.
 */
export function bruteForceWide(baskets, { minCount, target = 'all' }, limit) {
  const sets = baskets.map((basket) => new Set(basket));
  const holding = (rows, item) => rows.filter((row) => row.has(item));
  const all = [...new Set(baskets.flat())].filter((item) => holding(sets, item).length >= minCount).sort(compareItems);
  const frequent = new Map([['', { items: [], count: baskets.length }]]);
  const grow = (items, rows, later) => {
    const branches = later.map((item) => [item, holding(rows, item)]).filter(([, held]) => held.length >= minCount);
    branches.forEach(([item, held], at) => {
      if (frequent.size > limit) return;
      const larger = [...items, item];
      frequent.set(larger.join(), { items: larger, count: held.length, support: held.length / baskets.length });
      grow(
        larger,
        held,
        branches.slice(at + 1).map(([next]) => next),
      );
    });
  };
  grow([], sets, all);
  if (frequent.size > limit) return undefined;

  const rejected = new Set([frequent.get('')]);
  for (const itemset of frequent.values()) {
    for (const dropped of itemset.items) {
      const subset = frequent.get(itemset.items.filter((item) => item !== dropped).join());
      if (target === 'maximal' || (target === 'closed' && subset.count === itemset.count)) rejected.add(subset);
      if (target === 'generators' && subset.count === itemset.count) rejected.add(itemset);
    }
  }
  return [...frequent.values()]
    .filter((itemset) => !rejected.has(itemset))
    .sort((a, b) => b.count - a.count || compareItemLists(a.items, b.items));
}
