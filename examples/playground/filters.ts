// The row filters: as many as the user adds, each a column, a test and a value.
import type { FileOptions } from 'basketmine/io';
import { element } from './dom.js';
import { Question, type Field } from './fields.js';

type Where = NonNullable<FileOptions['where']>;
type Filter = { column: string; test: string; value: string };

const TESTS = {
  is: 'is (=)',
  not: 'is not (≠)',
  gt: 'is over (>)',
  gte: 'is at least (≥)',
  lt: 'is under (<)',
  lte: 'is at most (≤)',
  empty: 'is empty',
  filled: 'is not empty',
};

/** These take no value, and stand for another test with an empty one. */
const OF_EMPTY: Record<string, string> = { empty: 'is', filled: 'not' };

function wantedBy(column: string, filters: Filter[]): Where[string] {
  const valuesOf = (wanted: string): string[] =>
    filters.filter(({ test }) => test === wanted).map(({ value }) => value);
  const tests = [...new Set(filters.map(({ test }) => test))];
  if (tests.includes('is')) {
    if (tests.length > 1) throw new Question(`“${column}” has an “is” filter and one of another kind. Keep one kind.`);
    return valuesOf('is');
  }
  const parts = tests.map((test) => {
    const values = valuesOf(test);
    if (test === 'not') return [test, values];
    if (values.length > 1) throw new Question(`“${column}” has two filters of the same kind. Remove one.`);
    return [test, values[0]];
  });
  return Object.fromEntries(parts);
}

export function filtersField(id: string, label: string): Field<Where> {
  const list = element('div', { className: 'group' });
  const add = element('button', { type: 'button', onclick: addFilter }, 'Add a filter');
  const hint = element('p', { className: 'hint' }, 'Several “is” filters on one column keep any of their values.');
  const node = element(
    'div',
    { id, className: 'group', role: 'group', ariaLabel: label },
    `${label}:`,
    list,
    hint,
    add,
  );
  const readers = new WeakMap<Element, () => Filter | undefined>();
  const showHint = (): void => void (hint.hidden = list.childElementCount < 2);
  let offered: string[] = [];

  function addFilter(): void {
    const option = ([value, text]: string[]): HTMLElement => element('option', { value }, text);
    const columns = [['', 'Column…'], ...offered.map((name) => [name, name])];
    const column = element('select', { ariaLabel: 'Column' }, ...columns.map(option));
    const test = element('select', { ariaLabel: 'Test' }, ...Object.entries(TESTS).map(option));
    const value = element('input', { type: 'text', ariaLabel: 'Value', placeholder: 'value', spellcheck: false });
    const remove = element('button', { type: 'button' }, 'Remove');
    const row = element(
      'div',
      { className: 'filter', role: 'group', ariaLabel: 'Filter' },
      column,
      test,
      value,
      remove,
    );
    test.oninput = () => (value.disabled = test.value in OF_EMPTY);
    remove.onclick = () => {
      row.remove();
      showHint();
      add.focus();
      node.dispatchEvent(new Event('input', { bubbles: true }));
    };
    // A filter that is half filled in filters nothing yet.
    readers.set(row, () => {
      const text = value.disabled ? '' : value.value.trim();
      if (!column.value || !(text || value.disabled)) return undefined;
      return { column: column.value, test: OF_EMPTY[test.value] ?? test.value, value: text };
    });
    list.append(row);
    showHint();
    column.focus();
  }

  return {
    node,
    // The library suggests no filters, so those in effect are the ones on show.
    fill(where, columns) {
      offered = columns;
      if (!where) list.replaceChildren();
      showHint();
    },
    read() {
      const filters = [...list.children].flatMap((row) => readers.get(row)!() ?? []);
      const columns = [...new Set(filters.map(({ column }) => column))];
      const on = (name: string): Filter[] => filters.filter(({ column }) => column === name);
      return columns.length > 0
        ? Object.fromEntries(columns.map((name) => [name, wantedBy(name, on(name))]))
        : undefined;
    },
  };
}
