import { option, say, type Message } from '../../common/message.js';
import { counted } from '../../common/wording.js';
import { listOf } from '../../rows/options.js';
import type { FileOptions } from '../options.js';
import { namesPerson } from './names.js';

const MIN_REPEATS = 5;

/**
 * Whether keys that come back in order are worth a note. A customer's number means one customer throughout. And a key
 * makes a basket in each group, so a `by` with no period may be just the column that tells the keys apart.
 */
export const keysMayRestart = ({ basket, by, period }: FileOptions & { by?: string; period?: string }): boolean =>
  !listOf(basket).some(namesPerson) && (!by || !!period);

/**
 * Notices basket keys that start again, as receipt numbers do each day or at each till. Such keys come back in the
 * order in which they first came: 1 1 2 3 3 | 1 2 2 3. Keys that come back for another reason, such as those of
 * customers or of shuffled rows, seldom do.
 */
export class RestartingKeys {
  /** The runs of neighbouring rows with one key, and the items in them all. */
  private runCount = 0;
  private itemCount = 0;
  private groupCount = 0;
  /** The runs that came back to the group after the one that was last come back to. */
  private repeatCount = 0;
  private nextGroup = 0;
  private current = -1;
  private lastReturn = -1;

  /** Takes the items of some rows. Groups are numbered in order of first sight. */
  see(group: number, itemCount: number): void {
    this.itemCount += itemCount;
    if (group === this.current) return;
    this.current = group;
    this.runCount++;
    if (group >= this.nextGroup) {
      this.nextGroup = group + 1;
      this.groupCount++;
    } else {
      if (group === this.lastReturn + 1) this.repeatCount++;
      this.lastReturn = group;
    }
  }

  /** Call it when the groups are numbered from 0 again. */
  renumber(): void {
    this.nextGroup = 0;
    this.current = this.lastReturn = -1;
  }

  notes(): Message[] {
    // In a file that is sorted by item, keys come back in order too, but each run has one item.
    const hasRuns = this.itemCount >= 1.2 * this.runCount;
    const returnCount = this.runCount - this.groupCount;
    return hasRuns && this.repeatCount >= Math.max(MIN_REPEATS, 0.05 * this.groupCount, returnCount / 3)
      ? [
          say`The keys start again: ${counted(returnCount, 'run')} of rows joined an earlier basket with the same key. That is right if they belong to it. If numbers are used again on each day, at each till or in each file or sheet, add a column that tells them apart to ${option('basket')}, or read each part by itself.`,
        ]
      : [];
  }
}
