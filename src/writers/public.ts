export { toCsv, type CsvOptions } from './csv.js';
export { toFimi } from './fimi.js';
export { toJsonLines } from './json-lines.js';
export type { ResultRow } from './rows.js';
