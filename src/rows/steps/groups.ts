// The step of `splitFile`. Each row gets a tag for its value in one column, and the tags make groups once all are known.
import { Dictionary } from '../../baskets/dictionary.js';
import { describe, overLimit } from '../../common/errors.js';
import { option, say } from '../../common/message.js';
import { dayOf, periodsOf, type DateOptions } from '../dates.js';
import { Fault } from '../fault.js';

const MAX_GROUPS = 10_000;

export class Groups {
  private readonly tags = new Dictionary();

  /** With `dates`, the column's values are cut to periods. */
  constructor(
    readonly column: string,
    private readonly dates?: DateOptions,
  ) {}

  tagOf(value: string): number {
    const { dates, tags } = this;
    if (!dates) return this.checked(tags.intern(value) + 1) - 1;
    const day = dayOf(value, dates);
    if (day) return tags.intern(day);
    const order = dates.dateOrder ? ` in the order ${dates.dateOrder}` : '';
    throw new Fault(
      say`${describe(value)} is not a date${order}. Write it like 2022-03-01, or leave out ${option('period')}.`,
    );
  }

  /** The name of each tag's group. Call it after the last row. */
  names(): string[] {
    const values = this.tags.items as string[];
    const names = this.dates ? periodsOf(values, this.dates.period, this.column) : values;
    this.checked(new Set(names).size);
    return names;
  }

  private checked(count: number): number {
    if (count <= MAX_GROUPS) return count;
    throw overLimit(
      say`The column ${describe(this.column)} makes over 10,000 groups. Choose a column with fewer values; for dates, set ${option('period')} to 'day', 'week' or 'month'.`,
    );
  }
}
