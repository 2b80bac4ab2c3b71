import { isIterable, isObject } from '../common/checks.js';

/** A row that names its own columns, as a JSON object or a sparse ARFF row does. A `Map` is one. */
export interface KeyedRow {
  get(column: string): unknown;
  keys(): Iterable<string>;
}

/** Nested objects give columns such as `user.lang`, also through lists, down to this depth. */
const MAX_DEPTH = 4;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  isObject(value) && !isIterable(value) && !(value instanceof Date);

/** The values in a cell, which may be a list. */
export const valuesIn = (cell: unknown): Iterable<unknown> => (isIterable(cell) ? cell : [cell]);

export class ObjectRow implements KeyedRow {
  private flat?: Map<string, unknown>;

  constructor(readonly object: object) {}

  /** Whether it has this column, of its own or from its class. */
  has(column: string): boolean {
    return this.hasProperty(column) || (column.includes('.') && this.flattened().has(column));
  }

  get(column: string): unknown {
    if (this.hasProperty(column)) return (this.object as Record<string, unknown>)[column];
    return column.includes('.') ? this.flattened().get(column) : undefined;
  }

  keys(): Iterable<string> {
    return this.flattened().keys();
  }

  private hasProperty(name: string): boolean {
    return name in Object.prototype ? Object.hasOwn(this.object, name) : name in this.object;
  }

  private flattened(): Map<string, unknown> {
    return (this.flat ??= flatten(this.object, new Map(), '', 1));
  }
}

function flatten(object: object, into: Map<string, unknown>, prefix: string, depth: number): Map<string, unknown> {
  for (const [key, value] of Object.entries(object)) {
    if (depth < MAX_DEPTH && isPlain(value)) flatten(value, into, `${prefix}${key}.`, depth + 1);
    else if (depth < MAX_DEPTH && isListOfObjects(value)) flattenList(value, into, `${prefix}${key}.`, depth + 1);
    else into.set(prefix + key, value);
  }
  return into;
}

/** `{ lines: [{ sku: 1 }, { sku: 2 }] }` has `[1, 2]` in the column `lines.sku`. */
function flattenList(objects: unknown[], into: Map<string, unknown>, prefix: string, depth: number): void {
  const lists = new Map<string, unknown[]>();
  for (const object of objects) {
    for (const [path, value] of flatten(object ?? {}, new Map(), prefix, depth)) {
      if (!lists.has(path)) lists.set(path, []);
      for (const each of valuesIn(value)) lists.get(path)!.push(each);
    }
  }
  for (const [path, list] of lists) into.set(path, list);
}

/** An instance of a class may keep its value out of sight, so it is not taken apart. */
const isPlain = (value: unknown): value is object =>
  isRecord(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);

const isListOfObjects = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value.some(isPlain) && value.every((each) => each === null || isPlain(each));
