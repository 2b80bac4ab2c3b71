export type { Dataset } from './baskets/dataset.js';
export { encode, type Baskets, type EncodeOptions } from './baskets/encode.js';
export type { Basket, Item } from './baskets/items.js';
export type { Source } from './baskets/source.js';
export { BasketmineError, type ErrorCode } from './common/errors.js';
export type { Progress } from './common/pacing.js';
