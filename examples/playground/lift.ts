// Lifts for the tables, worked out as the report does.
import type { Itemset, Itemsets } from 'basketmine';
import { withLifts, type Lift } from '../../src/report/counting/lifts.js';
import { decimal, element } from './dom.js';

export const LIFT_MEANS =
  'Lift is how many times as often items meet as they would by chance: at 1 they are unrelated.';

/** A single item has no lift. */
export const liftCell = ({ lift, avoids }: Lift): HTMLElement =>
  element(
    'span',
    { className: avoids ? 'apart' : '' },
    Number.isNaN(lift) ? '–' : decimal(lift),
    ...(avoids ? [' ', element('small', {}, 'avoid each other')] : []),
  );

/** The cast is from the package's types to those of its source. */
export const liftOf = (itemset: Itemset, counts: Pick<Itemsets, 'basketCount' | 'countOf'>): Lift =>
  withLifts([itemset], counts as Parameters<typeof withLifts>[1])[0];
