import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { backtestExample } from '../../examples/backtest';
import { censusUpdateExample, simulateCensuses } from '../../examples/census-update';
import { eblupExample } from '../../examples/eblup';
import { fayHerriotExample } from '../../examples/fay-herriot';
import { fitToTotalsExample } from '../../examples/fit-to-totals';
import { incomeExample } from '../../examples/income';
import { labourForceExample } from '../../examples/labour-force';
import { registerExample } from '../../examples/register';
import { NAMESPACE, catalogue } from '../../functions/catalogue';
import { Engine } from '../../functions/engine';

const project = join(__dirname, '../..');
const engine = new Engine();

/** Inputs with which every output of each function can be made. */
function calls() {
  const { earlier, later } = simulateCensuses();
  const [totals, census, labour] = [fitToTotalsExample(), censusUpdateExample(), labourForceExample()];
  const benchmarked = (example, options) => ({ ...example, options: `${example.options}; region=Region; ${options}` });
  const eblup = eblupExample();
  return {
    IPF: totals,
    SPREE: { inputs: { ...totals.inputs, proxy: totals.inputs.seed } },
    GSPREE: { inputs: census.inputs },
    GSPREE_BETA: { inputs: census.inputs, options: 'beta=category' },
    BOOTSTRAP_MSE: { inputs: census.inputs, options: 'replicates=5' },
    INTERACTIONS: { inputs: { table: earlier } },
    GSPREE_MISSING: registerExample(),
    SYNTH_INCOME: incomeExample(),
    EQUIVALISE: { inputs: { income: 100, adults: 1, children: 0 } },
    FAY_HERRIOT: benchmarked(fayHerriotExample(), 'size=Households'),
    EBLUP: benchmarked(eblup, ''),
    DIRECT: { inputs: { survey: labour.inputs.survey, variable: 'Status', by: 'Sex' }, options: 'weight=Weight' },
    SPREE_SURVEY: labour,
    COMPARE: { inputs: { estimate: earlier, truth: later } },
    BACKTEST: { ...backtestExample(), options: 'sample_size=5000; surveys=2; replicates=20' },
    TABLE: { inputs: { range: earlier } },
    REGROUP: {
      inputs: {
        table: earlier,
        lookup: [
          ['Mortgaged', 'Owned'],
          ['Owned outright', 'Owned'],
        ],
      },
      options: 'unlisted=keep',
    },
  };
}

async function functionSurface({ name, arguments: declared, options, outputs }, { inputs, options: text }) {
  const lines = declared.map(
    (argument, i) => `argument ${i + 1} ${argument.name}${argument.optional ? ' (optional)' : ''}`,
  );
  for (const [option, { default: fallback, choices = [] }] of Object.entries(options)) {
    lines.push(
      `option ${option}, by default ${fallback ?? 'unset'}`,
      ...choices.map((choice) => `option ${option}=${choice}`),
    );
  }
  lines.push(`default output ${Object.keys(outputs)[0]}`);
  for (const output of Object.keys(outputs)) {
    const values = declared.map((argument) => ({ output, options: text })[argument.kind] ?? inputs[argument.name]);
    const [header] = await engine.evaluate(name, values);
    lines.push(
      ...header.map((cell, i) => `output ${output}, column ${i + 1} ${typeof cell === 'string' ? cell : '(a number)'}`),
    );
  }
  return lines.map((line) => `${NAMESPACE}.${name} ${line}`);
}

function commandSurface(command) {
  const help = execFileSync(process.execPath, [join(project, 'dist/lib/cli/main.js'), ...command, '--help']).toString();
  return [...new Set(help.match(/--[a-z][a-z\d-]*/g))].map((flag) => ['sae', ...command, flag].join(' '));
}

/** Figures that published workbooks hold. They say nothing about correctness, only that the recipes have not moved. */
async function frozenFigures() {
  const inputs = Object.values(censusUpdateExample().inputs);
  const studies = [
    ['GSPREE', 'estimate', 'model=adaptive'],
    ['BOOTSTRAP_MSE', 'upper', 'model=adaptive; replicates=40'],
    ['BOOTSTRAP_MSE', 'rmse', 'replicates=40'],
  ];
  const results = await Promise.all(studies.map(([name, ...rest]) => engine.evaluate(name, [...inputs, ...rest])));
  return studies.map(
    (study, i) =>
      `${study.join(' ')} on the example: ${results[i][1]
        .slice(1)
        .map((value) => value.toPrecision(5))
        .join(' ')}`,
  );
}

/** Everything that a formula, program or command may rely on, a line each. */
export async function publicSurface() {
  const examples = calls();
  const functions = await Promise.all(
    catalogue.map((declaration) => functionSurface(declaration, examples[declaration.name])),
  );
  const load = createRequire(join(project, 'package.json'));
  return [
    ...functions.flat(),
    ...['small-area-excel', 'small-area-excel/functions'].flatMap((entry) =>
      Object.keys(load(entry))
        .sort()
        .map((name) => `${entry} exports ${name}`),
    ),
    ...[[], ['GSPREE'], ['recalc'], ['deploy']].flatMap(commandSurface),
    ...(await frozenFigures()),
  ];
}
