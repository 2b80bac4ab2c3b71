import { strToU8, zipSync } from 'fflate';

const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export const escapeXml = (text) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** A cell is a string, a number, `null`, or `{ xml }` for the element itself. */
function cellXml(cell) {
  if (cell === null || cell === '') return '<c/>';
  if (typeof cell === 'number') return `<c><v>${cell}</v></c>`;
  return cell.xml ?? `<c t="inlineStr"><is><t>${escapeXml(cell)}</t></is></c>`;
}

export function sheetXml(rows, merges = []) {
  const data = rows.map((cells) => `<row>${cells.map(cellXml).join('')}</row>`).join('');
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join('');
  return `<?xml version="1.0"?>\n<worksheet><sheetData>${data}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
}

/** The parts of a workbook. Each sheet is rows or XML. Style n + 1 has `formats[n]`: a code, or a built-in id. */
export function workbookParts(sheets, { strings = [], formats = [], settings = '', hidden = [] } = {}) {
  const entries = Array.isArray(sheets) ? sheets : Object.entries(sheets);
  const related = (list) =>
    `<Relationships>${list.map(([id, kind, target]) => `<Relationship Id="${id}" Type="${RELATIONSHIPS}/${kind}" Target="${target}"/>`).join('')}</Relationships>`;
  const listed = entries.map(
    ([name], at) => `<sheet name="${escapeXml(name)}"${hidden.includes(name) ? ' state="hidden"' : ''} r:id="s${at}"/>`,
  );
  const codes = formats.map((code, at) =>
    typeof code === 'string' ? `<numFmt numFmtId="${164 + at}" formatCode="${escapeXml(code)}"/>` : '',
  );
  const styles = formats.map((code, at) => `<xf numFmtId="${typeof code === 'string' ? 164 + at : code}"/>`);
  return {
    '[Content_Types].xml': '<Types/>',
    '_rels/.rels': related([['w', 'officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONSHIPS}">${settings}<sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': related([
      ...entries.map((_, at) => [`s${at}`, 'worksheet', `worksheets/sheet${at + 1}.xml`]),
      ['t', 'sharedStrings', '/xl/sharedStrings.xml'],
      ['f', 'styles', '../xl/styles.xml'],
    ]),
    'xl/sharedStrings.xml': `<sst>${strings.map((xml) => `<si>${xml}</si>`).join('')}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${codes.join('')}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/>${styles.join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      entries.map(([, sheet], at) => [
        `xl/worksheets/sheet${at + 1}.xml`,
        Array.isArray(sheet) ? sheetXml(sheet) : sheet,
      ]),
    ),
  };
}

export function zipParts(parts, level = 1) {
  const files = Object.entries(parts).map(([name, part]) => [name, typeof part === 'string' ? strToU8(part) : part]);
  return zipSync(Object.fromEntries(files), { level, mtime: 1e12 });
}

export const writeWorkbook = (sheets, settings) => zipParts(workbookParts(sheets, settings));
