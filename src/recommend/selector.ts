/** Finds the largest of some values. It is called for every item, so it keeps its arrays. */
export class Selector {
  /** The caller's values. */
  readonly values: Float64Array;
  /** The answer of `keepLargest`. */
  readonly places: Uint32Array;
  readonly #spare: Float64Array;

  constructor(capacity: number) {
    this.values = new Float64Array(capacity);
    this.places = new Uint32Array(capacity);
    this.#spare = new Float64Array(capacity);
  }

  /** Lists the places of the `k` largest of the first `size` values, ascending, and counts them. Ties go to the earlier. */
  keepLargest(size: number, k: number): number {
    const { values, places } = this;
    const count = Math.min(k, size);
    const least = k < size ? this.#kthLargest(size, k) : -Infinity;
    let ties = count;
    for (let at = 0; at < size; at++) if (values[at] > least) ties--;
    for (let at = 0, kept = 0; kept < count; at++) {
      if (values[at] > least || (values[at] === least && ties-- > 0)) places[kept++] = at;
    }
    return count;
  }

  /** Hoare's selection. */
  #kthLargest(size: number, k: number): number {
    const values = this.#spare;
    for (let at = 0; at < size; at++) values[at] = this.values[at];
    const place = k - 1;
    for (let low = 0, high = size - 1; low < high;) {
      const pivot = values[(low + high) >>> 1];
      let left = low;
      let right = high;
      while (left <= right) {
        while (values[left] > pivot) left++;
        while (values[right] < pivot) right--;
        if (left > right) break;
        const value = values[left];
        values[left++] = values[right];
        values[right--] = value;
      }
      if (right < place) low = left;
      if (place < left) high = right;
    }
    return values[place];
  }
}
