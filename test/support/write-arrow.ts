import { dictionary, tableFromArrays, tableToIPC, utf8 } from '@uwdata/flechette';

/** Strings, of which every other column has a dictionary. */
export function arrowTable(columns, rows, batchRows = 4) {
  const data = columns.map((name, at) => [name, rows.map((cells) => cells[at] || null)]);
  const types = Object.fromEntries(columns.map((name, at) => [name, at % 2 ? dictionary(utf8()) : utf8()]));
  return tableFromArrays(data, { types, maxBatchRows: batchRows });
}

export const writeArrow = (columns, rows, format = 'file', batchRows = 4) =>
  tableToIPC(arrowTable(columns, rows, batchRows), { format });
