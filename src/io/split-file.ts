import { Dataset } from '../baskets/dataset.js';
import { Dictionary } from '../baskets/dictionary.js';
import { DEFAULT_MEMORY_LIMIT } from '../baskets/encode.js';
import { BasketStore } from '../baskets/store.js';
import { BasketmineError, describe } from '../common/errors.js';
import { option, say } from '../common/message.js';
import { Pacer } from '../common/pacing.js';
import { nodeModule } from '../common/platform.js';
import { optionsForLanguage } from '../text/options.js';
import { ByteTable } from './byte-table.js';
import { LanguageScanner } from './collect/language-scanner.js';
import { HeldBaskets } from './collect/selection.js';
import { budgetWithin, Shelf } from './collect/spool.js';
import { basketWriter, type FileVocabulary } from './collect/writers.js';
import { periodsOf } from './dates.js';
import { cleanCell } from './formats/cell.js';
import { Scope } from './input/scope.js';
import { textOptionsOf, type FileInput } from './options.js';
import { readFiles, type Splitting } from './read-files.js';
import { checkSplitOptions, type SplitOptions } from './split-options.js';
import type { ReadSummary } from './summary.js';
import { contextOf } from './table-file.js';

/** A file's baskets in groups. */
export interface SplitResult {
  /** Each group's baskets by its name, as `compare` takes them. */
  groups: Record<string, Dataset<string>>;
  /** The groups' names, in order: dates by time, numbers by size and the rest by code unit. */
  names: string[];
  /** What was detected, read and skipped. */
  summary: ReadSummary;
}

const MAX_GROUPS = 10_000;

/** Reads files once, and splits their baskets into groups by a column. The groups are held in memory. */
export async function splitFile(input: FileInput | readonly FileInput[], options: SplitOptions): Promise<SplitResult> {
  const checked = checkSplitOptions(options);
  const { signal, onProgress, workers = 'auto', byLanguage } = checked;
  return Scope.run(signal, async (scope) => {
    // The groups end up in memory anyway, so a browser has no reason to stop early.
    const memoryLimit = nodeModule('fs') ? DEFAULT_MEMORY_LIMIT : Infinity;
    const shelf = new Shelf(budgetWithin(memoryLimit));
    scope.defer(() => shelf.close());
    const all = new HeldBaskets(shelf);
    const splitting = splittingOf(checked);
    const context = contextOf({ signal, onProgress, workers, memoryLimit }, scope);
    const result = await readFiles(input, checked, context, all, splitting);

    const pacer = new Pacer(signal);
    const nameOfTag = splitting.groupNames();
    const held = new Map<string, HeldBaskets>();
    await all.replay((_, tag) => {
      if (!held.has(nameOfTag[tag])) held.set(nameOfTag[tag], new HeldBaskets(shelf));
      return held.get(nameOfTag[tag]);
    }, pacer);

    const names = [...held.keys()].sort(compareNames);
    const groups = [];
    for (const name of names) {
      const store = new BasketStore(Infinity);
      const own = byLanguage ? { ...checked, ...optionsForLanguage(textOptionsOf(checked), name) } : checked;
      const writer = basketWriter(own, (chunk) => store.append(chunk));
      await held.get(name)!.replay(() => writer, pacer);
      const vocabulary = await writer.finish(result, pacer);
      groups.push([
        name,
        new Dataset<string>({ store, vocabulary: checked.layout === 'text' ? vocabulary : detached(vocabulary) }),
      ] as const);
      onProgress?.({ phase: 'splitting', done: groups.length, total: names.length });
      if (pacer.isDue()) await pacer.pause();
    }
    return { groups: Object.fromEntries(groups), names, summary: result.summary };
  });
}

function splittingOf(options: SplitOptions): Splitting {
  const { by: column, period, dateOrder, byLanguage } = options;
  const tags = new ByteTable();
  const scanner = byLanguage ? new LanguageScanner(textOptionsOf(options), tags) : undefined;
  const checkCount = (count: number): void => {
    if (count <= MAX_GROUPS) return;
    throw new BasketmineError(
      'LIMIT_EXCEEDED',
      say`The column ${describe(column)} makes over 10,000 groups. Choose a column with fewer values; for dates, set ${option('period')} to 'day', 'week' or 'month'.`,
    );
  };
  return {
    column,
    date: period && { period, dateOrder },
    tags,
    scansText: scanner !== undefined,
    prepare(rows, plan) {
      if (!period) checkCount(tags.size);
      return scanner?.scan(rows, plan) ?? rows;
    },
    groupNames() {
      const values = Array.from({ length: tags.size }, (_, tag) => tags.textOf(tag));
      const names = period ? periodsOf(values, period, column) : values;
      checkCount(new Set(names).size);
      return names;
    },
  };
}

/** Whole numbers come first, as they do among an object's keys. */
function compareNames(a: string, b: string): number {
  const [x, y] = [a, b].map((name) => (/^(0|[1-9]\d{0,8})$/.test(name) ? Number(name) : Infinity));
  return x !== y ? x - y : a < b ? -1 : 1;
}

/** A vocabulary that does not keep a table of all the file's items alive for each group. */
function detached({ items, labels }: FileVocabulary): FileVocabulary {
  const dictionary = new Dictionary();
  for (const item of items) dictionary.intern(item);
  return { items, idOf: (item) => dictionary.idOf(cleanCell(String(item))), ...(labels && { labels }) };
}
