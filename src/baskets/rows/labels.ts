/** Counts the labels seen for each id. Most ids only ever have one, and cost no Map. */
export class LabelCounts {
  private readonly first: (string | undefined)[] = [];
  private readonly counts: (number | Map<string, number>)[] = [];

  add(id: number, label: string, count = 1): void {
    while (this.first.length <= id) {
      this.first.push(undefined);
      this.counts.push(0);
    }
    const first = (this.first[id] ??= label);
    const counts = this.counts[id];
    if (typeof counts !== 'number') counts.set(label, (counts.get(label) ?? 0) + count);
    else this.counts[id] = first === label ? counts + count : new Map([[first, counts]]).set(label, count);
  }

  entriesOf(id: number): Iterable<[label: string, count: number]> {
    const counts = this.counts[id];
    return typeof counts === 'object' ? counts : counts ? [[this.first[id]!, counts]] : [];
  }

  /** Of equally common labels, the first by code unit, so that the order of rows does not matter. */
  commonest(id: number): string | undefined {
    let best;
    let most = 0;
    for (const [label, count] of this.entriesOf(id)) {
      if (count > most || (count === most && label < best!)) [best, most] = [label, count];
    }
    return best;
  }
}
