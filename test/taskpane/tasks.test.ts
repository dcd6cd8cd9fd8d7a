import { findDeclaration } from '../../functions/catalogue';
import { runModel } from '../../taskpane/model/run';
import { tasks } from '../../taskpane/tasks';
import { argumentsOf, optionsOf } from '../../taskpane/tasks/task';
import { writeExample } from '../../taskpane/workbook/example-sheet';
import { call } from '../support/call';
import { openExcel } from '../support/excel';

/** Keeps the simulations short. */
const QUICK = { replicates: '40', surveys: '2' };

describe.each(tasks.map((task) => [task.question, task]))('%s', (_, task) => {
  test('its form names only what its function declares', () => {
    expect(argumentsOf(task).map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(task.fields)));
    const named = Object.keys({ ...task.options, ...task.defaults, ...task.trialOptions });
    expect(Object.keys(optionsOf(task))).toEqual(expect.arrayContaining(named));
    for (const [option, choice] of Object.keys(task.choices ?? {}).map((key) => key.split('='))) {
      expect(optionsOf(task)[option].choices).toContain(choice);
    }
  });

  test("its example gives a report whose formulas show the function's own results", async () => {
    const { host, user } = await openExcel();
    const model = await writeExample(task);
    for (const name of Object.keys(QUICK)) if (name in optionsOf(task)) model.options[name] = QUICK[name];
    const { findings, valuesBecause } = await runModel(task, { model });
    await host.idle();

    const [{ sheet, output, functionName = task.functionName }] = task.results;
    const options = Object.entries(model.options).map(([name, text]) => `${name}=${text}`);
    const given = { ...task.example().inputs, output, options: options.join(';') };
    const expected = await call(
      functionName,
      ...findDeclaration(functionName).arguments.map(({ name }) => given[name]),
    );
    expect(valuesBecause).toBeUndefined();
    expect(user.entries(`'${task.stem} ${sheet}'!A4`)[0][0].formula).toContain(`=SAE.${functionName}(${task.stem}_`);
    expect(user.values(`'${task.stem} ${sheet}'!A4#`)).toEqual(expected);

    expect(findings.diagnostics.filter(({ frame }) => typeof frame === 'string')).toEqual([]);
    expect(findings.charts.length).toBeGreaterThanOrEqual(2);
    const { charts } = host.workbook.sheet(`${task.stem} diagnostics`);
    expect(charts.map(({ properties }) => properties.title.text)).toEqual(findings.charts.map(({ title }) => title));
    const prose = [findings.method, ...findings.charts.map(({ reading }) => reading)].join(' ');
    expect(prose).not.toMatch(/undefined|NaN|Infinity|\[object/);
    expect(user.values(`${task.stem} about`).flat()).toContainEqual(expect.stringContaining(findings.method));
  });
});
