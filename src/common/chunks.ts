export const CHUNK_LENGTH = 1 << 16;

/** Each row's text, in chunks of whole rows. `textOf` also gets the row's index. */
export function* inChunks<Row>(rows: Iterable<Row>, textOf: (row: Row, index: number) => string): Generator<string> {
  let chunk = '';
  let index = 0;
  for (const row of rows) {
    chunk += textOf(row, index++);
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk) yield chunk;
}
