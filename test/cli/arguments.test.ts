import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { parseArguments } from '../../src/cli/arguments.js';
import { percentages } from '../../src/cli/cells.js';
import { itemsNamed } from '../../src/cli/recommend-items.js';
import { rulesCommand } from '../../src/cli/rules.js';
import { flagWords } from '../../src/cli/spell.js';
import { displayWidth, table } from '../../src/cli/table.js';
import { GENERAL_FLAGS, progressLine, Terminal } from '../../src/cli/terminal.js';

const parse = (line) => parseArguments(line.split(' '), rulesCommand);

describe('flags', () => {
  it.each([
    [
      '--min-support 7% --min-confidence=.5 --max-p-value 1e-3',
      { minSupport: 0.07, minConfidence: 0.5, maxPValue: 0.001 },
    ],
    [
      '--min-support 0.07% --top-k 1_000 --max-consequent Infinity',
      { minSupport: 0.0007, topK: 1000, maxConsequent: Infinity },
    ],
    ['--memory-limit 1.5GB --workers auto --seed -3', { memoryLimit: 1.5 * 2 ** 30, workers: 'auto', seed: -3 }],
    ['--memory-limit 4096 --sort p-value -o a=b', { memoryLimit: 4096, sort: 'pValue', output: 'a=b' }],
    ['--include a,b\\,c --include e\u0301', { include: ['a', 'b,c', 'é'] }],
    ['--where k=a,b --where k=c=d --where constructor=', { where: { k: ['a', 'b', 'c=d'], constructor: [''] } }],
    [
      '--join C:\\t.tsv:id --join b:k',
      {
        join: [
          { file: 'C:\\t.tsv', on: 'id' },
          { file: 'b', on: 'k' },
        ],
      },
    ],
    ['--synonyms a=b,c=b --synonyms d:e', { synonyms: { a: 'b', c: 'b', d: 'e' } }],
    [
      '--no-redundant --no-stopwords --no-quote --header',
      { redundant: false, stopwords: false, quote: false, header: true },
    ],
    ['--redundant false --stopwords false --header=false', { redundant: false, stopwords: false, header: false }],
  ])('reads %s', (line, expected) => expect(parse(line)).toEqual({ files: [], options: expected, rest: [] }));

  it.each([
    ['bins', 'BINS', { age: 4, income: [10, 20] }, '--bins age=4 --bins income=10,20'],
    ['split', 'SEPARATOR', true, '--split auto'],
    ['delimiter', 'CHAR', '\t', '--delimiter tab'],
    ['quote', 'CHAR', '\x07', '--quote CHAR'],
  ])('spells a value of %s for a command to copy', (name, form, value, words) => {
    expect(flagWords(name, { value: form }, value)).toBe(words);
  });

  it('finds the items of a cart by their labels, and in any case under --ignore-case', () => {
    const items = ['tea', 'p7', 'jam'];
    const model = { items, has: (item) => items.includes(item), labelOf: (item) => ({ p7: 'Buns' })[item] };
    const options = { cart: ['TEA', 'Buns', '', 'gone'], exclude: ['gone'], ignoreCase: true };
    expect(itemsNamed({ options }, model, 'cart')).toEqual(['tea', 'p7']);
  });

  it('finds files among flags', () => {
    expect(parse('a --unique b - -- --c').files).toEqual(['a', 'b', '-', '--c']);
  });

  it.each([
    ['--min-suport 1', /Did you mean --min-support/],
    ['--minSupport 1', /Did you mean --min-support/],
    ['--min-count', /--min-count needs a value/],
    ['--text --stem', /--text needs a value/],
    ['--min-count 1,000', /must be a number.*"1,000"/],
    ['--min-count=', /must be a number/],
    ['--min-support 120%', /up to 100%/],
    ['--min-support %', /up to 100%/],
    ['--memory-limit lots', /such as 512MB/],
    ['--where actor', /COLUMN=VALUE/],
    ['--join titles.tsv', /FILE:COLUMN/],
    ['--format xml', /one of table, csv/],
    ['--rows 0', /1 or more, or all/],
    ['--text title --text abstract', /takes one column; received "title" and "abstract"/],
    ['--stopwords lists/stop.txt', /not a file/],
    ['--extra-stopwords more.csv', /not a file/],
    ['--stem=yes', /true or false/],
  ])('refuses %s', (line, message) => expect(() => parse(line)).toThrow(message));

  it.each([
    ['-qo out.csv', { quiet: true, output: 'out.csv' }],
    ['-qoout.csv', { quiet: true, output: 'out.csv' }],
    ['--exclude -h', { exclude: ['-h'] }],
  ])('reads %s as other commands do', (line, expected) => {
    const command = { ...rulesCommand, groups: [...rulesCommand.groups, GENERAL_FLAGS] };
    expect(parseArguments(line.split(' '), command).options).toEqual(expected);
  });
});

describe('the table', () => {
  const columns = [
    { title: 'items', cell: (row) => row.parts, isText: true },
    { title: 'n', cell: (row) => row.count },
  ];
  const lines = (rows, width) => [...table(columns, rows, width)].join('').trimEnd().split('\n');

  it('measures wide letters, emoji and combining marks', () => {
    expect(['milk', '好吃', 'e\u0301', '🙂', '한글', '🇺🇦'].map(displayWidth)).toEqual([4, 4, 1, 2, 4, 2]);
    expect(lines([{ parts: ['好吃味道'], count: '12' }], 80)).toEqual(['items      n', '────────  ──', '好吃味道  12']);
  });

  it('gives two cells to an emoji of several characters, and keeps the cell of a Thai vowel', () => {
    expect(['❤️', '👨‍👩‍👧', '1️⃣', '🏳️‍🌈', '👍🏽', 'a ❤️好', 'น้ำ'].map(displayWidth)).toEqual([2, 2, 2, 2, 2, 6, 2]);
  });

  it('never rounds a part up to the whole', () => {
    expect([0.9996, 1, 0.1225].map(percentages(0.1))).toEqual(['99.9%', '100.0%', '12.3%']);
  });

  it('wraps an item that is wider than its column', () => {
    const rows = [{ parts: ['set of six red spotty paper cups'], count: '7' }];
    expect(lines(rows, 22).slice(2)).toEqual(['set of six red       7', '  spotty paper cups']);
  });

  it('wraps between items to fit the terminal', () => {
    const rows = [{ parts: ['whole milk,', 'root vegetables,', 'tea'], count: '7' }];
    expect(lines(rows, 25).slice(2)).toEqual(['whole milk,             7', '  root vegetables, tea']);
  });
});

it('draws progress with and without a total', () => {
  expect(progressLine({ phase: 'reading', done: 1, total: 4 }, 2.7)).toBe(
    `reading  ${'█'.repeat(6)}${'░'.repeat(18)}  25%  2 s`,
  );
  expect(progressLine({ phase: 'reading', done: 12345 }, 0)).toBe('reading  12,345  0 s');
});

it('draws the bar on a terminal only after half a second, and clears it before a note', () => {
  vi.useFakeTimers();
  const written = [];
  const stderr = { isTTY: true, write: (text) => written.push(text) };
  const spy = vi.spyOn(process, 'stderr', 'get').mockReturnValue(stderr);
  vi.stubEnv('TERM', 'xterm');
  onTestFinished(() => {
    spy.mockRestore();
    vi.unstubAllEnvs();
    vi.useRealTimers();
  });
  const terminal = new Terminal(new AbortController().signal, false);
  terminal.controls.onProgress({ phase: 'reading', done: 7 });
  vi.advanceTimersByTime(600);
  terminal.note('Done.');
  vi.advanceTimersByTime(600);
  expect(written).toEqual(['\r\x1b[Kreading  7  0 s', '\r\x1b[K', 'Done.\n']);
});
