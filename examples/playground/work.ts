// All the reading and mining. Each stage keeps its answer, so a slider repeats only the work that depends on it.
import {
  compare,
  encode,
  mine,
  type Comparison,
  type Dataset,
  type Itemsets,
  type MineOptions,
  type Progress,
} from 'basketmine';
import { describeSummary, fromFile, inspectFile, splitFile, type FilePreview, type SplitOptions } from 'basketmine/io';
import { Stage } from './stage.js';

/** Far below the library's own limits, since a page must stay quick to the touch. */
export const MOST_ITEMSETS = 200_000;
export const MOST_RULES = 500_000;

export interface Reading {
  baskets: Dataset | Map<string, Dataset>;
  summary: string[];
}

type OnProgress = (progress: Progress) => void;

const reading = new Stage<Reading>();
const mining = new Stage<Itemsets | Comparison>();

/** A file that was taken for plain baskets may have a header all the same, so its first row is offered as columns. */
export async function inspect(file: File, member?: string): Promise<{ preview: FilePreview; columns: string[] }> {
  const preview = await inspectFile(file, { member });
  const table = preview.columns.length
    ? preview
    : await inspectFile(file, { member, header: true }).catch(() => preview);
  return { preview, columns: table.columns.filter(Boolean) };
}

export function read(file: File, options: Partial<SplitOptions>, onProgress: OnProgress): Promise<Reading> {
  return reading.run([file, JSON.stringify(options)], async (signal) => {
    mining.cancel();
    const { by } = options;
    if (by) {
      const { groups, names, summary } = await splitFile(file, { ...options, by, signal, onProgress });
      return { baskets: new Map(names.map((name) => [name, groups[name]])), summary: describeSummary(summary) };
    }
    const source = fromFile(file, options);
    return { baskets: await encode(source, { signal, onProgress }), summary: describeSummary(source.summary!) };
  });
}

export function find(
  { baskets }: Reading,
  options: MineOptions,
  onProgress: OnProgress,
): Promise<Itemsets | Comparison> {
  return mining.run([baskets, JSON.stringify(options)], (signal) => {
    const all = { ...options, maxItemsets: MOST_ITEMSETS, signal, onProgress };
    return baskets instanceof Map ? compare(baskets, all) : mine(baskets, all);
  });
}

export function cancelWork(): void {
  reading.cancel();
  mining.cancel();
}
