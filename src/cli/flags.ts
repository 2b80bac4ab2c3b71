// The library's options as flags.
import type { FlagGroup } from './command.js';
import { bytes, choice, column, condition, join, list, number, share, wordPairs, words } from './values.js';

// prettier-ignore
export const MINING_FLAGS: FlagGroup = {
  title: 'Which itemsets',
  flags: {
    minSupport: { value: 'SHARE', parse: share, help: 'Least share of the baskets: 0.01 or 1%' },
    minCount: { value: 'N', parse: number, help: 'Least number of baskets' },
    topK: { value: 'N', parse: number, help: 'Only the N most frequent itemsets; 100 if no threshold is given' },
    minLength: { value: 'N', parse: number, help: 'Fewest items in an itemset' },
    maxLength: { value: 'N', parse: number, help: 'Most items in an itemset' },
    target: { value: 'KIND', help: 'all (default), closed, maximal or generators' },
    include: { value: 'ITEMS', parse: list, help: 'Items that every itemset must hold' },
    exclude: { value: 'ITEMS', parse: list, help: 'Items to drop before mining' },
  },
};

// prettier-ignore
export const ENGINE_FLAGS: FlagGroup = {
  title: 'How to mine',
  flags: {
    algorithm: { value: 'NAME', help: 'auto (default), depth-first, apriori, pcy, multistage, multihash, son, toivonen, or sample (which may miss itemsets)' },
    workers: { value: 'N', parse: (text, flag) => (text === 'auto' ? text : number(text, flag)), help: 'Worker threads: a number, 0 for none, or auto (default)' },
    partitions: { value: 'N', parse: number, help: 'Partitions for son' },
    buckets: { value: 'N', parse: number, help: 'Hash buckets for pcy, multistage and multihash' },
    sampleFraction: { value: 'SHARE', parse: share, help: 'The sample for toivonen and sample' },
    seed: { value: 'N', parse: number, help: 'Seeds all sampling and hashing' },
    maxItemsets: { value: 'N', parse: number, help: 'More is an error; 10000000 by default' },
    memoryLimit: { value: 'SIZE', parse: bytes, help: 'Past this, baskets go to temporary files; 512MB by default' },
  },
};

// prettier-ignore
export const RULE_FLAGS: FlagGroup = {
  title: 'Which rules',
  flags: {
    minConfidence: { value: 'SHARE', parse: share, help: 'Least confidence; 0.8 by default' },
    minLift: { value: 'X', parse: number, help: 'Least lift' },
    maxPValue: { value: 'P', parse: share, help: "Largest p-value in Fisher's exact test" },
    maxAntecedent: { value: 'N', parse: number, help: 'Most items on the "if" side' },
    maxConsequent: { value: 'N', parse: number, help: 'Most items on the "then" side; 1 by default' },
    antecedent: { value: 'ITEMS', parse: list, help: 'Items allowed on the "if" side' },
    consequent: { value: 'ITEMS', parse: list, help: 'Items allowed on the "then" side' },
    redundant: { negatable: true, help: 'Whether to keep a rule that a shorter one matches in confidence; kept by default' },
    maxRules: { value: 'N', parse: number, help: 'More is an error; 10000000 by default' },
  },
};

// prettier-ignore
export const FILE_FLAGS: FlagGroup = {
  title: 'Reading files',
  flags: {
    layout: { value: 'NAME', help: 'baskets, long, onehot, table or text; detected by default' },
    basket: { value: 'COLUMNS', parse: list, help: 'Long layout: the columns that identify a basket' },
    item: { value: 'COLUMN', parse: column, help: 'Long layout: the item column' },
    label: { value: 'COLUMN', parse: column, help: 'Long layout: a column that names the item' },
    text: { value: 'COLUMN', parse: column, help: 'Make a basket of the words in this column' },
    columns: { value: 'COLUMNS', parse: list, help: 'The columns that give items, in other layouts' },
    where: { value: 'COLUMN=VALUES', parse: condition, help: 'Keep rows with one of these values' },
    join: { value: 'FILE:COLUMN', parse: join, help: "Look up another file's columns, for --where and --label" },
    delimiter: { value: 'CHAR', help: 'A character, tab, pipe or space; detected by default' },
    quote: { value: 'CHAR', negatable: true, help: 'The quote character; detected by default' },
    encoding: { value: 'NAME', help: 'Such as utf-8, utf-16le or windows-1252; detected by default' },
    header: { negatable: true, help: 'Whether the first row names the columns; detected by default' },
    member: { value: 'NAMES', parse: list, help: 'The files to read in a zip' },
    joinDelimiter: { ofJoin: 'delimiter', value: 'CHAR', help: '--delimiter for the --join before it' },
    joinQuote: { ofJoin: 'quote', value: 'CHAR', negatable: true, help: '--quote for the --join before it' },
    joinEncoding: { ofJoin: 'encoding', value: 'NAME', help: '--encoding for the --join before it' },
    joinHeader: { ofJoin: 'header', negatable: true, help: '--header for the --join before it' },
    joinMember: { ofJoin: 'member', value: 'NAMES', parse: list, help: '--member for the --join before it' },
    takeFraction: { value: 'SHARE', parse: share, help: 'Take a random share of the baskets' },
    takeCount: { value: 'N', parse: number, help: 'Take N baskets at random' },
    limit: { value: 'N', parse: number, help: 'Take the first N baskets' },
    maxBasketSize: { value: 'N', parse: number, help: 'Keep the first N items of each basket' },
  },
};

const tagHandling = choice(['word', 'keep', 'drop']);

// prettier-ignore
export const TEXT_FLAGS: FlagGroup = {
  title: 'Text',
  flags: {
    language: { value: 'CODES', parse: list, help: 'Picks the stop words and the stemmer; en by default' },
    stopwords: { value: 'WORDS', negatable: true, parse: (text, flag, earlier) => !/^(?:false|none)$/.test(text) && words(text, flag, earlier), help: "Stop words in place of the language's own" },
    extraStopwords: { value: 'WORDS', parse: words, help: 'More stop words' },
    keepWords: { value: 'WORDS', parse: words, help: 'Words to take off the stop words' },
    stem: { help: "Count a word's forms together, under the commonest" },
    lemmatize: { help: 'Count dictionary forms (English)' },
    synonyms: { value: 'WORD=WORD', parse: wordPairs, help: 'Count the first word as the second' },
    hashtags: { value: 'HOW', parse: tagHandling, help: 'word (default), keep (with the sign) or drop' },
    mentions: { value: 'HOW', parse: tagHandling, help: 'The same for @names' },
    unique: { help: 'Skip a text that was already seen' },
  },
};

/** Everything that turns files into itemsets. */
export const INPUT_GROUPS = [MINING_FLAGS, FILE_FLAGS, TEXT_FLAGS, ENGINE_FLAGS];
