import { describe, expect, it } from 'vitest';
import { compare } from '../../src/index.js';
import { dayOf, firstDayOf, timeOf } from '../../src/rows/dates.js';
import { splitFile } from '../../src/io/index.js';
import { stem } from '../../src/text/stem.js';
import { bytesOf, failureOf } from './support.js';

async function split(text, options) {
  const { groups, names } = await splitFile(new Blob([text]).stream(), options);
  expect(Object.keys(groups)).toEqual(names);
  return names.map((name) => [name, ...[...groups[name]].map((basket) => basket.join(' '))]);
}

const datesIn = async (dates, options) =>
  (
    await split(`day\titem\n${dates.map((date) => `${date}\tx\n`).join('')}`, {
      by: 'day',
      layout: 'baskets',
      ...options,
    })
  ).map(([name]) => name);

describe('splitFile', () => {
  it('gives groups that compare takes, with their labels', async () => {
    const text = 'order,item,name,land\n1,7,tea,UK\n2,7,tea,FR\n1,8,jam,UK\n3,8,jam,FR\n4,7,tea,';
    const { groups, summary } = await splitFile(bytesOf(text), {
      basket: 'order',
      item: 'item',
      label: 'name',
      by: 'land',
    });
    expect((await compare(groups, { minCount: 1 })).toArray()).toMatchObject([
      { items: ['7'], labels: ['tea'], counts: { FR: 1, UK: 1 } },
      { items: ['8'], counts: { FR: 1, UK: 1 } },
      { items: ['7', '8'], counts: { FR: 0, UK: 1 } },
    ]);
    expect(summary).toMatchObject({ rows: 5, baskets: 3, skipped: { noKey: 1 } });
  });

  it('orders groups, and makes no item of the column', async () => {
    expect(await split('g,a,b\n10,1,0\n__proto__,1,1\n9,0,1\n10,0,0\nB,1,0', { by: 'g' })).toEqual([
      ['9', 'b'],
      ['10', 'a', ''],
      ['B', 'a'],
      ['__proto__', 'a b'],
    ]);
  });

  it("makes one basket of a key's rows in each period", async () => {
    const text = 'who,day,item\nann,01/02/2022,a\nbo,02/02/2022,b\nann,01/03/2022,c\nann,13/02/2022,d';
    expect(await split(text, { basket: 'who', item: 'item', by: 'day', period: 'month' })).toEqual([
      ['2022-02', 'a d', 'b'],
      ['2022-03', 'c'],
    ]);
  });

  it('samples and drops repeats across all groups', async () => {
    const text = 'g,text\na,owls\nb,owls\nb,bees\na,elk';
    expect(await split(text, { by: 'g', text: 'text', unique: true, limit: 2 })).toEqual([
      ['a', 'owls'],
      ['b', 'bees'],
    ]);
  });

  it('gives each language its own stop words, stemmer and segmentation', async () => {
    const text =
      'lang,text\nen,die the cats cats cat\nde,die the Katzen Katze Katze\nzh,味道很好\nund,the cats\nde,die the Katzen Katze Katze';
    const [de, en, und, zh] = await split(text, {
      by: 'lang',
      text: 'text',
      byLanguage: true,
      normalize: stem,
      unique: true,
    });
    expect([de, en, und]).toEqual([
      ['de', 'the katze'],
      ['en', 'die cats'],
      ['und', 'the cats'],
    ]);
    expect(zh[1].split(' ')).toContain('味道');
  });

  it.each([
    [{}, /by must name/],
    [{ by: 'g', dateOrder: 'dmy' }, /without period/],
    [{ by: 'g', byLanguage: true }, /needs text/],
    [{ by: 'h', layout: 'table' }, /no column "h"/],
    [{ by: 'g' }, /ambiguous/],
    [{ by: 'g', layout: 'table', period: 'day' }, /line 2: "x" is not a date/],
  ])('explains %j', async (options, message) =>
    expect((await failureOf(split('g,a\nx,y', options))).message).toMatch(message),
  );

  it('refuses over 10,000 groups', async () => {
    const error = await failureOf(datesIn(Array.from({ length: 10_001 }, (_, at) => at)));
    expect(error).toMatchObject({ code: 'LIMIT_EXCEEDED', message: expect.stringMatching(/set period/) });
  });
});

describe('dates', () => {
  it.each([
    ...[
      '2022-03-14',
      '2022/3/14',
      '2022.03.14',
      '2022. 3. 14.',
      '2022年3月14日',
      '20220314',
      '20220314235900',
      '20220314T235900Z',
    ],
    ...[
      '2022-03-14T23:59:00-08:00',
      '2022-03-14 23:59:00.123456+00',
      '2022-03-14 00:01:02 UTC',
      '2022-03-14T00:00:00.000Z',
    ],
    ...[
      '14 March 2022',
      '14-Mar-22',
      '14th of March, 2022',
      '14MAR2022:10:00:00',
      'March 14, 2022 at 9:05 p.m.',
      'Mar. 14th 2022',
    ],
    ...[
      'Mon Mar 14 23:19:24 +0000 2022',
      'Mon, 14 Mar 2022 23:59:00 GMT',
      'Monday, March 14, 2022',
      'Mon Mar 14 23:19:24 2022',
      '2022-Mar-14',
    ],
    ...['202203142359', '1647302340', '1647302340.5', '1647302340000', '44634', '44634.99'],
  ])('reads %s', (text) => expect(dayOf(text)).toBe('2022-03-14'));

  it.each(['2022-02-29', '31/31/2022', '14 Marx 2022', '2022', '2022-03', '12:30', 'soon', '123'])(
    'refuses %s',
    (text) => expect(dayOf(text)).toBeUndefined(),
  );

  it('tells day from month by the whole column', async () => {
    expect(await datesIn(['01/02/2022', '13/02/2022 8:26'], { period: 'day' })).toEqual(['2022-02-01', '2022-02-13']);
    expect(await datesIn(['1/2/22', '2/13/22 8:26 PM'], { period: 'day' })).toEqual(['2022-01-02', '2022-02-13']);
    expect(await datesIn(['01.01.2022', '2022-02', 'March 2022'], { period: 'month' })).toEqual([
      '2022-01',
      '2022-02',
      '2022-03',
    ]);
  });

  it('asks where it cannot, and takes the answer', async () => {
    await expect(datesIn(['01/02/03'], { period: 'day' })).rejects.toThrow(/cannot be told apart.*dateOrder/);
    const days = await Promise.all(
      ['dmy', 'mdy', 'ymd'].map((dateOrder) => datesIn(['01/02/03'], { period: 'day', dateOrder })),
    );
    expect(days.flat()).toEqual(['2003-02-01', '2003-01-02', '2001-02-03']);
  });

  it('asks where a year of two digits may come first', async () => {
    await expect(datesIn(['22-03-01', '22-03-02'], { period: 'day' })).rejects.toThrow(/ymd for 2022-03-01/);
    expect(await datesIn(['13-03-22', '14-03-22'], { period: 'month' })).toEqual(['2022-03']);
  });

  it('asks where reading the year last would merge years', async () => {
    const months = ['21/03/01', '21/04/01', '22/03/01', '22/04/01'];
    await expect(datesIn(months, { period: 'month' })).rejects.toThrow(/dateOrder.*ymd for 2021-03-01/);
    await expect(datesIn(['21/12/01', '22/01/01', '22/12/01'], { period: 'year' })).rejects.toThrow(/dateOrder/);
    expect(await datesIn(months, { period: 'month', dateOrder: 'ymd' })).toEqual([
      '2021-03',
      '2021-04',
      '2022-03',
      '2022-04',
    ]);
  });

  it.each([
    ['the ends of months', ['31/01/22', '28/02/22', '31/03/22'], ['2022-01', '2022-02', '2022-03']],
    ['days on end', ['30/03/22', '31/03/22', '01/04/22'], ['2022-03', '2022-04']],
  ])('reads the year last in %s', async (_, dates, months) => {
    expect(await datesIn(dates, { period: 'month' })).toEqual(months);
  });

  it('refuses a column that mixes both orders, or breaks the one given', async () => {
    const mixed = ['13/01/2022', '01/14/2022'];
    await expect(datesIn(mixed, { period: 'day' })).rejects.toThrow(
      /day first \(2022-01-13\).*month first \(2022-01-14\)/,
    );
    await expect(datesIn(mixed, { period: 'day', dateOrder: 'dmy' })).rejects.toThrow(/line 3: .*in the order dmy/);
  });

  it('cuts to ISO weeks', async () => {
    const days = ['2019-12-30', '2020-12-28', '2021-01-03', '2021-01-04', '2022-03-06', '2022-03-07'];
    expect(await datesIn(days, { period: 'week' })).toEqual([
      '2020-W01',
      '2020-W53',
      '2021-W01',
      '2022-W09',
      '2022-W10',
    ]);
  });
});

it('finds the time of day in a serial of Excel, and in seconds or milliseconds since 1970', () => {
  expect(['44621.75', '44621.9999999', '1646157600', '1646157600000'].map(timeOf)).toEqual([
    64_800, 86_399, 64_800, 64_800,
  ]);
});

it('takes a bare year as a year, and guesses no month from 2022.1', () => {
  expect([firstDayOf('2022', 'year'), firstDayOf('2022.1', 'month')]).toEqual(['2022-01-01', undefined]);
});

it('splits by a column that already holds hours', async () => {
  const file = bytesOf('order,product,hour\n1,tea,14\n2,jam,9\n3,tea,09\n');
  const { names } = await splitFile(file, { basket: 'order', item: 'product', by: 'hour', period: 'hour' });
  expect(names).toEqual(['09', '14']);
});
