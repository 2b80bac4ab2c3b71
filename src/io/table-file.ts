import type { Reading } from '../baskets/source.js';
import { type Message } from '../common/message.js';
import { nextTurn } from '../common/pacing.js';
import { countLines } from './bytes.js';
import { detect } from './detect/detect.js';
import type { Shape, Wish } from './detect/shape.js';
import { locate, place } from './fault.js';
import { openTexts, type OpenText } from './input/open.js';
import type { Scope } from './input/scope.js';
import { cutBlocks, MAX_BLOCK_BYTES } from './parse/blocks.js';
import type { Rows } from './parse/lane.js';
import { Parsers } from './parse/parsers.js';
import type { Plan } from './parse/plan.js';
import type { FileFormat } from './summary.js';

/** What every step of one reading shares. */
export interface Context extends Omit<Reading, 'write'> {
  scope: Scope;
  parsers: Parsers;
  /** Tests make it small, to put a cut after every record. */
  blockBytes?: number;
}

export const contextOf = (reading: Omit<Reading, 'write'>, scope: Scope): Context => ({
  ...reading,
  scope,
  parsers: new Parsers(reading.workers, scope),
});

const HEAD_BYTES = 1 << 18;
/** A header, and the longest record below it. */
const MAX_HEAD_BYTES = MAX_BLOCK_BYTES + HEAD_BYTES;

/** An open file whose shape is known. */
export class TableFile {
  private constructor(
    private readonly text: OpenText,
    readonly shape: Shape,
    private readonly linesAbove: number,
    /** Whether it has no header and no rows. */
    readonly isEmpty: boolean,
  ) {}

  /** Each file of an input in turn. */
  static async *open(input: unknown, wish: Wish, scope: Scope, anyMember = false): AsyncGenerator<TableFile> {
    for await (const text of openTexts(input, wish.options, scope, anyMember)) yield await TableFile.from(text, wish);
  }

  private static async from(text: OpenText, wish: Wish): Promise<TableFile> {
    const { name, stream } = text;
    for (let size = HEAD_BYTES; ; size = Math.min(4 * size, MAX_HEAD_BYTES)) {
      const bytes = await stream.peek(size);
      const isWhole = bytes.length < size;
      if (isWhole && stream.fault) throw locate(name, place(stream.fault, countLines(bytes)));
      const shape = detect({ name, bytes, isWhole, canGrow: !isWhole && size < MAX_HEAD_BYTES }, wish);
      if (bytes.length >= HEAD_BYTES) await nextTurn();
      if (shape) {
        stream.skip(shape.bodyStart);
        const isEmpty = isWhole && !shape.header && shape.rows.length === 0;
        return new TableFile(text, shape, countLines(bytes.subarray(0, shape.bodyStart)), isEmpty);
      }
    }
  }

  get name(): string {
    return this.text.name;
  }

  get members(): string[] | undefined {
    return this.text.members;
  }

  /** The encoding is certain only once the file has been read. */
  get format(): FileFormat {
    const { name, compression, decoding } = this.text;
    const { format, dialect, header, columns } = this.shape;
    const isDelimited = format === 'delimited' && dialect.format === 'delimited';
    return {
      name,
      format,
      ...(compression && { compression }),
      encoding: decoding.name,
      ...(isDelimited && dialect.delimiter && { delimiter: dialect.delimiter }),
      ...(isDelimited && { quote: dialect.quote || false }),
      header,
      columns,
    };
  }

  get notes(): Message[] {
    const { note } = this.text.decoding;
    return [...(note ? [note] : []), ...(this.shape.notes ?? [])];
  }

  /** The file's rows, block by block. A fault is thrown only once the rows before it have been taken. */
  async *read(plan: Plan, context: Context, phase: string): AsyncGenerator<Rows> {
    const { stream, meter } = this.text;
    const { parsers, onProgress, blockBytes } = context;
    const blocks = cutBlocks(stream, plan.dialect, blockBytes);
    let { linesAbove } = this;
    for await (const rows of parsers.parse(blocks, plan, meter.total)) {
      yield rows;
      if (rows.fault) throw locate(this.name, rows.fault, linesAbove);
      linesAbove += rows.lineCount;
      onProgress?.({ phase, done: meter.done, ...(meter.total !== undefined && { total: meter.total }) });
    }
  }
}
