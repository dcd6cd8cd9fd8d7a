import Papa from 'papaparse';
import { SaeError } from '../src/errors';
import type { Cell, Range } from '../src/tables/cells';
import { looksNumeric, readNumber, styleEvidence, type NumberStyle } from '../src/tables/text-numbers';
import { rectangle } from './sheet';

/** In order of preference when they fit equally well: commas also occur inside numbers and names. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_CHARACTERS = 200_000;
const SAMPLE_ROWS = 200;

/** The delimiter that gives most rows the same number of fields, and then the most numbers. */
function findDelimiter(text: string): string {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const scores = DELIMITERS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(sample, { delimiter, newline: '\n', preview: SAMPLE_ROWS });
    const rowsOfWidth = new Map<number, number>();
    for (const { length } of data) if (length > 1) rowsOfWidth.set(length, (rowsOfWidth.get(length) ?? 0) + 1);
    return { delimiter, rows: Math.max(0, ...rowsOfWidth.values()), numbers: data.flat().filter(looksNumeric).length };
  });
  const [best] = scores.sort((left, right) => right.rows - left.rows || right.numbers - left.numbers);
  return best.rows > 0 ? best.delimiter : ',';
}

/** The style that the file's numbers prove, or else the one that goes with its delimiter. None if they disagree. */
function findStyle(fields: string[][], delimiter: string): NumberStyle | undefined {
  // The first column holds labels, and "1,2" there proves nothing.
  const { british, continental } = styleEvidence(fields.flatMap((row) => row.slice(row.length > 1 ? 1 : 0))).proof;
  if (british !== undefined) return continental === undefined ? 'british' : undefined;
  return continental !== undefined || delimiter === ';' ? 'continental' : 'british';
}

/** Codes such as 007, 1E5 and those too long for a number stay text, as does "£1,250", which the readers convert. */
const WHOLE = /^-?(0|[1-9]\d{0,14})$/;
const DECIMAL: Record<NumberStyle, RegExp> = {
  british: /^-?(0|[1-9]\d{0,14})(\.\d+)?(e[-+]\d+|(?<=\.\d+)e\d+)?$/i,
  continental: /^-?(0|[1-9]\d{0,14}|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?(e[-+]\d+)?$/i,
};

function readField(field: string, style: NumberStyle | undefined): Cell {
  const text = field.trim();
  if (text === '') return null;
  if (WHOLE.test(text)) return Number(text);
  if (style && text.length < 40 && DECIMAL[style].test(text)) return readNumber(text, style) ?? text;
  if (text === 'TRUE' || text === 'FALSE') return text === 'TRUE';
  // Undoes the two ways of making a spreadsheet keep a field as text.
  return /^="[^"]*"$/.test(text) ? text.slice(2, -1) : text.replace(/^'(?='*\s*[-=+@])/, '');
}

/** People who type a file put spaces around its quoted fields, which would make the quotes part of the text. */
function closeUpQuotes(text: string, delimiter: string): string {
  const edge = `[\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}\\n]`;
  if (!new RegExp(`(^|${edge}) +"`).test(text)) return text;
  return text.replace(new RegExp(`(?<=^|${edge}) *("[^"]*(?:""[^"]*)*") *(?=${edge}|$)`, 'g'), '$1');
}

/** Reads comma-, semicolon- or tab-separated text with any line ends. */
export function readCsv(name: string, source: string): Range {
  const lines = source.replace(/\r+\n|\r/g, '\n');
  const declared = /^"?sep=(.)"?\n/i.exec(lines);
  const text = lines.slice(declared?.[0].length ?? 0);
  const delimiter = declared?.[1] ?? findDelimiter(text);
  const { data, errors } = Papa.parse<string[]>(closeUpQuotes(text, delimiter), { delimiter, newline: '\n' });
  if (errors.length > 0) {
    throw new SaeError(
      `${name} has an unmatched quotation mark in row ${(errors[0].row ?? 0) + 1}. ` +
        'Close it, or save the file again from a spreadsheet.',
    );
  }
  const style = findStyle(data, delimiter);
  const rows = data.map((fields) => fields.map((field) => readField(field, style)));
  return rectangle(name, rows);
}
