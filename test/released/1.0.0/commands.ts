// Commands as users of 1.0.0 typed them, with formats that programs read. `< FILE` is standard input.
const LONG = 'lines.csv --basket order --item product';

export const COMMANDS: string[] = [
  'itemsets baskets.csv --min-support 5% --format csv',
  'itemsets baskets-quoted.csv --min-count 1 --format jsonl',
  'itemsets numbers.dat --min-count 5 --target closed --format fimi',
  'itemsets - --top-k 9 --min-length 2 --exclude milk,eggs --format fimi < baskets.csv.gz',
  'itemsets baskets.csv baskets.jsonl --min-count 9 --algorithm pcy --rows 7 --format csv',
  `itemsets ${LONG} --where country=Spain,Peru --take-fraction 80% --seed 1 --min-count 4 --output out.csv`,
  `itemsets ${LONG} --min-count 8 --max-length 2 --format json`,
  'itemsets skus.csv --basket order --item sku --join products.tsv:sku --label name --min-count 9 --format csv',
  'itemsets posts.csv --text text --unique --stem --synonyms harbour=port --min-count 5 --format fimi',
  'itemsets survey.csv --layout table --columns wind,play --limit 40 --min-count 3 --format jsonl',
  'itemsets baskets.csv --min-count 999 --format csv',
  'rules baskets.csv --min-count 4 --min-confidence 0.5 --format csv',
  'rules baskets.csv --min-count 4 --min-confidence 0.3 --sort lift --rows 10 --format jsonl',
  'rules onehot.csv --min-count 4 --min-confidence 0.3 --sort pValue --no-redundant --format fimi',
  `rules ${LONG} --min-count 6 --min-confidence 0.4 --consequent jam --output out.json`,
  `compare ${LONG} --by date --period month --min-support 20% --format csv`,
  `compare ${LONG} --by country --from France --to Spain --min-support 20% --format jsonl`,
  'compare baskets.csv baskets-quoted.csv --min-support 30% --format json',
  'itemsets itemsets-format-1.json --format jsonl',
  'rules itemsets-format-1.json --min-count 8 --min-confidence 0.5 --format csv',
  'itemsets spark-format-1 --format jsonl',
  'itemsets spark-format-1 --format json',
  'rules spark-format-1 --min-confidence 0.5 --format fimi',
  'itemsets itemsets-format-1.json --min-count 1 --format csv',
  'itemsets missing.csv --format csv',
  'itemsets cut.csv.gz --format csv',
  'itemsets lines.csv --format csv',
  'itemsets baskets.csv --min-count 1 --max-itemsets 3 --format csv',
  'itemsets baskets.csv --min-support 10',
  'itemsets baskets.csv --no-such-flag',
  'itemsets baskets.csv --output baskets.csv',
  'spark baskets.csv --min-count 2',
];

/** These write for people, so only their exit status is recorded. */
export const STATUS_ONLY: string[] = ['--help', '--version', 'rules baskets.csv', 'report baskets.csv -o out.html'];
