import { Fault } from '../../../rows/fault.js';

export const damaged = (reason: string): Fault =>
  new Fault(`The Parquet file is damaged: ${reason}. Fetch or write it again.`);
