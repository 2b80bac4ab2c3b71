import { markup, type Markup } from '../markup.js';
import type { Box } from './graph-boxes.js';
import { LINE_HEIGHT, textWidth, wrapped } from './text.js';

/** An item as a node of a graph. */
export interface ItemBox extends Box {
  name: string;
  lines: string[];
}

const PADDING = 9;

export function itemBox(name: string, chartWidth: number): ItemBox {
  const lines = wrapped(name, chartWidth < 500 ? 124 : 156);
  const width = Math.max(...lines.map(textWidth)) + 2 * PADDING;
  return { name, lines, width, height: lines.length * LINE_HEIGHT + 9, x: 0, y: 0 };
}

export function drawItem({ x, y, width, height, name, lines }: ItemBox): Markup {
  const first = y + 4 - ((lines.length - 1) * LINE_HEIGHT) / 2;
  const text = lines.map((line, at) => markup`<text x="${x}" y="${first + at * LINE_HEIGHT}">${line}</text>`);
  return markup`<g class="item"><title>${name}</title>
    <rect x="${x - width / 2}" y="${y - height / 2}" width="${width}" height="${height}" rx="6"
      fill="#eef2fb" stroke="#c9d4ec"/>
    <g text-anchor="middle" fill="#1c2333">${text}</g></g>`;
}
