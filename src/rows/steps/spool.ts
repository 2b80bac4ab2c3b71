import { TempFile } from '../../baskets/temp-file.js';
import { nodeModule } from '../../common/platform.js';

/** Below this, buffers would cost more than they save. */
const LEAST_BUDGET = 1 << 16;

/** The part of `memoryLimit` for one of the reader's buffers. A browser has nowhere else to go, so it gets it all. */
export const budgetWithin = (memoryLimit: number): number =>
  Math.max(LEAST_BUDGET, nodeModule('fs') ? memoryLimit / 8 : memoryLimit);

type Page = Uint32Array | [position: number, byteLength: number];

/** Keeps pages of integers: in memory up to a budget, and then in a temporary file. */
export class PageStore {
  private file?: TempFile;
  private isClosed = false;

  constructor(private budget: number) {}

  put(page: Uint32Array): Page {
    if (this.isClosed) throw new Error('The reading has ended.');
    if ((this.budget -= page.byteLength) >= 0) return page.slice();
    return [(this.file ??= new TempFile()).append(new Uint8Array(page.buffer, 0, page.byteLength)), page.byteLength];
  }

  get(page: Page): Uint32Array {
    return Array.isArray(page) ? new Uint32Array(this.file!.read(...page).buffer) : page;
  }

  close(): void {
    this.isClosed = true;
    this.file?.close();
  }
}

/** Records of integers that are written once and then read in order. A page holds whole ones, each after its length. */
export class Spool {
  /** The page being filled. */
  page = new Uint32Array(0);
  private used = 0;
  private readonly pages: Page[] = [];

  constructor(
    private readonly store: PageStore,
    private readonly pageLength = 1 << 14,
  ) {}

  /** Starts a record, and returns the position in `page` at which to write it. */
  reserve(length: number): number {
    if (this.used + 1 + length > this.page.length) {
      if (this.used > 0) this.pages.push(this.store.put(this.page.subarray(0, this.used)));
      const wanted = Math.max(1 + length, Math.min(this.pageLength, 64 + 2 * this.page.length));
      if (wanted !== this.page.length) this.page = new Uint32Array(wanted);
      this.used = 0;
    }
    this.page[this.used] = length;
    this.used += 1 + length;
    return this.used - length;
  }

  *records(): Generator<Uint32Array, void> {
    for (const stored of [...this.pages, this.page.subarray(0, this.used)]) {
      const page = this.store.get(stored);
      for (let at = 0; at < page.length; at += 1 + page[at]) yield page.subarray(at + 1, at + 1 + page[at]);
    }
  }
}
