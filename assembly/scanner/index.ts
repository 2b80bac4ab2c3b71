// The scanner: it finds cells and words in UTF-8, and tells new values from known ones. What a value means is left to
// TypeScript.
export { createCellScanner, findRows, rowNumber, setField, takeColumn, takeLines, takeLists } from './cells';
export { reset } from '../memory/arena';
export { clearList, createList, reserveBytes } from './bytes';
export { addFingerprint } from './fingerprint';
export { createSeparators, findSeparators } from './separators';
export { clearTable, createTable, describeValues, tableBytes } from './value-table';
export { createWordScanner, scanWords, startOver } from './words';
