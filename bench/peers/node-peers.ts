// Runs node-fpgrowth or node-apriori for bench/support/peer.ts.
import { createInterface } from 'node:readline';
import { Apriori } from 'node-apriori';
import { FPGrowth } from 'node-fpgrowth';
import { checksum } from '../support/rows.js';

let baskets: number[][] = [];

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line) as { load?: number[][]; miner: string; minCount: number };
  if (request.load) {
    baskets = request.load;
    console.log('{}');
    continue;
  }
  // Both take a fraction, and round the count up.
  const support = (request.minCount - 0.5) / baskets.length;
  const start = performance.now();
  const found =
    request.miner === 'node-fpgrowth'
      ? await new FPGrowth<number>(support).exec(baskets)
      : (await new Apriori<number>(support).exec(baskets)).itemsets;
  const ms = performance.now() - start;
  console.log(
    JSON.stringify({
      ms,
      size: found.length,
      checksum: checksum(found.map(({ items, support: count }) => ({ items, count }))),
    }),
  );
}
