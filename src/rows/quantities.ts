// Counts that an export writes beside the names of items.

/**
 * `2 x tea`, `2× tea`, `tea x 2` or `tea x2`. A sign with a space and a number on each side is left alone, since
 * `2 x 4 lumber` is a size. So is a capital X, which names models.
 */
const QUANTITY = /^[\d.]+ [x×*] (?!\d)|^[\d.]+[x×*] |(?<!\d) [x×*] [\d.]+$| [x×*][\d.]+$/;

/** The name without its count. Only one goes, so `2× eggs x6` keeps the size of its pack. */
export const withoutQuantity = (item: string): string => item.replace(QUANTITY, '').trim();
