// Programs that use what is new in 1.1.0.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { arrowTable } from '../../support/write-arrow.js';
import { baskets, lineCells, lines, people, texts } from '../inputs.js';
import {
  alone,
  basketsOf,
  comparedFields,
  comparisonOf,
  each,
  fields,
  ruleFields,
  type Programs,
} from '../program-parts.js';

export const ENTRIES = ['index', 'io', 'text', 'report', 'recommend'];

const LONG = { basket: 'order', item: 'product' };
const LABELLED = { basket: 'order', item: 'sku', label: 'product' };
const associationFields = fields('items count support lift leverage pValue labels');
const typesOf = (object) => Object.entries(object).map(([name, value]) => `${name}: ${typeof value}`);

function mining({ discover, mineRules, compare, fromRows }): Programs {
  const groups = { early: baskets.slice(0, 60), late: baskets.slice(60, 110), last: [['salt', 'oil'], ['salt']] };
  return {
    ...each(
      'discover',
      alone([
        undefined,
        { topK: 3, by: 'lift', alpha: 0.5 },
        { by: 'leverage', maxLength: 2, minCount: 4, exclude: ['milk'] },
        { include: ['tea'], minSupport: 0.05, minStories: 2, maxEffort: 2 },
        { by: 'confidence' },
      ]),
      async (options) => {
        const found = await discover([...baskets, ...baskets, ...baskets], options);
        return [fields('size basketCount itemCount maxLength alpha by cut')(found), [...found].map(associationFields)];
      },
    ),
    Associations: async () => {
      const found = await discover(fromRows(lines, LABELLED));
      const [best] = found.top(1);
      return [
        JSON.parse(JSON.stringify(found)).map(associationFields),
        found.folded().map((story) => [associationFields(story), story.folded.map(associationFields)]),
        found.weakestSplit(best).map(fields('items count support')),
        found.labelOf(best.items[0]),
      ];
    },
    ...each(
      'mineRules',
      alone([
        undefined,
        { minCount: 4, minConfidence: 0.5, redundant: false },
        ...['leverage', 'count', 'pValue'].map((by) => ({ topRules: 9, by })),
        { topRules: 9, minConfidence: 0.6, maxConsequent: 2 },
        { topRules: 0 },
      ]),
      async (options) => (await mineRules(baskets, options)).toArray().map(ruleFields),
    ),
    'compare with countFloor': async () => comparisonOf(await compare(groups, { minSupport: 0.2, countFloor: 2 })),
    'Comparison.distinctive': async () =>
      (await compare(groups, { minSupport: 0.2 })).distinctive('last').map(comparedFields),
  };
}

function recommending({ trainRecommender, loadRecommender, evaluateRecommender }, fixtures: string): Programs {
  const saved = () => loadRecommender(readFileSync(join(fixtures, 'recommender-format-1.json'), 'utf8'));
  return {
    ...each(
      'Recommender.recommend',
      [[['P2']], [['P1', 'P2'], 2, { exclude: ['P3'] }], [[]], [['none'], 1]],
      (...args) =>
        saved()
          .recommend(...args)
          .map(fields('item score because label')),
    ),
    'Recommender fields': () => [
      fields('items basketCount ruleCount')(saved()),
      saved().has('P2'),
      saved().labelOf('P2'),
    ],
    // Training may improve, so its scores are not recorded.
    trainRecommender: async () => {
      const model = await trainRecommender(baskets, { maxRules: 20, minLift: 1.1, exclude: ['milk'] });
      return loadRecommender(JSON.stringify(model)).recommend(['tea'], 1).map(fields('item because'));
    },
    evaluateRecommender: async () =>
      typesOf(
        fields('hitRate bestSellerHitRate coverage baskets')(await evaluateRecommender(baskets, { n: 2, seed: 1 })),
      ),
  };
}

function reading({ encode, fromFile, fromRows, fromText, splitFile }, folder: string): Programs {
  const read = async (source) => basketsOf(await encode(source));
  return {
    ...each(
      'fromFile',
      [
        ['lines.xlsx', { ...LONG, sheet: 'Lines', fillDown: 'order' }],
        ['lines.xlsx', LONG],
        ['lines.parquet', LONG],
        ['lines.arrow', LONG],
        ['lines.csv', { ...LONG, where: { order: { gt: 1010, lte: 1050 }, country: { not: ['Peru'] } } }],
        ['lines.csv', { ...LONG, where: { date: { gte: '2024-02-01', lt: '2024-03-15' } } }],
        ['lists.csv', { item: 'tags', split: true }],
        ['lists.csv', { item: 'tags', split: '|', ignoreCase: true, missing: 'NA' }],
        ['people.csv', { layout: 'table', skipColumns: ['id'], bins: 3 }],
        ['people.csv', { layout: 'table', columns: ['age..outlook'], bins: { age: [30, 50] } }],
        ['escaped.csv', { ...LONG, escape: '\\' }],
        ['orders.jsonl', { item: 'line_items.title' }],
      ],
      (name, options) => read(fromFile(join(folder, name), options)),
    ),
    'a suggestion that reads the file': () =>
      read(fromFile(join(folder, 'lines.csv'))).then(
        () => 'no refusal',
        ({ code, suggestion }) => [code, fields('basket')(suggestion)],
      ),
    'fromRows with bins': () => read(fromRows(people, { layout: 'table', skipColumns: ['id'], bins: 2 })),
    'fromRows with an Arrow table': () => read(fromRows(arrowTable(lineCells[0], lineCells.slice(1)), LONG)),
    'fromRows with text': () =>
      read(
        fromRows(
          texts.map((text) => ({ text })),
          { text: 'text' },
        ),
      ),
    ...each('fromText', alone([{ unique: 'words' }, { ignoreAccents: true }]), (options) =>
      read(fromText([...texts, 'cafe storm', 'The café, the storm!', 'CAFE storm'], options)),
    ),
    ...each('splitFile', alone(['weekday', 'quarter', 'year']), async (period) => {
      const { names, groups } = await splitFile(join(folder, 'lines.csv'), { ...LONG, by: 'date', period });
      return names.map((name) => [name, groups[name].basketCount]);
    }),
  };
}

function writing(library): Programs {
  const found = () => library.discover(library.fromRows(lines, LABELLED));
  return {
    ...each('associations', alone(['toCsv', 'toJsonLines', 'toFimi']), async (writer) =>
      [...library[writer](await found())].join(''),
    ),
    'toCsv with bom': async () => [...library.toCsv(await found(), { bom: true })].join(''),
    'report and charts of associations': async () => {
      const associations = await library.discover(baskets);
      return [
        library.report(associations, { baskets, method: ['A <method>'] }).includes('A &lt;method&gt;'),
        library.familyGraph(associations, { top: 5, width: 500 }).slice(0, 4),
        library.liftMatrix(associations, baskets).slice(0, 4),
        typesOf(fields('claim evidence')(library.describeFinding(associations, associations.top(1)[0]))),
      ];
    },
  };
}

/** `library` holds the exports of every entry, and `folder` the input files. */
export const programs = (library, folder: string, fixtures: string): Programs => ({
  ...mining(library),
  ...recommending(library, fixtures),
  ...reading(library, folder),
  ...writing(library),
});
