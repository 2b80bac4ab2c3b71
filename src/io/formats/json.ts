import { describe } from '../../common/errors.js';
import { Fault } from '../fault.js';
import { flatten, isObject, JsonValues, type JsonDialect, type JsonObject } from './json-values.js';
import { Records } from './records.js';

export class JsonRecords extends Records {
  private readonly values: JsonValues;

  constructor(
    block: Uint8Array,
    private readonly dialect: JsonDialect,
    isLast: boolean,
  ) {
    super();
    this.values = new JsonValues(block, dialect.within, isLast);
    if (dialect.shape === 'object') this.names = [];
  }

  next(): boolean {
    const { values } = this;
    try {
      if (!values.next()) return false;
    } finally {
      this.start = values.start;
      this.end = values.end;
    }
    const { value } = values;
    const { shape } = this.dialect;
    this.count = 0;
    if (shape === 'object' && isObject(value)) this.addObject(value);
    else if (shape === 'array' && Array.isArray(value)) for (const item of value) this.addValue(item, 'A basket');
    else if (shape === 'string' && !(value instanceof Object)) this.addValue(value, 'A text');
    else
      throw new Fault(
        `This record is ${describe(value)}, where each must be ${shape === 'string' ? 'a' : 'an'} ${shape}.`,
      );
    return true;
  }

  private addObject(object: JsonObject): void {
    const { fixed, itemKeys } = this.dialect;
    let flat: Map<string, unknown> | undefined;
    const valueOf = (key: string): unknown =>
      Object.hasOwn(object, key) ? object[key] : key.includes('.') ? (flat ??= flatten(object)).get(key) : undefined;

    for (const key of fixed) this.addValue(valueOf(key), key);
    const keys = itemKeys === 'rest' ? [...(flat ??= flatten(object)).keys()] : itemKeys;
    for (const key of keys) {
      if (itemKeys === 'rest' && fixed.includes(key)) continue;
      const value = valueOf(key);
      for (const item of Array.isArray(value) ? value : [value]) {
        this.names![this.count] = key;
        this.addValue(item, key);
      }
    }
  }

  private addValue(value: unknown, place: string): void {
    if (value instanceof Object) {
      const holder = this.names ? `The column ${describe(place)}` : place;
      throw new Fault(`${holder} holds ${describe(value)}, where a string or a number belongs.`);
    }
    this.addText(String(value ?? ''));
  }
}
