// An option is declared once, in a table beside its interface. Checking, the command's flags and help, Spark's
// refusals and the list of named columns are all read from those tables.
import { seed, type Check } from './checks.js';

export interface Declaration extends Check {
  /** Its line in the command's help; `false` for an option that only code can give, such as a function. */
  help: string | false;
  /** Whether `false` is worth giving, which the command spells `--no-NAME`. */
  negatable?: boolean;
  /** Why Spark refuses it, completing the sentence "--flag …". Spark takes an option without one. */
  notOnSpark?: string;
}

/** The compiler asks for a declaration of every member of the interface. */
export type Declarations<Options> = Record<keyof Options, Declaration>;

export const NEEDS_ROW_ORDER =
  'goes by the order of the rows, which Spark does not keep. Use --where, or basketmine itemsets.';

/** Mining and reading both have it, and one flag sets both. */
export const SEED: Declaration = { ...seed, help: 'Seeds all sampling and hashing', notOnSpark: NEEDS_ROW_ORDER };
