import type { Stored } from '../model/saved-format';
import { loadStored } from './saved-models';

/** What a workbook already holds, so that nothing new takes a name that is in use. */
export interface Outline {
  sheets: { id: string; name: string; hidden: boolean }[];
  /** The formula of each name, by upper-case name. Tables share the same names, and have none. */
  names: Map<string, string | undefined>;
  stored: Stored[];
  structureProtected: boolean;
}

export async function readOutline(context: Excel.RequestContext): Promise<Outline> {
  const { workbook } = context;
  const sheets = workbook.worksheets.load('items/id, items/name, items/visibility');
  const names = workbook.names.load('items/name, items/formula');
  const tables = workbook.tables.load('items/name');
  const protection = workbook.protection.load('protected');
  const stored = loadStored(context);
  await context.sync();
  return {
    sheets: sheets.items.map(({ id, name, visibility }) => ({ id, name, hidden: visibility !== 'Visible' })),
    names: new Map([
      ...tables.items.map(({ name }) => [name.toUpperCase(), undefined] as const),
      ...names.items.map(({ name, formula }) => [name.toUpperCase(), String(formula)] as const),
    ]),
    stored: stored(),
    structureProtected: protection.protected,
  };
}

/** The first of `candidate(1)`, `candidate(2)` and so on that is not taken. */
function firstFree(candidate: (n: number) => string, taken: (name: string) => boolean): string {
  for (let n = 1; ; n++) if (!taken(candidate(n))) return candidate(n);
}

/** "Census", or "Census2" when a model or a name already starts that way. */
export const freeKey = ({ names, stored }: Outline, stem: string): string =>
  firstFree(
    (n) => (n === 1 ? stem : `${stem}${n}`),
    (key) =>
      stored.some((each) => each.key.toUpperCase() === key.toUpperCase()) ||
      [...names.keys()].some((name) => name.startsWith(`${key.toUpperCase()}_`)),
  );

/** `wanted`, unless someone else has that name. */
export const freeName = ({ names }: Outline, wanted: string, ours: string[]): string =>
  firstFree(
    (n) => (n === 1 ? wanted : `${wanted}_${n}`),
    (name) => names.has(name.toUpperCase()) && !ours.includes(name),
  );

const LONGEST_SHEET_NAME = 31;

export const freeSheetName = ({ sheets }: Outline, wanted: string): string =>
  firstFree(
    (n) => {
      const suffix = n === 1 ? '' : ` (${n})`;
      return wanted.slice(0, LONGEST_SHEET_NAME - suffix.length) + suffix;
    },
    (name) => sheets.some((sheet) => sheet.name.toUpperCase() === name.toUpperCase()),
  );
