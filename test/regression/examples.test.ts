import { eblupExample } from '../../examples/eblup';
import { fayHerriotExample } from '../../examples/fay-herriot';
import { incomeExample } from '../../examples/income';
import { findDeclaration } from '../../functions/catalogue';
import { call, column } from '../support/call';

describe.each([incomeExample(), fayHerriotExample(), eblupExample()])(
  '$functionName',
  ({ functionName, inputs, options }) => {
    const run = (output) => call(functionName, ...Object.values(inputs), output, options);

    test('the example estimates every ward and passes its diagnostics', async () => {
      expect(column(await run(), 'Area')).toEqual(column(inputs.areas, 'Ward'));
      expect(
        column(await run('diagnostics'), 'Verdict').filter((verdict) => !/^(Pass|Information)/.test(verdict)),
      ).toEqual([]);
    });

    test('each output has the headers that its description gives', async () => {
      for (const [name, { description }] of Object.entries(findDeclaration(functionName).outputs)) {
        if (name === 'model' || (name === 'benchmarks' && !options.includes('region'))) continue;
        const headers = (await run(name))[0].join(', ');
        expect(description.slice(0, headers.length)).toBe(headers);
      }
    });
  },
);
