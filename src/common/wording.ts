import { formatCount } from './errors.js';

export const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

/** One name for an option inside another: `joinEncoding`. */
export const nestedName = (outer: string, inner: string): string => outer + inner[0].toUpperCase() + inner.slice(1);

/** An option as the command line spells it. */
export const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
