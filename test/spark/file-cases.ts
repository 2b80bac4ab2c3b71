import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { parseArguments } from '../../src/cli/arguments.js';
import { fileOptions, mineOptions } from '../../src/cli/input.js';
import { jobOf, sparkCommand } from '../../src/cli/spark.js';
import { mine } from '../../src/index.js';
import { fromFile } from '../../src/io/index.js';
import { loadSparkResult } from '../../src/spark/result.js';
import { dataPath, describeShared, digest, expected } from '../support/shared.js';

/** Tests of jobs as `basketmine spark` gives them. `context` gets its session and its folder before they run. */
export function fileCases(context) {
  let outputs = 0;
  function saved(name, content) {
    writeFileSync(join(context.folder, name), content);
    return join(context.folder, name);
  }
  const callOf = (args) => ({ ...parseArguments(args, sparkCommand), terminal: {} });

  async function onSpark(args, output = join(context.folder, `result-${outputs++}`)) {
    await context.session.ask({ do: 'job', job: await jobOf(callOf([...args, '--output', output])) });
    return loadSparkResult(output);
  }

  /** `files` are what one machine reads in place of the job's own. */
  async function expectAsOnOneMachine(args, files) {
    const call = callOf(args);
    const local = await mine(fromFile(files ?? call.files, await fileOptions(call)), mineOptions(call));
    const result = await onSpark(args);
    expect(local.size).toBeGreaterThan(2);
    expect(result.toArray()).toEqual(local.toArray());
    expect([result.basketCount, result.minCount]).toEqual([local.basketCount, local.minCount]);
    return result;
  }

  describe('a job on files', () => {
    it('reads basket lines however they were saved', async () => {
      const utf16 = Buffer.from('\ufeffcafé;"a,b"\r\n\r\n"x\r\ny";Ċ\r\n', 'utf16le');
      const files = [
        saved('plain [1] $(x) 100%.csv', ' cafe\u0301 ,"a,b",\\N\n\n"two\nlines","a,b",two words\n"two\nlines"'),
        saved('latin.csv.gz', gzipSync(Buffer.from('café,two words\rcafé\r', 'latin1'))),
        saved('little.csv', utf16),
        saved('big.csv', Buffer.from(utf16).swap16()),
        saved('numbers.dat', '1 2 3\n1 2\n'),
        saved('arrays.jsonl', '["a,b", "two\\nlines", 1]\n[]\n'),
        saved('objects.json', JSON.stringify([{ items: ['1', 'café'] }, { items: [] }], null, 2)),
        saved('onehot.csv', 'café,tea\n1,0\n1,1\n0,0\n'),
        saved('empty.csv', ''),
      ];
      const result = await expectAsOnOneMachine([...files, '--min-count', '1', '--exclude', '3']);
      expect([result.countOf(['café']), result.countOf(['two\nlines', 'a,b'])]).toEqual([8, 2]);
    });

    it('filters, joins, groups and labels a long layout', async () => {
      const rows = ['o1,1,\\N', 'o2,1,tea', ' o1 ,1,Tea', 'o2,1,milk', 'o3,1,tea', 'o4,1,tea', ',1,tea', 'o1,1,milk'];
      const first = saved('orders.csv', `Export\n\nOrder,Day,Product\n${rows.join('\n')}\no1,2,tea\no5,1,\n`);
      const second = saved('more.tsv', 'product\tORDER\tday\ntea\to1\t1\njam\to2\t1\ntea\to6\t9\n');
      const states = saved('states.csv', 'order,state\no1,void\no1,paid\no3,void\no4,\n');
      const names = saved('names.tsv', 'product\tname\ntea\t"Best\ntea\tThé\ntea\tThé\nmilk\t😀\nmilk\tﬁ\njam\t\\N\n');
      const result = await expectAsOnOneMachine([
        ...[first, second, '--basket', 'order,DAY', '--item', 'product', '--label', 'Name', '--min-count', '1'],
        ...['--join', `${states}:order`, '--join', `${names}:product`, '--where', 'state=paid,', '--where', 'day=1,2'],
      ]);
      expect(result.basketCount).toBe(5);
      expect(['tea', 'milk'].map((item) => result.labelOf(item))).toEqual(['Thé', '😀']);
    });

    it('splits lists, compares cells, and merges spellings', async () => {
      const rows = ['1;2,5;Tea|jam|NA', '2;0;egg|tea', '3;1.000;tea|JAM', '4;x;egg', '5;7;"tea|jam|5\\" nail"'];
      const flags = '--item tags --split | --missing NA --ignore-case --where n>0 --where id!=9 --min-count 1';
      const file = saved('lists.csv', `id;n;tags\n${rows.join('\n')}\n`);
      const result = await expectAsOnOneMachine([file, ...flags.split(' ')]);
      expect(result.top(3).map(({ items, count }) => `${items} ${count}`)).toEqual(['jam 3', 'tea 3', 'jam,tea 3']);
    });

    it('reads Parquet, and a directory of it', async () => {
      const records = Array.from({ length: 300 }, (_, row) => ({
        Order: row % 90,
        product: [' a', 'b', 'c\nd', null][(row * row + (row >> 4)) % 4],
        name: `Name ${row % 7}`,
        unused: [row],
      }));
      const path = saved('records.jsonl', records.map((record) => JSON.stringify(record)).join('\n'));
      const table = { path, schema: '`Order` LONG, product STRING, name STRING, unused ARRAY<INT>' };
      await context.session.ask({ do: 'parquet', table, path: `${path}.parquet` });
      const flags = ['--basket', 'order', '--item', 'product', '--label', 'name', '--min-support', '5%'];
      await expectAsOnOneMachine([`${path}.parquet`, ...flags], [path]);
    });

    it('reads the Parquet files in subfolders, and the columns of partitions', async () => {
      async function write(content, folder) {
        const table = { path: saved('part.jsonl', JSON.stringify(content)), schema: 'key LONG, item STRING' };
        await context.session.ask({ do: 'parquet', table, path: join(context.folder, folder) });
      }
      const flags = ['--basket', 'key', '--item', 'item', '--min-count', '1'];
      const itemsIn = async (folder, ...more) =>
        Array.from(await onSpark([join(context.folder, folder), ...flags, ...more]), ({ items }) => items.join());

      await write({ key: 1, item: 'top' }, 'nested');
      await write({ key: 2, item: 'deep' }, 'nested/later');
      expect(await itemsIn('nested')).toEqual(['deep', 'top']);

      await write({ key: 1, item: 'old' }, 'parted/year=2023');
      await write({ key: 2, item: 'new' }, 'parted/year=2024');
      expect(await itemsIn('parted', '--where', 'year=2024')).toEqual(['new']);
    });

    it('replaces an earlier result, and nothing else', async () => {
      const output = join(context.folder, 'again');
      mkdirSync(output);
      for (const name of ['_manifest.json', 'part-00007.jsonl']) writeFileSync(join(output, name), 'old');
      const broken = saved('broken.csv', 'a,b\nc,"d\ne,f\n');
      await expect(onSpark([broken, '--min-count', '1'], output)).rejects.toThrow(/broken\.csv, line 2: A quote opens/);
      expect(readFileSync(join(output, 'part-00007.jsonl'), 'utf8')).toBe('old');

      const lines = saved('lines.txt', 'Running fast\nruns\n\nrunning fast\nruns\n');
      const result = await onSpark([lines, '--layout', 'text', '--stem', '--unique', '--min-count', '3'], output);
      const visible = readdirSync(output).filter((name) => !name.startsWith('.'));
      expect(visible).toEqual(['_SUCCESS', '_manifest.json', 'part-00000.jsonl']);
      expect(readFileSync(join(output, visible[2]), 'utf8')).toBe('{"items":["running"],"count":3,"support":1}\n');
      expect(result.countOf(['runs'])).toBe(3);

      writeFileSync(join(output, 'notes.txt'), 'mine');
      await expect(onSpark([lines, '--min-count', '1'], output)).rejects.toThrow(/other than an earlier result/);
    });

    it.each([
      ['packed.csv', gzipSync('a,b\n'), /packed\.csv" is compressed with gzip.*End its name in \.gz/],
      ['plain.csv.gz', 'a,b\n', /plain\.csv\.gz" is not compressed with gzip/],
      ['archive.csv.gz', 'PK\x03\x04', /archive\.csv\.gz" is a zip archive/],
      ['sales.xlsx', 'PK\x03\x04', /sales\.xlsx" is a workbook/],
      ['sales.feather', 'ARROW1\0\0', /sales\.feather" is an Arrow or Feather file/],
      ['_hidden.csv', 'a,b\n', /_hidden\.csv" has a name that begins with _/],
      ['cut.csv.gz', gzipSync('a,b\n'.repeat(999)).subarray(0, -12), /cut\.csv\.gz.*could not be read/],
    ])('refuses %s by name', async (name, content, message) => {
      await expect(onSpark([saved(name, content), '--min-count', '1'])).rejects.toThrow(message);
    });

    it('says that a file is missing', async () => {
      await expect(onSpark([join(context.folder, 'no*.csv'), '--min-count', '1'])).rejects.toThrow(/does not exist/);
    });
  });

  describeShared('the reference jobs', () => {
    it('mines tweets', async () => {
      const flags =
        '--text text --unique-words --stem --synonyms russian=russia --hashtags keep --min-support 1% --max-length 2';
      const result = await expectAsOnOneMachine([dataPath('text/ukraine-tweets.csv.gz'), ...flags.split(' ')]);
      expect(result.toJSON().maxLength).toBe(2);
    });

    it('mines abstracts', async () => {
      const flags = ['--text', 'medical_abstract', '--min-support', '2%'];
      const result = await expectAsOnOneMachine([dataPath('text/abstracts.csv.gz'), ...flags]);
      expect(result.stats.partitions).toBe(2);
    });

    it('mines the casts of films', async () => {
      const result = await expectAsOnOneMachine([
        dataPath('imdb/title.principals.tsv.gz'),
        ...'--basket tconst --item nconst --where category=actor,actress --where titleType=movie'.split(' '),
        ...['--join', `${dataPath('imdb/title.basics.tsv.gz')}:tconst`, '--min-count', '2'],
        ...['--join', `${dataPath('imdb/name.basics.tsv.gz')}:nconst`, '--label', 'primaryName'],
      ]);
      expect(digest(result)).toBe(expected.files.find(({ file }) => file.startsWith('imdb')).digest);
    });
  });
}
