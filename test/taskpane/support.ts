import { newModel } from '../../taskpane/model/model';
import { runModel } from '../../taskpane/model/run';
import { fitToTotals } from '../../taskpane/tasks/fit-to-totals';
import { pickAddress } from '../../taskpane/workbook/pick';
import { openExcel } from '../support/excel';
import { rounded, sheets } from './small-table';

export * from './small-table';

/** Opens a workbook and picks its first three sheets as the inputs of "Fit a table to new totals". */
export async function openFit(choices = {}, data = sheets()) {
  const excel = await openExcel({ sheets: data });
  const [seed, row_totals, column_totals] = await Promise.all(
    Object.keys(data)
      .slice(0, 3)
      .map((name) => pickAddress(`'${name.replaceAll("'", "''")}'!A1`)),
  );
  return { ...excel, model: { ...newModel(fitToTotals), sources: { seed, row_totals, column_totals }, ...choices } };
}

/** Runs a model, as a saved one if it has been run before, and waits for its formulas. */
export async function run(host, model, request = {}, controls = {}) {
  const report = await runModel(fitToTotals, { model, key: model.key, ...request }, controls);
  await host.idle();
  return report.model;
}

export const failureOf = (work) =>
  work.then(
    () => Promise.reject(new Error('It did not fail')),
    (error) => error,
  );

/** The table on a result's sheet, beneath the title, the explanation and the check. */
export const tableOn = (user, sheet) => rounded(user.values(sheet).slice(3));

/** Everything that a user could lose. */
export function snapshot({ host, user }) {
  const { sheets, names, settings } = structuredClone(host.workbook.data);
  const contents = sheets.map(({ name, charts }) => ({
    name,
    charts: charts.map((chart) => chart.properties.name),
    entries: user.values(name).length > 0 ? user.entries(name) : [],
    values: user.values(name),
  }));
  return { contents, names, settings };
}
