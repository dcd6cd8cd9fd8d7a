import ExcelJS from 'exceljs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { formatCell, parseCell, readSheets } from '../../../files';
import { recalculate } from '../../../files/workbook';
import { SaeError } from '../../../src/errors';
import { call } from '../../support/call';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const TYPES = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
const links = (list) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${list
    .map(([type, target], i) => `<Relationship Id="rId${i + 1}" Type="${TYPES}/${type}" Target="${target}"/>`)
    .join('')}</Relationships>`;

/** Rows of values as cells by address, starting at `corner`. */
export function block(corner, rows) {
  const { row, column } = parseCell(corner);
  return Object.fromEntries(
    rows.flatMap((cells, i) =>
      cells.flatMap((cell, j) => (cell === null ? [] : [[formatCell({ row: row + i, column: column + j }), cell]])),
    ),
  );
}

/** A formula as Excel saves one that spills, with its saved result. */
export const spilled = (corner, formula, rows) => {
  const { row, column } = parseCell(corner);
  const ref = `${corner}:${formatCell({ row: row + rows.length - 1, column: column + rows[0].length - 1 })}`;
  const anchor = { formula, value: rows[0][0], f: `t="array" ref="${ref}"`, c: 'cm="1"' };
  return { ...block(corner, rows), [corner]: anchor };
};

/** A cell is a value, "=formula", or {value, formula, f, c}, where the last two are attributes. */
function cellMarkup(address, cell, strings) {
  const {
    value,
    formula,
    f = '',
    c = '',
  } = typeof cell === 'object' ? cell : String(cell).startsWith('=') ? { formula: cell.slice(1) } : { value: cell };
  const start = (type) =>
    `<c r="${address}" ${c} ${type}>${formula === undefined ? '' : `<f ${f}>${escape(formula)}</f>`}`;
  if (value === undefined) return `${start('')}</c>`;
  if (typeof value !== 'string') return `${start(typeof value === 'boolean' ? 't="b"' : '')}<v>${+value}</v></c>`;
  if (value.startsWith('#')) return `${start('t="e"')}<v>${value}</v></c>`;
  if (formula !== undefined) return `${start('t="str"')}<v>${escape(value)}</v></c>`;
  if (!strings) return `${start('t="inlineStr"')}<is><t>${escape(value)}</t></is></c>`;
  return `${start('t="s"')}<v>${strings.push(value) - 1}</v></c>`;
}

function sheetMarkup({ before = '', after = '', rowAttributes = {}, ...cells }, strings) {
  const rows = [];
  for (const [address, cell] of Object.entries(cells)) {
    const { row, column } = parseCell(address);
    (rows[row] ??= [])[column] = cellMarkup(address, cell, strings);
  }
  const data = rows.map((row, i) => `<row r="${i + 1}" ${rowAttributes[i + 1] ?? ''}>${row.join('')}</row>`).join('');
  return `<worksheet xmlns="${MAIN}">${before}<sheetData>${data}</sheetData>${after}</worksheet>`;
}

/**
 * The parts of a small workbook. `sheets` holds each sheet's cells by address; a name "0!Name" belongs to the first
 * sheet, as does `table`; `extra` lists further parts as [relationship, file, text].
 */
export function partsOf(sheets, { names = {}, table, inline = false, extra = [] } = {}) {
  const strings = inline ? undefined : [];
  const titles = Object.keys(sheets);
  const defined = Object.entries(names).map(([key, text]) => {
    const [name, sheet] = key.split('!').reverse();
    return `<definedName name="${name}"${sheet ? ` localSheetId="${sheet}"` : ''}>${escape(text)}</definedName>`;
  });
  const listed = titles.map((title, i) => `<sheet name="${escape(title)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`);
  const linked = [
    ...titles.map((title, i) => ['worksheet', `worksheets/sheet${i + 1}.xml`, sheetMarkup(sheets[title], strings)]),
    [
      'sharedStrings',
      'sharedStrings.xml',
      `<sst>${(strings ?? []).map((s) => `<si><t>${escape(s)}</t></si>`).join('')}</sst>`,
    ],
    ...extra,
  ];
  const overrides = linked.map(([, file]) => `<Override PartName="/xl/${file}" ContentType="application/xml"/>`);
  return {
    '[Content_Types].xml': `<Types>${overrides.join('')}</Types>`,
    '_rels/.rels': links([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${TYPES}"><sheets>${listed.join('')}</sheets><definedNames>${defined.join('')}</definedNames></workbook>`,
    'xl/_rels/workbook.xml.rels': links(linked),
    ...Object.fromEntries(linked.map(([, file, text]) => [`xl/${file}`, text])),
    ...(table && {
      'xl/worksheets/_rels/sheet1.xml.rels': links([['table', '../tables/table1.xml']]),
      'xl/tables/table1.xml': table,
    }),
  };
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

export const zip = (parts, options) => zipSync(mapValues(parts, strToU8), options);
export const unzip = (bytes) => mapValues(unzipSync(bytes), (part) => strFromU8(part));
export const workbook = (sheets, options) => zip(partsOf(sheets, options));

/** SAE.ECHO gives back its first argument, so that a test sees what a function would be given. */
const evaluate = async (name, values) =>
  name === 'ECHO' ? values[0].map((row) => row.map((cell) => cell ?? '')) : call(name, ...values);

export const recalc = (bytes) => recalculate('book.xlsx', bytes, evaluate);

export async function refused(bytes) {
  const outcome = await recalc(bytes).catch((error) => error);
  if (outcome instanceof SaeError) return outcome.message;
  throw outcome.bytes ? new Error('The workbook was recalculated') : outcome;
}

/** All the values of a sheet, from A1. */
export const cellsOf = async (bytes, sheet) =>
  (await readSheets('book.xlsx', bytes)).find(({ name }) => name === sheet).cells;

/** What one formula gives on a sheet of its own, beside these sheets. */
export async function resultOf(formula, sheets = {}, options = {}) {
  const { bytes } = await recalc(workbook({ ...sheets, Out: { A1: formula } }, options));
  return cellsOf(bytes, 'Out');
}

/** Opens a workbook with another program's reader. */
export async function openInExcelJs(bytes) {
  return new ExcelJS.Workbook().xlsx.load(Buffer.from(bytes));
}
