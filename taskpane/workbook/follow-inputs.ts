// Keeps the names of inputs in step with pasted rows, so that a live formula never reads half a table.
import type { Value } from '../../src/tables';
import { areaAt, areaOf, reference, type Area, type Place } from './area';
import { loadArea } from './ranges';
import { loadStored } from './saved-models';
import { countFilled, edgesOf, locate } from './sources';
import { functionsIn } from './stored-formula';
import { entries, readContents } from './transfer';

export interface InputEvent {
  /** `grown`: the name now covers `place`. `leftover`: a paste was shorter than the input, and `place` is old rows. */
  kind: 'grown' | 'leftover';
  name: string;
  place: Place;
}

/** A change to a sheet. It has no area where rows or columns were inserted or deleted. */
export interface Edit {
  sheetId: string;
  area?: Area;
}

interface Named {
  name: string;
  place: Place;
}

/** A row with one of our formulas may well depend on the table, so it cannot be part of it. */
const endsTheTable = (row: Value[]): boolean =>
  row.every((cell) => cell === '') ||
  row.some((cell) => /^=/.test(String(cell)) && functionsIn(String(cell)).length > 0);

/** Adds to each range the rows beneath it, as far as the first blank one. */
async function grow(context: Excel.RequestContext, candidates: Named[]): Promise<InputEvent[]> {
  const used = candidates.map(({ place }) =>
    loadArea(context.workbook.worksheets.getItem(place.sheetId).getUsedRangeOrNullObject(true)),
  );
  const filled = await countFilled(
    context,
    candidates.map(({ place }) => edgesOf(place)[0]),
  );
  const outgrown = candidates.flatMap(({ name, place }, i) => {
    if (filled[i] === 0) return [];
    const top = place.area.row + place.area.rows;
    const beneath = areaAt(top, place.area.column, used[i]()!.row + used[i]()!.rows - top, place.area.columns);
    return [{ name, place, beneath: { ...place, area: beneath } }];
  });
  const contents = await readContents(
    context,
    outgrown.map(({ beneath }) => beneath),
  );
  const events = outgrown.flatMap(({ name, place }, i): InputEvent[] => {
    const added = [...entries(contents[i]), []].findIndex(endsTheTable);
    if (added === 0) return [];
    const area = { ...place.area, rows: place.area.rows + added };
    context.workbook.names.getItem(name).formula = `=${reference(place.sheetName, area)}`;
    return [{ kind: 'grown', name, place: { ...place, area } }];
  });
  await context.sync();
  return events;
}

/** The old rows that a paste leaves beneath it, when it starts at the top of an input and is as wide but shorter. */
function rowsLeftBy(pasted: Area, { area }: Place): Area | undefined {
  const end = pasted.row + pasted.rows;
  const fromTop = pasted.row >= area.row && pasted.row <= area.row + 1 && pasted.rows > 1;
  const asWide = pasted.column <= area.column && pasted.column + pasted.columns >= area.column + area.columns;
  const rows = area.row + area.rows - end;
  return fromTop && asWide && rows > 0 ? { ...area, row: end, rows } : undefined;
}

async function findLeftovers(context: Excel.RequestContext, inputs: Named[], edits: Edit[]): Promise<InputEvent[]> {
  const events = inputs.flatMap(({ name, place }): InputEvent[] => {
    const areas = edits.map(({ sheetId, area }) => area && sheetId === place.sheetId && rowsLeftBy(area, place));
    const area = areas.filter(Boolean).at(-1);
    return area ? [{ kind: 'leftover', name, place: { ...place, area } }] : [];
  });
  const firstRows = events.map(({ place }) => ({ ...place, area: { ...place.area, rows: 1 } }));
  const filled = await countFilled(context, firstRows);
  return events.filter((_, i) => filled[i] > 0);
}

/** Grows every input that has gained rows. Given edits, it looks only at their sheets, and for leftover rows too. */
export async function followInputs(context: Excel.RequestContext, edits?: Edit[]): Promise<InputEvent[]> {
  const stored = loadStored(context);
  await context.sync();
  const models = stored().flatMap((each) => (each.state === 'ready' ? [each.model] : []));
  const sources = new Map(models.flatMap((model) => Object.values(model.sources).map((each) => [each.name, each])));
  if (sources.size === 0) return [];
  const names = [...sources.keys()];
  const wasEdited = (place: Place): boolean => edits?.some(({ sheetId }) => sheetId === place.sheetId) ?? true;
  const inputs = (await locate(context, [...sources.values()])).flatMap((found, i) =>
    found && wasEdited(found.place) ? [{ name: names[i], place: found.place }] : [],
  );
  const growing = inputs.filter(({ name }) => models.some(({ growingNames }) => growingNames.includes(name)));
  return [...(await grow(context, growing)), ...(await findLeftovers(context, inputs, edits ?? []))];
}

/** Edits come in bursts, which are looked at together. */
const PAUSE_IN_MS = 300;

/** Follows the inputs now and after every edit. `listener` hears of edits, with what they did to the inputs. */
export function watchInputs(listener: (edits: Edit[], events: InputEvent[]) => void): Promise<void> {
  let queue = Promise.resolve();
  const waiting: Edit[] = [];
  const follow = (edits?: Edit[]): Promise<void> =>
    (queue = queue
      .then(() => Excel.run({ delayForCellEdit: true }, (context) => followInputs(context, edits)))
      // The next edit or run tries again, and the report's own check warns meanwhile.
      .catch(() => [])
      .then((events) => listener(edits ?? [], events)));
  const onChanged = async ({ worksheetId, address, changeType }: Excel.WorksheetChangedEventArgs): Promise<void> => {
    const edit = { sheetId: worksheetId, area: changeType === 'RangeEdited' ? areaOf(address) : undefined };
    if (waiting.push(edit) > 1) return;
    await new Promise((resolve) => setTimeout(resolve, PAUSE_IN_MS));
    await follow(waiting.splice(0));
  };
  return Excel.run({ delayForCellEdit: true }, async (context) => {
    context.workbook.worksheets.onChanged.add(onChanged);
    await context.sync();
    await follow();
  });
}
