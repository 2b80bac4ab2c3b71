import type { Batch } from '../batch.js';

/** `fillDown` for one of a projection's cells, from batch to batch. */
export class CellFiller {
  private above = '';

  constructor(private readonly cell: number) {}

  fill({ cells, cellValues }: Batch): void {
    const ids = cells[this.cell];
    let above = cellValues.push(this.above) - 1;
    for (let row = 0; row < ids.length; row++) {
      if (cellValues[ids[row]] === '') ids[row] = above;
      else above = ids[row];
    }
    this.above = cellValues[above];
  }
}
