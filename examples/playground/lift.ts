// Lifts for the tables, worked out as the report does.
import type { Lift } from '../../src/report/counting/lifts.js';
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
