// Programs as users of 1.0.0 wrote them.
import { createReadStream, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { awkwardBaskets, baskets, files, lines, numberBaskets, onehot, survey, texts } from '../inputs.js';
import {
  alone,
  basketsOf,
  comparedFields,
  comparisonOf,
  each,
  fields,
  FORMAT,
  itemsetFields,
  itemsetsOf,
  ruleFields,
  summaryOf,
  type Programs,
} from '../program-parts.js';

export const ENTRIES = ['index', 'io', 'text', 'stem', 'report'];

const MEASURES = `certainty chiSquared confidence conviction cosine count imbalance interest jaccard kulczynski leverage
  lift pValue support zhang`.split(/\s+/);

const LONG = { basket: 'order', item: 'product' };
const SELECTIONS = [
  { limit: 7 },
  { takeFraction: 0.25 },
  { takeFraction: 0.25, seed: 3 },
  { takeCount: 9, seed: 2 },
  { maxBasketSize: 2 },
  { takeFraction: 0.5, takeCount: 20, seed: 5, limit: 10, maxBasketSize: 3 },
];

function mining({ mine, mineSync, encode, compare, loadItemsets }, fixtures: string): Programs {
  const mined = (options?) => mineSync(baskets, { minCount: 4, ...options });
  const groups = { early: baskets.slice(0, 60), late: baskets.slice(60).map((items) => [...items, 'salt', 'oil']) };
  const saved = () => loadItemsets(readFileSync(join(fixtures, 'itemsets-format-1.json'), 'utf8'));
  return {
    ...each(
      'mine',
      alone([
        undefined,
        { minSupport: 0.1 },
        { minCount: 3, minLength: 2, maxLength: 3 },
        { topK: 17 },
        { minCount: 3, include: ['tea'], exclude: ['milk'] },
        { minCount: 3, workers: 2 },
        { minCount: 12, algorithm: 'sample', sampleFraction: 0.5, seed: 4 },
        ...['closed', 'maximal', 'generators'].map((target) => ({ minCount: 2, target })),
        ...['depth-first', 'apriori', 'pcy', 'multistage', 'multihash', 'son', 'toivonen'].map((algorithm) => ({
          minCount: 10,
          algorithm,
        })),
        { minSupport: 10 },
        { minCount: 0 },
        { minCount: 1, maxItemsets: 5 },
        { algorithm: 'none' },
        { minimum: 1 },
      ]),
      async (options) => itemsetsOf(await mine(baskets, options)),
    ),
    'mine numbers': async () => itemsetsOf(await mine(numberBaskets, { minCount: 5 })),
    'mine awkward items': () => itemsetsOf(mineSync(awkwardBaskets, { minCount: 1, maxLength: 2 })),
    'mine sets, padding and empty baskets': () =>
      itemsetsOf(mineSync([new Set(['a', 'b']), ['a', null, 'a', undefined], []], { minCount: 1 })),
    'mine what is no basket': () => mine([[{}]], { minCount: 1 }),
    encode: async () => {
      const dataset = await encode(baskets);
      return [dataset.basketCount, dataset.itemCount, basketsOf(dataset), itemsetsOf(await mine(dataset, { topK: 5 }))];
    },
    ...each('Itemsets.top', alone([undefined, 0, 23, 1000, -1]), (n) => mined().top(n).map(itemsetFields)),
    'Itemsets iteration': () => [...mined()].map(itemsetFields),
    'Itemsets.countOf': () => [['jam', 'tea'], ['tea'], ['none']].map((items) => mined().countOf(items)),
    'Itemsets.sweep': () =>
      [...mined().sweep([0.05, 0.2]), ...mined().sweep()].map(fields('minSupport minCount total byLength')),
    'Itemsets saved and loaded': () => itemsetsOf(loadItemsets(JSON.stringify(mined({ target: 'closed' })))),
    ...each(
      'Itemsets.rules',
      [
        [undefined],
        [{ minConfidence: 0.3, maxConsequent: 2 }],
        [{ minConfidence: 0, minLift: 1.2, maxAntecedent: 1 }],
        [{ minConfidence: 0.2, maxPValue: 0.01 }],
        [{ minConfidence: 0.2, antecedent: ['tea', 'milk'], consequent: ['jam', 'bread'] }],
        [{ minConfidence: 0.4, redundant: false }],
        [{ minConfidence: 0.5 }, { target: 'maximal' }],
        [{ minConfidence: 0, maxRules: 3 }],
        [{ minConfidence: 2 }],
      ],
      (options, mineOptions) => mined(mineOptions).rules(options).toArray().map(ruleFields),
    ),
    ...each('Rules.top and sortedBy', alone([undefined, ...MEASURES, 'none']), (measure) => {
      const rules = mined().rules({ minConfidence: 0.3 });
      return [...rules.top(12, measure), ...rules.sortedBy(measure ?? 'lift')].map(ruleFields);
    }),
    'Rules.recommend': () =>
      mined()
        .rules({ minConfidence: 0.2 })
        .recommend(['tea', 'milk'], 3)
        .map(({ item, rule }) => [item, ruleFields(rule)]),
    'Rules as JSON': () => JSON.parse(JSON.stringify(mined().rules())).map(ruleFields),
    ...each('compare', alone([{ minSupport: 0.15 }, { topK: 8 }, { minCount: 9, target: 'closed' }]), async (options) =>
      comparisonOf(await compare(groups, options)),
    ),
    ...each(
      'Comparison.changes',
      [
        ['early', 'late'],
        ['late', 'early', { fold: true }],
        ['early', 'none'],
      ],
      async (...args) =>
        (await compare(groups, { minSupport: 0.2 }))
          .changes(...args)
          .map((change) => [comparedFields(change), change.folded?.map(comparedFields)]),
    ),
    'Comparison.top and countsOf': async () => {
      const comparison = await compare(new Map(Object.entries(groups)), { minSupport: 0.2 });
      return [comparison.countsOf(['tea', 'jam']), ...comparison.top(4).map(comparedFields)];
    },
    'a saved file': () => [...itemsetsOf(saved()), saved().labelOf('P2'), saved().countOf(['P3', 'P2'])],
    'the rules of a saved file': () => saved().rules({ minConfidence: 0.3 }).toArray().map(ruleFields),
    ...each('loadItemsets', alone(['{', '{"format":99}', '[]']), loadItemsets),
  };
}

function reading(
  { mine, encode, fromRows, compare, fromFile, inspectFile, splitFile, stem },
  folder: string,
): Programs {
  const path = (name) => (Array.isArray(name) ? name.map(path) : join(folder, name));
  const located = (options) =>
    options?.join ? { ...options, join: options.join.map((one) => ({ ...one, file: path(one.file) })) } : options;
  const read = async (source) => {
    const dataset = await encode(source);
    const singles = (await mine(dataset, { minCount: 1, maxLength: 1 })).toArray().map(itemsetFields);
    return [source.summary && summaryOf(source.summary), singles, ...basketsOf(dataset)];
  };
  const rows = {
    lines,
    onehot,
    survey,
    booleans: onehot.map((row) => Object.fromEntries(Object.entries(row).map(([name, set]) => [name, set === 1]))),
    slots: baskets.map(([first, second, third]) => ({ first, second, third })),
    typed: [7, '7', ' tea ', 'tea', 'Tea', 'cafe\u0301', 'café', 0, null, 2.5].map((product, at) => ({
      order: at % 3,
      product,
    })),
  };
  const products = [{ file: 'products.tsv', on: 'sku' }];
  const named = (pattern: RegExp) => Object.keys(files).filter((name) => pattern.test(name));
  return {
    ...each(
      'fromRows',
      [
        ['lines', LONG],
        ['lines', { basket: ['date', 'country'], item: 'sku', label: 'product' }],
        ['lines', { ...LONG, where: { country: ['Spain', 'Peru'], date: '2024-02-11' } }],
        ['lines', { ...LONG, where: { order: [1001, 1002] } }],
        ...SELECTIONS.flatMap((selection) => [
          ['lines', { ...LONG, ...selection }],
          ['onehot', { layout: 'onehot', ...selection }],
        ]),
        ['typed', LONG],
        ['typed', { layout: 'baskets' }],
        ['typed', { layout: 'table' }],
        ['onehot', { layout: 'onehot' }],
        ['booleans', { layout: 'onehot' }],
        ['survey', { layout: 'table' }],
        ['survey', { layout: 'table', columns: ['wind', 'play'], where: { outlook: 'sunny' } }],
        ['slots', { layout: 'baskets' }],
        ['slots', { layout: 'baskets', columns: ['first', 'third'] }],
        ['lines', { basket: 'order' }],
        ['lines', { basket: 'order', item: 'none' }],
        ['lines', { ...LONG, takeFraction: 2 }],
      ],
      (name, options) => read(fromRows(rows[name], options)),
    ),
    'fromRows of an async iterable': () => read(fromRows(ReadableStream.from(lines), LONG)),
    ...each(
      'fromFile',
      [
        ...alone(named(/^(baskets|carts|numbers|spmf|onehot.*csv|survey.arff|cut|broken)/)),
        ...named(/^(lines(?!-headless)|unclosed)/).map((name) => [name, LONG]),
        ...SELECTIONS.flatMap((selection) => [
          ['baskets.csv', selection],
          ['numbers.dat', selection],
          ['lines.csv', { ...LONG, ...selection }],
          ['posts.csv', { text: 'text', unique: true, ...selection }],
        ]),
        [['baskets.csv', 'baskets.jsonl', 'baskets.zip']],
        [['lines.csv', 'lines.jsonl'], LONG],
        ['baskets.csv', { delimiter: 'space', quote: false }],
        ['baskets.csv', { header: true, layout: 'baskets', limit: 1, delimiter: ';' }],
        ['baskets-1252.csv', { encoding: 'windows-1251' }],
        ['carts.jsonl', { item: 'items', where: { 'user.country': 'FR' } }],
        ['two.zip', { member: 'b.csv' }],
        ['lines-headless.csv', { header: false, basket: '1', item: '5' }],
        ['lines.csv', { basket: ['DATE', 'Country'], item: 'sku', label: 'product' }],
        ['lines.csv', { ...LONG, where: { country: ['Spain', 'Peru'], sku: ['P0', 'P2', 'P3'] } }],
        ['lines.jsonl', { ...LONG, where: { order: 1003 } }],
        ['lines.csv', { layout: 'baskets', header: true, columns: ['country', 'product'] }],
        ['skus.csv', { basket: 'order', item: 'sku', label: 'name', join: products }],
        ['skus.csv', { basket: 'order', item: 'sku', where: { aisle: ['pantry', ''] }, join: products }],
        ['onehot.csv', { layout: 'onehot', columns: ['tea', 'jam'] }],
        ['onehot.jsonl', { layout: 'onehot' }],
        ['survey.csv', { layout: 'table' }],
        ['survey.jsonl', { layout: 'table', columns: ['wind', 'play'], where: { outlook: 'rainy' } }],
        ['posts.csv', { text: 'text' }],
        ['posts.jsonl', { text: 'text', where: { language: 'en' }, normalize: stem, hashtags: 'keep' }],
        ['posts.txt', { layout: 'text', unique: true, stopwords: false }],
        ['lines.csv'],
        ['two.zip'],
        ['missing.csv'],
        ['lines.csv', { basket: 'order', item: 'none' }],
        ['baskets.csv', { layout: 'none' }],
        ['baskets.csv', { encoding: 'none' }],
      ],
      (name, options) => read(fromFile(path(name), located(options))),
    ),
    ...each('fromFile of', alone(['bytes', 'blob', 'response', 'stream']), (kind) => {
      const bytes = readFileSync(path('baskets.csv.gz'));
      const stream = () => createReadStream(path('baskets.csv.gz'));
      const make = { bytes: () => bytes, blob: () => new Blob([bytes]), response: () => new Response(bytes), stream };
      return read(fromFile(make[kind]()));
    }),
    'fromFile on workers': async () =>
      itemsetsOf(await mine(fromFile(path('lines.csv'), LONG), { minCount: 5, workers: 2 })),
    ...each(
      'inspectFile',
      alone(named(/^(baskets(.csv.gz|-utf16.csv)|numbers|lines(.csv|-excel|.jsonl)|onehot.csv|survey.arff|two)/)),
      async (name) => {
        const preview = await inspectFile(path(name));
        return [fields(`${FORMAT} members`)(preview), fields('basket item')(preview.suggestion ?? {}), preview.rows];
      },
    ),
    ...each(
      'splitFile',
      [
        ['lines.csv', { ...LONG, by: 'country' }],
        [
          'lines.jsonl',
          { basket: 'order', item: 'sku', label: 'product', by: 'country', where: { sku: ['P0', 'P1'] } },
        ],
        ...['day', 'week', 'month'].map((period) => ['lines.csv', { ...LONG, by: 'date', period }]),
        ['lines-dmy.csv', { ...LONG, by: 'date', period: 'month', dateOrder: 'dmy' }],
        ...SELECTIONS.map((selection) => ['lines.csv', { ...LONG, by: 'country', ...selection }]),
        ['survey.csv', { layout: 'table', by: 'play' }],
        ['posts.csv', { text: 'text', by: 'language', byLanguage: true, normalize: stem }],
        ['lines.csv', LONG],
        ['lines.csv', { ...LONG, by: 'country', period: 'month' }],
      ],
      async (name, options) => {
        const { groups, names, summary } = await splitFile(path(name), options);
        const compared = comparisonOf(await compare(groups, { topK: 3 }));
        return [names, summaryOf(summary), ...names.map((group) => basketsOf(groups[group])), compared];
      },
    ),
  };
}

function words({ mine, encode, fromText, tokenize, stem }): Programs {
  return {
    ...each(
      'fromText',
      alone([
        undefined,
        { unique: true },
        { normalize: stem },
        { stopwords: false, hashtags: 'keep', mentions: 'drop' },
        { stopwords: ['storm'], mentions: 'keep', hashtags: 'drop' },
        { extraStopwords: ['Harbour'], keepWords: ['not'], synonyms: { storms: 'storm' } },
        { language: 'none' },
      ]),
      async (options) => {
        const dataset = await encode(fromText([...texts, null, ''], options));
        const itemsets = await mine(dataset, { minCount: 6 });
        return [itemsets.countOf(['flooding', 'storms']), ...itemsetsOf(itemsets), ...basketsOf(dataset)];
      },
    ),
    ...each(
      'tokenize',
      [
        ["It's the mayor’s #StormWatch 🙂 for 2024, salt &amp;amp; caf&eacute; ﬁsh https://t.co/x war😀peace"],
        ["L'homme et la mer", { language: 'fr' }],
        ['Поїзди знову запізнюються через шторм', { language: 'uk', normalize: stem }],
        ['Las tormentas and the floods', { language: ['es', 'en'] }],
        ['हिन्दी covid19 @jo_ann'],
      ],
      tokenize,
    ),
    stem: () => [stem('flooding'), stem('generously'), stem('tormentas', 'es'), stem('поезда', 'ru')],
  };
}

function writing(library): Programs {
  const { mineSync, mine, compare, fromRows, report } = library;
  const awkward = () => mineSync(awkwardBaskets, { minCount: 1, maxLength: 2 });
  const labelled = () => mine(fromRows(lines, { basket: 'order', item: 'sku', label: 'product' }), { minCount: 6 });
  const compared = () => compare({ '=a': baskets.slice(0, 60), 'b, c': baskets.slice(60) }, { minSupport: 0.2 });
  const results = {
    itemsets: () => mineSync(baskets, { minCount: 3 }),
    rules: () => mineSync(numberBaskets, { minCount: 3 }).rules({ minConfidence: 0.5, maxConsequent: 2 }),
    'awkward itemsets': awkward,
    'awkward rules': () => awkward().rules(),
    'labelled itemsets': labelled,
    'labelled rules': async () => (await labelled()).rules({ minConfidence: 0.5 }),
    'an array of rules': () => awkward().rules().top(5, 'lift'),
    'no itemsets': () => mineSync(baskets, { minCount: 999 }),
    'no rules': () => mineSync(baskets, { minCount: 999 }).rules(),
    comparison: compared,
    changes: async () => (await compared()).changes('=a', 'b, c'),
    'no rows': () => [1],
  };
  return {
    ...each(
      'writer',
      ['toCsv', 'toJsonLines', 'toFimi'].flatMap((writer) => Object.keys(results).map((name) => [writer, name])),
      async (writer, name) => [...library[writer](await results[name]())].join(''),
    ),
    'report and charts': async () => {
      const itemsets = results.itemsets();
      const comparison = await compared();
      const page = report(itemsets, { title: 'A <shop>', notes: ['n'], maxRows: 5, rules: { minConfidence: 0.5 } });
      return [
        page.includes('A &lt;shop&gt;') && page.includes('red wine'),
        ...[page, report(comparison)].map((html) => html.slice(0, 15).toLowerCase()),
        ...[
          library.itemsetChart(itemsets, { top: 5, minLength: 2, width: 500 }),
          library.sweepChart(itemsets.sweep()),
          library.ruleScatter(itemsets.rules()),
          library.ruleGraph(itemsets.rules(), { top: 5, sort: 'lift' }),
          library.groupChart(comparison),
          library.groupHeatmap(comparison, { itemsets: [['tea']] }),
        ].map((svg) => svg.slice(0, 4)),
      ];
    },
  };
}

/** `library` holds the exports of every entry, and `folder` the input files. */
export const programs = (library, folder: string, fixtures: string): Programs => ({
  ...mining(library, fixtures),
  ...reading(library, folder),
  ...words(library),
  ...writing(library),
});
