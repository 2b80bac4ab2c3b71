import { grown } from '../../common/lists.js';
import { appendWords } from '../../text/scanner.js';
import type { Thread } from '../../workers/thread.js';
import { ByteList, type ByteTable } from '../byte-table.js';
import { BlockParser } from './block-parser.js';
import type { Block, ParsedBlock, ParseRequest, Plan } from './plan.js';

/** What one parser's ids stand for. */
export class Lexicon {
  /** For text. */
  readonly words: string[] = [];
  private readonly items = new ByteList();
  /** Each item's id in the table of all parsers, plus 1; 0 until a row that is kept holds it. */
  private sharedIds: Uint32Array = new Uint32Array(0);

  learn({ lists, newWords, fingerprints, newItems: { offsets, bytes } }: ParsedBlock): void {
    appendWords(this.words, { ...lists, newWords, fingerprints });
    for (let at = 1; at < offsets.length; at++) this.items.add(bytes, offsets[at - 1], offsets[at]);
    if (this.items.size > this.sharedIds.length) this.sharedIds = grown(this.sharedIds, this.items.size);
  }

  /** Changes these ids, in place, to those of the table that all parsers share. */
  share(ids: Uint32Array, from: number, to: number, table: ByteTable): void {
    const { sharedIds } = this;
    const { offsets, bytes } = this.items;
    for (let at = from; at < to; at++) {
      const id = ids[at];
      ids[at] = (sharedIds[id] ||= table.intern(bytes, offsets[id], offsets[id + 1]) + 1) - 1;
    }
  }
}

export interface Rows extends ParsedBlock {
  lexicon: Lexicon;
}

/** One parser, on a worker or on the calling thread, and what it has said so far. */
export class Lane {
  /** Blocks under way. */
  load = 0;
  private lexicon = new Lexicon();
  private plan?: Plan;
  private parser?: BlockParser;

  constructor(readonly thread?: Thread) {}

  /** A worker gets a copy of the block, so that it can be parsed again if the worker dies. */
  async parse(block: Block, plan: Plan): Promise<Rows> {
    const request: ParseRequest = plan === this.plan ? { block } : { block, plan };
    this.plan = plan;
    this.load++;
    try {
      if (!this.thread && request.plan) this.parser = new BlockParser(plan, this.parser);
      const parsed = this.thread ? await this.thread.call<ParsedBlock>(request) : this.parser!.parse(block);
      if (parsed.isFresh) this.lexicon = new Lexicon();
      this.lexicon.learn(parsed);
      return { ...parsed, lexicon: this.lexicon };
    } finally {
      this.load--;
    }
  }
}
