// The plainest Parquet: optional strings, a page for each column of a row group. Tests may make it lie.
import { concatenate, toBytes } from '../../src/common/bytes.js';

const varint = (value) => (value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))]);
const uint32 = (value) => new Uint8Array(Uint32Array.of(value).buffer);

/** A value in Thrift's compact protocol, and its type. A struct is an object whose keys are its fields' numbers. */
function thrift(value) {
  if (typeof value === 'number') return [5, varint(2 * value)];
  if (typeof value === 'bigint') return [6, varint(2 * Number(value))];
  if (typeof value === 'string') return [8, [...varint(toBytes(value).length), ...toBytes(value)]];
  if (Array.isArray(value)) {
    const items = value.map(thrift);
    return [9, [0xf0 + (items[0]?.[0] ?? 12), ...varint(items.length), ...items.flatMap(([, bytes]) => bytes)]];
  }
  const fields = Object.entries(value).flatMap(([id, field]) => {
    const [type, bytes] = thrift(field);
    return [type, ...varint(2 * id), ...bytes];
  });
  return [12, [...fields, 0]];
}

const struct = (value) => Uint8Array.from(thrift(value)[1]);

/** `lies` may give the `codec` by its number, a page's unpacked `size`, and the `rowCount` of each group. */
export function writeParquet(columns, rows, groupRows = 4, lies = {}) {
  const parts = [toBytes('PAR1')];
  const groups = [];
  let position = 4;
  for (let first = 0; first < rows.length; first += groupRows) {
    const group = rows.slice(first, first + groupRows);
    const count = lies.rowCount ?? group.length;
    const chunks = columns.map((name, at) => {
      const cells = group.map((row) => row[at]);
      const levels = Uint8Array.from(cells.flatMap((cell) => [2, cell ? 1 : 0]));
      const values = cells.filter(Boolean).flatMap((cell) => [uint32(toBytes(cell).length), toBytes(cell)]);
      const body = concatenate([uint32(levels.length), levels, ...values]);
      const header = struct({
        1: 0,
        2: lies.size ?? body.length,
        3: body.length,
        5: { 1: cells.length, 2: 0, 3: 3, 4: 3 },
      });
      const [start, size] = [BigInt(position), BigInt(header.length + body.length)];
      parts.push(header, body);
      position += Number(size);
      return {
        2: start,
        3: { 1: 6, 2: [0], 3: [name], 4: lies.codec ?? 0, 5: BigInt(cells.length), 6: size, 7: size, 9: start },
      };
    });
    groups.push({ 1: chunks, 2: 0n, 3: BigInt(count) });
  }
  const schema = [{ 4: 'schema', 5: columns.length }, ...columns.map((name) => ({ 1: 6, 3: 1, 4: name, 6: 0 }))];
  const footer = struct({ 1: 1, 2: schema, 3: groups.reduce((sum, group) => sum + group[3], 0n), 4: groups });
  return concatenate([...parts, footer, uint32(footer.length), toBytes('PAR1')]);
}
