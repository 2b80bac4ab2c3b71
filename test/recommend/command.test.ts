import { existsSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { mineSync } from '../../src/index.js';
import { fromFile } from '../../src/io/index.js';
import { evaluateRecommender, trainRecommender } from '../../src/recommend/index.js';
import { cli, jsonLines, sample, scratchFolders } from '../cli/cli.js';

const MODEL = readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8');
const SHOP = readFileSync(sample('shop.csv'));
const cwd = scratchFolders()({
  'shop.csv': SHOP,
  'fixture.json': MODEL,
  'sorted.json.gz': gzipSync(JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(MODEL)).sort()), null, 2)),
  'cut.json': MODEL.slice(0, 120),
  'newer.json': '{"format":2,"kind":"recommender"}',
  'itemsets.json': JSON.stringify(mineSync([['a']])),
  'awkward.jsonl': `${JSON.stringify(['tea', '=1+1', '\x1b[2J\u009b'])}\n`,
  'orders.csv': 'order,sku\n1,7\n1,8\n',
});
const recommend = (args, input = '') => cli(`recommend ${args}`, { cwd, input });
const model = await trainRecommender(fromFile(SHOP));

describe('basketmine recommend', () => {
  it('saves the model that the library trains, and suggests the same from it or from the data', async () => {
    expect((await recommend('shop.csv --output model.json')).status).toBe(0);
    expect(JSON.parse(readFileSync(`${cwd}/model.json`, 'utf8'))).toEqual(model.toJSON());
    for (const file of ['shop.csv', 'model.json']) {
      const rows = await jsonLines(`recommend ${file} --cart flour,beer -n 7`, { cwd });
      expect(rows).toEqual(model.recommend(['flour', 'beer'], 7));
    }
  });

  it('takes a model that is piped, or gzipped with its keys sorted', async () => {
    const piped = await recommend('- --cart flour', (await recommend('fixture.json --format model')).stdout);
    expect(piped.stdout).toMatch(/^Caster sugar \(sugar\) +0\.550 +flour$/m);
    expect((await recommend('sorted.json.gz --cart flour')).stdout).toBe(piped.stdout);
  });

  it('finds numbers in a cart, leaves out excluded items, and names the nearest to an unknown one', async () => {
    const { stdout, stderr } = await recommend('fixture.json --cart 7,caster,flor --exclude milk --format json');
    expect(
      JSON.parse(stdout)
        .map(({ item, because }) => [item, because])
        .slice(0, 2),
    ).toEqual([
      ['sugar', [7]],
      ['flour', []],
    ]);
    expect(stderr).toContain('"caster" of --cart is no item of the model. The nearest: "sugar" ("Caster sugar").');
    expect(stderr).toContain('The nearest: "flour".');
  });

  it("lists every item's companions", async () => {
    expect((await recommend('fixture.json')).stdout).toMatch(/^flour +Caster sugar \(sugar\), Whole milk \(milk\)$/m);
    expect((await recommend('fixture.json --format csv --rows 1')).stdout).toBe(
      'item,companion,rank,score,label,companionLabel\nflour,sugar,1,0.55,,Caster sugar\n',
    );
    const pairs = JSON.parse((await recommend('shop.csv --format json -n 1')).stdout);
    expect(pairs).toContainEqual({ item: 'beer', companion: 'tortilla chips', rank: 1, score: expect.any(Number) });
  });

  it('keeps items from acting in a spreadsheet or a terminal', async () => {
    for (const format of ['table', 'csv', 'json', 'jsonl']) {
      for (const task of ['', ' --cart tea']) {
        const { stdout } = await recommend(`awkward.jsonl --format ${format}${task}`);
        expect(stdout).toContain('\\u001b[2J\\u009b');
        if (format === 'csv') expect(stdout).toContain('"""=1+1"""');
      }
    }
  }, 30_000);

  it('evaluates beside the best-sellers', async () => {
    const expected = await evaluateRecommender(fromFile(SHOP), { n: 3, seed: 2 });
    expect(await jsonLines('recommend shop.csv --evaluate -n 3 --seed 2', { cwd })).toEqual([expected]);
    expect((await recommend('shop.csv --evaluate')).stdout).toMatch(/^model +\d+\.\d%\nbest-sellers +\d+\.\d%$/m);
  });

  it('writes no model of no baskets', async () => {
    const { status, stderr } = await recommend('orders.csv --basket order --item sku --where sku=9 -o empty.json');
    expect([status, existsSync(`${cwd}/empty.json`)]).toEqual([1, false]);
    expect(stderr).toContain('There are no baskets');
  });

  it.each([
    ['recommend cut.json', 1, 'cut.json: The saved model is damaged'],
    ['recommend newer.json', 1, 'newer than format 1'],
    ['recommend itemsets.json', 1, 'holds saved itemsets'],
    ['recommend fixture.json shop.csv', 1, 'is a saved model'],
    ['itemsets fixture.json', 1, 'is a saved model'],
    ['recommend fixture.json --evaluate', 2, 'needs baskets'],
    ['recommend fixture.json --min-lift 2', 2, '--min-lift has no effect'],
    ['recommend shop.csv --evaluate --cart a', 2, '--cart does not go with --evaluate'],
    ['recommend shop.csv --cart a --format model', 2, '--format model goes with neither'],
    ['recommend shop.csv -o m.json --rows 3', 2, '--rows has no effect on a model'],
    ['recommend shop.csv -o m.dat', 2, 'does not write FIMI'],
    ['recommend shop.csv --max-rules 0', 2, '--max-rules must be'],
  ])('refuses %s', async (args, status, message) => {
    expect(await cli(args, { cwd })).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
  });
});
