import { describe, expect, it } from 'vitest';
import { fromFile } from '../../src/io/index.js';
import { bytesOf, failureOf, parse, read } from './support.js';

/** Each row's words, and the notes. */
async function readTexts(file, options, settings?) {
  const { baskets, summary } = await read(fromFile(bytesOf(file), options), settings);
  return { texts: baskets.map((words) => words.join(' ')), notes: summary.notes.join('\n') };
}

const column = (text) => ({ header: false, text: String(text) });
const messageOf = async (...given) => (await failureOf(parse(...given))).message;

describe.each([',', '\t', ';', '|', '::'])('a text that holds the delimiter %j', (delimiter) => {
  /** The last row is far below those that are judged. */
  const fileOf = (usual, last, header = '') =>
    `${header}${`${usual}\n`.repeat(300)}${last}\n`.replaceAll(',', delimiter);

  describe.each([{}, { blockBytes: 256 }, { blockBytes: 256, workers: 2 }])('read with %j', (settings) => {
    it('is whole in the last column', async () => {
      const { texts, notes } = await readTexts(
        fileOf('7,owls', '8,bats,mice, rats'),
        { ...column(2), delimiter },
        settings,
      );
      expect([texts.length, texts.at(-1), notes]).toEqual([301, 'bats mice rats', '']);
    });

    it.each([
      [1, 'owls,7,pos', 'bats,mice,8,neg'],
      [2, '7,owls,pos', '8,bats,mice,neg'],
      [2, '7,owls,pos', '8,bats,mice,'],
    ])('is refused in column %i of %j', async (text, usual, last) => {
      expect(await messageOf(fileOf(usual, last), { ...column(text), delimiter }, settings)).toMatch(
        /line 301\b.*4 cells, and others have 3.*Put quotes around the text/,
      );
    });

    it.each(['8,bats,mice,neg', '8,bats,mice,'])('is refused below a header in %j', async (last) => {
      const file = fileOf('7,owls,pos', last, 'id,text,label\n');
      expect(await messageOf(file, { text: 'text', delimiter }, settings)).toMatch(
        /line 302\b.*header has 3.*Put quotes/,
      );
    });
  });
});

describe('a text column with no header', () => {
  it('runs to the end of its row where few texts lack a comma', async () => {
    const { texts, notes } = await readTexts(`${'1,owls, bats\n'.repeat(20)}2,mice\n`, column(2));
    expect([texts[0], texts[20], notes]).toEqual(['owls bats', 'mice', '']);
  });

  it('runs to the end of its row between spaces', async () => {
    const { texts } = await readTexts('pos owls fly\nneg bats sleep\n', { ...column(2), delimiter: ' ' });
    expect(texts).toEqual(['owls fly', 'bats sleep']);
  });

  it('ends at its closing quote in ragged rows, unless the sentence goes on', async () => {
    const { texts } = await readTexts(
      '1,"owls, bats",pos,new\n2,mice\n3,"Jaws", sharks\n4,"""rats""",neg\n',
      column(2),
    );
    expect(texts).toEqual(['owls bats', 'mice', 'jaws sharks', 'rats']);
  });

  it('is refused where most first texts have a comma and a label follows', async () => {
    const message = await messageOf(`${'owls, bats,pos\n'.repeat(20)}mice,neg\n`, column(1));
    expect(message).toMatch(/line 1\b.*3 cells, and others have 2.*layout/);
  });

  it.each([
    ['every row goes on as prose', '1,owls, bats\n2,mice, rats\n'],
    ['only a few rows end with it', `${'1,owls,bats\n'.repeat(20)}2,mice\n`],
  ])('has a note where %s', async (_, file) => {
    const { notes } = await readTexts(file, column(2));
    expect(notes).toMatch(/Column 3 may be more of the text in column 2/);
  });

  it('has a note where what was joined to it may be a column', async () => {
    const { texts, notes } = await readTexts('1,owls,bats\n2,mice\n', column(2));
    expect(texts).toEqual(['owls bats', 'mice']);
    expect(notes).toMatch(/read as part of the text.*add a header/);
  });

  it.each([
    ['padding', '1, owls, pos\n2, mice, neg\n'],
    ['a delimiter after each row', '1,owls,pos,\n2,mice,neg,\n'],
  ])('is read as it stands with %s', async (_, file) => {
    expect(await readTexts(file, column(2))).toEqual({ texts: ['owls', 'mice'], notes: '' });
  });
});

it('reads texts below a header where each row ends in a delimiter', async () => {
  expect((await readTexts('text,label\nowls,pos,\nmice,neg,\n', { text: 'text' })).texts).toEqual(['owls', 'mice']);
});

describe('a wider row that has another cause', () => {
  const readWith = (lines, options) => readTexts(lines.join('\n'), options);
  const rowsOf = (make) => Array.from({ length: 100 }, (_, at) => make(at));

  it('is read with a note where columns after the text are optional', async () => {
    const lines = rowsOf((at) => `${at},owls hunt,red${at % 3 ? ',big' : ''}${at % 5 ? '' : ',old'}`);
    const { texts, notes } = await readWith(lines, { text: '2', header: false });
    expect(new Set(texts)).toEqual(new Set(['owls hunt']));
    expect(notes).toMatch(/Column 3 may be more of the text in column 2/);
  });

  it('is read where it only ends in a stray delimiter, unless the cell after the text is new', async () => {
    const lines = (label) => ['id,text,label', ...rowsOf((at) => `${at},owls hunt,${at === 80 ? 'good,' : label}`)];
    expect(new Set((await readWith(lines('good'), { text: 'text' })).texts)).toEqual(new Set(['owls hunt']));
    await expect(readWith(lines('bad'), { text: 'text' })).rejects.toThrow(/line 82: This row has 4 cells/);
  });
});
