import papaparse from 'papaparse';
import { expect, it } from 'vitest';
import { mine } from '../../src/index.js';
import { tokenize } from '../../src/text/index.js';
import { lemmatize } from '../../src/text/lemma.js';
import { dataPath, describeShared, digest, expected, readText } from '../support/shared.js';
import { cli, jsonLines } from './cli.js';

const inData = { cwd: dataPath('') };
const rowsOf = (file) => papaparse.parse(readText(file), { header: true, skipEmptyLines: true }).data;

describeShared('the command line on public data', () => {
  it.concurrent.each(expected.files)(
    'reads $file',
    async ({ file, flags, minCount, baskets, itemsets, digest: sum }) => {
      const rows = await jsonLines(`itemsets ${file} --min-count ${minCount} ${flags}`.trim(), inData);
      expect([rows.length, Math.round(rows[0].count / rows[0].support), digest(rows)]).toEqual([
        itemsets,
        baskets,
        sum,
      ]);
    },
  );

  it.concurrent('finds the published rules of the groceries', async () => {
    const { stdout } = await cli('rules shop/groceries.csv --min-support 0.1% --sort lift', inData);
    expect(stdout.split('\n')[2]).toMatch(/^liquor, red\/blush wine +bottled beer +19 .* 11\.24$/);
    expect(stdout).toContain('of 410 rules');
  });

  it.concurrent('mines tweets without repeats, as lemmas', async () => {
    const texts = new Set(rowsOf('text/ukraine-tweets.csv.gz').map(({ text }) => text.trim()));
    const reference = await mine(
      [...texts].map((text) => tokenize(text, { normalize: lemmatize })),
      { minSupport: 0.03 },
    );
    const flags = '--text text --unique --lemmatize --min-support 3%';
    expect(await jsonLines(`itemsets text/ukraine-tweets.csv.gz ${flags}`, inData)).toEqual(reference.toArray());
  });

  it.concurrent('makes the same rules from a seeded sample of stemmed tweets, on any number of workers', async () => {
    const args =
      'rules text/ukraine-tweets.csv.gz --text text --unique --take-count 3000 --seed 7 --stem --min-support 4% --min-confidence 0.5';
    const rules = await jsonLines(`${args} --workers 0`, inData);
    expect(await jsonLines(`${args} --workers 2`, inData)).toEqual(rules);
    const rule = rules.find(({ antecedent, consequent }) => `${antecedent} ${consequent}` === 'russia ukraine');
    expect(rule.interest).toBeCloseTo(rule.confidence - rule.consequentCount / 3000);
  });

  it.concurrent('mines abstracts at 2%', async () => {
    const baskets = rowsOf('text/abstracts.csv.gz').map((row) => tokenize(row.medical_abstract));
    const rows = await jsonLines('itemsets text/abstracts.csv.gz --text medical_abstract --min-support 2%', inData);
    expect([rows[0].items, digest(rows)]).toEqual([['patients'], digest(await mine(baskets, { minSupport: 0.02 }))]);
  });

  it.concurrent('names the actors of films', async () => {
    const { file, flags, digest: sum } = expected.files.find((row) => row.file.startsWith('imdb'));
    const rows = await jsonLines(
      `itemsets ${file} ${flags} --join imdb/name.basics.tsv.gz:nconst --label primaryName --min-count 2`,
      inData,
    );
    const names = new Map(
      readText('imdb/name.basics.tsv.gz')
        .split('\n')
        .map((line) => line.split('\t', 2)),
    );
    expect(digest(rows)).toBe(sum);
    expect(rows.map(({ labels }) => labels)).toEqual(
      rows.map(({ items }) => items.map((id) => names.get(id)?.normalize() ?? id)),
    );
  });

  it.concurrent.each([
    ['german.txt --layout text --language de --stem', 'danke', 'und'],
    ['ukrainian.txt --layout text --language uk --stem', 'року', 'що'],
    ['chinese.csv --text review --language zh', '味道', '的'],
    ['medal-sample.csv --text text --unique', 'activity', 'the'],
  ])('mines %s', async (args, word, stopWord) => {
    const words = (await jsonLines(`itemsets text/${args} --max-length 1`, inData)).flatMap(({ items }) => items);
    expect(words).toContain(word);
    expect(words).not.toContain(stopWord);
  });
});
