import { seededRandom } from '../../src/common/random.js';
import { Lexicon, wordAt } from './lexicon.js';
import { Output } from './output.js';

const GAPS = [...Array<string>(22).fill(' '), ', ', '. ', '! ', '\n', ' &amp; ', ' 🙏 ', ' ""', '… '];
const STORIES = 40;

/** A CSV of `id,language,text` shaped like tweets, with hashtags, mentions, links, emoji and line breaks. */
export function writeTweets(path: string, count: number, seed = 1): void {
  const random = seededRandom(seed);
  const lexicon = new Lexicon(2);
  const stories = Lexicon.topics(STORIES, 8, 2000, random);
  const output = new Output(path);

  output.text('id,language,text\n');
  for (let id = 1; id <= count; id++) {
    output.text(`${id},${random() < 0.85 ? 'en' : 'und'},"`);
    if (random() < 0.3) output.text(`@${wordAt(lexicon.rank(random()))}_ `);
    for (let left = 4 + random() * 16; left > 0; left--) {
      if (random() < 0.5) {
        output.word(lexicon.stopWords, lexicon.stopWord(random()));
        output.text(' ');
      }
      output.word(lexicon.words, lexicon.rank(random()), random() < 0.15);
      output.text(GAPS[(random() * GAPS.length) | 0]);
    }
    for (const rank of stories[(random() ** 3 * STORIES) | 0]) if (random() < 0.4) output.text(`#${wordAt(rank)} `);
    if (random() < 0.5) output.text(`https://example.com/${Math.floor(random() * 2 ** 32).toString(36)}`);
    output.text('"');
    output.endRecord();
  }
  output.close();
}
