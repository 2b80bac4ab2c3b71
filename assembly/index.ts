// The counting core: integers in, integers out.
export { countItems, keepEvery, keepHolding, keepSample, rankItems } from './baskets/chunks';
export { addBaskets, basketCountOf, createPartition } from './baskets/partition';
export { flagPerfect, indexKnown, nextCandidates, sortByLength } from './levels/candidates';
export { countItemsets, dictionaryOrder, prepareForPasses, uncounted } from './levels/counting';
export { createFilter, hashPairs, markFrequentBuckets, rehashPairs } from './levels/pair-hashing';
export { countPairs, createPairTable, keepFrequentOfTable } from './levels/pair-table';
export { countTriangle, keepFrequentOfTriangle } from './levels/pair-triangle';
export { reportSelected } from './levels/selection';
export { addBlockToUnion, finishUnion, startUnion } from './levels/union';
export { allocateInts, mark, reset, rewind } from './memory/arena';
export { countsOf, createList, itemsOf, keepFrequent, offsetsOf, resizeList, sizeOf } from './memory/itemset-list';
export { allocateKeys, finishOrdering, keyWordCount, measureBlock, placeBlock, startOrdering } from './output/ordering';
export { setQuery } from './output/query';
export { runCount } from './output/runs';
export { finishTopK, longestLength, lowestCount, startTopK } from './output/top-k';
export { finishTrail, startTrail } from './output/trail';
export { unfoldTables } from './output/trail-tables';
export { createRoot, searchShare } from './search/depth-first';
