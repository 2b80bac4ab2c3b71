/** A place in the core's memory. From 2 GiB up it arrives negative. */
export type Pointer = number;

/** The exports of assembly/index.ts. Only numbers and pointers cross. */
export type CoreExports = {
  memory: WebAssembly.Memory;
  reset(): void;
  mark(): Pointer;
  rewind(mark: Pointer): void;
  allocateInts(length: number): Pointer;

  createList(): Pointer;
  resizeList(list: Pointer, size: number, itemCount: number): void;
  sizeOf(list: Pointer): number;
  offsetsOf(list: Pointer): Pointer;
  itemsOf(list: Pointer): Pointer;
  countsOf(list: Pointer): Pointer;
  keepFrequent(list: Pointer, minCount: number, kept: Pointer): void;

  keepHolding(chunk: Pointer, isRequired: Pointer, requiredCount: number): void;
  keepEvery(chunk: Pointer, first: number, step: number): void;
  keepSample(chunk: Pointer, firstNumber: number, fraction: number, seed: number): void;
  countItems(chunk: Pointer, counts: Pointer): void;
  rankItems(counts: Pointer, idCount: number, minCount: number, ranked: Pointer): number;
  createPartition(ids: Pointer, width: number, idCount: number, expectedLength: number): Pointer;
  addBaskets(partition: Pointer, chunk: Pointer): void;
  basketCountOf(partition: Pointer): number;
  prepareForPasses(partition: Pointer): void;

  setQuery(target: number, minCount: number, minLength: number, maxLength: number): void;
  createRoot(partition: Pointer): Pointer;
  searchShare(root: Pointer, share: number, shareCount: number): void;
  reportSelected(frequent: Pointer, width: number): void;
  startTrail(limit: number): void;
  finishTrail(): number;
  unfoldTables(block: Pointer, length: number, out: Pointer): number;
  startTopK(k: number, places: Pointer, width: number): void;
  finishTopK(): void;
  lowestCount(): number;
  longestLength(): number;

  createFilter(
    seed: number,
    buckets: number,
    bitmaps: Pointer,
    bitmapCount: number,
    ids: Pointer,
    width: number,
  ): Pointer;
  hashPairs(chunk: Pointer, filter: Pointer, table: number, buckets: Pointer): void;
  rehashPairs(partition: Pointer, filter: Pointer, buckets: Pointer): void;
  markFrequentBuckets(buckets: Pointer, bucketCount: number, minCount: number, bitmap: Pointer): number;
  countTriangle(partition: Pointer, triangle: Pointer): void;
  keepFrequentOfTriangle(triangle: Pointer, width: number, minCount: number, kept: Pointer): void;
  createPairTable(maxPairs: number): Pointer;
  countPairs(partition: Pointer, filter: Pointer, from: number, to: number, table: Pointer): number;
  keepFrequentOfTable(table: Pointer, to: number, minCount: number, kept: Pointer): number;

  sortByLength(list: Pointer): Pointer;
  indexKnown(known: Pointer): Pointer;
  flagPerfect(level: Pointer, before: Pointer): Pointer;
  uncounted(list: Pointer): Pointer;
  nextCandidates(
    table: Pointer,
    isPerfect: Pointer,
    first: number,
    batchSize: number,
    maxLength: number,
    candidates: Pointer,
  ): number;
  dictionaryOrder(list: Pointer): Pointer;
  countItemsets(partition: Pointer, list: Pointer, order: Pointer): void;
  startUnion(width: number, maxLength: number, limit: number): void;
  addBlockToUnion(block: Pointer, length: number): void;
  finishUnion(): Pointer;

  startOrdering(
    places: Pointer,
    width: number,
    placeCount: number,
    placeBits: number,
    size: number,
    minLength: number,
    maxLength: number,
  ): void;
  measureBlock(block: Pointer, length: number): void;
  allocateKeys(wanted: number): void;
  placeBlock(block: Pointer, length: number): void;
  runCount(): number;
  finishOrdering(runTable: Pointer): Pointer;
  keyWordCount(): number;
};
