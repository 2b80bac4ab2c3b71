// Makes the pictures in docs/images from the generated sample: `npm run build && npx tsx examples/report/screenshot.ts`.
import { fileURLToPath } from 'node:url';
import { discover, encode } from 'basketmine';
import { fromFile } from 'basketmine/io';
import { report } from 'basketmine/report';
import { chromium } from 'playwright';
import { chromiumOptions } from '../../test/support/chromium.js';

const WIDTH = 1196;
const pathOf = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

const baskets = await encode(fromFile(pathOf('../data/shop.csv')));
const html = report(await discover(baskets, { minStories: 20 }), { title: 'shop.csv (generated sample)', baskets });

/** Each picture, and what is hidden to keep it short. */
const PICTURES = {
  'report.png': 'section:nth-child(n+3), .findings > li:nth-child(n+5), h3, h3 ~ *',
  'report-matrix.png': 'header, section:nth-child(-n+2), section:nth-child(n+5)',
};

const browser = await chromium.launch(chromiumOptions());
try {
  const page = await browser.newPage({ viewport: { width: WIDTH, height: 600 } });
  for (const [file, hidden] of Object.entries(PICTURES)) {
    await page.goto('about:blank');
    await page.setContent(html);
    await page.addStyleTag({ content: `${hidden} { display: none !important } body { padding-block: 24px }` });
    await page.screenshot({ path: pathOf(`../../docs/images/${file}`), fullPage: true });
  }
} finally {
  await browser.close();
}
