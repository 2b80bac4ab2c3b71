// The executors' side of SON, which basketmine_spark/son.py describes. Both phases print `key count` lines for Spark to
// sum. An itemset's key is its shared ids, joined by commas. A shared id is an item's index in the file of frequent
// items.
import { countItemsetsSync, findItemsetsSync } from '../../algorithms/find.js';
import type { Findings } from '../../algorithms/findings.js';
import type { EncodedBaskets } from '../../baskets/dataset.js';
import { compareItems } from '../../baskets/items.js';
import { BasketmineError } from '../../common/errors.js';
import { grown, listAt, type PackedLists } from '../../common/lists.js';
import type { Target } from '../../core/query.js';
import { linesOf, linesOfFile, STDIN } from '../lines.js';
import { readPartitions } from './partition.js';

interface FrequentItem {
  item: string;
  /** The commonest spelling, where the item is a stem. */
  spelling?: string;
  label?: string;
}

interface PhaseSettings {
  /** The path of the frequent items. */
  items: string;
  memoryLimit?: number;
}

interface MineSettings extends PhaseSettings {
  minCount: number;
  basketCount: number;
  minLength: number;
  maxLength?: number;
  target: Target;
  /** The path of the items that every itemset must hold, as JSON. */
  included?: string;
  maxItemsets: number;
}

const frequentItems = (path: string): FrequentItem[] => Array.from(linesOfFile(path), (line) => JSON.parse(line));

function load({ items, memoryLimit }: PhaseSettings): { frequent: string[]; encoded: EncodedBaskets } {
  const frequent = frequentItems(items).map(({ item }) => item);
  return { frequent, encoded: readPartitions(linesOf(STDIN), frequent, memoryLimit) };
}

/** The shared ids of the items in the file `included`. One that is not frequent gets -1, which no itemset holds. */
function sharedIdsOf(included: string, frequent: string[]): number[] {
  return Array.from(linesOfFile(included), (line) => frequent.indexOf(JSON.parse(line)));
}

/** A partition's share of the threshold, rounded up. The product may pass 2^53, so it is worked out in big integers. */
function localThreshold(minCount: number, localBaskets: number, allBaskets: number): number {
  return Number((BigInt(minCount) * BigInt(localBaskets) + BigInt(allBaskets - 1)) / BigInt(allBaskets));
}

/** Phase one: the itemsets that are frequent in this partition, or `overflow` if they are too many. */
export function* mine(settings: MineSettings): Generator<string> {
  const { items: _, included, basketCount, ...options } = settings;
  const { frequent, encoded } = load(settings);
  const localBaskets = encoded.store.basketCount;
  yield `baskets ${localBaskets}`;
  if (localBaskets === 0) return;

  let found: Findings;
  try {
    const minCount = localThreshold(options.minCount, localBaskets, basketCount);
    const include = included ? sharedIdsOf(included, frequent) : [];
    found = findItemsetsSync(encoded, { ...options, minCount, include });
  } catch (error) {
    // A limit with a cause is the machine's, such as a full disk.
    if (!(error instanceof BasketmineError) || error.code !== 'LIMIT_EXCEEDED' || error.cause) throw error;
    yield 'overflow 1';
    return;
  }
  const { ids, offsets, items, counts } = found.ordered();
  const itemsets = { offsets, items: items.map((position) => ids[position]) };
  for (let at = 0; at < found.size; at++) yield `${listAt(itemsets, at).join()} ${counts[at]}`;
}

/** Phase two: each candidate's count in this partition. */
export function* count(settings: PhaseSettings & { candidates: string }): Generator<string> {
  const { encoded } = load(settings);
  yield `baskets ${encoded.store.basketCount}`;
  if (encoded.store.basketCount === 0) return;

  const candidates = readKeys(linesOfFile(settings.candidates));
  for (const [at, found] of countItemsetsSync(encoded, candidates).entries()) {
    if (found > 0) yield `${listAt(candidates, at).join()} ${found}`;
  }
}

function readKeys(keys: Iterable<string>): PackedLists {
  let [offsets, items] = [new Uint32Array(256), new Uint32Array(256)];
  let [size, end] = [0, 0];
  for (const key of keys) {
    const ids = key.split(',');
    if (end + ids.length > items.length) items = grown(items, end + ids.length);
    for (const id of ids) items[end++] = Number(id);
    if (++size === offsets.length) offsets = grown(offsets, 0);
    offsets[size] = end;
  }
  return { offsets: offsets.subarray(0, size + 1), items: items.subarray(0, end) };
}

/** Turns summed `key count` lines into the JSON Lines of the result. */
export function* name(settings: { items: string; basketCount: number; labelled: boolean }): Generator<string> {
  const names = frequentItems(settings.items).map(({ item, spelling = item, label = spelling }) => ({
    spelling,
    label,
  }));
  for (const line of linesOf(STDIN)) {
    const [key, sum] = line.split(' ');
    if (key === 'baskets') continue;
    const named = key.split(',').map((id) => names[Number(id)]);
    named.sort((a, b) => compareItems(a.spelling, b.spelling));
    yield JSON.stringify({
      items: named.map(({ spelling }) => spelling),
      count: Number(sum),
      support: Number(sum) / settings.basketCount,
      labels: settings.labelled ? named.map(({ label }) => label) : undefined,
    });
  }
}
