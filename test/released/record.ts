// Records what a build gives: `npx tsx test/released/record.ts BUILD`, where BUILD is a built checkout of 1.0.0.
// With a word after BUILD, it prints the whole output of the cases that have it in their name, for `diff`.
//
// The saved results in fixtures/ are never made again. Version 1.0.0 wrote them from the files of inputs.ts:
//   basketmine itemsets lines.csv --basket order --item sku --label product --min-count 4 -o itemsets-format-1.json
//   basketmine spark posts.csv --text text --stem --min-count 6 --max-length 3 -o spark-format-1
import { writeFileSync } from 'node:fs';
import { abridged, casesFor, RECORDING } from './cases.js';

const [build, word] = process.argv.slice(2);
if (!build) throw new Error('Give the path of a built checkout.');

const { cases, removeInputs } = casesFor(build);
const outputs: Record<string, string> = {};
for (const [name, run] of Object.entries(cases)) {
  if (!word) outputs[name] = abridged(await run());
  else if (name.includes(word)) console.log(`${name}\n${await run()}\n`);
}
removeInputs();
if (!word) writeFileSync(RECORDING, `${JSON.stringify(outputs, null, 1)}\n`);
