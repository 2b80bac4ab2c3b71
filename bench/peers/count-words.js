// node count-words.js FILE COLUMN: the loop that most people would write first. It only counts the words.
// It streams rows as arrays, which is papaparse at its fastest, and is JavaScript so that it starts as fast as Node.
import { createReadStream } from 'node:fs';
import Papa from 'papaparse';

const [path, name] = process.argv.slice(2);
/** @type {Map<string, number>} */
const counts = new Map();
let column = -1;
let texts = 0;

Papa.parse(createReadStream(path, 'utf8'), {
  delimiter: ',',
  /** @param {{ data: string[][] }} rows */
  chunk({ data }) {
    if (column < 0) column = data.shift()?.indexOf(name) ?? -1;
    for (const row of data) {
      for (const word of row[column]?.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []) {
        counts.set(word, (counts.get(word) ?? 0) + 1);
      }
    }
    texts += data.length;
  },
  complete: () => console.log(JSON.stringify({ texts, words: counts.size })),
});
