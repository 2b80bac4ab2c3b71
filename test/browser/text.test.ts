import { expect, it } from 'vitest';
import { mine } from '../../src/index.js';
import { toCsv } from '../../src/io/index.js';
import { fromText, tokenize } from '../../src/text/index.js';
import { lemmatize } from '../../src/text/lemma.js';
import { stem } from '../../src/text/stem.js';

it('mines stemmed text, and writes it to a Blob', async () => {
  const texts = ['The storms &amp; floods', 'The storms &amp; floods', 'Storms flooded https://t.co/x', 'A storm'];
  const itemsets = await mine(fromText(texts, { normalize: stem, unique: true }), { minCount: 3 });
  expect(await new Blob([...toCsv(itemsets)]).text()).toBe('items,count,support\nstorms,3,1\n');
});

it('lemmatises and segments', () => {
  expect(tokenize('Servicemen exchanged', { normalize: lemmatize })).toEqual(['serviceman', 'exchange']);
  expect(tokenize('東京の天気です', { language: 'jpn' })).toEqual(['東京', '天気']);
});
