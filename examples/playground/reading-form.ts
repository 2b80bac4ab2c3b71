// The part of the form that says how to read the file.
import { applies, type Name } from './choices.js';
import { byId } from './dom.js';
import * as kinds from './fields.js';
import { filtersField } from './filters.js';
import type { OpenedFile } from './opened-file.js';
import { ENCODINGS, LABELS, OFFERS } from './words.js';

type MakeField = (name: Name, label: string) => kinds.Field<unknown>;
type IsOfUse = (opened: OpenedFile) => unknown;
type Control = [name: Name, make: MakeField, isOfUse?: IsOfUse];

let shown: OpenedFile;

const oneOf: MakeField = (name, label) => kinds.dropDown(name, label, () => OFFERS[name]!);
const column =
  (none: string): MakeField =>
  (name, label) =>
    kinds.columnField(name, label, none);
const part =
  (list: 'members' | 'sheets'): MakeField =>
  (name, label) =>
    kinds.dropDown(name, label, () => kinds.named(shown[list]));
const textColumn: MakeField = (name, label) =>
  kinds.dropDown(name, label, (columns) => [
    [undefined, shown.preview?.header ? 'Choose…' : '(the whole line)'],
    ...kinds.named(columns),
  ]);

const hasLayout: IsOfUse = ({ layout }) => layout;
const hasColumns: IsOfUse = ({ layout, preview, choices, columns }) =>
  layout && columns.length && (preview?.columns.length || layout !== 'baskets' || choices.header !== undefined);
/** A file that cannot be read may be in any format. */
const isIn =
  (...formats: string[]): IsOfUse =>
  ({ preview }) =>
    !preview || formats.includes(preview.format);

const USUAL: Control[] = [
  ['member', part('members'), ({ members }) => members.length > 1],
  ['sheet', part('sheets'), ({ sheets }) => sheets.length > 1],
  ['layout', oneOf],
  ['basket', kinds.keyField],
  ['item', column('Choose…')],
  ['label', column('(the item itself)')],
  ['listColumn', column('(every column)'), hasColumns],
  ['split', oneOf, hasLayout],
  ['text', textColumn],
  ['language', (name, label) => kinds.textBox(name, label, 'en')],
  ['unique', oneOf],
  ['bins', kinds.binsField],
  ['by', column('(nothing)'), hasColumns],
  ['period', oneOf],
  ['dateOrder', oneOf],
];

const NARROWING: Control[] = [
  ['stopwords', oneOf],
  ['extraStopwords', (name, label) => kinds.wordsBox(name, label, 'such as said, today')],
  ['keepWords', (name, label) => kinds.wordsBox(name, label, 'such as not, no')],
  ['where', filtersField, hasColumns],
];

const RARER: Control[] = [
  ['ignoreAccents', kinds.checkBox],
  ['decimal', oneOf],
  ['skipColumns', kinds.columnsField, hasColumns],
  ['fillDown', kinds.columnsField, hasColumns],
  ['missing', (name, label) => kinds.valuesBox(name, label, 'such as NA, ?'), hasLayout],
  ['ignoreCase', kinds.checkBox, hasLayout],
  ['ignoreQuantities', kinds.checkBox, hasLayout],
  ['header', oneOf, isIn('delimited', 'fimi', 'xlsx')],
  ['delimiter', oneOf, isIn('delimited', 'fimi')],
  ['quote', oneOf, isIn('delimited')],
  ['escape', oneOf, isIn('delimited')],
  [
    'encoding',
    (name, label) => kinds.textBox(name, label, '(detect)', ENCODINGS),
    isIn('delimited', 'fimi', 'lines', 'json', 'arff'),
  ],
  ['sparseDefaults', kinds.checkBox, ({ preview }) => preview?.format === 'arff'],
];

const controls = Object.entries({ usual: USUAL, rarer: RARER, narrowing: NARROWING }).flatMap(([place, group]) =>
  group.map(([name, make, isOfUse]) => {
    const field = make(name, LABELS[name]!);
    byId(place).append(field.node);
    return { name, field, isOfUse };
  }),
);

/** Calls back when the user has changed a choice. Half a word is no choice, so a text box waits until it is left. */
export function onChoice(changed: () => void): void {
  for (const { name, field } of controls) {
    const listen = ({ type, target }: Event): void => {
      if (((target as HTMLInputElement).type === 'text') !== (type === 'change')) return;
      try {
        shown.choose(name, field.read());
      } catch (error) {
        if (!(error instanceof kinds.Question)) throw error;
      }
      changed();
    };
    field.node.addEventListener('input', listen);
    field.node.addEventListener('change', listen);
  }
}

/** What a field on show still asks of the user, if one does. */
export function openQuestion(): string | undefined {
  try {
    for (const { field } of controls) if (!field.node.hidden) field.read();
  } catch (error) {
    if (!(error instanceof kinds.Question)) throw error;
    return error.message;
  }
}

/** Fills the form with a file's columns and the choices made for it. */
export function fillForm(opened: OpenedFile): void {
  const focused = document.activeElement?.id;
  shown = opened;
  const { choices, layout, columns, members, preview } = opened;
  const values = { ...choices, layout, member: choices.member ?? members[0], sheet: choices.sheet ?? preview?.sheet };
  for (const { name, field } of controls) field.fill(values[name], columns);
  showWhatApplies();
  byId('columns').hidden = byId('filters').hidden = false;
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

export function showWhatApplies(): void {
  const { choices, layout } = shown;
  for (const { name, field, isOfUse = () => true } of controls) {
    field.node.hidden = !(applies(name, choices, layout) && (choices[name] !== undefined || isOfUse(shown)));
  }
}

export const isOnShow = (name: string): boolean =>
  !byId('columns').hidden && controls.some((control) => control.name === name && !control.field.node.hidden);

/** Opens “More options” if one of these controls is in it. */
export function reveal(names: string[]): void {
  if (RARER.some(([name]) => names.includes(name) && isOnShow(name))) byId<HTMLDetailsElement>('more').open = true;
}

export function hideForm(): void {
  byId('columns').hidden = byId('filters').hidden = true;
  byId<HTMLDetailsElement>('more').open = false;
}
