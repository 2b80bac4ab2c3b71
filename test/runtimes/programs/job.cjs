// What every runtime does. `library` holds the exports of all entries, and `open` gives a file by its name.
// Basket n holds those of 2, 3, 5 and 7 that divide n, so every count is known.
const BASKETS = Array.from({ length: 42_000 }, (_, at) => [2, 3, 5, 7].filter((prime) => (at + 1) % prime === 0));
const LONG = { basket: 'order', item: 'product' };
const ON_WORKERS = { minCount: 1, algorithm: 'son', workers: 2 };

const countsOf = (itemsets) => Object.fromEntries(itemsets.toArray().map(({ items, count }) => [items.join(), count]));
const withWorkers = (itemsets) => ({ counts: countsOf(itemsets), workers: itemsets.stats.workers });
const sidesOf = (rules) =>
  rules
    .toArray()
    .map((rule) => `${rule.antecedent} => ${rule.consequent}`)
    .sort();

async function spill({ mine }, baskets) {
  const fs = globalThis.process?.getBuiltinModule('fs') ?? {};
  const { openSync } = fs;
  let hasTemporaryFile = false;
  fs.openSync = (path, ...rest) => {
    hasTemporaryFile ||= /basketmine-[\w-]{36}$/.test(path);
    return openSync(path, ...rest);
  };
  try {
    return { ...withWorkers(await mine(baskets, { ...ON_WORKERS, memoryLimit: 2 ** 16 })), hasTemporaryFile };
  } catch (error) {
    return error.message;
  } finally {
    fs.openSync = openSync;
  }
}

module.exports = async function job(library, open) {
  const { mine, mineSync, mineRules, fromRows, fromFile, fromText, BasketmineError } = library;
  const itemsets = await mine(BASKETS, ON_WORKERS);
  const sizeOf = async (name) => (await mine(fromFile(await open(name), LONG), { minCount: 1 })).size;
  const itemsOf = async (source) => Object.keys(countsOf(await mine(source, { minCount: 2, maxLength: 1 })));
  return {
    onWorkers: withWorkers(itemsets),
    sync: countsOf(mineSync(BASKETS, { minCount: 1 })),
    rules: sidesOf(itemsets.rules({ minConfidence: 0.5 })),
    rulesOnWorkers: sidesOf(await mineRules(BASKETS, { minCount: 1, minConfidence: 0.5, workers: 2 })),
    file: withWorkers(await mine(fromFile(await open('multiples.csv'), LONG), ON_WORKERS)),
    gzip: countsOf(await mine(fromFile(await open('multiples.csv.gz'), LONG), ON_WORKERS)),
    spilled: await spill(library, BASKETS),
    spilledFile: await spill(library, fromFile(await open('multiples.csv'), LONG)),
    formats: [await sizeOf('xlsxwriter.xlsx'), await sizeOf('zstd-v2.parquet'), await sizeOf('lz4.feather')],
    encoding: await itemsOf(fromFile(Uint8Array.of(0xff, 10, 0xff, 10), { encoding: 'cp1251', layout: 'baskets' })),
    multibyte: await itemsOf(
      fromFile(Uint8Array.of(0x82, 0xb1, 10, 0x82, 0xb1), { encoding: 'shift_jis', layout: 'baskets' }),
    ),
    stems: await itemsOf(
      fromText(['The cats &amp; a dog', 'cats', 'a cat'], { language: 'en', normalize: library.stem }),
    ),
    lemma: library.lemmatize('mice', 'en'),
    textRows: await itemsOf(fromRows([{ note: 'green tea' }, { note: 'black tea' }], { text: 'note' })),
    csv: [...library.toCsv(itemsets)].join('').split(/\r?\n/)[1],
    hasChart: library.report(itemsets).includes('<svg'),
    recommended: (
      await library.trainRecommender([['tea', 'milk'], ['tea', 'milk'], ['jam'], ['jam'], ['jam']])
    ).recommend(['tea'])[0].item,
    isFormatErrorOurs: await mine(fromFile(await open('xlsxwriter.xlsx'), { sheet: 'none' })).catch(
      (error) => error instanceof BasketmineError,
    ),
    isOurError: await mine(fromFile(5)).catch((error) => error instanceof BasketmineError),
  };
};
