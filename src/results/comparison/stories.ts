// The changes that tables and pages show.
import type { Change, Comparison } from './comparison.js';

/** Two groups to compare. With no `from`, `to` is compared with all the others together. */
export interface Contrast {
  from?: string;
  to: string;
}

/** The support that a change starts from: in the other group, or in the rest. */
export const supportBefore = ({ supports }: Change, to: string): number =>
  Object.entries(supports).find(([name]) => name !== to)![1];

/**
 * The significant changes, strongest first. One basket of a tiny group can make a rare itemset significant, so where
 * the floor raised a group, what it has more of counts only from its threshold on. `raisedNote` says so.
 */
export function storiesOf(result: Pick<Comparison, 'changes'>, { from, to }: Contrast, fold = true): Change[] {
  // The published type, which a page may pass, lacks the internal members.
  const comparison = result as Comparison;
  const { count, raised } = comparison.floor;
  const isFirm = ({ growth, counts }: Change): boolean => {
    const higher = growth > 1 ? to : from;
    return higher === undefined || !raised.has(higher) || counts[higher] >= count;
  };

  const stories = comparison.significant(from, to, { fold }).flatMap((row) => {
    const [head, ...folded] = [row, ...(row.folded ?? [])].filter(isFirm);
    return head ? { ...head, folded } : [];
  });
  return stories.sort((a, b) => a.pValue - b.pValue);
}
