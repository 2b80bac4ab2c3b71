import { element } from '../../src/report/page/browser/element.js';

export { element };

export const byId = <Kind extends HTMLElement = HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;

export function download(name: string, type: string, chunks: Iterable<string>): void {
  const href = URL.createObjectURL(new Blob([...chunks], { type }));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const threeDigits = { minimumSignificantDigits: 3, maximumSignificantDigits: 3 };
export const percent = new Intl.NumberFormat('en', { style: 'percent', ...threeDigits }).format;
export const decimal = new Intl.NumberFormat('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 }).format;
export const whole = new Intl.NumberFormat('en').format;
export const counted = (count: number, noun: string): string => `${whole(count)} ${noun}${count === 1 ? '' : 's'}`;
