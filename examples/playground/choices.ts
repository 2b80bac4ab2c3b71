// What the user and the library have settled about a file, and the options that this comes to.
import type { FileOptions, FilePreview, SplitOptions } from 'basketmine/io';

export type Options = Partial<SplitOptions>;
export type Layout = FilePreview['layout'];

/** The list column is kept apart from `item`, so that neither takes the other's place when the layout changes. */
export type Choices = Options & { listColumn?: string };
export type Name = keyof Choices;

export function choicesOf({ item, ...others }: Options): Choices {
  return item === undefined ? others : { ...others, [others.basket ? 'item' : 'listColumn']: item };
}

export function impliedLayout({ layout, text, basket, listColumn, bins }: Choices): Layout {
  return layout ?? (text ? 'text' : basket ? 'long' : listColumn ? 'baskets' : bins ? 'table' : undefined);
}

function boundsIn(where: FileOptions['where'] = {}): unknown[] {
  const conditions = Object.values(where).filter((wanted) => typeof wanted === 'object' && !Array.isArray(wanted));
  return conditions.flatMap(Object.entries).flatMap(([operator, bound]) => (operator === 'not' ? [] : [bound]));
}

const isDate = (bound: unknown): boolean => /\d[-/:]\d|\d\.\d+\.\d{4}|\p{L}{3}/u.test(String(bound));

/** Whether a choice has an effect beside the others. One that has none is kept, for when the user changes back. */
export function applies(name: Name, choices: Choices, layout: Layout): boolean {
  const hasItems = layout !== 'text';
  const hasColumns = hasItems || Boolean(choices.text);
  const takesColumns = hasItems && layout !== 'long' && !(layout === 'baskets' && choices.listColumn);
  const hasGroups = hasColumns && Boolean(choices.by);
  const bounds = hasColumns ? boundsIn(choices.where) : [];
  const rules: Partial<Record<Name, boolean>> = {
    basket: layout === 'long',
    item: layout === 'long',
    label: layout === 'long' && !choices.split,
    listColumn: layout === 'baskets',
    split: hasItems && layout !== 'onehot',
    ignoreQuantities: hasItems && layout !== 'onehot',
    text: !hasItems,
    language: !hasItems,
    unique: !hasItems,
    ignoreAccents: !hasItems,
    stopwords: !hasItems,
    extraStopwords: !hasItems,
    keepWords: !hasItems && choices.stopwords !== false,
    columns: takesColumns,
    skipColumns: takesColumns,
    missing: hasItems,
    ignoreCase: hasItems,
    bins: layout === 'table',
    delimiter: hasColumns,
    where: hasColumns,
    fillDown: hasColumns,
    by: hasColumns,
    period: hasGroups,
    decimal: (layout === 'table' && Boolean(choices.bins)) || !bounds.every(isDate),
    dateOrder: (hasGroups && Boolean(choices.period)) || bounds.some(isDate),
  };
  return rules[name] ?? true;
}

/** The choices that are made and have an effect. */
export const inEffect = (choices: Choices, layout: Layout): Choices =>
  Object.fromEntries(
    Object.entries(choices).filter(([name, value]) => value !== undefined && applies(name as Name, choices, layout)),
  );

export const optionsOf = ({ listColumn, ...others }: Choices): Options =>
  listColumn === undefined ? others : { ...others, item: listColumn };
