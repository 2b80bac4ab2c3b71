import { grown } from '../../common/lists.js';

/** Lists of integers that can be added to in any order, as linked cells in one array. Nothing is ever sorted. */
export class Chains {
  /** Pairs of a value and the position of the next pair; position 0 ends a list. */
  private cells: Uint32Array = new Uint32Array(64);
  /** Each list's first and last position. */
  private ends: Uint32Array = new Uint32Array(64);
  /** Integers in use in `cells`. */
  used = 2;

  add(list: number, value: number): void {
    if (2 * list >= this.ends.length) this.ends = grown(this.ends, 2 * list + 2);
    if (this.used === this.cells.length) this.cells = grown(this.cells, 0);
    const { cells, ends, used } = this;
    cells[used] = value;
    if (ends[2 * list]) cells[ends[2 * list + 1] + 1] = used;
    else ends[2 * list] = used;
    ends[2 * list + 1] = used;
    this.used += 2;
  }

  /** A list's values, in the order of adding. */
  valuesOf(list: number): number[] {
    const values = [];
    for (let at = this.ends[2 * list]; at; at = this.cells[at + 1]) values.push(this.cells[at]);
    return values;
  }
}
