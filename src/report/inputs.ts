import { badInput, describe } from '../common/errors.js';
import type { Comparison, Itemsets, Rules } from '../index.js';

// Told apart by their methods, and not by class: a result may come from the single-file build of the main entry.

const hasMethod = (value: unknown, name: string): boolean =>
  typeof (value as Record<string, unknown> | undefined)?.[name] === 'function';

export const isItemsets = (value: unknown): value is Itemsets => hasMethod(value, 'sweep');
export const isRules = (value: unknown): value is Rules => hasMethod(value, 'recommend');
export const isComparison = (value: unknown): value is Comparison => hasMethod(value, 'changes');

export function wrongInput(caller: string, expected: string, value: unknown): Error {
  const kinds: [boolean, string][] = [
    [isItemsets(value), 'itemsets'],
    [isRules(value), 'rules'],
    [isComparison(value), 'a comparison'],
    [value instanceof Promise, 'a promise: await it first'],
  ];
  const received = kinds.find(([matches]) => matches)?.[1] ?? describe(value);
  return badInput(`${caller} takes ${expected}; received ${received}.`);
}
