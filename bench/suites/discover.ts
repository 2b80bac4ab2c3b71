// Default discover against mining the itemsets of up to four items at the threshold that it ends on.
// Both begin from the same encoded baskets, so reading the file hides nothing. Arguments pick files by name.
import { discover, encode, mine } from 'basketmine';
import { fromFile, type FileOptions } from 'basketmine/io';
import { hasShared, sharedPath } from '../support/rows.js';
import { ms, race, startTable, times } from '../support/timing.js';

const ROUNDS = 15;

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
  const printRow = startTable('discover (ms)', 'Data', 'Threshold', 'Itemsets', 'mine', 'discover', 'Multiple');
  for (const [file, options] of Object.entries(FILES)) {
    if (args.length > 0 && !args.some((name) => file.includes(name))) continue;
    const dataset = await encode(fromFile(sharedPath(file), options));
    const { minCount } = await discover(dataset);
    const plain = (): ReturnType<typeof mine> => mine(dataset, { minCount, maxLength: 4, maxItemsets: Infinity });
    const { size } = await plain();
    const contenders = [plain, () => discover(dataset)];
    await race(contenders, 3);
    const [mined, time] = await race(contenders, ROUNDS);
    printRow(file.replace(/^.*\/|\..*$/g, ''), minCount, size, ms(mined), ms(time), times(time / mined));
  }
  console.log(`\nPeak memory of the whole run: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
}
