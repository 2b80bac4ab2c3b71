// Compares each stemmer with the newest Snowball. Usage: npm run check:stemmers -- [language codes]
import { execFileSync } from 'node:child_process';
import { pythonWith } from '../../bench/support/peer.js';
import { traitsOf } from '../../src/text/normalizer.js';
import { fold } from '../../src/text/split.js';
import { stem } from '../../src/text/stem.js';

const WORDS = 20_000;
const EXAMPLES = 12;

interface Row {
  word: string;
  ours: string;
  theirs: string;
}
type Side = 'ours' | 'theirs';

/** Each word that one side puts with a commoner word, and the other side does not. */
function pairsOnlyIn(rows: Row[], joining: Side, parting: Side): string[] {
  const commonest = new Map<string, Row>();
  return rows.flatMap((row) => {
    const first = commonest.get(row[joining]) ?? row;
    commonest.set(row[joining], first);
    return first[parting] === row[parting] ? [] : `${first.word}/${row.word}`;
  });
}

function report(code: string, rows: Row[]): void {
  const share = (count: number): string => `${((100 * count) / rows.length).toFixed(2)}%`;
  const differing = rows.filter(({ ours, theirs }) => ours !== theirs).length;
  console.log(`\n${code}: ${rows.length} words, ${share(differing)} with another stem`);
  const kinds = { split: pairsOnlyIn(rows, 'theirs', 'ours'), merged: pairsOnlyIn(rows, 'ours', 'theirs') };
  for (const [kind, pairs] of Object.entries(kinds)) {
    if (pairs.length > 0) console.log(`  ${kind} ${share(pairs.length)}: ${pairs.slice(0, EXAMPLES).join(' ')}`);
  }
}

const python = pythonWith('--upgrade', 'snowballstemmer', 'wordfreq', 'django');
if (!python) process.exit(1);

const codes = process.argv.length > 2 ? process.argv.slice(2) : traitsOf(stem)!.languages;
const inEnglish = new Intl.DisplayNames('en', { type: 'language' });
const names = Object.fromEntries(codes.map((code) => [code, inEnglish.of(code)!.toLowerCase()]));
const answer = execFileSync(python, ['scripts/check-stemmers/snowball.py', String(WORDS), JSON.stringify(names)], {
  encoding: 'utf8',
  maxBuffer: Infinity,
});
const { version, stems } = JSON.parse(answer) as { version: string; stems: Record<string, string[][] | undefined> };

console.log(`Snowball ${version}. Split: only Snowball gives the pair one stem. Merged: only basketmine does.`);
for (const code of codes) {
  // The pipeline folds a word before it is stemmed. An empty stem would drop the word, so it stands for itself.
  const rows = stems[code]?.map(([word, theirs]) => ({
    word,
    ours: stem(fold(word, code === 'tr'), code),
    theirs: fold(theirs || word, false),
  }));
  if (rows) report(code, rows);
  else console.log(`\n${code}: Snowball has no stemmer`);
}
