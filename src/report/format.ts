import { formatCount } from '../common/errors.js';

// Nothing here asks for the locale, so that a report is the same on every machine.

/** Three significant digits, without the zeros that would end them. For axes and sentences. */
export function shortNumber(value: number): string {
  return Math.abs(value) >= 1000 ? formatCount(Math.round(value)) : String(+value.toPrecision(3));
}

/** Cuts off digits in the decimal spelling, since arithmetic would make 0.07 a little less than itself. */
export function roundedDown(value: number, digits: number): number {
  const [mantissa, exponent] = value.toExponential().split('e');
  return Number(`${mantissa.slice(0, digits + 1)}e${exponent}`);
}

export const shortPercent = (share: number): string => `${shortNumber(share * 100)}%`;

/** For columns of figures. A share short of the whole is never rounded up to it, nor a small one down to nothing. */
export function percent(share: number): string {
  if (Number.isNaN(share)) return '–';
  if (share === 0 || share === 1) return `${share * 100}%`;
  const value = share * 100;
  return `${value < 0.1 ? value.toPrecision(2) : Math.min(value, 99.9).toFixed(value < 10 ? 2 : 1)}%`;
}

export function decimal(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '–' : value > 0 ? '∞' : '−∞';
  const size = Math.abs(value);
  if (size >= 1000) return formatCount(Math.round(value));
  return size > 0 && size < 0.1 ? value.toPrecision(2) : value.toFixed(2);
}

export function probability(value: number): string {
  if (value < 1e-300) return '< 1e-300';
  return value < 0.001 ? value.toExponential(1) : decimal(value);
}
