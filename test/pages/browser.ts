import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { chromiumOptions } from '../support/chromium.js';

export const WIDE = { width: 1280, height: 900 };
export const TABLET = { width: 700, height: 900 };
export const PHONE = { width: 360, height: 740 };

/** Call it at the top of a test file. It gives an opener of pages; a script error in one fails its test. */
export function pages() {
  let browser;
  const errors = [];
  beforeAll(async () => void (browser = await chromium.launch(chromiumOptions())));
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect(errors.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());
  return async (url, options = {}) => {
    const page = await browser.newPage({ viewport: WIDE, ...options });
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await page.goto(url);
    return { page, requests };
  };
}

/** Runs in the page: what is wider than the screen, and the chart labels that are cut off, tiny or on top of another. */
function layoutFaults() {
  const faults = document.documentElement.scrollWidth > innerWidth ? ['the page scrolls sideways'] : [];
  const charts = [...document.querySelectorAll('svg')].filter((svg) => svg.checkVisibility());
  for (const svg of charts) {
    const frame = svg.getBoundingClientRect();
    if (frame.width < svg.viewBox.baseVal.width * 0.88) faults.push(`shrunk: ${svg.ariaLabel}`);
    const labels = [...svg.querySelectorAll('text')].map((text) => ({
      name: text.textContent,
      box: text.getBoundingClientRect(),
      isSlanted: /rotate\(-45/.test(text.getAttribute('transform')),
    }));
    labels.forEach(({ name, box, isSlanted }, at) => {
      const outside = Math.max(
        frame.left - box.left,
        box.right - frame.right,
        frame.top - box.top,
        box.bottom - frame.bottom,
      );
      if (outside > 1.5) faults.push(`cut off: ${name}`);
      for (const other of labels.slice(0, isSlanted ? 0 : at)) {
        const across = Math.min(box.right, other.box.right) - Math.max(box.left, other.box.left);
        const down = Math.min(box.bottom, other.box.bottom) - Math.max(box.top, other.box.top);
        if (across > 1 && down > 2) faults.push(`overlap: ${name} and ${other.name}`);
      }
    });
  }
  return { faults, charts: charts.length };
}

/** Checks the page at three widths. With SCREENSHOTS=1, it leaves a picture of each in test/pages/__screenshots__. */
export async function expectTidy(page, name, charts) {
  for (const viewport of [PHONE, TABLET, WIDE]) {
    await page.setViewportSize(viewport);
    if (process.env.SCREENSHOTS) {
      const folder = fileURLToPath(new URL('__screenshots__', import.meta.url));
      mkdirSync(folder, { recursive: true });
      await page.screenshot({ path: `${folder}/${name}-${viewport.width}.png`, fullPage: true });
    }
    // The playground draws its charts again a frame after a resize.
    await expect.poll(() => page.evaluate(layoutFaults), { timeout: 10_000 }).toEqual({ faults: [], charts });
  }
}

export const cellsOf = (rows) =>
  rows.evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim())));
