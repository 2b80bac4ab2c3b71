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

  learn(block: ParsedBlock): void {
    appendWords(this.words, { ...block.lists, ...block });
    const { offsets, bytes } = block.newItems;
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
  private hasPlan = false;
  private parser?: BlockParser;

  constructor(
    private readonly plan: Plan,
    readonly thread?: Thread,
  ) {}

  async parse(block: Block): Promise<Rows> {
    this.load++;
    try {
      const parsed = this.thread ? await this.send(block) : (this.parser ??= new BlockParser(this.plan)).parse(block);
      if (parsed.isFresh) this.lexicon = new Lexicon();
      this.lexicon.learn(parsed);
      return { ...parsed, lexicon: this.lexicon };
    } finally {
      this.load--;
    }
  }

  /** The block is copied and not moved, so that it can be parsed again if the worker dies. */
  private send(block: Block): Promise<ParsedBlock> {
    const request: ParseRequest = this.hasPlan ? { block } : { block, plan: this.plan };
    this.hasPlan = true;
    return this.thread!.call(request);
  }
}
