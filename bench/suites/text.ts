// Text to encoded baskets on one thread, against papaparse with a regex and a Map.
// npm run bench -- text [MEGABYTES of each generated file]
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { encode } from 'basketmine';
import { fromFile } from 'basketmine/io';
import { fromText } from 'basketmine/text';
import papaparse from 'papaparse';
import { stopWordsOf } from '../../src/text/stop-words.js';
import { writeAbstracts } from '../generate/abstracts.js';
import { writeTweets } from '../generate/tweets.js';
import { race, startTable, times } from '../support/timing.js';

interface Sample {
  name: string;
  csv: Uint8Array;
  column: string;
}

const TARGET = 2.5;
const MEGABYTES_IN_A_RACE = 150;
const STOP_WORDS = new Set(stopWordsOf('en'));

/** The usual loop. It does less than `fromText`: no entities, links, contractions or Unicode normalisation. */
class RegexEncoder {
  readonly baskets: number[][] = [];
  private readonly ids = new Map<string, number>();
  private readonly lastBasket: number[] = [];

  add(text: string): void {
    const { ids, lastBasket, baskets } = this;
    const basket = [];
    for (const word of text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []) {
      let id = ids.get(word);
      if (id === undefined) ids.set(word, (id = STOP_WORDS.has(word) ? -1 : lastBasket.push(-1) - 1));
      if (id < 0 || lastBasket[id] === baskets.length) continue;
      lastBasket[id] = baskets.length;
      basket.push(id);
    }
    baskets.push(basket);
  }
}

/** Without `header: true`, which would halve papaparse's speed. */
function forEachText({ csv, column }: Sample, take: (text: string) => void): void {
  let position = -1;
  papaparse.parse<string[]>(new TextDecoder().decode(csv), {
    delimiter: ',',
    skipEmptyLines: true,
    step: ({ data }) => (position < 0 ? (position = data.indexOf(column)) : take(data[position])),
  });
}

function regexBaskets(feed: (take: (text: string) => void) => void): number {
  const encoder = new RegexEncoder();
  feed((text) => encoder.add(text));
  return encoder.baskets.length;
}

function* samples(megabytes: number): Generator<Sample> {
  const folder = mkdtempSync(join(tmpdir(), 'basketmine-bench-'));
  const path = join(folder, 'sample.csv');
  try {
    writeAbstracts(path, Math.ceil(1000 * megabytes));
    yield { name: 'generated abstracts', csv: readFileSync(path), column: 'text' };
    writeTweets(path, Math.ceil(6000 * megabytes));
    yield { name: 'generated tweets', csv: readFileSync(path), column: 'text' };
  } finally {
    rmSync(folder, { recursive: true });
  }
  for (const [name, column] of Object.entries({ 'abstracts.csv': 'medical_abstract', 'ukraine-tweets.csv': 'text' })) {
    const file = new URL(`../../../shared/data/text/${name}.gz`, import.meta.url);
    if (existsSync(file)) yield { name, csv: gunzipSync(readFileSync(file)), column };
  }
}

export async function run(args: string[]): Promise<void> {
  const printRow = startTable('Text', 'Data', 'MB', 'From', 'regex and Map, MB/s', 'basketmine, MB/s', 'Ratio');
  for (const sample of samples(Number(args[0] ?? 30))) {
    const texts: string[] = [];
    forEachText(sample, (text) => texts.push(text));
    const races = {
      'CSV bytes': {
        theirs: () => regexBaskets((take) => forEachText(sample, take)),
        source: fromFile(sample.csv, { text: sample.column }),
      },
      strings: { theirs: () => regexBaskets((take) => texts.forEach(take)), source: fromText(texts) },
    };
    const check = (basketCount: number): void => {
      if (basketCount !== texts.length) throw new Error(`${sample.name}: ${basketCount} baskets of ${texts.length}.`);
    };

    const megabytes = sample.csv.length / 1e6;
    for (const [input, { theirs, source }] of Object.entries(races)) {
      const contenders = [() => check(theirs()), async () => check((await encode(source, { workers: 0 })).basketCount)];
      const rounds = Math.max(5, Math.ceil(MEGABYTES_IN_A_RACE / megabytes));
      await race(contenders, Math.ceil(rounds / 5));
      const [usual, ours] = (await race(contenders, rounds)).map((time) => (1000 * megabytes) / time);
      printRow(sample.name, megabytes.toFixed(1), input, usual.toFixed(0), ours.toFixed(0), times(ours / usual));
    }
  }
  console.log(
    `\nMedians on one thread, each run starting from an empty dictionary. The target from CSV is ${TARGET}×.`,
  );
}
