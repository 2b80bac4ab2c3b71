// hyparquet makes room for a list before it reads it. So a struct in Thrift's compact protocol is first walked through,
// which proves that its lengths are true.

const [TRUE, FALSE, BYTE, DOUBLE, BINARY, LIST, STRUCT] = [1, 2, 3, 7, 8, 9, 12];
const MAX_DEPTH = 20;

/** The length of the struct that the bytes start with; -1 if they do not hold a whole one. */
export function structLength(bytes: Uint8Array): number {
  let at = 0;
  const varint = (): number => {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      value += (bytes[at] & 0x7f) * scale;
      if (!(bytes[at++] >= 0x80)) return value;
    }
  };
  const skip = (type: number, depth: number): boolean => {
    if (type === TRUE || type === FALSE) return true;
    if (type === BYTE || type === DOUBLE) at += type === BYTE ? 1 : 8;
    else if (type > BYTE && type < DOUBLE) varint();
    else if (type === BINARY) at = varint() + at;
    else if (type === LIST && depth < MAX_DEPTH) {
      const head = bytes[at++];
      const each = Math.max(head & 15, BYTE);
      for (let count = head >> 4 === 15 ? varint() : head >> 4; count !== 0; count--)
        if (!skip(each, depth + 1)) return false;
    } else if (type === STRUCT && depth < MAX_DEPTH) {
      for (let head; ((head = bytes[at++]) & 15) !== 0;) {
        if (head >> 4 === 0) varint();
        if (!skip(head & 15, depth + 1)) return false;
      }
    } else return false;
    return at <= bytes.length;
  };
  return skip(STRUCT, 0) ? at : -1;
}
