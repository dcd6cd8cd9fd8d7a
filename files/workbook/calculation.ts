import { findDeclaration } from '../../functions/catalogue';
import { Cancelled } from '../../functions/shared-work';
import { SaeError, formatNumber, list } from '../../src/errors';
import type { Cell, Range, Value } from '../../src/tables/cells';
import type { Area } from '../address';
import { evaluate } from './formula/evaluate';
import { CellRefusal, Faulty, Unsupported, isErrorText } from './formula/failures';
import { unlessError } from './formula/operators';
import { parseFormula } from './formula/parse';
import { precedentsOf } from './formula/precedents';
import type { Definition } from './formula/references';
import { elementsOf, storedCells, type Host } from './formula/scope';
import { contains, heightOf, overlap, sameArea, widthOf } from './grid';
import { addressOf, formatReference, type Formula, type Reference, type Workbook } from './model';
import { spill } from './spill';

/** Calls a worksheet function by name, for the formula at an address. */
export type Evaluate = (name: string, values: (Range | undefined)[], address: string) => Promise<Value[][]>;

/** What a formula's cells held in the file. */
export interface Saved {
  area: Area;
  cells: Range;
}

/** Each takes a few kilobytes of memory while it is worked out. */
const MOST_FORMULAS = 500_000;

export const definitionOf = (book: Workbook, { text, sheet, cell, origin }: Formula): Definition => ({
  text,
  place: { book, sheet, cell, origin },
});

/** Some programs save only 15 digits. */
const sameValue = (a: Cell, b: Cell): boolean =>
  typeof a === 'number' && typeof b === 'number' ? Math.abs(a - b) <= 1e-14 * Math.abs(a) : (a ?? '') === (b ?? '');

/** Says in which cell of the workbook a refused value lies. */
function locate(error: unknown, name: string, sources: (Reference | undefined)[]): unknown {
  if (!(error instanceof SaeError) || !error.location) return error;
  const { argument, row, column } = error.location;
  const source = sources[findDeclaration(name).arguments.findIndex((each) => each.name === argument)];
  if (!source) return error;
  const cell = { row: source.area.top + row, column: source.area.left + column };
  return new SaeError(`${error.message} (${addressOf({ sheet: source.sheet, cell })})`);
}

/** Brings formulas up to date, and before each of them the formulas that it reads. */
export class Calculation {
  /** The formulas that were worked out. */
  readonly computed = new Map<Formula, Saved>();
  /** Those of them whose result is not the saved one. */
  readonly changed = new Set<Formula>();
  /** The formulas that only Excel can work out, whose saved values were used. */
  readonly trusted = new Set<Formula>();
  /** The ranges that were given to SAE functions. */
  readonly inputs: Reference[] = [];

  /** Finished in this pass, with the refusal if there was one. */
  private readonly finished = new Map<Formula, CellRefusal | undefined>();
  /** The formulas being worked out, each waiting for the next. */
  private readonly waiting = new Set<Formula>();
  /** The ranges read in this pass, with a formula in each that has changed. */
  private readonly read = new Map<string, { reference: Reference; changed?: Formula }>();
  /** How often a result has changed its size. */
  private moves = 0;
  private again = false;

  constructor(
    private readonly book: Workbook,
    readonly saeFormulas: ReadonlySet<Formula>,
    private readonly evaluate: Evaluate,
    private readonly mostFormulas = MOST_FORMULAS,
  ) {}

  /**
   * Which cells a formula fills is known only once it is worked out. So if a spill grows into cells that were already
   * read, or moves after a refusal that it may have caused, all is worked out again.
   */
  async run(targets: readonly Formula[]): Promise<void> {
    for (let pass = 0; pass <= this.computed.size + 1; pass++) {
      this.finished.clear();
      this.read.clear();
      this.trusted.clear();
      this.inputs.length = 0;
      this.again = false;
      let refusal: CellRefusal | undefined;
      for (const formula of targets) {
        const moves = this.moves;
        const failure = await this.attempt(formula);
        this.again ||= refusal !== undefined && this.moves > moves;
        refusal ??= failure;
      }
      if (this.again) continue;
      if (refusal) throw refusal;
      return;
    }
    throw new SaeError("The formulas' results keep changing each other's size. Move them further apart.");
  }

  private async valuesOf(formula: Formula): Promise<Value[][]> {
    const ours = this.saeFormulas.has(formula);
    const host: Host = {
      settle: async (reference) => void (await this.settle(reference)),
      call: (name, values, sources) => {
        this.inputs.push(...sources.filter((source) => source !== undefined));
        return this.evaluate(name, values, addressOf(formula)).catch((error: unknown) => {
          throw locate(error, name, sources);
        });
      },
    };
    const arrays = ours || formula.kind === 'array' || formula.kind === 'dynamic';
    const scope = { ...definitionOf(this.book, formula).place, host, arrays, within: [] };
    const cells = await elementsOf(await evaluate(parseFormula(formula.text), scope), scope);
    const fits = cells.length === heightOf(formula.area) && cells[0].length === widthOf(formula.area);
    if (!ours && formula.kind === 'array' && !fits) throw new Unsupported('an array formula of another size');
    return cells.map((row) => row.map((cell) => (ours ? cell : unlessError(cell)) ?? 0));
  }

  /** Brings a range up to date, and gives one of its formulas that has changed, if any has. */
  private async settle(reference: Reference, except?: Formula): Promise<Formula | undefined> {
    const key = formatReference(reference);
    const known = this.read.get(key);
    if (known) return known.changed;
    const owners = new Set<Formula>();
    reference.sheet.owners.forEach(reference.area, (owner) => owners.add(owner));
    const whole = !(except && owners.delete(except));
    let changed: Formula | undefined;
    for (const owner of owners) {
      const refusal = await this.attempt(owner);
      if (refusal) throw refusal;
      if (this.changed.has(owner)) changed ??= owner;
    }
    if (whole) this.read.set(key, { reference, changed });
    return changed;
  }

  private async attempt(formula: Formula): Promise<CellRefusal | undefined> {
    if (this.finished.has(formula)) return this.finished.get(formula);
    if (this.waiting.has(formula)) return this.refuseCycle(formula);
    if (this.finished.size + this.waiting.size >= this.mostFormulas) {
      const limit = formatNumber(this.mostFormulas);
      return new CellRefusal(
        `The results rest on more than the limit of ${limit} formulas. Paste the inputs as values.`,
      );
    }
    this.waiting.add(formula);
    let refusal: CellRefusal | undefined;
    try {
      await this.compute(formula);
    } catch (error) {
      if (!(error instanceof SaeError) || error instanceof Cancelled) throw error;
      refusal = error instanceof CellRefusal ? error : new CellRefusal(`${addressOf(formula)}: ${error.message}`);
    }
    this.waiting.delete(formula);
    this.finished.set(formula, refusal);
    return refusal;
  }

  private refuseCycle(formula: Formula): CellRefusal {
    const chain = [...this.waiting];
    const others = chain.slice(chain.indexOf(formula) + 1).map(addressOf);
    return new CellRefusal(
      `${addressOf(formula)}: The formula depends on its own result${others.length ? `, through ${list(others)}` : ''}. ` +
        'Change its ranges, or move it out of them.',
    );
  }

  private async compute(formula: Formula): Promise<void> {
    try {
      this.place(formula, await this.valuesOf(formula));
    } catch (error) {
      if (!(error instanceof Unsupported || error instanceof Faulty)) throw error;
      await this.trustSaved(formula, error);
    }
  }

  private place(formula: Formula, result: Value[][]): void {
    const { sheet, area: before } = formula;
    const saved = this.computed.get(formula) ?? { area: before, cells: storedCells(formula) };
    spill(this.book, formula, result);
    this.computed.set(formula, saved);
    const same =
      sameArea(saved.area, formula.area) &&
      result.every((row, i) => row.every((value, j) => sameValue(value, saved.cells[i][j])));
    if (same) this.changed.delete(formula);
    else this.changed.add(formula);
    if (sameArea(before, formula.area)) return;
    this.moves++;
    for (const [key, { reference }] of this.read) {
      if (reference.sheet !== sheet || !overlap(reference.area, formula.area)) continue;
      this.read.delete(key);
      this.again = true;
    }
    // The ranges of the formulas that wait for this one may have been scanned before it grew into them.
    this.again ||= this.waiting.size > 1 && !contains(before, formula.area.bottom, formula.area.right);
  }

  /** The saved value of an ordinary formula stands, provided that nothing it reads has changed. */
  private async trustSaved(formula: Formula, reason: Unsupported | Faulty): Promise<void> {
    const saved = formula.sheet.values.get(formula.cell.row, formula.cell.column);
    const ours = this.saeFormulas.has(formula);
    if (reason instanceof Faulty && (ours || !isErrorText(saved))) {
      throw new SaeError(`The formula ${reason.message}. Correct it.`);
    }
    const limit = reason instanceof Faulty ? 'The formula gives an error' : `Only Excel can evaluate ${reason.message}`;
    const refuse = (problem: string): never => {
      throw new SaeError(`${limit}, and ${problem}. Recalculate the workbook in Excel, or put values in its place.`);
    };
    if (ours) {
      throw new SaeError(`${limit}. Move that part to a cell of its own, or recalculate the workbook in Excel.`);
    }
    if (saved === undefined || this.computed.has(formula)) refuse('the file holds no value for this formula');
    const precedents = precedentsOf(definitionOf(this.book, formula));
    for (const reference of precedents ?? refuse('there is no telling whether its saved value is out of date')) {
      const changed = await this.settle(reference, formula);
      if (changed) refuse(`its saved value is out of date because ${addressOf(changed)} has changed`);
    }
    this.trusted.add(formula);
  }
}
