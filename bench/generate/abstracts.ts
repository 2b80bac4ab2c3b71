import { seededRandom } from '../../src/common/random.js';
import { Lexicon } from './lexicon.js';
import { Output } from './output.js';

const [SPACE, COMMA, STOP, QUOTE, LINE_FEED] = Buffer.from(' ,."\n');
const TOPICS = 30;
const TOPIC_WORDS = 24;
/** The share of an abstract's words that come from its topic. */
const ON_TOPIC = 0.15;

/**
 * A CSV of `id,text` shaped like medical abstracts: about 1 KB each, with 85 distinct words beside the stop words.
 * The text is quoted, and about one in five holds a line break.
 */
export function writeAbstracts(path: string, count: number, seed = 1): void {
  const random = seededRandom(seed);
  const lexicon = new Lexicon(32);
  const topics = Lexicon.topics(TOPICS, TOPIC_WORDS, 1500, random);
  const output = new Output(path);

  function writeSentence(topic: number[]): void {
    const length = 6 + ((random() * 12) | 0);
    for (let at = 0; at < length; at++) {
      const gap = random();
      if (at > 0) {
        if (gap > 0.93) output.byte(COMMA);
        output.byte(SPACE);
        if (gap < 0.8) {
          output.word(lexicon.stopWords, lexicon.stopWord(gap / 0.8));
          output.byte(SPACE);
        }
      }
      const pick = random();
      const rank =
        pick < ON_TOPIC
          ? topic[((pick / ON_TOPIC) ** 2 * TOPIC_WORDS) | 0]
          : lexicon.rank((pick - ON_TOPIC) / (1 - ON_TOPIC));
      output.word(lexicon.words, rank, at === 0);
    }
    output.byte(STOP);
  }

  output.text('id,text\n');
  for (let id = 1; id <= count; id++) {
    const topic = topics[(random() ** 2 * TOPICS) | 0];
    output.text(`${id},"`);
    for (let left = 4 + ((random() * 9) | 0); left > 0; left--) {
      writeSentence(topic);
      output.byte(left === 1 ? QUOTE : random() < 0.03 ? LINE_FEED : SPACE);
    }
    output.endRecord();
  }
  output.close();
}
