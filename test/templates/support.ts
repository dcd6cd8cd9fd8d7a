import { parseCell, readSheets } from '../../files';
import { unpackWorkbook } from '../../files/workbook/read/archive';
import { listWorksheets } from '../../files/workbook/read/contents';
import { decode, encode } from '../../files/workbook/write/markup';
import { pack } from '../../files/workbook/write/package';
import { changeCells } from '../../files/workbook/write/sheet';

/** Pastes rows over whatever lies there, as a user would. `pastes` has rows by address: "Seed!A4". */
export function paste(bytes, pastes) {
  const parts = unpackWorkbook('book.xlsx', bytes);
  for (const [address, rows] of Object.entries(pastes)) {
    const [sheet, corner] = address.split('!');
    const { row, column } = parseCell(corner);
    const { path } = listWorksheets(parts).find(({ name }) => name === sheet);
    const changes = rows.flatMap((cells, i) =>
      cells.map((value, j) => ({ row: row + i, column: column + j, value: value ?? undefined })),
    );
    parts.set(path, encode(changeCells(decode(parts.get(path)), changes).text));
  }
  return pack(parts);
}

/** Rows with enough blanks around them to wipe out an example. */
export const cleared = (rows = []) =>
  Array.from({ length: Math.max(70, rows.length) }, (_, i) =>
    Array.from({ length: 12 }, (_, j) => rows[i]?.[j] ?? null),
  );

/** What a sheet holds below its title. */
export async function tableOn(bytes, sheet) {
  const sheets = await readSheets('book.xlsx', bytes, (name) => name === sheet);
  return sheets.find(({ name }) => name === sheet).cells.slice(3);
}

/** Pastes for the template that fits to totals. The seed is flat, so a cell's estimate is its row's number times its column's. */
export function independence(areas, categories) {
  const [rows, columns] = [areas, categories].map((length) => Array.from({ length }, (_, i) => i + 1));
  const sum = (numbers) => numbers.reduce((total, number) => total + number);
  const table = (cell) => [
    ['Area', ...columns.map((j) => `Kind ${j}`)],
    ...rows.map((i) => [`Place ${i}`, ...columns.map((j) => cell(i, j))]),
  ];
  const inputs = {
    'Seed!A4': table(() => 1),
    'Row totals!A4': [['Area', 'Homes'], ...rows.map((i) => [`Place ${i}`, i * sum(columns)])],
    'Column totals!A4': [['Kind', 'Homes'], ...columns.map((j) => [`Kind ${j}`, j * sum(rows)])],
  };
  const clean = Object.fromEntries(Object.entries(inputs).map(([address, cells]) => [address, cleared(cells)]));
  return { inputs, clean, expected: table((i, j) => i * j) };
}
