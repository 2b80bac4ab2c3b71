/** In the order of the core's `Target` enum. */
export const TARGETS = ['all', 'closed', 'maximal', 'generators'] as const;

/**
 * Which frequent itemsets to keep: all; those with no superset of the same count (`'closed'`); those with no frequent
 * superset (`'maximal'`); or those with no subset of the same count (`'generators'`).
 */
export type Target = (typeof TARGETS)[number];
