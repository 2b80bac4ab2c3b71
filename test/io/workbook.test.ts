import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { describeSummary, fromFile, inspectFile, splitFile } from '../../src/io/index.js';
import { sheetXml, workbookParts, writeWorkbook, zipParts } from '../support/write-workbook.js';
import { basketsOf, bytesOf, failureOf, fixture, inChunks, read } from './support.js';

const LONG = { basket: 'order', item: 'product' };
const ORDERS = [
  ['order', 'product'],
  [1, 'tea'],
  [1, 'jam'],
  [2, 'tea'],
];
const BASKETS = [['tea', 'jam'], ['tea']];
const SHEET = 'xl/worksheets/sheet1.xml';
const PLAIN = { layout: 'baskets' };

const cellOf = async (xml, settings) => (await basketsOf(writeWorkbook({ S: [[{ xml }]] }, settings), PLAIN))[0][0];
const changed = (path, change) => {
  const parts = workbookParts({ S: ORDERS });
  return zipParts({ ...parts, [path]: change(parts[path]) });
};

describe('cells', () => {
  it.each([
    ['<t>a &amp; b &#x1F600;&#233;</t>', 'a & b 😀é'],
    ['<r><rPr><b/></rPr><t xml:space="preserve">green </t></r>\n<r><t>tea</t></r>', 'green tea'],
    ['<t>茶</t><rPh sb="0" eb="1"><t>チャ</t></rPh><phoneticPr fontId="1"/>', '茶'],
    ['<t>a_x000D_b_x005F_x0041_</t>', 'a\rb_x0041_'],
    ['<t><![CDATA[<b>&amp;]]></t>', '<b>&amp;'],
  ])('reads the string %s, shared and inline', async (xml, text) => {
    expect(await cellOf('<c t="s"><v>1</v></c>', { strings: ['<t/>', xml] })).toBe(text);
    expect(await cellOf(`<c t="inlineStr"><is>${xml}</is></c>`)).toBe(text);
  });

  it.each([
    ['0.30000000000000004', 0, '0.3'],
    ['2.5499999999999998', '0.0', '2.55'],
    ['17850.0', 0, '17850'],
    ['4.006381333931E+12', 0, '4006381333931'],
    ['1.234567890123456E+15', 0, '1234567890123456'],
    ['9007199254740993', 0, '9007199254740993'],
    ['1E+22', 11, '10000000000000000000000'],
    ['-1.5E-7', 0, '-0.00000015'],
    ['0.25', '0%', '0.25'],
    ['1234.5', '#,##0.00 [$€-407];[Red]\\-#,##0.00', '1234.5'],
    ['3', '0 "days"', '3'],
    ['3', '0 days', '3'],
    ['3', 'General', '3'],
    ['120', '00E+00', '120'],
    ['42', '00000', '00042'],
    ['1234567', '00000', '1234567'],
    ['1234', '"SKU-"000\\-00', 'SKU-012-34'],
    ['44634', 14, '2022-03-14'],
    ['44634.9', '[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy', '2022-03-14'],
    ['44634', 'mmm', '2022-03-14'],
    ['44634', 31, '2022-03-14'],
    ['44634.351388888885', 22, '2022-03-14T08:26:00'],
    ['44634.999999999', 'DD.MM.YYYY HH:MM', '2022-03-15T00:00:00'],
    ['0.351388888885', 'h:mm AM/PM', '08:26:00'],
    ['0.0000173611', 47, '00:00:01.5'],
    ['1.5', '[h]:mm', '36:00:00'],
    ['59', 14, '1900-02-28'],
    ['60', 14, '1900-02-29'],
    ['61', 14, '1900-03-01'],
    ['-1', 14, '-1'],
  ])('reads the number %s in the format %s', async (stored, format, text) => {
    expect(await cellOf(`<c s="1"><v>${stored}</v></c>`, { formats: [format] })).toBe(text);
  });

  it.each([
    ['2022-03-14T00:00:00', 14, '2022-03-14'],
    ['2022-03-14T08:26:00Z', 'yyyy-mm-dd', '2022-03-14'],
    ['1850-03-14T08:26:00.000', 22, '1850-03-14T08:26:00'],
    ['2022-03-14', 22, '2022-03-14T00:00:00'],
    ['2022-03-14T08:25:59.99999999', 'h:mm', '08:26:00'],
    ['08:26:00.500', 47, '08:26:00.5'],
    ['1900-01-01T12:00:00', '[h]:mm', '36:00:00'],
    ['08:26:00', 14, '08:26:00'],
    ['2022-13-45', 14, '2022-13-45'],
  ])('reads the ISO date %s in the format %s', async (stored, format, text) => {
    expect(await cellOf(`<c s="1" t="d"><v>${stored}</v></c>`, { formats: [format] })).toBe(text);
  });

  it('counts days from 1904 where the workbook does', async () => {
    const settings = { formats: [14], settings: '<workbookPr date1904="true"/>' };
    expect(await cellOf('<c s="1"><v>0</v></c>', settings)).toBe('1904-01-01');
  });

  it.each([
    ['<c t="b"><v>1</v></c>', 'TRUE'],
    ['<c t="b"><v>0</v></c>', 'FALSE'],
    ['<c t="d"><v>2022-03-14T08:26:00</v></c>', '2022-03-14T08:26:00'],
    ['<c><f>1+1</f><v>2</v></c>', '2'],
    ['<c t="str"><f>LOWER("TEA")</f><v>tea</v></c>', 'tea'],
  ])('reads %s', async (xml, text) => expect(await cellOf(xml)).toBe(text));

  it('takes an error as empty, and says so', async () => {
    const error = { xml: '<c t="e"><f>NA()</f><v>#N/A</v></c>' };
    const blank = { xml: '<c t="str"><f>""</f><v></v></c>' };
    const { baskets, summary } = await read(
      fromFile(writeWorkbook({ S: [...ORDERS, [error, 'bun'], [2, blank]] }), LONG),
    );
    expect([baskets, summary.skipped.noKey]).toEqual([BASKETS, 1]);
    expect(summary.notes.join()).toMatch(/#N\/A, in 1 cell,/);
  });

  it('refuses a formula with no saved value, if its column is read', async () => {
    const book = fixture('openpyxl.xlsx');
    expect((await failureOf(basketsOf(book, LONG))).message).toMatch(/cell C4 has a formula and no saved value/);
    expect(await basketsOf(book, { basket: 'order', item: 'day' })).toEqual([['2022-03-14'], []]);
  });

  it('notes formulas that were all saved as 0', async () => {
    const book = writeWorkbook(
      { S: [...ORDERS, [3, { xml: '<c><f>B2</f><v>0</v></c>' }]] },
      { settings: '<calcPr fullCalcOnLoad="1"/>' },
    );
    expect((await read(fromFile(book, LONG))).summary.notes.join()).toMatch(/saved value 0/);
  });
});

describe('rows', () => {
  it('keeps a blank row of a one-hot sheet as an empty basket', async () => {
    const sheet = sheetXml([
      ['tea', 'jam'],
      [1, null],
      [null, 1],
    ]).replace(/(.*)<row>/, '$1<row r="4">');
    expect(await basketsOf(writeWorkbook({ S: sheet }), { layout: 'onehot' })).toEqual([['tea'], [], ['jam']]);
  });

  it('places cells by their references, with any prefix, in a strict workbook', async () => {
    const cell = (place, text) => `<x:c r="${place}" t="str"><x:v>${text}</x:v></x:c>`;
    const rows = [
      `<x:row r="3">${cell('B3', 'order') + cell('AA3', 'product')}</x:row>`,
      `<x:row>${cell('B4', 1) + cell('AA4', 'tea')}</x:row><x:row r="5" hidden="1"><x:c r="A5" s="0"/></x:row>`,
      `<x:row r="9">${cell('B9', 1) + cell('Z9', 'other')}<x:c t="str"><x:v>jam</x:v></x:c></x:row>`,
    ];
    const parts = workbookParts({
      S: `<x:worksheet xmlns:x="a>b"><x:sheetData>${rows.join('')}</x:sheetData></x:worksheet>`,
    });
    for (const name in parts) {
      parts[name] = parts[name].replaceAll(
        'schemas.openxmlformats.org/officeDocument/2006',
        'purl.oclc.org/ooxml/officeDocument',
      );
    }
    const { baskets, summary } = await read(fromFile(zipParts(parts), LONG));
    expect([baskets, summary.rows, summary.skipped.blank]).toEqual([[['tea', 'jam']], 2, 4]);
  });

  it('skips a merged title, and gives each cell of a range its value', async () => {
    const rows = [['Sales'], [], ['order', 'product', 'kind'], [1, 'tea'], [null, 'jam', 'jar'], [2, 'tea', 'box']];
    const book = writeWorkbook({ S: sheetXml(rows, ['A4:A5', 'A1:C2', 'B4:C4']) });
    expect((await inspectFile(book)).columns).toEqual(['order', 'product', 'kind']);
    expect(await basketsOf(book, LONG)).toEqual(BASKETS);
    expect(await basketsOf(book, { basket: 'order', item: 'kind' })).toEqual([['tea', 'jar'], ['box']]);
  });

  it('takes no row or column twice where every cell is merged', async () => {
    const rows = [['a', null, 'b'], ['x', null, 'y'], [], ['z', null, 'y']];
    const book = writeWorkbook({ S: sheetXml(rows, ['A1:B1', 'A2:B3', 'C2:C3', 'A4:B4']) });
    expect(await basketsOf(book, { layout: 'table' })).toEqual([
      ['a=x', 'b=y'],
      ['a=z', 'b=y'],
    ]);
  });

  it('reads merged keys far below the sample', async () => {
    const orders = Array.from({ length: 6000 }, (_, at) => at);
    const rows = [
      ORDERS[0],
      ...orders.flatMap((at) => [
        [at, 'tea'],
        [null, `p${at}`],
      ]),
    ];
    const book = writeWorkbook({
      S: sheetXml(
        rows,
        orders.map((at) => `A${2 * at + 2}:A${2 * at + 3}`),
      ),
    });
    expect(await basketsOf(book, LONG)).toEqual(orders.map((at) => ['tea', `p${at}`]));
  });

  it('does not take a title above plain baskets for one', async () => {
    const baskets = [['tea', 'jam'], ['tea'], ['jam', 'bun', 'tea'], ['bun', 'jam']];
    const book = writeWorkbook({ S: [['Sales in the month of March'], [], ...baskets] });
    expect(await basketsOf(book, (await failureOf(basketsOf(book))).suggestion)).toEqual(baskets);
  });

  it('reads what XlsxWriter saves', async () => {
    const { baskets, summary } = await read(fromFile(fixture('xlsxwriter.xlsx'), { layout: 'table' }));
    expect(baskets).toEqual(['tea', 'jam'].map((name) => ['order=0001', 'day=2022-03-14', `product=${name}`]));
    expect(describeSummary(summary)[0]).toBe('input: workbook, sheet "Sales", header, table of column=value');
  });

  it('skips a repeated header, and notes a total', async () => {
    const { baskets, summary } = await read(fromFile(writeWorkbook({ S: [...ORDERS, ORDERS[0], ['Total', 3]] }), LONG));
    expect([baskets, summary.skipped.preamble]).toEqual([[...BASKETS, ['3']], 1]);
    expect(summary.notes.join()).toMatch(/Total, 3/);
  });
});

describe('sheets', () => {
  const sheets = [
    ['Notes', [['hello']]],
    ['Empty', [[null]]],
    ['Sales & more', ORDERS],
    ['1', [['bun']]],
    ['2024', [['egg']]],
  ];
  const book = writeWorkbook(sheets);

  it('lists those that hold data, and suggests the largest', async () => {
    expect(await failureOf(basketsOf(book, LONG))).toMatchObject({
      message: expect.stringContaining('"Notes", "Sales & more", "1", "2024". Choose with sheet'),
      suggestion: { sheet: 'Sales & more' },
    });
    expect(await inspectFile(book)).toMatchObject({
      sheet: 'Sales & more',
      suggestion: { sheet: 'Sales & more' },
      sheets: sheets.map(([name]) => name),
      columns: ORDERS[0],
    });
  });

  it.each([
    ['notes', 'hello'],
    [1, 'hello'],
    ['1', 'bun'],
    ['4', 'bun'],
    ['2024', 'egg'],
    [2024, 'egg'],
  ])('chooses %j', async (sheet, item) => expect(await basketsOf(book, { sheet, ...PLAIN })).toEqual([[item]]));

  it('passes over empty and hidden ones', async () => {
    const { baskets, summary } = await read(fromFile(writeWorkbook(sheets.slice(0, 3), { hidden: ['Notes'] }), LONG));
    expect([baskets, summary.notes.join()]).toEqual([BASKETS, expect.stringMatching(/and not "Notes"/)]);
    expect(await basketsOf(writeWorkbook({ S: [] }))).toEqual([]);
  });

  it('refuses one that is not there, and the option where it has no effect', async () => {
    const csv = bytesOf('order,product\n3,bun\n');
    expect((await failureOf(basketsOf(book, { sheet: 9 }))).message).toMatch(/no sheet 9. Its sheets are "Notes"/);
    for (const [input, options] of [
      [book, { sheet: 0 }],
      [csv, { sheet: 1 }],
      [[csv, csv], { sheet: 1 }],
      [csv, { join: [{ file: csv, on: 'order', sheet: 1 }] }],
    ]) {
      expect(await failureOf(basketsOf(input, { ...LONG, ...options }))).toMatchObject({
        code: 'INVALID_OPTION',
        message: expect.stringMatching(/sheet/),
      });
    }
    expect(await basketsOf([csv, book], { ...LONG, sheet: 3 })).toEqual([['bun'], ...BASKETS]);
  });

  it('joins one sheet to another, and splits', async () => {
    const file = writeWorkbook({
      Sales: ORDERS,
      Names: [
        ['product', 'name'],
        ['tea', 'Green tea'],
      ],
    });
    const join = [{ file, on: 'product', sheet: 'Names' }];
    expect((await read(fromFile(file, { ...LONG, sheet: 1, label: 'name', join }))).labels).toEqual([
      'Green tea',
      undefined,
    ]);
    expect((await splitFile(file, { ...LONG, sheet: 1, by: 'order' })).names).toEqual(['1', '2']);
  });
});

describe('a sheet for each month', () => {
  const month = (title, ...rows) => [[title], ORDERS[0], ...rows];
  const book = writeWorkbook({
    About: [['made by', 'the till', 'version 2']],
    Jan: month('Sales in January', [1, 'tea'], [1, 'jam']),
    Feb: month('Sales in February', [2, 'tea'], [2, 'bun'], [3, 'egg']),
  });
  const BOTH = [['tea', 'jam'], ['tea', 'bun'], ['egg']];

  it('is read whole by the suggestion, which takes the sheets that have the header of the largest', async () => {
    const { suggestion } = await failureOf(basketsOf(book, LONG));
    expect(suggestion.sheet).toEqual(['Jan', 'Feb']);
    expect((await inspectFile(book, LONG)).suggestion).toEqual(suggestion);
    const { baskets, summary } = await read(fromFile(book, suggestion));
    expect([baskets, summary.files.map(({ sheet }) => sheet)]).toEqual([BOTH, ['Jan', 'Feb']]);
  });

  it('reads a sheet once, and another kind of file once', async () => {
    const inputs = [book, bytesOf('order,product\n4,ham\n')];
    const { baskets, summary } = await read(fromFile(inputs, { ...LONG, sheet: ['Jan', 2, 3] }));
    expect([baskets, summary.rows]).toEqual([[...BOTH, ['ham']], 6]);
  });

  it('names the sheet that fails, and refuses an empty list', async () => {
    await expect(basketsOf(book, { ...LONG, sheet: ['Jan', 'About'] })).rejects.toThrow(/sheet "About": .*"order"/);
    await expect(basketsOf(book, { ...LONG, sheet: ['Jan', 'Mar'] })).rejects.toThrow('no sheet "Mar"');
    await expect(basketsOf(book, { sheet: [] })).rejects.toThrow(/sheet must be/);
  });
});

describe('the file', () => {
  const book = writeWorkbook({ S: ORDERS });

  it.each([
    ['in gzip', () => gzipSync(book)],
    ['in a zip', () => zipSync({ 'a.xlsm': book })],
    ['as a stream', () => inChunks(book, [99])],
    ['in UTF-16', () => changed(SHEET, (xml) => Buffer.from(`\ufeff${xml}`, 'utf16le'))],
  ])('is read %s', async (_, make) => expect(await basketsOf(make(), LONG)).toEqual(BASKETS));

  const encrypted = Buffer.from(fixture('old.xls'));
  encrypted.write('EncryptedPackage', encrypted.indexOf('Workbook', 0, 'utf16le'), 'utf16le');

  it.each([
    [/old Excel workbook \(\.xls\)/, () => fixture('old.xls')],
    [/password/, () => encrypted],
    [/\.xlsb/, () => zipParts({ '[Content_Types].xml': '', 'xl/workbook.bin': '' })],
    [/\.ods/, () => zipParts({ mimetype: '', 'content.xml': '' })],
    [/Numbers/, () => zipParts({ 'Index/Document.iwa': '' })],
    [/truncated/, () => book.subarray(0, -40)],
    [/not well-formed/, () => changed(SHEET, (xml) => xml.slice(0, xml.lastIndexOf('<row>')))],
    [/not well-formed/, () => changed(SHEET, (xml) => xml.replace('t="inlineStr"', 't=inlineStr'))],
    [/is no sheet/, () => changed(SHEET, () => '<a/>')],
    [/not UTF-8/, () => changed(SHEET, (xml) => Buffer.from(xml.replace('tea', 'thé'), 'latin1'))],
    [/A2 has the shared string "1", which is missing/, () => changed(SHEET, (xml) => xml.replace('<c>', '<c t="s">'))],
    [/"x" is stored as a number/, () => changed(SHEET, (xml) => xml.replace('<v>1', '<v>x'))],
    [/after row 3 has the number 2/, () => changed(SHEET, (xml) => xml.replace(/(.*)<row>/, '$1<row r="2">'))],
    [/the unknown type "x"/, () => changed(SHEET, (xml) => xml.replace('<c>', '<c t="x">'))],
    [/no sheet has a cell "XFE2"/, () => changed(SHEET, (xml) => xml.replace('<c>', '<c r="XFE2">'))],
    [/"B3:A2" is no range to merge/, () => changed(SHEET, () => sheetXml(ORDERS, ['B3:A2']))],
    [/ranges overlap in row 2/, () => changed(SHEET, () => sheetXml(ORDERS, ['A2:XFD2', 'B2:C2']))],
    [/does not name its main part/, () => changed('_rels/.rels', () => '<Relationships/>')],
    [/the sheet "S" has no part/, () => changed('xl/workbook.xml', (xml) => xml.replace('"s0"', '"s9"'))],
    [/it has no sheets/, () => writeWorkbook({})],
    [/lacks its part/, () => changed('_rels/.rels', (xml) => xml.replace('xl/', 'lx/'))],
  ])('is refused with %s', async (message, make) => {
    expect(await failureOf(basketsOf(make(), LONG))).toMatchObject({
      code: 'INVALID_INPUT',
      message: expect.stringMatching(message),
    });
  });

  it('is refused if a byte has changed, even under limit', async () => {
    const stored = Buffer.from(zipParts(workbookParts({ S: ORDERS }), 0));
    stored.write('ham', stored.indexOf('jam'));
    expect((await failureOf(basketsOf(stored, { ...PLAIN, limit: 1 }))).message).toMatch(/damaged/);
  });

  /** The same workbook, with a directory that gives this size for one part. */
  function claiming(path, size) {
    const zip = Buffer.from(book);
    zip.writeUInt32LE(size, zip.lastIndexOf(path) - 22);
    return zip;
  }

  it.each([
    [/200 times/, () => claiming(SHEET, 2 ** 30)],
    [/256 MB/, () => claiming('xl/sharedStrings.xml', 2 ** 28 + 1)],
    [/16 MB/, () => writeWorkbook({ S: [['x'.repeat(2 ** 24 + 1)]] })],
    [/100 cells for each/, () => writeWorkbook({ S: Array(3000).fill([{ xml: '<c r="XFD1"><v>1</v></c>' }]) })],
  ])('is past the limit of %s', async (message, make) => {
    expect(await failureOf(basketsOf(make(), PLAIN))).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringMatching(message),
    });
  });

  it('is not unpacked past the size that it gives', async () => {
    expect((await failureOf(basketsOf(claiming(SHEET, 100)))).message).toMatch(/damaged/);
  });
});
