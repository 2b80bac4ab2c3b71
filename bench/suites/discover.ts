// Default discover against mining the itemsets of up to four items at the threshold that it ends on.
// Both begin from the file, and then from the same encoded baskets, where reading hides nothing. Arguments pick files.
import { discover, encode, mine } from 'basketmine';
import { fromFile, type FileOptions } from 'basketmine/io';
import { hasShared, sharedPath } from '../support/rows.js';
import { ms, race, startTable, times } from '../support/timing.js';

const FILES: Record<string, FileOptions> = {
  'shop/groceries.csv': {},
  'shop/groceries-long.csv': { basket: ['Member_number', 'Date'], item: 'itemDescription' },
  'shop/instacart-orders.csv': { basket: 'order_id', item: 'product_id' },
  'shop/onehot.csv': {},
  'shop/online-retail.csv.gz': { basket: 'InvoiceNo', item: 'StockCode' },
  'shop/online-retail-2010-12.latin1.csv.gz': { basket: 'InvoiceNo', item: 'StockCode' },
  'shop/supermarket.arff.gz': {},
  'text/abstracts.csv.gz': { text: 'medical_abstract' },
  'text/chinese.csv': { text: 'review', language: 'zh' },
  'text/german.txt': { layout: 'text', language: 'de' },
  'text/medal-sample.csv': { text: 'TEXT' },
  'text/ukraine-tweets.csv.gz': { text: 'text' },
  'text/ukrainian.txt': { layout: 'text', language: 'uk' },
  'fimi/mushroom.dat': {},
  'fimi/chess.dat': {},
};

export async function run(args: string[]): Promise<void> {
  if (!hasShared) return console.log('The discover suite needs the data sets in ../shared.');
  const printRow = startTable(
    'discover (ms)',
    'Data',
    'Threshold',
    'From the file',
    'Multiple of mine',
    'From encoded baskets',
    'Multiple of mine',
  );
  for (const [file, options] of Object.entries(FILES)) {
    if (args.length > 0 && !args.some((name) => file.includes(name))) continue;
    const source = fromFile(sharedPath(file), options);
    const dataset = await encode(source);
    const { minCount } = await discover(dataset);
    const cells: string[] = [];
    for (const [baskets, rounds] of [
      [source, 7],
      [dataset, 31],
    ] as const) {
      const contenders = [() => mine(baskets, { minCount, maxLength: 4 }), () => discover(baskets)];
      await race(contenders, 3);
      const [mined, time] = await race(contenders, rounds);
      cells.push(ms(time), times(time / mined));
    }
    printRow(file.replace(/^.*\/|\..*$/g, ''), minCount, ...cells);
  }
  console.log(`\nPeak memory of the whole run: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
}
