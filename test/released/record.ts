// Records what a release gives: `npx tsx test/released/record.ts RELEASE BUILD`, where BUILD is a built checkout of it.
// With a word after BUILD, it prints the whole output of the cases that have it in their name, for `diff`.
//
// The saved results in fixtures/ are never made again. Version 1.0.0 wrote these from the files of inputs.ts:
//   basketmine itemsets lines.csv --basket order --item sku --label product --min-count 4 -o itemsets-format-1.json
//   basketmine spark posts.csv --text text --stem --min-count 6 --max-length 3 -o spark-format-1
// Version 1.1.0 wrote these:
//   basketmine recommend lines.csv --basket order --item sku --label product -o recommender-format-1.json
//   basketmine spark baskets.csv --min-count 4 --target closed --min-length 2 -o spark-format-2
import { writeFileSync } from 'node:fs';
import { abridged, casesFor, recordingOf, RELEASES } from './cases.js';

const [release, build, word] = process.argv.slice(2);
if (!RELEASES.includes(release) || !build) {
  throw new Error(`Give a release (${RELEASES.join(', ')}), and the path of a built checkout.`);
}

const { cases, removeInputs } = await casesFor(release, build);
const outputs: Record<string, string> = {};
for (const [name, run] of Object.entries(cases)) {
  if (!word) outputs[name] = abridged(await run());
  else if (name.includes(word)) console.log(`${name}\n${await run()}\n`);
}
removeInputs();
if (!word) writeFileSync(recordingOf(release), `${JSON.stringify(outputs, null, 1)}\n`);
