import { countItemsetsSync } from '../../algorithms/find.js';
import type { Findings } from '../../algorithms/findings.js';
import type { EncodedBaskets } from '../../baskets/dataset.js';
import { badInput } from '../../common/errors.js';
import { gather, listCount, pickLists, upTo, type CountedLists } from '../../common/lists.js';
import { joinMessages, option, say } from '../../common/message.js';
import { keepShape } from '../../common/shapes.js';
import { ListTable } from '../../common/list-table.js';
import { checkRuleOptions, type RuleSettings } from './options.js';
import { CountScreen } from './screen.js';
import { RuleSearch } from './search.js';

/** Rules as columns: rule `i` is `sides[antecedents[i]]` ⇒ `sides[consequents[i]]`, found in `counts[i]` baskets. */
export interface RuleColumns {
  basketCount: number;
  sides: CountedLists;
  antecedents: Uint32Array;
  consequents: Uint32Array;
  counts: Uint32Array;
}

/** The rules, in no order. `baskets`, where they are at hand, give the counts of subsets that the result lacks. */
export function findRules(findings: Findings, settings: RuleSettings, baskets?: EncodedBaskets): RuleColumns {
  const { basketCount, narrowed } = findings;
  const itemsets = findings.ordered();
  const screen = narrowed ? undefined : new CountScreen(itemsets, settings.consequent.length);
  const table = new ListTable(itemsets);
  for (;;) {
    const known = table.size;
    const search = new RuleSearch(table, listCount(itemsets), basketCount, settings, screen);
    if (table.size === known) {
      const sides = { offsets: table.offsets, items: table.items, counts: table.counts };
      const [antecedents, consequents, counts] = [search.antecedents, search.consequents, search.counts].map((column) =>
        column.subarray(0, search.size),
      );
      return { basketCount, sides, antecedents, consequents, counts };
    }
    if (!baskets) {
      throw badInput(
        joinMessages([
          'These rules need the counts of subsets that the result lacks, and its baskets are gone',
          say`(it was loaded, or spilled past ${option('memoryLimit')}).`,
          say`Mine with ${option('target', 'all')}, without ${option('minLength')}, ${option('include')} or ${option('algorithm', 'sample')};`,
          'or mine a Dataset from encode().',
        ]),
      );
    }
    const { offsets, items } = pickLists(table, upTo(table.size).subarray(known));
    table.counts.set(countItemsetsSync(baskets, { offsets, items: gather(itemsets.ids, items) }), known);
  }
}

const noSides = new ListTable();
const defaults = checkRuleOptions({}, { dictionary: [], positionOf: () => undefined });
keepShape(new RuleSearch(noSides, 0, 0, defaults, new CountScreen(noSides, 0)));
