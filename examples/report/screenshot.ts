// Makes docs/images/report.png from the generated sample: `npm run build && npx tsx examples/report/screenshot.ts`.
import { fileURLToPath } from 'node:url';
import { mine } from 'basketmine';
import { fromFile } from 'basketmine/io';
import { report } from 'basketmine/report';
import { chromium } from 'playwright';
import { chromiumOptions } from '../../test/support/chromium.js';

const WIDTH = 1196;
const pathOf = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

const itemsets = await mine(fromFile(pathOf('../data/shop.csv')), { minSupport: 0.02 });
const html = report(itemsets, {
  title: 'shop.csv (generated sample)',
  rules: { minConfidence: 0.3, redundant: false },
});

const browser = await chromium.launch(chromiumOptions());
try {
  const page = await browser.newPage({ viewport: { width: WIDTH, height: 600 } });
  await page.setContent(html);
  // The bar charts and the tables are left out, to keep the picture short.
  await page.addStyleTag({
    content: 'section:nth-child(-n+2), section:has(table) { display: none } body { padding-block: 24px }',
  });
  await page.screenshot({ path: pathOf('../../docs/images/report.png'), fullPage: true });
} finally {
  await browser.close();
}
