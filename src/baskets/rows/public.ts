export { fromRows } from './from-rows.js';
export type { Layout, RowOptions } from '../../rows/options.js';
