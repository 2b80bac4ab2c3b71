// Commands that are new in 1.1.0, with formats that programs read.
const LONG = 'lines.csv --basket order --item product';

export const COMMANDS: string[] = [
  'discover baskets.csv --format csv',
  'discover lines.csv --basket order --item sku --label product --by lift --fold --format jsonl',
  'discover baskets.csv baskets.tsv baskets.jsonl --alpha 0.5 --output out.json',
  'itemsets posts.csv --text text --unique-words --ignore-accents --min-count 5 --format fimi',
  'rules baskets.csv --top-rules 7 --by pValue --bom --output out.csv',
  'rules survey.csv --layout table --min-count 5 --min-confidence 0.5 --consequent play=* --format fimi',
  `itemsets ${LONG} --where date>=2024-02-01 --where country!=Peru --min-count 6 --format fimi`,
  'itemsets lists.csv --item tags --split --ignore-case --missing NA --min-count 5 --format fimi',
  'itemsets people.csv --layout table --skip-columns id --bins 3 --min-count 5 --format csv',
  'itemsets lines.xlsx --sheet Lines --basket order --item product --fill-down order --min-count 9 --format fimi',
  'sweep baskets.csv --supports 5%,20% --format csv',
  'sweep baskets.csv --supports 5%,20% --format jsonl',
  `compare ${LONG} --by date --period weekday --min-support 30% --count-floor 6 --format csv`,
  'recommend recommender-format-1.json --cart P2 --exclude P0 -n 3 --format json',
  'recommend recommender-format-1.json -n 2 --format csv',
  'recommend recommender-format-1.json -n 2 --format jsonl',
  'itemsets spark-format-2 --format jsonl',
  'itemsets spark-format-2 --format json',
];

/** These write for people, or what training finds, which may improve. Only their exit status is recorded. */
export const STATUS_ONLY: string[] = ['inspect lines.csv', 'discover baskets.csv', 'recommend baskets.csv --evaluate'];
