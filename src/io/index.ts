export type { DateOrder, Period } from '../rows/dates.js';
export { fromFile, type FileSource } from './from-file.js';
export { fromRows } from './from-rows.js';
export { inspectFile, type FilePreview } from './inspect-file.js';
export type { FileInput, FileOptions, FormatOptions, Join } from './options.js';
export { splitFile, type SplitResult } from './split-file.js';
export { describeSummary, type FileFormat, type FileSummary, type ReadSummary } from './summary.js';
export * from '../writers/public.js';
export type { SplitOptions } from './split-options.js';
