import { seededRandom } from '../../common/random.js';
import type { RowOptions } from '../options.js';

/** Draws `takeFraction` and then `takeCount` from baskets as they pass, without knowing how many will come. */
export class Sampler {
  /** Under `takeCount`: the accepted baskets that are still in the sample, by their number among those accepted. */
  readonly reservoir: number[] = [];
  private readonly random: () => number;
  private offered = 0;
  private inShare = 0;
  private accepted = 0;

  constructor(private readonly options: RowOptions) {
    this.random = seededRandom(options.seed ?? 0);
  }

  /** Whether the next basket is in the sample. Under `takeCount`, a later one may push it out again. */
  accepts(): boolean {
    const { takeFraction, takeCount } = this.options;
    if (takeFraction && !this.fallsInShare(takeFraction)) return false;
    this.inShare++;
    if (!takeCount) return true;
    const slot = this.inShare <= takeCount ? this.inShare - 1 : Math.floor(this.random() * this.inShare);
    if (slot < takeCount) this.reservoir[slot] = this.accepted++;
    return slot < takeCount;
  }

  /** Chromy's sequential method: every basket has the same chance, and the count is always within one of its share. */
  private fallsInShare(share: number): boolean {
    const before = this.offered * share;
    const after = ++this.offered * share;
    const isAhead = this.inShare > Math.floor(before);
    if (Math.floor(after) > Math.floor(before)) return !isAhead || this.random() * (before % 1) < after % 1;
    return !isAhead && this.random() * (1 - (before % 1)) < share;
  }
}
