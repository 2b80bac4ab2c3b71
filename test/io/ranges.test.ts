// A plain file is read in ranges whose cuts are guessed. Whatever the guesses, it must give what its bytes do.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, afterEach, expect, it, vi } from 'vitest';
import { fromFile } from '../../src/io/index.js';
import { Thread } from '../../src/workers/thread.js';
import { bytesOf, read } from './support.js';

const folder = mkdtempSync(join(tmpdir(), 'basketmine-test-'));
const path = join(folder, 'input');
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

async function outcomeOf(input, options, settings) {
  try {
    const { baskets, summary } = await read(fromFile(input, options), settings);
    // A footer is looked for in the last block, which here is smaller than any real one.
    return JSON.stringify([baskets, { ...summary, notes: summary.notes.filter((note) => !note.includes('a footer')) }]);
  } catch ({ code, message }) {
    return `${code} ${message}`;
  }
}

/** Returns the outcome. */
async function expectTheSame(bytes, options, settings) {
  writeFileSync(path, bytes);
  const right = await outcomeOf(bytes, options, {});
  expect((await outcomeOf(path, options, settings)).replaceAll(path, 'input') === right, right.slice(0, 200)).toBe(
    true,
  );
  return right;
}

const cell = fc.string({ unit: fc.constantFrom(...'abcé,,"\n\r {}[]'), maxLength: 12 });
const quoted = (value) => (/[",\n\r]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value);
const WRITERS = [
  (rows, end) => `id,item${end}${rows.map((cells) => cells.map(quoted).join(',') + end).join('')}`,
  (rows, end) => `id,item${end}${rows.map(([id, item]) => `${quoted(id)}, ${quoted(item)}`).join(end)}`,
  (rows, end) => `id,item${end}${rows.map((cells, at) => (at === 30 ? cells : cells.map(quoted)).join(',')).join(end)}`,
  (rows, end) => rows.map(([id, item]) => JSON.stringify({ id, item }) + end).join(''),
  (rows) =>
    JSON.stringify(
      rows.map(([id, item]) => ({ id, item, more: [{ id }] })),
      null,
      1,
    ),
];

it('gives the baskets, summary or error of the same bytes in memory', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 60, size: 'max' }),
      fc.constantFrom(...WRITERS),
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.constantFrom({ basket: 'id', item: 'item' }, { text: 'item' }),
      fc.record({ blockBytes: fc.integer({ min: 16, max: 300 }), workers: fc.constantFrom(0, 0, 0, 2) }),
      async (rows, write, end, options, settings) =>
        void (await expectTheSame(bytesOf(write(rows, end)), options, settings)),
    ),
    { seed: 1, numRuns: 600, endOnFailure: true },
  ));

const ascii = bytesOf('tea,jam\n'.repeat(200_000));

it.each([
  ['late UTF-8', [ascii, bytesOf('café\n'), ascii], /"café"/],
  ['late Windows-1252', [ascii, Buffer.from('café\n', 'latin1'), ascii], /"café".*windows-1252/],
  [
    'a late byte that is not UTF-8',
    [ascii, bytesOf('é\n'), ascii, Buffer.from('é\n', 'latin1')],
    /line 400002: The byte 0xe9/,
  ],
  ['a cell that is longer than a range', [ascii, bytesOf(`"${'a,b\n'.repeat(600_000)}"\n`), ascii], /"baskets":400001/],
  ['a quote that is left open', [ascii, bytesOf('"a\n'), ascii], /line 200001: A quote opens/],
])('reads %s', async (_, parts, outcome) => expect(await expectTheSame(Buffer.concat(parts), {}, {})).toMatch(outcome));

it('sends workers ranges, and not bytes', async () => {
  const calls = vi.spyOn(Thread.prototype, 'call');
  await expectTheSame(bytesOf('"a\nb",c\n'.repeat(5000)), { layout: 'baskets' }, { workers: 2, blockBytes: 1000 });
  const blocks = calls.mock.calls.flatMap(([request]) => request?.block ?? []);
  expect([blocks.length > 20, blocks.filter(({ range }) => !range)]).toEqual([true, []]);
});
