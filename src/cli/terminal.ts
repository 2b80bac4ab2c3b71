import { escapeControls, formatCount } from '../common/errors.js';
import type { Progress } from '../index.js';
import type { FlagGroup } from './command.js';

export const GENERAL_FLAGS: FlagGroup = {
  title: 'General',
  flags: {
    quiet: { short: 'q', help: 'No summary and no progress bar' },
    help: { short: 'h', help: 'Show this help' },
  },
};

/** Work that ends sooner shows no bar. */
const FIRST_DRAW_MS = 500;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

export function progressLine({ phase, done, total }: Progress, seconds: number): string {
  const time = `${Math.floor(seconds)} s`;
  if (!total) return `${phase}  ${done ? `${formatCount(Math.floor(done))}  ` : ''}${time}`;
  const share = Math.min(1, done / total);
  const bar = '█'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
  return `${phase}  ${bar} ${String(Math.floor(100 * share)).padStart(3)}%  ${time}`;
}

/** Standard error: the summary, and a progress bar where it is a terminal. */
export class Terminal {
  private progress?: Progress;
  private timer?: NodeJS.Timeout;
  private drawnAt = 0;
  private isShowing = false;
  private readonly startedAt = performance.now();

  /** @param signal Aborted by Ctrl-C. */
  constructor(
    readonly signal: AbortSignal,
    private readonly isQuiet: boolean,
  ) {}

  /** The options that tie a job of the library to this terminal. */
  get controls(): { signal: AbortSignal; onProgress?: (progress: Progress) => void } {
    const hasBar = process.stderr.isTTY && process.env.TERM !== 'dumb' && !this.isQuiet;
    return { signal: this.signal, onProgress: hasBar ? (progress) => this.advance(progress) : undefined };
  }

  get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  /** Lines of the summary. */
  note(...lines: string[]): void {
    this.endProgress();
    if (!this.isQuiet) for (const line of lines) process.stderr.write(`${escapeControls(line)}\n`);
  }

  /** Takes the bar off the screen until there is more progress. */
  endProgress(): void {
    clearInterval(this.timer);
    if (this.isShowing) process.stderr.write(CLEAR_LINE);
    this.timer = undefined;
    this.isShowing = false;
  }

  private advance(progress: Progress): void {
    if (this.signal.aborted) return;
    this.progress = progress;
    // The timer keeps the clock going through a phase that reports nothing.
    this.timer ??= setInterval(() => this.draw(), 2 * REDRAW_MS).unref();
    this.draw();
  }

  private draw(): void {
    const now = performance.now();
    if (now - this.startedAt < FIRST_DRAW_MS || now - this.drawnAt < REDRAW_MS) return;
    const line = progressLine(this.progress!, this.seconds);
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    this.drawnAt = now;
    this.isShowing = true;
  }
}
