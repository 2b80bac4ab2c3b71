// One file and how to read it. A suggestion is kept whole and the form changes it an option at a time, so an option
// that has no control is not lost.
import { BasketmineError } from 'basketmine';
import { inspectFile, type FileOptions, type FilePreview } from 'basketmine/io';
import { choicesOf, impliedLayout, inEffect, optionsOf } from './choices.js';
import type { Choices, Layout, Name, Options } from './choices.js';

/** These decide what the columns are. */
const FORMAT: Name[] = ['member', 'sheet', 'encoding', 'delimiter', 'quote', 'escape', 'header'];
/** Left empty, these are the library's to settle. */
const DETECTED: Name[] = [...FORMAT, 'decimal', 'dateOrder'];
/** These may be guessed even after the user has begun to choose, since they leave the layout as it is. */
const DETAILS: Name[] = [...DETECTED, 'missing', 'split'];

const namesIn = (choices: Choices): Name[] => Object.keys(choices) as Name[];
const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const only = (choices: Choices, isKept: (name: Name) => boolean): Choices =>
  Object.fromEntries(Object.entries(choices).filter(([name]) => isKept(name as Name)));

const suggestionIn = (error: unknown): Options | undefined =>
  error instanceof BasketmineError ? error.suggestion : undefined;

interface Survey {
  preview?: FilePreview;
  columns: string[];
  /** Why there is no preview. */
  failure?: unknown;
}

async function survey(file: File, { by: _by, period, dateOrder, ...others }: Options): Promise<Survey> {
  try {
    const preview = await inspectFile(file, period ? others : { ...others, dateOrder });
    // A file that was taken for plain baskets may be a table all the same.
    const asTable: FileOptions = { ...only(others, (name) => FORMAT.includes(name)), layout: 'table' };
    const table = preview.columns.length ? preview : await inspectFile(file, asTable).catch(() => preview);
    return { preview, columns: table.columns.filter(Boolean) };
  } catch (failure) {
    return { columns: [], failure };
  }
}

export class OpenedFile {
  choices: Choices = {};
  preview?: FilePreview;
  columns: string[] = [];
  /** These outlast a member or a sheet that cannot be read, so that another can be chosen. */
  members: string[] = [];
  sheets: string[] = [];
  /** Why the start of the file cannot be read. */
  failure?: unknown;
  /** Whether the file has yet to be looked at in the chosen format. */
  needsGuess = true;
  private readonly chosenByUser = new Set<Name>();

  constructor(readonly file: File) {}

  get layout(): Layout {
    return impliedLayout(this.choices) ?? this.preview?.layout;
  }

  /** Whether the user has said anything about the rows, beyond the file's format. */
  get hasOwnReading(): boolean {
    return [...this.chosenByUser].some((name) => !FORMAT.includes(name));
  }

  /** The choices in effect that are not the user's. */
  get guessed(): Choices {
    const { layout } = this;
    return only({ layout, ...inEffect(this.choices, layout) }, (name) => !this.chosenByUser.has(name));
  }

  /** How to read the file, or else a sentence that asks for what is missing. */
  get options(): Options | string {
    const { layout, choices } = this;
    if (!layout) return 'Say what each row of the file is.';
    if (layout === 'long' && !(choices.basket && choices.item))
      return 'Choose the column that tells the basket, and that of the item.';
    if (layout === 'text' && !choices.text && this.preview?.header) return 'Choose the column that holds the text.';
    return optionsOf(inEffect(choices, layout));
  }

  choose(name: Name, value: unknown): void {
    // Emptying the choice that implied the layout must not take the layout with it.
    this.choices = { ...this.choices, layout: impliedLayout(this.choices), [name]: value };
    if (name === 'member') for (const other of FORMAT) this.chosenByUser.delete(other);
    if (name === 'sheet') this.chosenByUser.delete('header');
    if (value === undefined && DETECTED.includes(name)) this.chosenByUser.delete(name);
    else this.chosenByUser.add(name);
    this.needsGuess ||= FORMAT.includes(name);
  }

  /** Takes the library's suggestion. The user's own reading stays, if its columns are still there. */
  async guess(isWanted: () => boolean): Promise<void> {
    const isGiven = (name: Name): boolean => name === 'member' || this.chosenByUser.has(name);
    const given = only(this.choices, (name) => FORMAT.includes(name) && isGiven(name));
    const suggestion = await inspectFile(this.file, given).then((preview) => preview.suggestion, suggestionIn);
    const found = await survey(this.file, suggestion ?? given);
    if (!isWanted()) return;
    const suggested = choicesOf(suggestion ?? given);
    if (this.hasOwnReading && (found.failure || isSame(found.columns, this.columns))) {
      const format = only(suggested, (name) => FORMAT.includes(name));
      this.choices = { ...only(this.choices, (name) => !FORMAT.includes(name)), ...format };
    } else {
      this.choices = suggested;
      for (const name of this.chosenByUser) if (!FORMAT.includes(name)) this.chosenByUser.delete(name);
    }
    this.take(found);
    this.needsGuess = false;
  }

  /** Takes the suggestion of a failed reading, unless it would undo a choice of the user's. Says whether it did. */
  async cure(error: unknown, isWanted: () => boolean): Promise<boolean> {
    const suggestion = suggestionIn(error);
    if (!suggestion) return false;
    const suggested = choicesOf(suggestion);
    const changed = namesIn(suggested).filter((name) => !isSame(suggested[name], this.choices[name]));
    const isOpen = (name: Name): boolean =>
      !this.chosenByUser.has(name) && (!this.hasOwnReading || DETAILS.includes(name));
    if (changed.length > 0 && changed.every(isOpen)) {
      const found = await survey(this.file, suggestion);
      if (!isWanted()) return false;
      this.choices = { ...this.choices, ...suggested };
      this.take(found);
      return true;
    }
    // A choice can put a detected layout in doubt, and the user means the one that the form shows.
    if (impliedLayout(this.choices) || !this.layout) return false;
    this.choices = { ...this.choices, layout: this.layout };
    return true;
  }

  private take({ preview, columns, failure }: Survey): void {
    this.preview = preview;
    this.failure = failure;
    if (!preview) return;
    this.columns = columns;
    this.members = preview.members ?? [];
    this.sheets = preview.sheets ?? [];
  }
}
