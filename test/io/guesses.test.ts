// With no options, a file is read right, or refused with a suggestion that reads it right.
import { describe, expect, it } from 'vitest';
import { fromFile, inspectFile } from '../../src/io/index.js';
import { fileOf, PLAIN, SHAPES } from './shapes.js';
import { bytesOf, read } from './support.js';

const SEEDS = Number(process.env.SHAPE_SEEDS ?? 25);

const sorted = (baskets) => baskets.map((items) => items.toSorted().join()).sort();

/** The seeds whose file is not read as it is meant, each with what happened. */
async function misreadings(shape, mayRefuse) {
  const found = [];
  for (let seed = 1; seed <= SEEDS; seed++) {
    const { text, baskets } = fileOf(shape, seed);
    const bytes = bytesOf(text);
    let result = await read(fromFile(bytes)).catch((error) => error);
    const { suggestion, message } = result;
    if (suggestion && mayRefuse) {
      expect((await inspectFile(bytes)).suggestion).toEqual(suggestion);
      result = await read(fromFile(bytes, suggestion)).catch((error) => error);
    }
    const named = (item) => result.labels?.[result.items.indexOf(item)] ?? item;
    if (String(sorted(result.baskets?.map((items) => items.map(named)) ?? [])) === String(sorted(baskets))) continue;
    found.push(`${seed} (${baskets.length}): ${JSON.stringify(suggestion) ?? message?.slice(0, 60) ?? 'read'} for ${JSON.stringify(text.slice(0, 130))}`); // prettier-ignore
  }
  return found;
}

describe('with no options', () => {
  it.each(Object.keys(PLAIN))('reads %s', async (name) => expect(await misreadings(PLAIN[name], false)).toEqual([]));

  it.each(Object.keys(SHAPES))('reads, or says how to read, %s', async (name) => {
    expect(await misreadings(SHAPES[name], true)).toEqual([]);
  });
});
