import type { SavedModel } from '../model/model';
import type { Request, Task } from '../tasks/task';
import type { Input } from '../workbook/sources';
import { aboutPage } from './about-page';
import { diagnosticsPages } from './diagnostics-page';
import type { Findings } from './findings';
import { formulaFor, referenceTo } from './formula';
import type { Frame } from './frame';
import { liveCheck, valuesCheck } from './input-check';
import { addLine, emptyPage, type Page } from './page';
import { resultPage } from './result-page';

export interface Outcome {
  inputs: Record<string, Input>;
  findings: Findings;
  /** The cells of each placement. */
  placed: Frame[];
  /** Whether to write formulas, which may be unsafe even if they were asked for. */
  live: boolean;
}

const isPlacedRole = (role: string): boolean => /^placed\d+$/.test(role);

/** Takes the place of something written earlier that the model no longer has, so that no stale figures stay. */
function retiredPage(role: string): Page {
  if (isPlacedRole(role)) return emptyPage(role);
  const page = emptyPage(role, role);
  addLine(page, 0, 0, 'This result is no longer part of the model. You can delete the sheet.', 'subtitle');
  return page;
}

/** Everything that a run writes. `model.written` still lists what the run before it wrote. */
export function layOutPages(task: Task, model: SavedModel, { inputs, findings, placed, live }: Outcome): Page[] {
  const references = Object.fromEntries(
    Object.entries(model.sources).map(([name, source]) => [name, referenceTo(source)]),
  );
  const formula = ({ output, functionName = task.functionName }: Request): string =>
    formulaFor(functionName, output, model, references);
  const pages = model.placements.map((placement, i): Page => ({
    ...emptyPage(placement.role),
    blocks: [{ row: 0, column: 0, cells: placed[i].cells, formula: live ? formula(placement) : undefined }],
  }));
  if (model.report) {
    const checked = Object.entries(inputs).map(([name, input]) => ({ ...input, name: references[name] }));
    const check = valuesCheck(checked);
    const settings = {
      cvLimit: model.cvLimit,
      check: live ? liveCheck(checked) : check,
      formulaFor: live ? formula : undefined,
    };
    const [diagnostics, chartData] = diagnosticsPages(findings, check);
    const about = aboutPage(task, model, inputs, findings, formula(findings.results[0].section), check);
    pages.push(...findings.results.map((result) => resultPage(result, settings)), diagnostics, about, chartData);
  }
  const retired = model.written.filter(({ role }) => !pages.some((page) => page.role === role));
  return [...pages, ...retired.map(({ role }) => ({ ...retiredPage(role), retired: true }))];
}
