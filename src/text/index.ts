export { fromText, type Texts, type TextSource } from './from-text.js';
export type { Normalizer } from './normalizer.js';
export type { TextOptions } from './options.js';
export type { TagHandling } from './split.js';
export { tokenize } from './tokenize.js';
