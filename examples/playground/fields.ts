// The kinds of field that the form is made of.
import { element } from './dom.js';

export interface Field<Value> {
  node: HTMLElement;
  /** Shows a value, and offers the file's columns where the field takes those. */
  fill(value: Value | undefined, columns: string[]): void;
  /** Throws a `Question` if what the user has entered makes no sense yet. */
  read(): Value | undefined;
}

/** What the user must put right before the file can be read. */
export class Question extends Error {}

export type Offer<Value> = [value: Value | undefined, text: string];

export const named = (names: string[]): Offer<string>[] => names.map((name) => [name, name]);

/** A value that is not on offer is added, so the field never shows another than the one in effect. */
export function dropDown<Value>(
  id: string,
  label: string,
  offersFor: (columns: string[]) => Offer<Value>[],
): Field<Value> {
  const select = element('select', { id });
  let offers: Offer<Value>[] = [];
  return {
    node: element('label', {}, label, select),
    fill(value, columns) {
      offers = offersFor(columns);
      if (!offers.some(([offered]) => offered === value)) offers = [...offers, [value, String(value ?? 'Choose…')]];
      select.replaceChildren(...offers.map(([each, text]) => element('option', { value: String(each ?? '') }, text)));
      select.selectedIndex = offers.findIndex(([offered]) => offered === value);
    },
    read: () => offers[select.selectedIndex][0],
  };
}

export const columnField = (id: string, label: string, none: string): Field<string> =>
  dropDown(id, label, (columns) => [[undefined, none], ...named(columns)]);

export function checkBox(id: string, label: string): Field<boolean> {
  const input = element('input', { id, type: 'checkbox' });
  return {
    node: element('label', { className: 'check' }, input, label),
    fill: (value) => void (input.checked = Boolean(value)),
    read: () => input.checked || undefined,
  };
}

export function textBox(id: string, label: string, placeholder: string, offers: Offer<string>[] = []): Field<string> {
  const input = element('input', { id, type: 'text', placeholder, spellcheck: false, autocomplete: 'off' });
  const node = element('label', {}, label, input);
  if (offers.length > 0) {
    const options = offers.map(([value, label]) => element('option', { value, label }));
    node.append(element('datalist', { id: `${id}-offers` }, ...options));
    input.setAttribute('list', `${id}-offers`);
  }
  return { node, fill: (value) => void (input.value = value ?? ''), read: () => input.value.trim() || undefined };
}

/** Values with commas between them. A comma within one has a backslash before it. */
export function valuesBox(id: string, label: string, placeholder: string): Field<unknown> {
  const box = textBox(id, label, placeholder);
  const escaped = (value: unknown): string => String(value).replaceAll(',', '\\,');
  const unescaped = (part: string): string => part.replaceAll('\\,', ',').trim();
  return {
    node: box.node,
    fill: (values) => box.fill([values ?? []].flat().map(escaped).join(', '), []),
    read: () =>
      box
        .read()
        ?.split(/(?<!\\),/)
        .map(unescaped),
  };
}

/** Spaces part words as commas do, since the library matches a phrase with nothing. */
export function wordsBox(id: string, label: string, placeholder: string): Field<Iterable<string>> {
  const box = textBox(id, label, placeholder);
  return {
    node: box.node,
    fill: (words) => box.fill([...(words ?? [])].join(', '), []),
    read: () => box.read()?.match(/[^\s,;，、]+/g) ?? undefined,
  };
}

/** It stays closed until it is wanted, since a file may have hundreds of columns to tab through. */
export function columnsField(id: string, label: string, none = 'none'): Field<string | readonly string[]> {
  const chosen = element('span', {});
  const list = element('div', { role: 'group', ariaLabel: label });
  const read = (): string[] | undefined => {
    const names = [...list.querySelectorAll<HTMLInputElement>(':checked')].map(({ value }) => value);
    return names.length > 0 ? names : undefined;
  };
  const showChosen = (): void => void (chosen.textContent = read()?.join(', ') ?? none);
  list.addEventListener('input', showChosen);
  return {
    node: element('details', { id, className: 'columns' }, element('summary', {}, `${label}: `, chosen), list),
    fill(value, columns) {
      const names = [value ?? []].flat();
      const boxes = [...new Set([...columns, ...names])].map((name, at) => {
        const box = element('input', {
          id: `${id}-${at}`,
          type: 'checkbox',
          value: name,
          checked: names.includes(name),
        });
        return element('label', { className: 'check' }, box, name);
      });
      list.replaceChildren(...boxes);
      showChosen();
    },
    read,
  };
}

/** One column, or two that together tell a basket. */
export function keyField(id: string, label: string): Field<string | readonly string[]> {
  const first = columnField(id, label, 'Choose…');
  const second = columnField('secondKey', 'Together with', '(no other column)');
  return {
    node: element('div', { className: 'group' }, first.node, second.node),
    fill(value, columns) {
      const keys = [value ?? []].flat();
      first.fill(keys[0], columns);
      second.fill(keys[1], columns);
    },
    read() {
      const key = first.read();
      return key && [...new Set([key, second.read() ?? key])];
    },
  };
}

const BIN_COUNTS = [2, 3, 4, 5, 6, 8, 10].map((count): Offer<unknown> => [count, `${count} ranges`]);

/** A number of ranges, for every numeric column or for some. */
export function binsField(id: string, label: string): Field<unknown> {
  const count = dropDown(id, label, () => [[undefined, '(not cut)'], ...BIN_COUNTS]);
  const cut = columnsField('binColumns', 'Columns to cut', 'all with numbers');
  const showColumns = (): void => void (cut.node.hidden = !count.read());
  count.node.addEventListener('input', showColumns);
  return {
    node: element('div', { className: 'group' }, count.node, cut.node),
    fill(bins, columns) {
      const byColumn = typeof bins === 'object' ? bins! : undefined;
      count.fill(byColumn ? Object.values(byColumn)[0] : bins, columns);
      cut.fill(byColumn && Object.keys(byColumn), columns);
      showColumns();
    },
    read() {
      const [bins, names] = [count.read(), cut.read()];
      return bins && names ? Object.fromEntries([names].flat().map((name) => [name, bins])) : bins;
    },
  };
}
